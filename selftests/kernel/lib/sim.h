/* SPDX-License-Identifier: MIT */
/* The simulator's or the board's side of a test. A helper that cannot do its job ends the test. */
#ifndef TEST_SIM_H
#define TEST_SIM_H

#include <err.h>
#include <stdbool.h>
#include <stdint.h>
#include <unistd.h>

#define HDMI "HDMI-A-1"
#define DP "DP-1"
#define MST "mst"

#define must(condition) ((condition) ? (void)0 : err(1, "%s:%d", __FILE__, __LINE__))

/* The limit of a wait. It only ends a hang: it measures nothing. */
int patience_ms(void);
/* The size of the fuzzer's run and of the other long ones: TEST_OPERATIONS, or 100,000. */
int test_operations(void);

#define eventually(condition)                                                   \
	for (int waited_ms = 0; !(condition); waited_ms += 20, usleep(20000)) { \
		if (waited_ms > patience_ms())                                  \
			errx(1, "%s:%d: never came true", __FILE__, __LINE__);  \
	}

/* The 16-bit fields of the infoframe, in its order. */
enum {
	RED_X,
	RED_Y,
	GREEN_X,
	GREEN_Y,
	BLUE_X,
	BLUE_Y,
	WHITE_X,
	WHITE_Y,
	MAX,
	MIN,
	CLL,
	FALL,
	FIELDS
};

#define NO_INFOFRAME (-1)

/* Whether a board stands in for the simulator. It has HDMI-A-1 alone, and no habits. */
bool on_board(void);
/* Whether that is the module of the board's driver. */
bool board_has(const char *driver);

/*
 * What a sink receives. It has no padding, so memcmp() compares two. On a board @max_bpc is
 * the link's depth, and @commits is 0.
 */
struct wire {
	int eotf;
	int type;
	uint16_t fields[FIELDS];
	char colorspace[32];
	unsigned int max_bpc, commits, modesets, is_on;
};

struct wire sim_wire(const char *slot);
/* On a board: the first three data bytes of the AVI infoframe, or 0 if none is sent. */
uint32_t sim_avi(void);
/* A display that gets no infoframe shows SDR. */
int sim_eotf(const char *slot);
/* How often the simulator has read the EDID. */
int sim_probes(const char *slot);
bool sim_unchanged(const char *slot, const struct wire *before);

void write_file(const char *path, const char *text);
/* The file's first line; empty if it has none. It lasts until this thread's next call. */
const char *read_file(const char *path);

void sim_write(const char *slot, const char *file, const char *text);
void sim_plug(const char *slot, const char *display);
void sim_plug_bytes(const char *slot, const void *edid, size_t size);
void sim_unplug(const char *slot);

/* Suspends the system as far as that level of pm_test, and resumes it. */
void sim_suspend(const char *level);

void sim_unbind(void);
void sim_bind(void);
/* Opens the GPU's "card" or "renderD" node; -1 if it is not there. */
int sim_open(const char *kind);

/* For "hdrmeta" and "hdrmeta-sim". These return 0 or -errno. */
int module_load(const char *name);
int module_unload(const char *name);

#endif
