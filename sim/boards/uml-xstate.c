// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preloaded into User Mode Linux. Before 6.13 it keeps a process's FPU state in
 * a buffer that ends after AVX-512, and a host with AMX refuses to set less than
 * the whole state, so that init dies at once. What is missing is the tile
 * registers, which no guest process may use: pad with zeros.
 */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <elf.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ptrace.h>
#include <sys/uio.h>

static long (*real_ptrace)(enum __ptrace_request request, ...);
static char padded[65536];
static struct iovec whole;

static void __attribute__((constructor)) find_ptrace(void)
{
	real_ptrace = dlsym(RTLD_NEXT, "ptrace");
}

static struct iovec *pad(pid_t pid, const struct iovec *state)
{
	/* A read tells the host's size. */
	if (!whole.iov_base) {
		whole = (struct iovec){ padded, sizeof(padded) };
		real_ptrace(PTRACE_GETREGSET, pid, NT_X86_XSTATE, &whole);
		memset(padded, 0, sizeof(padded));
	}
	memcpy(padded, state->iov_base, state->iov_len);
	return &whole;
}

long ptrace(enum __ptrace_request request, ...)
{
	void *address, *data;
	va_list args;
	pid_t pid;

	va_start(args, request);
	pid = va_arg(args, pid_t);
	address = va_arg(args, void *);
	data = va_arg(args, void *);
	va_end(args);

	if (request == PTRACE_SETREGSET && (int)(long)address == NT_X86_XSTATE)
		data = pad(pid, data);
	return real_ptrace(request, pid, address, data);
}
