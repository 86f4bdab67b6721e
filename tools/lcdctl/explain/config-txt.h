/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CONFIG_TXT_H
#define CONFIG_TXT_H

#include <stdbool.h>

/* The firmware ignores the rest of a line */
#define MAX_CONFIG_LINE	98

/* Whether a line applies to this Pi. Under two filters, the lower verdict wins. */
enum verdict { NO, MAYBE, YES };

/* A dtoverlay line for one of our overlays, with the dtparam lines that continue it */
struct overlay {
	struct overlay *next;
	const char *file;
	unsigned int line;
	const char *name;
	const char *parameters;	/* each after a comma */
	enum verdict applies;
	bool cut;
};

/* The last filter of each kind since [all] */
struct filters {
	enum verdict model, others;
};

/* config.c */
const char *boot_folder(void);
const struct overlay *read_config(void);
const char *config_fault(void);

/* filters.c */
void note_filter(struct filters *filters, const char *name);

/* merges.c */
void warn_of_merges(void);

#endif
