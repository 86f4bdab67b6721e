/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TREE_H
#define TREE_H

#include <stdbool.h>
#include <stddef.h>

/* A node is the path of its folder, which starts with this */
#define TREE	"/sys/firmware/devicetree/base"

char **all_nodes(void);
char *parent_of(const char *node);
bool is_within(const char *node, const char *ancestor);
char *node_named(const char *list, const char *name);
char *node_with_phandle(unsigned int phandle);
char *linked_node(const char *node, const char *name);
char *short_name(const char *node);

bool has_property(const char *node, const char *name);
unsigned int *read_cells(const char *node, const char *name, size_t *count);
unsigned int read_cell(const char *node, const char *name, unsigned int fallback);
char **read_strings(const char *node, const char *name);
bool is_compatible(const char *node, const char *compatible);
bool is_disabled(const char *node);
const char *disabled_ancestor(const char *node);

#endif
