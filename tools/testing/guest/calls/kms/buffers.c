// SPDX-License-Identifier: GPL-2.0-only
/* Memory for pixels: the card's own, and dma-bufs in both directions */

#include <linux/dma-buf.h>
#include <linux/udmabuf.h>
#include <sys/param.h>

#include "card.h"

/* Showing a buffer pins all of it, and running out of memory is no fault of a driver's */
#define LARGEST		(512 << 10)

static struct buffer buffers[3];
static unsigned int count;

struct buffer any_buffer(void)
{
	return buffers[below(count)];
}

static int close_handle(int fd, __u32 handle)
{
	struct drm_gem_close request = { handle, 0 };

	return ioctl(fd, DRM_IOCTL_GEM_CLOSE, &request);
}

static int keep(__u32 handle, size_t size)
{
	if (size > LARGEST)
		return close_handle(card.fd, handle);

	if (count == ARRAY_SIZE(buffers))
		close_buffer();
	buffers[count++] = (struct buffer){ handle, size };

	return 0;
}

int close_buffer(void)
{
	struct buffer *buffer = &buffers[below(count)];
	int ret = close_handle(card.fd, buffer->handle);

	if (count)
		*buffer = buffers[--count];

	return ret;
}

/* Room for a few pictures of the panel's size */
static struct drm_mode_create_dumb any_dumb(void)
{
	return (struct drm_mode_create_dumb){
		.width = card.modes[0].hdisplay + below(32),
		.height = card.modes[0].vdisplay * between(1, 4) + below(16),
		.bpp = one_in(8) ? 1 << below(6) : 32,
	};
}

int create_dumb(void)
{
	struct drm_mode_create_dumb dumb = any_dumb();

	return try_ioctl(card.fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb) ?:
	       keep(dumb.handle, dumb.size);
}

static int draw_on(int fd, size_t size, off_t offset)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);
	int ret;

	if (memory == MAP_FAILED)
		return -1;

	ret = scribble(memory, size);
	/* Some mappings last until the process ends */
	if (!one_in(8))
		munmap(memory, size);

	return ret;
}

int draw(void)
{
	struct buffer buffer = any_buffer();
	struct drm_mode_map_dumb map = { .handle = buffer.handle };

	return try_ioctl(card.fd, DRM_IOCTL_MODE_MAP_DUMB, &map) ?:
	       draw_on(card.fd, vary(buffer.size) % LARGEST, map.offset);
}

/* Closes @dma_buf */
static int import(int dma_buf)
{
	struct drm_prime_handle prime = { .fd = dma_buf };
	off_t size = lseek(dma_buf, 0, SEEK_END);
	int ret = try_ioctl(card.fd, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime);

	close(dma_buf);

	return ret ?: keep(prime.handle, size);
}

static int export(int fd, __u32 handle)
{
	struct drm_prime_handle prime = { handle, DRM_RDWR, 0 };

	return try_ioctl(fd, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime) ?: prime.fd;
}

int import_udmabuf(void)
{
	struct drm_mode_create_dumb dumb = any_dumb();
	int memory = memfd_create("pixels", MFD_ALLOW_SEALING), maker = must_open("/dev/udmabuf");
	struct udmabuf_create create = {
		.memfd = memory,
		.offset = below(2) * getpagesize(),
		.size = roundup(dumb.width * dumb.height * 4, getpagesize()),
	};
	int dma_buf = -1;

	if (!ftruncate(memory, create.offset + create.size) &&
	    !fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK)) {
		draw_on(memory, create.size, create.offset);
		dma_buf = ioctl(maker, UDMABUF_CREATE, &create);
	}
	close(memory);
	close(maker);

	return import(dma_buf);
}

/* With no other card, that is another file of this one */
int import_from_card(void)
{
	const char *path = any_match("/dev/dri", "card*");
	struct drm_mode_create_dumb dumb = any_dumb();
	int dma_buf, other = path ? open(path, O_RDWR) : -1;

	dma_buf = ioctl(other, DRM_IOCTL_MODE_CREATE_DUMB, &dumb) ?: export(other, dumb.handle);
	close(other);

	return import(dma_buf);
}

/* A fence on the dma-buf holds up each commit that shows it */
int export_buffer(void)
{
	struct dma_buf_import_sync_file fence = { DMA_BUF_SYNC_WRITE, create_fence() };
	struct dma_buf_sync sync = { DMA_BUF_SYNC_RW | below(2) * DMA_BUF_SYNC_END };
	struct buffer buffer = any_buffer();
	int dma_buf = export(card.fd, buffer.handle);

	if (one_in(2))
		ioctl(dma_buf, DMA_BUF_IOCTL_SYNC, &sync);
	if (one_in(2))
		draw_on(dma_buf, buffer.size, 0);
	if (one_in(2))
		ioctl(dma_buf, DMA_BUF_IOCTL_IMPORT_SYNC_FILE, &fence);
	close(fence.fd);

	return close(dma_buf);
}
