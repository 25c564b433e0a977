/* SPDX-License-Identifier: MIT */
/*
 * The kernel's harness, with a time limit that an emulated guest on a busy machine can keep.
 * There is no guard: for a header beside this one, the next of this name is this one again.
 */
#include_next <kselftest_harness.h>

/* This only ends a hang: it measures nothing. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 600
