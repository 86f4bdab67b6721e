// SPDX-License-Identifier: GPL-2.0-only
/* The running device tree, which anyone may read */

#include <dirent.h>
#include <endian.h>
#include <err.h>
#include <string.h>

#include "lcdctl.h"
#include "tree.h"

static char **nodes;
static size_t node_count;

/* Unlike ftw(), this spends no stat() on each property */
static void visit(char *node)
{
	DIR *folder = opendir(node);
	struct dirent *entry;

	if (!folder)
		err(STATUS_FAILED, "cannot read %s", node);

	nodes = grow(nodes, node_count, sizeof(*nodes));
	nodes[node_count++] = node;

	while ((entry = readdir(folder)))
		if (entry->d_type == DT_DIR && strcmp(entry->d_name, ".") &&
		    strcmp(entry->d_name, ".."))
			visit(format("%s/%s", node, entry->d_name));
	closedir(folder);
}

/* Returns a list that ends with NULL */
char **all_nodes(void)
{
	if (nodes)
		return nodes;

	nodes = grow(NULL, 0, sizeof(*nodes));
	if (exists(TREE))
		visit(TREE);

	return nodes;
}

char *parent_of(const char *node)
{
	return format("%.*s", (int)(strrchr(node, '/') - node), node);
}

/* A node is within itself */
bool is_within(const char *node, const char *ancestor)
{
	return starts_with(format("%s/", node), format("%s/", ancestor));
}

/* The list is "aliases" or "__symbols__" */
char *node_named(const char *list, const char *name)
{
	char *path = read_line(format(TREE "/%s/%s", list, name));

	return *path ? format(TREE "%s", path) : NULL;
}

char *node_with_phandle(unsigned int phandle)
{
	static unsigned int *phandles;
	char **node = all_nodes();
	size_t i;

	if (!phandles) {
		for (i = 0; node[i]; i++) {
			phandles = grow(phandles, i, sizeof(*phandles));
			phandles[i] = read_cell(node[i], "phandle", 0);
		}
	}

	for (i = 0; phandle && node[i]; i++)
		if (phandles[i] == phandle)
			return node[i];

	return NULL;
}

/* Returns the first node that a property points to, or NULL */
char *linked_node(const char *node, const char *name)
{
	size_t count;
	unsigned int *cells = read_cells(node, name, &count);

	return count ? node_with_phandle(*cells) : NULL;
}

/* The Pi's name for a bus, such as spi0, or else the node's own */
char *short_name(const char *node)
{
	char **alias;

	for (alias = matches(TREE "/aliases/*[0-9]"); *alias; alias++)
		if (!starts_with(basename(*alias), "drm-") &&
		    !strcmp(read_line(*alias), node + strlen(TREE)))
			return basename(*alias);

	return basename(node);
}

bool has_property(const char *node, const char *name)
{
	return exists(format("%s/%s", node, name));
}

unsigned int *read_cells(const char *node, const char *name, size_t *count)
{
	size_t i, length = 0;
	unsigned int *cells = (unsigned int *)read_file(format("%s/%s", node, name), &length);

	*count = length / sizeof(*cells);
	for (i = 0; i < *count; i++)
		cells[i] = be32toh(cells[i]);

	return cells;
}

unsigned int read_cell(const char *node, const char *name, unsigned int fallback)
{
	size_t count;
	unsigned int *cells = read_cells(node, name, &count);

	return count == 1 ? *cells : fallback;
}

/* Returns a list that ends with NULL */
char **read_strings(const char *node, const char *name)
{
	size_t at, count = 0, length = 0;
	char *text = read_file(format("%s/%s", node, name), &length);
	char **strings = grow(NULL, 0, sizeof(*strings));

	for (at = 0; at < length; at += strlen(text + at) + 1) {
		strings = grow(strings, count, sizeof(*strings));
		strings[count++] = text + at;
	}

	return strings;
}

bool is_compatible(const char *node, const char *compatible)
{
	char **entry = read_strings(node, "compatible");

	while (*entry && strcmp(*entry, compatible))
		entry++;

	return *entry;
}

bool is_disabled(const char *node)
{
	char *status = read_line(format("%s/status", node));

	return *status && !starts_with(status, "ok");
}

/* Returns the node, or the nearest above it, that is disabled; or NULL */
const char *disabled_ancestor(const char *node)
{
	for (; strcmp(node, TREE); node = parent_of(node))
		if (is_disabled(node))
			return node;

	return NULL;
}
