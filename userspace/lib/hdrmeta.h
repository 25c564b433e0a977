/* SPDX-License-Identifier: MIT */
/*
 * libhdrmeta: find out what a display can show, and tell it what it is sent.
 *
 * The structs, flags and units are those of <linux/hdrmeta.h>. hdrmeta(1)
 * explains the terms, such as EOTF, signal and DRM master.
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
 * enum hdrmeta_backend - how the library reaches the connectors
 * @HDRMETA_BACKEND_AUTO: the module if /dev/hdrmeta can be opened, else libdrm
 * @HDRMETA_BACKEND_MODULE: the ioctls of /dev/hdrmeta
 * @HDRMETA_BACKEND_DRM: libdrm's atomic API. It gives the same results, but
 *	fails with -ENOPKG for what only the module can do: events, and the flags
 *	HDRMETA_SET_HOLD, _FOLLOW, _REST, _OWE and _OVERRIDE_MASTER. Setting an
 *	output enables DRM_CLIENT_CAP_ATOMIC on the caller's descriptor.
 */
enum hdrmeta_backend {
	HDRMETA_BACKEND_AUTO = 0,
	HDRMETA_BACKEND_MODULE = 1,
	HDRMETA_BACKEND_DRM = 2,
};

/* Any call takes NULL for a handle, and then works as with one on the libdrm back end. */
struct hdrmeta;

/* Makes a handle, which the caller gives back to hdrmeta_close(). */
int hdrmeta_open(enum hdrmeta_backend backend, struct hdrmeta **handle,
		 struct hdrmeta_error *error);

/*
 * Frees @handle, which may be NULL. A connector whose signal was held through it
 * has its earlier state back before this returns, unless a child made by fork()
 * still has the handle's descriptor.
 */
void hdrmeta_close(struct hdrmeta *handle);

/* The back end in use: never AUTO. */
enum hdrmeta_backend hdrmeta_get_backend(const struct hdrmeta *handle);

/* The request flags that the back end can carry out. An older module knows fewer. */
uint32_t hdrmeta_get_request_flags(const struct hdrmeta *handle);

/*
 * Closes a DRM primary node or a view like close(), for a program that draws nothing. DRM
 * turns a blanked console on when a card's last descriptor is closed. With the module
 * loaded, this call keeps the console blank; without, it blanks the console again.
 */
int hdrmeta_card_close(int drm_fd, struct hdrmeta_error *error);

/* Finding connectors */

/*
 * A process that opens a card with no DRM master becomes its master, and no compositor can
 * start meanwhile. The calls below take one of these two flags. With neither, they open the
 * primary node and stop being its master at once.
 */

/* Stay the master, to draw, or to set a signal without the module. */
#define HDRMETA_CARD_MASTER (1U << 0)
/*
 * Never be the master: open a view (see &struct hdrmeta_view_args) in place of the node. Where
 * the module gives none, this is the same as no flag. It is the choice of a program that draws
 * nothing.
 */
#define HDRMETA_CARD_VIEW (1U << 2)

/**
 * struct hdrmeta_card_info - an open GPU that can drive displays
 * @drm_fd: its primary node or a view, opened with O_CLOEXEC
 * @index: N of /dev/dri/cardN, as in &struct hdrmeta_event
 * @flags: HDRMETA_CARD_MASTER if @drm_fd is the DRM master; HDRMETA_CARD_VIEW if it is a view
 * @driver: such as "amdgpu"
 * @reserved: 0, but for its first word, which is @was_master
 * @was_master: 1 if opening @drm_fd made it the master, which shows that there was no other
 */
struct hdrmeta_card_info {
	int drm_fd;
	uint32_t index;
	uint32_t flags;
	char driver[32];

	__extension__ union {
		uint32_t reserved[5];
		uint32_t was_master;
	};
};

/**
 * struct hdrmeta_connector_info - a connector, and the open GPU that it is on
 * @card: its GPU
 * @id: the connector_id that the other calls take
 * @name: the kernel's name for it, such as "HDMI-A-1"
 * @full_name: as in /sys/class/drm, such as "card1-HDMI-A-1"
 * @reserved: 0
 */
struct hdrmeta_connector_info {
	struct hdrmeta_card_info card;
	uint32_t id;
	char name[40];
	char full_name[56];
	uint32_t reserved[7];
};

/*
 * Finds a connector by either of its names, in any letter case, and probes nothing. @flags
 * is a HDRMETA_CARD_* or 0. The caller gives @connector->card.drm_fd back to
 * hdrmeta_card_close(). Fails as hdrmeta_list_open() and hdrmeta_list_find() do.
 */
int hdrmeta_connector_find(const char *name, uint32_t flags,
			   struct hdrmeta_connector_info *connector, struct hdrmeta_error *error);

/**
 * struct hdrmeta_list - all GPUs and their connectors
 * @cards: the GPUs, in the order of their indexes
 * @card_count: at least 1
 * @connectors: those of each GPU in turn
 * @connector_count: may be 0
 * @skipped: why a GPU was left out; its code is 0 if none was
 *
 * The library owns this struct, and may add members at the end.
 */
struct hdrmeta_list {
	const struct hdrmeta_card_info *cards;
	size_t card_count;
	const struct hdrmeta_connector_info *connectors;
	size_t connector_count;
	struct hdrmeta_error skipped;
};

/*
 * Opens every GPU that can drive displays, and makes a list, which the caller gives back to
 * hdrmeta_list_close(). @flags is a HDRMETA_CARD_* or 0. Fails with -ENODEV if there is
 * no such GPU, and with open()'s error, such as -EACCES, if none can be opened.
 */
int hdrmeta_list_open(uint32_t flags, struct hdrmeta_list **list, struct hdrmeta_error *error);

/*
 * The entry of @list with that name, or NULL. @error then has ENOENT and lists the names
 * that exist, or has ENOTUNIQ if two GPUs have a connector of that name.
 */
const struct hdrmeta_connector_info *hdrmeta_list_find(const struct hdrmeta_list *list,
						       const char *name,
						       struct hdrmeta_error *error);

/* Frees @list, which may be NULL, and closes every card, even if hdrmeta_card_close() fails. */
int hdrmeta_list_close(struct hdrmeta_list *list, struct hdrmeta_error *error);

/* Displays */

/*
 * Describes the display that has this EDID. @overrides may be NULL. If @handle is
 * NULL, the work is done in this process, and allocates nothing.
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

#define HDRMETA_ID_SIZE 16

/*
 * A display's id: 12 hex digits and a NUL, which no release changes. It tells apart displays
 * that share a vendor and a product. All units of a model have the same, and so do the HDMI
 * inputs of one TV. The second call fails with -ENOTCONN or -ENODATA if there is no EDID.
 */
int hdrmeta_edid_identify(const void *edid, size_t size, char id[HDRMETA_ID_SIZE],
			  struct hdrmeta_error *error);
int hdrmeta_connector_identify(int drm_fd, uint32_t connector_id, char id[HDRMETA_ID_SIZE],
			       struct hdrmeta_error *error);

/*
 * Adds the user's corrections for the display on a connector to @overrides, where any that are
 * set already win. Pass those on to hdrmeta_connector_describe(), or in a request, and call this
 * again for each new display. @path is NULL for /etc/hdrmeta.conf, which may be absent. Fails
 * with -EINVAL if the file has a mistake, and -EIO if it cannot be read.
 */
int hdrmeta_connector_correct(int drm_fd, uint32_t connector_id, const char *path,
			      struct hdrmeta_overrides *overrides, struct hdrmeta_error *error);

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

/*
 * The matrix from linear RGB to CIE 1931 XYZ, as @matrix[row][column], in which white has
 * Y = 1. Fails with -ENOMSG if a point is unknown, and with -EDOM if white is not inside
 * the three primaries.
 */
int hdrmeta_primaries_to_xyz(const struct hdrmeta_primaries *primaries, double matrix[3][3],
			     struct hdrmeta_error *error);

/* Outputs */

/* Reads a connector's state. @flags is as in &struct hdrmeta_get_args. */
int hdrmeta_connector_get(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			  uint32_t flags, struct hdrmeta_output *output,
			  struct hdrmeta_error *error);

/*
 * With @max_bpc 0 and @encoding NULL, says what a connector's cable carries. Given either,
 * it says what the cable would carry with that setting. The result is worked out by the
 * driver's own rules, unless it has HDRMETA_LINK_CERTAIN. For a caller that may, this and
 * the calls that get and set a signal also read the driver's debugfs and the display's DPCD.
 */
int hdrmeta_connector_get_link(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			       uint32_t max_bpc, const struct hdrmeta_encoding *encoding,
			       struct hdrmeta_link *link, struct hdrmeta_error *error);

/* Another program is the DRM master. */
#define HDRMETA_MASTER_PRESENT (1U << 0)
/* That program can set the signal itself: turn HDR on there, and do not override it. */
#define HDRMETA_MASTER_MANAGES_HDR (1U << 1)
/* The caller may not read that program's code to tell, so it cannot override it while it idles. */
#define HDRMETA_MASTER_UNKNOWN (1U << 2)

/**
 * struct hdrmeta_master_info - who drives a connector
 * @flags: HDRMETA_MASTER_*
 * @pid: the process id of the DRM master, and not that of a seat manager that opened
 *	the card for it; 0 if the caller may not find out
 * @name: its command name, or empty. It chose these bytes: escape them before printing.
 * @reserved: 0
 */
struct hdrmeta_master_info {
	uint32_t flags;
	int32_t pid;
	char name[16];
	uint32_t reserved[10];
};

/*
 * Finds the program that is DRM master, unless @drm_fd is the master itself. This may read
 * the master's program and libraries, so it is slow. Without the module it cannot tell that
 * there is no master (see @was_master), and names one only if no other program has the card.
 */
int hdrmeta_connector_get_master(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
				 struct hdrmeta_master_info *master, struct hdrmeta_error *error);

/* What the module last did about the connector, and why. Fails with -ENOPKG without it. */
int hdrmeta_connector_get_history(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
				  struct hdrmeta_history *history, struct hdrmeta_error *error);

/*
 * Signals @request in one blocking atomic commit, or in none if the connector
 * already matches. Returns HDRMETA_RESULT_* bits on success. Overriding a master
 * fails with -EUSERS if hdrmeta_connector_get_master() says that it manages HDR, or
 * that it is unknown and it is idle.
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

/*
 * Ends the hold that @handle has on one connector, and leaves its others. Returns 0 once the
 * earlier state is back, or HDRMETA_RESULT_OWED if that has to wait. Fails with -ENOLCK if there
 * is no such hold, as after another program's request has ended it.
 */
int hdrmeta_connector_release(const struct hdrmeta *handle, int drm_fd, uint32_t connector_id,
			      struct hdrmeta_error *error);

/* Checks a request as the calls that take one do, and names the field at fault. */
int hdrmeta_request_check(const struct hdrmeta_request *request, struct hdrmeta_error *error);

/*
 * The next two functions let a program without the module hold a signal, or follow the
 * display, by the module's own rules. This one makes @request ask for @signal's values,
 * and leaves the rest of @request as it is.
 */
void hdrmeta_request_for_signal(struct hdrmeta_request *request,
				const struct hdrmeta_signal *signal);

/*
 * Adapts @request, made for the display @first, to the display @now. Its flags become
 * HDRMETA_SET_FALL_BACK, with HDRMETA_SET_ENCODING if it had that. HDRMETA_SET_FORCE_EOTF and
 * the overridden values stay only if both displays have the same vendor and product.
 */
void hdrmeta_request_for_display(struct hdrmeta_request *request,
				 const struct hdrmeta_display *first,
				 const struct hdrmeta_display *now);

struct _drmModeAtomicReq; /* libdrm's drmModeAtomicReq */

/*
 * For a compositor that commits for itself: adds to @atomic the properties that
 * must change to signal @request. It needs no handle, and makes no commit, so
 * the flags that are about committing or owning state are refused.
 *
 * Returns HDRMETA_RESULT_* bits, of which COMMITTED means that properties were
 * added. Most drivers then want DRM_MODE_ATOMIC_ALLOW_MODESET. With NEEDS_MODESET
 * allowing one is not enough: change the mode in the same commit, or turn the CRTC off
 * before it and on in it. A new "max bpc" does as well, but not on amdgpu.
 *
 * amdgpu crashes on a change that is no modeset while its CRTC is off. There this also
 * moves "max bpc" by one, which makes it a modeset: do not add that property after it.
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
 * back end. The handle owns it: do not close it.
 */
int hdrmeta_get_fd(const struct hdrmeta *handle);

/* Takes the next event, without waiting. Returns 1, or 0 if there is none. */
int hdrmeta_event_read(const struct hdrmeta *handle, struct hdrmeta_event *event,
		       struct hdrmeta_error *error);

/* Descriptions of content */

enum hdrmeta_range {
	HDRMETA_RANGE_UNSPECIFIED = 0,
	HDRMETA_RANGE_NARROW = 1,
	HDRMETA_RANGE_FULL = 2,
	HDRMETA_RANGE_DERIVED = 3, /* from the matrix and the transfer */
};

/* Where a subsampled chroma sample lies among its luma samples. */
enum hdrmeta_siting {
	HDRMETA_SITING_UNSPECIFIED = 0,
	HDRMETA_SITING_COSITED = 1, /* on the left or top one */
	HDRMETA_SITING_HALF = 2,
	HDRMETA_SITING_BOTTOM = 3, /* vertical only */
};

/**
 * struct hdrmeta_cicp - a video signal, in the code points of ITU-T H.273
 * @primaries: ColourPrimaries; 2 is unspecified
 * @transfer: TransferCharacteristics; 2 is unspecified
 * @matrix: MatrixCoefficients; 2 is unspecified
 * @range: an &enum hdrmeta_range
 * @horizontal_siting: an &enum hdrmeta_siting
 * @vertical_siting: an &enum hdrmeta_siting
 * @preferred_transfer: if not 0, it applies in place of @transfer (SEI 147)
 * @reserved: must be 0
 */
struct hdrmeta_cicp {
	uint8_t primaries;
	uint8_t transfer;
	uint8_t matrix;
	uint8_t range;
	uint8_t horizontal_siting;
	uint8_t vertical_siting;
	uint8_t preferred_transfer;
	uint8_t reserved;
};

#define HDRMETA_HAS_CICP (1U << 0)
#define HDRMETA_HAS_MASTERING (1U << 1)
#define HDRMETA_HAS_LIGHT (1U << 2)

/**
 * struct hdrmeta_description - what is known of some content
 * @flags: HDRMETA_HAS_*. A member whose flag is clear is absent, and must be 0.
 * @cicp: its signal
 * @mastering: the colour volume of its mastering display
 * @light: its light levels
 * @reserved: must be 0
 */
struct hdrmeta_description {
	uint32_t flags;
	struct hdrmeta_cicp cicp;
	struct hdrmeta_st2086 mastering;
	struct hdrmeta_light light;
	uint32_t reserved[9];
};

/*
 * On success, the hdrmeta_description_*() functions return these bits, or 0 if
 * there is nothing to warn of. @error then has code 0, and the warnings in words.
 */
#define HDRMETA_REMARK_SIGNAL_LOST (1U << 0) /* all of it, or a part */
#define HDRMETA_REMARK_MASTERING_LOST (1U << 1) /* likewise */
#define HDRMETA_REMARK_LIGHT_LOST (1U << 2)
#define HDRMETA_REMARK_ROUNDED (1U << 3)
#define HDRMETA_REMARK_ASSUMED (1U << 4) /* something that was needed and not stated */
#define HDRMETA_REMARK_SUSPECT (1U << 5) /* valid, but likely to be a mistake */

/* Names the field that is out of range. Every call that takes a description does this. */
int hdrmeta_description_check(const struct hdrmeta_description *description,
			      struct hdrmeta_error *error);

/*
 * Set a member from real numbers, as a decoder gives them: round, check, and set
 * its flag. @xy is x and y of red, green, blue and white. 0 is unknown.
 */
int hdrmeta_description_set_mastering(struct hdrmeta_description *description, const double xy[8],
				      double max_nits, double min_nits,
				      struct hdrmeta_error *error);
int hdrmeta_description_set_light(struct hdrmeta_description *description, double max_cll_nits,
				  double max_fall_nits, struct hdrmeta_error *error);

/*
 * The same for values from a stream, which the user cannot correct: a value that is out
 * of range becomes unknown, with HDRMETA_REMARK_*_LOST. These two never fail.
 */
int hdrmeta_description_salvage_mastering(struct hdrmeta_description *description,
					  const double xy[8], double max_nits, double min_nits,
					  struct hdrmeta_error *error);
int hdrmeta_description_salvage_light(struct hdrmeta_description *description, double max_cll_nits,
				      double max_fall_nits, struct hdrmeta_error *error);

/*
 * Warns of values that are valid but implausible, such as mixed-up primaries.
 * hdrmeta_description_read() does this for every format.
 */
int hdrmeta_description_judge(const struct hdrmeta_description *description,
			      struct hdrmeta_error *error);

/*
 * Sets the EOTF, the colorspace and the metadata of @request, and leaves the rest.
 * Absent metadata gets HDRMETA_ORIGIN_AUTO. Fails with -EDOM for a signal that
 * DRM cannot name, and with -ENOMSG if no signal is stated and PQ cannot be assumed.
 */
int hdrmeta_description_to_request(const struct hdrmeta_description *description,
				   struct hdrmeta_request *request, struct hdrmeta_error *error);

/* Wayland's color-management-v1. docs/library.md gives the defaults. */

/* That member is a default, and was not stated by the display. */
#define HDRMETA_WAYLAND_DEFAULT_PRIMARIES (1U << 0) /* target_primaries */
#define HDRMETA_WAYLAND_DEFAULT_MIN (1U << 1) /* target_min_lum */
#define HDRMETA_WAYLAND_DEFAULT_MAX (1U << 2) /* target_max_lum */

/**
 * struct hdrmeta_wayland_image - a parametric image description, in the protocol's units
 * @flags: HDRMETA_WAYLAND_DEFAULT_*
 * @tf_named: a wp_color_manager_v1.transfer_function
 * @primaries_named: a wp_color_manager_v1.primaries; if not 0, @primaries is not read
 * @primaries: x and y of red, green, blue and white, times 1000000
 * @min_lum: the encoding's black, in cd/m2 times 10000
 * @max_lum: the encoding's peak, in cd/m2
 * @reference_lum: reference white, in cd/m2
 * @target_primaries: those of the display, or of a client's mastering display
 * @target_min_lum: that display's black, in cd/m2 times 10000
 * @target_max_lum: that display's peak, in cd/m2
 * @target_max_cll: in cd/m2; 0 is not set
 * @target_max_fall: in cd/m2; 0 is not set
 * @reserved: must be 0
 *
 * The members are named after the events of wp_image_description_info_v1. Those that a
 * client has not set are 0.
 */
struct hdrmeta_wayland_image {
	uint32_t flags;
	uint32_t tf_named;
	uint32_t primaries_named;
	int32_t primaries[8];
	uint32_t min_lum;
	uint32_t max_lum;
	uint32_t reference_lum;
	int32_t target_primaries[8];
	uint32_t target_min_lum;
	uint32_t target_max_lum;
	uint32_t target_max_cll;
	uint32_t target_max_fall;
	uint32_t reserved[6];
};

/*
 * The image description of an output that sends @eotf to @display, with the colorspace AUTO.
 * Fails with -EMEDIUMTYPE if the display does not take @eotf, and with -EDOM for
 * HDRMETA_EOTF_HDR_GAMMA, which the protocol cannot name.
 */
int hdrmeta_display_to_wayland(const struct hdrmeta_display *display, enum hdrmeta_eotf eotf,
			       struct hdrmeta_wayland_image *image, struct hdrmeta_error *error);

/*
 * hdrmeta_description_to_request() for a client's image description, whose pixels are sent
 * as they are. Returns HDRMETA_REMARK_* bits. A value that is marked as a default, or that
 * the infoframe cannot carry, becomes unknown. Fails with -EINVAL if the transfer function
 * or the primaries are not set, -ERANGE for luminances that are not above their black, and
 * -EDOM for an encoding that cannot be signalled: convert those pixels.
 */
int hdrmeta_wayland_to_request(const struct hdrmeta_wayland_image *image,
			       struct hdrmeta_request *request, struct hdrmeta_error *error);

/* Formats. hdrmeta(1) lists them, and docs/formats.md has an example of each. */

#define HDRMETA_FORMAT_READABLE (1U << 0)
#define HDRMETA_FORMAT_BINARY (1U << 1) /* bytes, not text */

/* The library owns these, and may add members at the end. */
struct hdrmeta_format {
	const char *name;
	const char *summary;
	uint32_t flags;
};

/* Each format in turn, and then NULL. */
const struct hdrmeta_format *hdrmeta_format_at(size_t index);

/* Write RTP's two-byte header, even where the one-byte header would do. */
#define HDRMETA_OPTION_RTP_TWO_BYTE (1U << 0)
/* On reading, leave out these HDRMETA_HAS_* members unchecked: the caller replaces them. */
#define HDRMETA_OPTION_IGNORE(members) ((members) << 8)

/**
 * struct hdrmeta_format_options - all 0 gives the defaults, as NULL does
 * @flags: HDRMETA_OPTION_*
 * @rtp_id: the id of the RTP header element, 1 to 255; 0 is the bare payload
 * @reserved: must be 0
 */
struct hdrmeta_format_options {
	uint32_t flags;
	uint32_t rtp_id;
	uint32_t reserved[6];
};

/*
 * Reads @data in the format of that name. Text needs no NUL. Fails with -EINVAL
 * if no such format can be read, -EBADMSG if @data is malformed, and -ERANGE for a
 * value out of range. In sei, gstreamer, rtp, mxf and iec, that becomes unknown instead.
 */
int hdrmeta_description_read(struct hdrmeta_description *description, const char *format,
			     const void *data, size_t size,
			     const struct hdrmeta_format_options *options,
			     struct hdrmeta_error *error);

/*
 * Writes to @buffer, of *@size bytes, and sets *@size to the length. Text ends in a
 * NUL that is not counted, with no final newline. Fails with -ENOMSG if the format
 * needs a member that is absent, and -EDOM if it cannot express the description.
 * If @buffer is too small, it fails with -ENOBUFS and sets *@size to the size needed.
 */
int hdrmeta_description_write(const struct hdrmeta_description *description, const char *format,
			      void *buffer, size_t *size,
			      const struct hdrmeta_format_options *options,
			      struct hdrmeta_error *error);

/* The system identifier tags of ITU-T H Suppl. 19 */

/**
 * struct hdrmeta_tag - the standard name of a signal or of a mastering volume
 * @name: such as "BT2100_PQ_YCC" or "P3D65x1000n0005"
 * @summary: a few words for a person
 * @description: a signal, or a mastering volume
 *
 * The library owns these structs, and may add members at the end.
 */
struct hdrmeta_tag {
	const char *name;
	const char *summary;
	struct hdrmeta_description description;
};

/* Each tag in turn, and then NULL. */
const struct hdrmeta_tag *hdrmeta_tag_at(size_t index);
/* Finds a tag by name, in any letter case. Otherwise NULL, and @error suggests a name. */
const struct hdrmeta_tag *hdrmeta_tag_find(const char *name, struct hdrmeta_error *error);
/*
 * The tag with equivalent code points, or NULL. The siting does not count, and a
 * range that is not stated counts as narrow.
 */
const struct hdrmeta_tag *hdrmeta_tag_match(const struct hdrmeta_cicp *cicp);
/* The mastering tag that is nearest in what @volume states; NULL if it states nothing. */
const struct hdrmeta_tag *hdrmeta_tag_nearest(const struct hdrmeta_st2086 *volume);

/* Curves. A signal runs from 0 to 1. Outside its domain, each gives NaN. */

/* SMPTE ST 2084, between a signal and 0 to 10000 cd/m2. */
double hdrmeta_pq_eotf(double signal);
double hdrmeta_pq_inverse_eotf(double nits);

/*
 * ARIB STD-B67, between a signal and scene light from 0 to 12, with reference white
 * at 1. Divide the light by 12 for BT.2100's scale. Both extend above the peak.
 */
double hdrmeta_hlg_oetf(double light);
double hdrmeta_hlg_inverse_oetf(double signal);

/* R'G'B' and Y'CbCr, as STD-B67 and BT.2100 relate them. The arrays may be the same. */
void hdrmeta_rgb_to_ycbcr(const double rgb[3], double ycbcr[3]);
void hdrmeta_ycbcr_to_rgb(const double ycbcr[3], double rgb[3]);

enum hdrmeta_coding {
	HDRMETA_CODING_NARROW = 0, /* Y', R', G' or B': 0 to 1 is 64 to 940 at 10 bits */
	HDRMETA_CODING_NARROW_CHROMA = 1, /* Cb or Cr: -0.5 to 0.5 is 64 to 960 */
	HDRMETA_CODING_FULL = 2, /* R', G' or B': 0 to 1 is 0 to 1023 */
};

/*
 * The nearest code of 8 to 16 @bits. Gives -ERANGE if there is none, or if narrow
 * range reserves it for timing; and -EINVAL for other @bits or another @coding.
 */
int hdrmeta_quantize(double value, unsigned int bits, enum hdrmeta_coding coding);
double hdrmeta_dequantize(uint32_t code, unsigned int bits, enum hdrmeta_coding coding);

/* Names. Each is a constant string, or NULL for a number that has none. */

const char *hdrmeta_eotf_name(uint32_t eotf); /* "pq" */
const char *hdrmeta_colorspace_name(uint32_t colorspace); /* "BT2020_RGB", as DRM has it */
const char *hdrmeta_colorimetry_name(uint32_t colorimetry); /* "BT2020RGB", as CTA-861 has it */
const char *hdrmeta_property_name(uint32_t property); /* "max bpc" for HDRMETA_PROPERTY_MAX_BPC */
const char *hdrmeta_rgb_range_name(uint32_t range); /* "limited" */
const char *hdrmeta_pixels_name(uint32_t pixels); /* "ycbcr422" */
const char *hdrmeta_source_name(uint32_t source); /* "dolby" */
const char *hdrmeta_event_name(uint32_t type); /* "fell-back" */
const char *hdrmeta_warning_name(uint32_t warning); /* "base-checksum" */
const char *hdrmeta_warning_message(uint32_t warning); /* a sentence for a person */

#ifdef __cplusplus
}
#endif

#endif
