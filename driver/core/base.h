/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * All that the core takes from its surroundings. The core is compiled into both
 * the module and the library: it uses integers only, and allocates nothing.
 */
#ifndef HDRMETA_CORE_BASE_H
#define HDRMETA_CORE_BASE_H

#include <linux/errno.h>
#include <linux/hdrmeta.h>

#ifdef __KERNEL__

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/math64.h>

#else

#include <stdbool.h>
#include <stddef.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s32 s32;
typedef __s64 s64;

#define BIT(n) (1U << (n))
#define BIT_ULL(n) (1ULL << (n))
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

static inline u64 div64_u64(u64 dividend, u64 divisor)
{
	return dividend / divisor;
}

#endif /* __KERNEL__ */

/* For the ABI's structs, which have no padding, and are all made of whole words. */
static inline bool hdrmeta_is_zero(const void *object, size_t size)
{
	const u8 *bytes = object;
	u32 word, any = 0;

#pragma GCC unroll 16
	for (size_t at = 0; at < size; at += sizeof(word)) {
		__builtin_memcpy(&word, bytes + at, sizeof(word));
		any |= word;
	}
	return !any;
}

/*
 * Zeroes a struct with plain stores. For one of over 80 bytes gcc would use x86's
 * string instruction, whose start-up takes a tenth of the time to read an EDID.
 */
static inline void hdrmeta_zero(void *object, size_t size)
{
	u8 *bytes = object;

#pragma GCC unroll 16
	for (size_t at = 0; at < size; at += 16)
		__builtin_memset(bytes + at, 0, size - at < 16 ? size - at : 16);
}

#endif
