/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef PLCD_PLANE_H
#define PLCD_PLANE_H

struct plcd_kms;

int plcd_plane_init(struct plcd_kms *kms);

#endif
