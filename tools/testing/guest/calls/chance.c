// SPDX-License-Identifier: GPL-2.0-only
/*
 * A call with several wrong fields ends at the kernel's first check. So most
 * calls are careful, and have only values that might be taken, and the others
 * slip here and there.
 */

#include "chance.h"

static __u64 state;
static bool careless;

void seed_chance(__u64 seed)
{
	state = seed;
}

/* SplitMix64, in which neighbouring seeds have nothing in common */
__u32 any(void)
{
	__u64 mixed;

	state += 0x9e3779b97f4a7c15;
	mixed = (state ^ state >> 30) * 0xbf58476d1ce4e5b9;

	return (mixed ^ mixed >> 27) * 0x94d049bb133111eb >> 32;
}

__u32 below(__u32 limit)
{
	return (__u64)any() * limit >> 32;
}

__u32 between(__u32 first, __u32 last)
{
	return first + below(last - first + 1);
}

bool one_in(__u32 count)
{
	return !below(count);
}

void any_bytes(void *buffer, size_t size)
{
	__u8 *byte = buffer;

	while (size--)
		*byte++ = below(256);
}

void choose_care(void)
{
	careless = one_in(3);
}

void take_care(void)
{
	careless = false;
}

static __u32 slip(__u32 right)
{
	switch (below(8)) {
	case 0:
		return 0;
	case 1:
		return right ^ 1U << below(32);
	case 2:
		return (1U << below(32)) - below(2);
	case 3:
		return -between(1, 4);
	case 4:
		return any() >> below(32);
	case 5:
		return right * between(2, 4);
	default:
		return right + between(0, 8) - 4;
	}
}

__u32 vary(__u32 right)
{
	return careless && one_in(8) ? slip(right) : right;
}

/* Reaches every field of a structure, also those that nobody has thought about */
void vary_fields(void *fields, size_t size)
{
	size_t width = one_in(3) ? 2 : 4;
	__u32 value = 0;

	if (!careless || size < width || one_in(3))
		return;

	fields += below(size / width) * width;
	memcpy(&value, fields, width);
	value = slip(value);
	memcpy(fields, &value, width);
}
