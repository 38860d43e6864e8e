// SPDX-License-Identifier: GPL-2.0-only
/*
 * Show a buffer on the pixel panel, export it as if to a GPU, and report it
 * changed. Each step is named in the kernel's trace before it is taken.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/types.h>
#include <stdio.h>
#include <sys/ioctl.h>

/* Debian 12 has no DRM headers for a cross compiler, so arguments are words. */
#define DRM(number, words)	call(number, words, sizeof(words))
#define GETRESOURCES		0xa0
#define GETCRTC			0xa1
#define SETCRTC			0xa2
#define ADDFB			0xae
#define DIRTYFB			0xb1
#define CREATE_DUMB		0xb2
#define PRIME_HANDLE_TO_FD	0x2d

static int card;

static void call(unsigned int number, __u32 *words, size_t size)
{
	if (ioctl(card, _IOC(_IOC_READ | _IOC_WRITE, 'd', number, size), words))
		err(1, "ioctl %#x", number);
}

int main(void)
{
	/* A static program's data lies below 4 GiB. */
	static __u32 crtc_id, connector_id;
	__u32 resources[16] = {
		[2] = (unsigned long)&crtc_id, [4] = (unsigned long)&connector_id,
		[9] = 1, [10] = 1,
	};
	__u32 dumb[8] = { 64, 128, 32 }, fb[7] = { 0, 128, 64, 512, 32, 24 };
	__u32 crtc[26] = {}, prime[3] = {}, dirty[6] = {};
	int trace = open("/sys/kernel/debug/tracing/trace_marker", O_WRONLY);

	card = open("/dev/monolcd/card", O_RDWR);
	if (card < 0 || trace < 0)
		err(1, "open");

	DRM(GETRESOURCES, resources);
	DRM(CREATE_DUMB, dumb);
	fb[6] = dumb[4];
	DRM(ADDFB, fb);
	crtc[3] = crtc_id;
	DRM(GETCRTC, crtc);

	dprintf(trace, "show");
	crtc[0] = (unsigned long)&connector_id;
	crtc[2] = 1;
	crtc[4] = fb[0];
	DRM(SETCRTC, crtc);

	dprintf(trace, "export");
	prime[0] = dumb[4];
	DRM(PRIME_HANDLE_TO_FD, prime);

	dprintf(trace, "dirty");
	dirty[0] = fb[0];
	DRM(DIRTYFB, dirty);

	dprintf(trace, "close");

	return 0;
}
