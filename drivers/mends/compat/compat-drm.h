/* SPDX-License-Identifier: GPL-2.0-only */
/* The newest kernel's DRM names. These headers are slow to read, so only DRM code gets them. */

#ifndef PLCD_COMPAT_DRM_H
#define PLCD_COMPAT_DRM_H

#include <linux/dma-mapping.h>

/* These use the name drm_atomic_state on older kernels, so they precede the macro below */
#include <drm/clients/drm_client_setup.h>
#include <drm/drm_atomic.h>
#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_panel.h>

#include "compat.h"

#ifndef PLCD_HAS_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#endif

#ifndef PLCD_HAS_FBDEV_PROBE
/* The macro has to be an initialiser, so it gives an unrelated member the 0 that it has anyway */
#define DRM_FBDEV_SHMEM_DRIVER_OPS	.patchlevel = 0
#endif

#ifndef PLCD_HAS_DEV_OF_FBINFO
#ifdef CONFIG_FB_DEVICE
#define dev_of_fbinfo(info)	((info)->dev)
#else
#define dev_of_fbinfo(info)	((void)(info), (struct device *)NULL)
#endif
#endif

#ifndef devm_drm_panel_alloc
static inline void *plcd_panel_alloc(struct device *dev, size_t size, size_t offset,
				     const struct drm_panel_funcs *funcs, int connector_type)
{
	void *outer = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!outer)
		return ERR_PTR(-ENOMEM);
	drm_panel_init(outer + offset, dev, funcs, connector_type);

	return outer;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	plcd_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

#ifndef PLCD_HAS_UNMAPPED_IMPORT
/*
 * This kernel maps each imported buffer for DMA, though only the CPU reads it. A device
 * on SPI or I2C has no mask for that, and a narrow one would have the buffer bounced.
 */
static inline struct drm_gem_object *plcd_prime_import(struct drm_device *drm,
						       struct dma_buf *buffer)
{
	int ret = dma_coerce_mask_and_coherent(drm->dev, DMA_BIT_MASK(64));

	return ret ? ERR_PTR(ret) : drm_gem_prime_import(drm, buffer);
}

#undef DRM_GEM_SHMEM_DRIVER_OPS
#define DRM_GEM_SHMEM_DRIVER_OPS						\
	.dumb_create = drm_gem_shmem_dumb_create,				\
	.gem_prime_import = plcd_prime_import,					\
	.gem_prime_import_sg_table = drm_gem_shmem_prime_import_sg_table
#endif

#endif
