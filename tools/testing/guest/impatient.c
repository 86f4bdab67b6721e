// SPDX-License-Identifier: GPL-2.0-only
/* Calls fsync() on an fb device during flips to its framebuffer; prints how often a signal won */

#include <errno.h>
#include <signal.h>
#include <sys/time.h>

#include "kms.h"

#define ROUNDS	20

static void wake(int number)
{
	(void)number;
}

int main(int argc, char **argv)
{
	const struct sigaction action = { .sa_handler = wake };
	struct drm_mode_crtc_page_flip flip = { };
	int fb, card, round, interrupted = 0;
	struct drm_mode_crtc crtc = { };
	struct itimerval often = { };

	if (argc != 4)
		errx(2, "usage: impatient FB CARD MICROSECONDS");

	fb = must_open(argv[1]);
	card = must_open(argv[2]);
	crtc.crtc_id = find_output(card).crtc;
	must_ioctl(card, DRM_IOCTL_MODE_GETCRTC, &crtc);
	flip.crtc_id = crtc.crtc_id;
	flip.fb_id = crtc.fb_id;

	/* So often that one is pending whenever the kernel comes to wait */
	often.it_value.tv_usec = atoi(argv[3]);
	often.it_interval = often.it_value;
	check(sigaction(SIGALRM, &action, NULL), "sigaction");
	check(setitimer(ITIMER_REAL, &often, NULL), "setitimer");
	for (round = 0; round < ROUNDS; round++) {
		while (ioctl(card, DRM_IOCTL_MODE_PAGE_FLIP, &flip))
			if (errno == EBUSY || errno == EINTR)
				pause();
			else
				err(1, "flipping");

		if (!fsync(fb))
			continue;
		if (errno != EINTR)
			err(1, "fsync");
		interrupted++;
	}
	printf("%d\n", interrupted);

	return 0;
}
