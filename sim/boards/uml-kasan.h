/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * With gcc 13 or later, KASAN expects the compiler to divert memcpy() and its
 * kind, which under User Mode Linux's -fno-builtin it never does. This makes
 * mm/kasan/shadow.c replace those functions, as it does for older compilers.
 */
#undef CONFIG_CC_HAS_KASAN_MEMINTRINSIC_PREFIX
