/* SPDX-License-Identifier: MIT */
/* What every fuzz target has. A target states its invariants with assert(). */
#ifndef FUZZ_H
#define FUZZ_H

#undef NDEBUG
#include <assert.h>
#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
