/* SPDX-License-Identifier: MIT */
/*
 * libhdrmeta: find out what a display can show, and tell it what it is sent.
 *
 * The structs, flags and units are those of <linux/hdrmeta.h>.
 *
 * A function that can fail returns a negative errno, and then has changed
 * nothing. Its last parameter, if not NULL, receives the cause in words. The
 * library has no global state, prints nothing and never exits. It keeps no
 * pointer and no descriptor of the caller's. Any thread may call any function.
 */
#ifndef HDRMETA_H
#define HDRMETA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <linux/hdrmeta.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * struct hdrmeta_error - why a call failed
 * @code: the errno, positive; docs/ioctls.md gives the meaning of each
 * @message: the cause, for a person: one line of English, with no full stop
 */
struct hdrmeta_error {
	int code;
	char message[508];
};

/* The library's version, such as "1.2.0". */
const char *hdrmeta_version(void);

/* Back ends */

/**
 * enum hdrmeta_backend - the way to the connectors
 * @HDRMETA_BACKEND_AUTO: the module if /dev/hdrmeta can be opened, else libdrm
 * @HDRMETA_BACKEND_MODULE: the ioctls of /dev/hdrmeta
 * @HDRMETA_BACKEND_DRM: libdrm's atomic API. It gives the same results, but
 *	fails with -ENOPKG for what only a kernel can do: to hold, to follow, to
 *	watch, and to act beside another DRM master. Setting an output enables
 *	DRM_CLIENT_CAP_ATOMIC on the caller's descriptor.
 */
enum hdrmeta_backend {
	HDRMETA_BACKEND_AUTO = 0,
	HDRMETA_BACKEND_MODULE = 1,
	HDRMETA_BACKEND_DRM = 2,
};

struct hdrmeta;

/* Makes a handle, which the caller gives back to hdrmeta_close(). */
int hdrmeta_open(enum hdrmeta_backend backend, struct hdrmeta **handle,
		 struct hdrmeta_error *error);

/*
 * Frees @handle, which may be NULL. State held through it is back before this
 * returns, unless a child made by fork() still has the handle's descriptor.
 */
void hdrmeta_close(struct hdrmeta *handle);

/* The back end in use: never AUTO. */
enum hdrmeta_backend hdrmeta_get_backend(const struct hdrmeta *handle);

/* Displays */

/*
 * Describes the display that has this EDID. @overrides may be NULL. So may
 * @handle: the work is then done in this process, and allocates nothing.
 */
int hdrmeta_edid_describe(const struct hdrmeta *handle, const void *edid, size_t size,
			  const struct hdrmeta_overrides *overrides,
			  struct hdrmeta_display *display, struct hdrmeta_error *error);

/*
 * Describes the display on a connector. @flags is HDRMETA_PROBE or 0, and
 * @overrides may be NULL. Fails with -ENOTCONN if no display is there.
 */
int hdrmeta_connector_describe(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			       uint32_t flags, const struct hdrmeta_overrides *overrides,
			       struct hdrmeta_display *display, struct hdrmeta_error *error);

/* Checks overrides as the calls that take them do, and names the field at fault. */
int hdrmeta_overrides_check(const struct hdrmeta_overrides *overrides, struct hdrmeta_error *error);

/* The chromaticity diagrams in which an area can be measured. */
enum hdrmeta_diagram {
	HDRMETA_DIAGRAM_CIE1931_XY = 0,
	HDRMETA_DIAGRAM_CIE1976_UV = 1,
};

/* Gamuts to compare a display with. Each has the white point D65. */
extern const struct hdrmeta_primaries hdrmeta_primaries_bt709;
extern const struct hdrmeta_primaries hdrmeta_primaries_p3;
extern const struct hdrmeta_primaries hdrmeta_primaries_bt2020;

/*
 * The share of @reference's triangle that lies inside @primaries' triangle, from
 * 0 to 1. It is 0 if either is unknown.
 */
double hdrmeta_primaries_coverage(const struct hdrmeta_primaries *primaries,
				  const struct hdrmeta_primaries *reference,
				  enum hdrmeta_diagram diagram);

/* Outputs */

/* Reads a connector's state. @flags is HDRMETA_PROBE or 0. */
int hdrmeta_connector_get(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			  uint32_t flags, struct hdrmeta_output *output,
			  struct hdrmeta_error *error);

/*
 * Signals @request in one blocking atomic commit, or in none if the connector
 * already matches. Returns HDRMETA_RESULT_* bits on success.
 */
int hdrmeta_connector_set(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			  const struct hdrmeta_request *request, struct hdrmeta_error *error);

/*
 * Changes nothing, and returns what hdrmeta_connector_set() would. @signal, if
 * not NULL, receives what the connector would have.
 */
int hdrmeta_connector_test(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			   const struct hdrmeta_request *request, struct hdrmeta_signal *signal,
			   struct hdrmeta_error *error);

/* Checks a request as the calls that take one do, and names the field at fault. */
int hdrmeta_request_check(const struct hdrmeta_request *request, struct hdrmeta_error *error);

struct _drmModeAtomicReq; /* libdrm's drmModeAtomicReq */

/*
 * For a compositor that commits for itself: adds to @atomic the properties that
 * must change to signal @request. It needs no handle, and makes no commit, so
 * the flags that are about committing or owning state are refused.
 *
 * Returns HDRMETA_RESULT_* bits, of which COMMITTED means that properties were
 * added. Most drivers then want DRM_MODE_ATOMIC_ALLOW_MODESET.
 *
 * @blob_id receives the id of a new blob, or 0. The blob is the caller's: pass
 * it to drmModeDestroyPropertyBlob() after the commit, whether that succeeded or
 * not. The kernel keeps its own reference for as long as the connector needs it.
 */
int hdrmeta_connector_add_to_atomic(int drm_fd, uint32_t connector_id,
				    const struct hdrmeta_request *request,
				    struct _drmModeAtomicReq *atomic, uint32_t *blob_id,
				    struct hdrmeta_error *error);

/* Events */

/*
 * Starts to queue the events of a connector, or with id 0 of the whole device.
 * @flags is as in &struct hdrmeta_watch_args. @drm_fd may be closed afterwards.
 */
int hdrmeta_connector_watch(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			    uint32_t flags, struct hdrmeta_error *error);

/*
 * A descriptor that polls as readable while an event waits; -1 on the libdrm
 * back end. It stays the handle's: do not close it.
 */
int hdrmeta_get_fd(const struct hdrmeta *handle);

/* Takes the next event, without waiting. Returns 1, or 0 if there is none. */
int hdrmeta_event_read(const struct hdrmeta *handle, struct hdrmeta_event *event,
		       struct hdrmeta_error *error);

/* Names. Each is a constant string, or NULL for a number that has none. */

const char *hdrmeta_eotf_name(uint32_t eotf); /* "pq" */
const char *hdrmeta_colorspace_name(uint32_t colorspace); /* "BT2020_RGB", as DRM has it */
const char *hdrmeta_colorimetry_name(uint32_t colorimetry); /* "BT2020RGB", as CTA-861 has it */
const char *hdrmeta_property_name(uint32_t property); /* "max bpc" for HDRMETA_PROPERTY_MAX_BPC */
const char *hdrmeta_source_name(uint32_t source); /* "dolby" */
const char *hdrmeta_event_name(uint32_t type); /* "fell-back" */
const char *hdrmeta_warning_name(uint32_t warning); /* "base-checksum" */
const char *hdrmeta_warning_message(uint32_t warning); /* a sentence for a person */

#ifdef __cplusplus
}
#endif

#endif
