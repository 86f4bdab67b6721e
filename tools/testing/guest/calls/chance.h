/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded values, most of which are nearly right */

#ifndef CHANCE_H
#define CHANCE_H

#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

#include "../guest.h"

#define any_of(array) ({			\
	typeof(array) *_all = &(array);		\
						\
	(*_all)[below(ARRAY_SIZE(*_all))];	\
})

void seed_chance(__u64 seed);
__u32 any(void);
__u32 below(__u32 limit);
__u32 between(__u32 first, __u32 last);
bool one_in(__u32 count);
void any_bytes(void *buffer, size_t size);

void choose_care(void);
void take_care(void);
__u32 vary(__u32 right);
void vary_fields(void *fields, size_t size);

#endif
