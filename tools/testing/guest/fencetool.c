// SPDX-License-Identifier: GPL-2.0-only
/* Makes one atomic commit with a fence, and stays behind until it is killed */

#include <linux/dma-buf.h>
#include <linux/udmabuf.h>
#include <signal.h>
#include <sys/param.h>

#include "kms.h"
#include "sw-sync.h"

static const char usage[] =
	"usage: fencetool CARD off|late|interrupted\n"
	"  off          the commit has a fence, and no framebuffer\n"
	"  late         it does not block, and its fence is signalled after half a second\n"
	"  interrupted  it shows an imported XRGB8888 picture from standard input. The buffer has\n"
	"               a later fence too, and a signal comes while that is pending.";

static __u32 plane;
static int card;

static __u32 find_property(const char *name)
{
	__u32 ids[32], i;
	__u64 values[32];
	struct drm_mode_obj_get_properties list = {
		(uintptr_t)ids, (uintptr_t)values, ARRAY_SIZE(ids), plane, DRM_MODE_OBJECT_PLANE,
	};

	must_ioctl(card, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list);
	for (i = 0; i < list.count_props; i++) {
		struct drm_mode_get_property get = { .prop_id = ids[i] };

		must_ioctl(card, DRM_IOCTL_MODE_GETPROPERTY, &get);
		if (!strcmp(get.name, name))
			return ids[i];
	}

	errx(1, "the plane has no %s", name);
}

static void commit(__u32 fb, int fence, __u32 flags)
{
	__u32 ids[] = { find_property("FB_ID"), find_property("IN_FENCE_FD") };
	__u32 count = ARRAY_SIZE(ids);
	__u64 values[] = { fb, fence };
	struct drm_mode_atomic atomic = {
		.flags = flags,
		.count_objs = 1,
		.objs_ptr = (uintptr_t)&plane,
		.count_props_ptr = (uintptr_t)&count,
		.props_ptr = (uintptr_t)ids,
		.prop_values_ptr = (uintptr_t)values,
	};

	check(ioctl(card, DRM_IOCTL_MODE_ATOMIC, &atomic), "committing");
}

static int read_into_dma_buf(size_t size)
{
	struct udmabuf_create create = {
		.memfd = check(memfd_create("pixels", MFD_ALLOW_SEALING), "memfd_create"),
		.size = roundup(size, getpagesize()),
	};

	check(ftruncate(create.memfd, create.size), "ftruncate");
	check(fcntl(create.memfd, F_ADD_SEALS, F_SEAL_SHRINK), "sealing");
	must_read_input(must_map(create.memfd, size, 0), size);

	return must_ioctl(must_open("/dev/udmabuf"), UDMABUF_CREATE, &create);
}

static void ignore(int number)
{
	(void)number;
}

static struct drm_mode_fb_cmd2 show_black(const struct output *output)
{
	struct drm_mode_fb_cmd2 fb = {
		.width = output->mode.hdisplay,
		.height = output->mode.vdisplay,
		.pixel_format = DRM_FORMAT_XRGB8888,
		.pitches = { 4 * output->mode.hdisplay },
	};

	create_dumb(card, fb.height * fb.pitches[0], &fb.handles[0]);
	must_ioctl(card, DRM_IOCTL_MODE_ADDFB2, &fb);
	check(show(card, output, fb.fb_id, 0, 0), "setting the mode");

	return fb;
}

static void commit_and_interrupt(struct drm_mode_fb_cmd2 fb, int timeline)
{
	struct dma_buf_import_sync_file later = { DMA_BUF_SYNC_WRITE, fence_at(timeline, 1) };
	struct drm_prime_handle prime = { .fd = read_into_dma_buf(fb.height * fb.pitches[0]) };

	must_ioctl(card, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime);
	fb.handles[0] = prime.handle;
	must_ioctl(card, DRM_IOCTL_MODE_ADDFB2, &fb);
	must_ioctl(prime.fd, DMA_BUF_IOCTL_IMPORT_SYNC_FILE, &later);

	signal(SIGALRM, ignore);
	ualarm(200000, 0);
	commit(fb.fb_id, fence_at(timeline, 0), 0);
}

int main(int argc, char **argv)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	struct drm_mode_get_plane_res planes = { (uintptr_t)&plane, 1 };
	struct drm_mode_crtc off = { };
	struct output output;
	int timeline;

	if (argc != 3)
		errx(2, usage);

	card = must_open(argv[1]);
	timeline = must_open(TIMELINE);
	output = find_output(card);
	must_ioctl(card, DRM_IOCTL_SET_CLIENT_CAP, &atomic);
	must_ioctl(card, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes);

	if (!strcmp(argv[2], "off")) {
		off.crtc_id = output.crtc;
		must_ioctl(card, DRM_IOCTL_MODE_SETCRTC, &off);
		commit(0, fence_at(timeline, 0), 0);
	} else if (!strcmp(argv[2], "late")) {
		commit(show_black(&output).fb_id, fence_at(timeline, 1), DRM_MODE_ATOMIC_NONBLOCK);
	} else {
		commit_and_interrupt(show_black(&output), timeline);
	}

	if (check(fork(), "fork"))
		return 0;

	usleep(500000);
	advance(timeline, 1);

	return pause();
}
