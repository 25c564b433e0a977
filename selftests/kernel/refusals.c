// SPDX-License-Identifier: MIT
/* Each call here is valid but for one fault, gives its exact errno, and changes nothing. */
#include <fcntl.h>
#include <sys/mman.h>

#include "edid-builder.h"
#include "kselftest_harness.h"
#include "rig.h"

#define UNKNOWN_BIT 0x80000000U
#define PAGE 4096

FIXTURE(refused)
{
	struct rig rig;
	struct wire before;
	struct edid edid;
	struct hdrmeta_describe_args describe_args;
	struct hdrmeta_describe_edid_args describe_edid_args;
	struct hdrmeta_get_args get_args;
	struct hdrmeta_set_args set_args;
	struct hdrmeta_watch_args watch_args;
	struct hdrmeta_keep_blank_args keep_blank_args;
	struct hdrmeta_view_args view_args;
	struct hdrmeta_processes_args master_args;
};

static const unsigned long ioctl_describe = HDRMETA_IOC_DESCRIBE;
static const unsigned long ioctl_describe_edid = HDRMETA_IOC_DESCRIBE_EDID;
static const unsigned long ioctl_get = HDRMETA_IOC_GET_OUTPUT;
static const unsigned long ioctl_set = HDRMETA_IOC_SET_OUTPUT;
static const unsigned long ioctl_watch = HDRMETA_IOC_WATCH;
static const unsigned long ioctl_keep_blank = HDRMETA_IOC_KEEP_BLANK;
static const unsigned long ioctl_view = HDRMETA_IOC_OPEN_VIEW;
static const unsigned long ioctl_master = HDRMETA_IOC_FIND_MASTER;

static const struct hdrmeta_st2086 p3 = {
	{ { 34000, 16000 }, { 13250, 34500 }, { 7500, 3000 }, { 15635, 16450 } }, 1000, 50
};

FIXTURE_SETUP(refused)
{
	const struct hdrmeta_overrides overrides = {
		HDRMETA_OVERRIDE_PRIMARIES | HDRMETA_OVERRIDE_MAX | HDRMETA_OVERRIDE_MIN |
			HDRMETA_OVERRIDE_FRAME_AVERAGE,
		.st2086 = p3,
	};
	struct hdrmeta_target target;

	rig_start(&self->rig, "", MONITOR);
	ASSERT_LE(0, rig_set(&self->rig, PQ, 0));
	self->before = sim_wire(HDMI);
	edid_build(&self->edid, MONITOR);

	target = (struct hdrmeta_target){ self->rig.drm, self->rig.connector };
	self->describe_args.target = target;
	self->describe_args.overrides = overrides;
	self->describe_edid_args.edid_ptr = (uintptr_t)self->edid.bytes;
	self->describe_edid_args.edid_size = self->edid.size;
	self->describe_edid_args.overrides = overrides;
	self->get_args.target = target;
	self->watch_args.target = target;
	self->keep_blank_args.drm_fd = self->rig.drm;
	self->view_args.node_fd = self->rig.drm;
	self->master_args.drm_fd = self->rig.drm;
	self->set_args.target = target;
	self->set_args.request = (struct hdrmeta_request){
		.eotf = PQ,
		.mastering_origin = HDRMETA_ORIGIN_GIVEN,
		.light_origin = HDRMETA_ORIGIN_GIVEN,
		.mastering = p3,
		.overrides = overrides,
	};
}

FIXTURE_TEARDOWN(refused)
{
	must(!seteuid(0));
	EXPECT_TRUE(sim_unchanged(HDMI, &self->before));
	EXPECT_EQ(0, rig_claims(&self->rig));
	rig_stop(&self->rig);
}

TEST_F(refused, nothing_without_a_fault)
{
	EXPECT_EQ(0, call(self->rig.device, ioctl_describe, &self->describe_args));
	EXPECT_EQ(0, call(self->rig.device, ioctl_describe_edid, &self->describe_edid_args));
	EXPECT_EQ(0, call(self->rig.device, ioctl_get, &self->get_args));
	EXPECT_EQ(0, call(self->rig.device, ioctl_watch, &self->watch_args));
	EXPECT_LE(0, call(self->rig.device, ioctl_view, &self->view_args));
	EXPECT_EQ(0, call(self->rig.device, ioctl_master, &self->master_args));
	EXPECT_EQ(HDRMETA_RESULT_COMMITTED, call(self->rig.device, ioctl_set, &self->set_args));
	self->before = sim_wire(HDMI);
}

/* The fault is an expression, which can change *args and use *self. */
#define REFUSED(which, name, code, ...)                                          \
	TEST_F(refused, which##_##name)                                          \
	{                                                                        \
		__auto_type args = &self->which##_args;                          \
		(void)(__VA_ARGS__);                                             \
		EXPECT_EQ(-(code), call(self->rig.device, ioctl_##which, args)); \
	}

#define REFUSED_TARGET(...)            \
	REFUSED(describe, __VA_ARGS__) \
	REFUSED(get, __VA_ARGS__)      \
	REFUSED(set, __VA_ARGS__)      \
	REFUSED(watch, __VA_ARGS__)

/* Where @size bytes can be read, and no more; they can be written only with PROT_WRITE. */
static void *guarded(const void *bytes, size_t size, int protection)
{
	char *pages = mmap(NULL, 2 * PAGE, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	memcpy(pages + PAGE - size, bytes, size);
	must(!mprotect(pages, PAGE, protection) && !mprotect(pages + PAGE, PAGE, PROT_NONE));
	return pages + PAGE - size;
}

static void *read_only(const void *bytes, size_t size)
{
	return guarded(bytes, size, PROT_READ);
}

static uint32_t a_crtc(int fd)
{
	return drmModeGetResources(fd)->crtcs[0];
}

/* Plugs DP-1 with a base block of nothing but 0x55. */
static uint32_t garbled_display(int fd)
{
	uint8_t bytes[EDID_BLOCK];

	sim_plug_bytes(DP, memset(bytes, 0x55, sizeof(bytes)), sizeof(bytes));
	kms_probe(fd, kms_connector(fd, 1));
	return kms_connector(fd, 1);
}

static uint32_t unprobed_display(int fd)
{
	kms_probe(fd, kms_connector(fd, 1));
	sim_plug(DP, MONITOR);
	return kms_connector(fd, 1);
}

static int not_master_nor_root(void)
{
	int fd = sim_open("card");

	must(!seteuid(NOBODY));
	return fd;
}

/* clang-format off */
REFUSED_TARGET(negative_fd, EBADF, args->target.drm_fd = -1)
REFUSED_TARGET(closed_fd, EBADF, args->target.drm_fd = 999)
REFUSED_TARGET(non_drm_fd, EBADFD, args->target.drm_fd = open("/dev/null", O_RDWR))
REFUSED_TARGET(render_node, EBADFD, args->target.drm_fd = sim_open("renderD"))
REFUSED_TARGET(unknown_connector, ENOENT, args->target.connector_id = 9999)
REFUSED_TARGET(crtc_for_connector, ENOENT, args->target.connector_id = a_crtc(self->rig.drm))
REFUSED_TARGET(null_args, EFAULT, args = NULL)
REFUSED_TARGET(args_cut_short, EFAULT, args = guarded(args, 12, PROT_READ | PROT_WRITE))

REFUSED(describe, connector_0, ENOENT, args->target.connector_id = 0)
REFUSED(describe, no_display, ENOTCONN, args->target.connector_id = kms_connector(self->rig.drm, 1))
REFUSED(describe, no_edid, ENODATA, args->target.connector_id = unprobed_display(self->rig.drm))
REFUSED(describe, bad_edid, EBADMSG, args->target.connector_id = garbled_display(self->rig.drm))
REFUSED(describe, unknown_flag, EINVAL, args->flags = HDRMETA_SET_TEST_ONLY)
REFUSED(describe, reserved, EINVAL, args->reserved = 1)
REFUSED(describe, bad_overrides, ERANGE, args->overrides.st2086.max_nits = 10001)
REFUSED(describe, read_only_args, EFAULT, args = read_only(args, sizeof(*args)))
REFUSED(describe, probe_without_authority, EACCES,
	args->flags = HDRMETA_PROBE, args->target.drm_fd = not_master_nor_root())

REFUSED(describe_edid, null_args, EFAULT, args = NULL)
REFUSED(describe_edid, read_only_args, EFAULT, args = read_only(args, sizeof(*args)))
REFUSED(describe_edid, null_edid, EFAULT, args->edid_ptr = 0)
REFUSED(describe_edid, kernel_address, EFAULT, args->edid_ptr = 0xffffffff81000000ULL)
REFUSED(describe_edid, edid_cut_short, EFAULT,
	args->edid_ptr = (uintptr_t)read_only(self->edid.bytes, 200))
REFUSED(describe_edid, size_0, EBADMSG, args->edid_size = 0)
REFUSED(describe_edid, size_127, EBADMSG, args->edid_size = 127)
REFUSED(describe_edid, too_large, E2BIG, args->edid_size = 32769)
REFUSED(describe_edid, largest_size, E2BIG, args->edid_size = UINT32_MAX)
REFUSED(describe_edid, no_header, EBADMSG, memset(self->edid.bytes, 0x55, 8))
REFUSED(describe_edid, unknown_flag, EINVAL, args->flags = HDRMETA_PROBE)
REFUSED(describe_edid, override_flag, EINVAL, args->overrides.flags |= UNKNOWN_BIT)
REFUSED(describe_edid, override_reserved, EINVAL, args->overrides.reserved[2] = 1)
REFUSED(describe_edid, override_without_flag, EINVAL, args->overrides.eotfs = 1)
REFUSED(describe_edid, override_eotf, EINVAL,
	args->overrides.flags |= HDRMETA_OVERRIDE_EOTFS, args->overrides.eotfs = 0x10)
REFUSED(describe_edid, override_x, ERANGE, args->overrides.st2086.primaries.red.x_50k = 37001)
REFUSED(describe_edid, override_white, ERANGE, args->overrides.st2086.primaries.white.x_50k = 50)
REFUSED(describe_edid, override_peak, ERANGE, args->overrides.st2086.max_nits = 4)
REFUSED(describe_edid, override_black, ERANGE, args->overrides.st2086.min_nits_10k = 50001)
REFUSED(describe_edid, override_average, ERANGE, args->overrides.frame_average_nits = 10001)

REFUSED(get, unknown_flag, EINVAL, args->flags = UNKNOWN_BIT)
REFUSED(get, reserved, EINVAL, args->reserved = 1)
REFUSED(get, read_only_args, EFAULT, args = read_only(args, sizeof(*args)))
REFUSED(get, probe_without_authority, EACCES,
	args->flags = HDRMETA_PROBE, args->target.drm_fd = not_master_nor_root())

REFUSED(set, not_master, EACCES, args->target.drm_fd = sim_open("card"))
REFUSED(set, no_capability, EPERM,
	args->request.flags = HDRMETA_SET_OVERRIDE_MASTER, seteuid(NOBODY))
REFUSED(set, no_display, ENOTCONN, args->target.connector_id = kms_connector(self->rig.drm, 1))
REFUSED(set, bad_edid, EBADMSG, args->target.connector_id = garbled_display(self->rig.drm))
REFUSED(set, eotf_not_listed, EMEDIUMTYPE, args->request.eotf = HLG)
REFUSED(set, colorspace_not_offered, EOPNOTSUPP,
	args->request.colorspace = HDRMETA_COLORSPACE_RGB_WIDE_FLOAT)
REFUSED(set, depth_not_offered, EOPNOTSUPP, args->request.max_bpc = 16)
REFUSED(set, modeset_forbidden, ECANCELED,
	args->request.flags = HDRMETA_SET_NO_MODESET, args->request.max_bpc = 12)
REFUSED(set, by_the_driver, EREMOTEIO,
	args->request.flags = HDRMETA_SET_HOLD, sim_write(HDMI, "habits", "refuse-metadata"))
REFUSED(set, test_with_read_only_args, EFAULT,
	args->request.flags = HDRMETA_SET_TEST_ONLY, args = read_only(args, sizeof(*args)))
REFUSED(set, unknown_flag, EINVAL, args->request.flags = 2 * HDRMETA_SET_MASTER_UNKNOWN)
REFUSED(set, first_reserved, EINVAL, args->request.reserved[0] = 1)
REFUSED(set, last_reserved, EINVAL, args->request.reserved[5] = UNKNOWN_BIT)
REFUSED(set, eotf, EINVAL, args->request.eotf = 4)
REFUSED(set, colorspace, EINVAL, args->request.colorspace = 17)
REFUSED(set, mastering_origin, EINVAL, args->request.mastering_origin = 3)
REFUSED(set, light_origin, EINVAL, args->request.light_origin = 3)
REFUSED(set, values_not_given, EINVAL, args->request.mastering_origin = HDRMETA_ORIGIN_DISPLAY)
REFUSED(set, bad_overrides, EINVAL, args->request.overrides.reserved[0] = 1)
REFUSED(set, depth_5, ERANGE, args->request.max_bpc = 5)
REFUSED(set, depth_17, ERANGE, args->request.max_bpc = 17)
REFUSED(set, red_x, ERANGE, args->request.mastering.primaries.red.x_50k = 37001)
REFUSED(set, red_y, ERANGE, args->request.mastering.primaries.red.y_50k = 42001)
REFUSED(set, green_x, ERANGE, args->request.mastering.primaries.green.x_50k = 4)
REFUSED(set, green_y, ERANGE, args->request.mastering.primaries.green.y_50k = 65536 + 34500)
REFUSED(set, blue_x, ERANGE, args->request.mastering.primaries.blue.x_50k = UINT32_MAX)
REFUSED(set, blue_y, ERANGE, args->request.mastering.primaries.blue.y_50k = 4)
REFUSED(set, white_x, ERANGE, args->request.mastering.primaries.white.x_50k = 0)
REFUSED(set, white_y, ERANGE, args->request.mastering.primaries.white.y_50k = 42001)
REFUSED(set, peak_4, ERANGE, args->request.mastering.max_nits = 4)
REFUSED(set, peak_10001, ERANGE, args->request.mastering.max_nits = 10001)
REFUSED(set, black, ERANGE, args->request.mastering.min_nits_10k = 50001)
REFUSED(set, black_at_peak, ERANGE,
	args->request.mastering.max_nits = 5, args->request.mastering.min_nits_10k = 50000)
REFUSED(set, max_cll, ERANGE, args->request.light.max_cll_nits = 65536)
REFUSED(set, max_fall, ERANGE, args->request.light.max_fall_nits = 65536)

REFUSED(watch, unknown_flag, EINVAL, args->flags = UNKNOWN_BIT)
REFUSED(watch, stop_and_probe, EINVAL, args->flags = HDRMETA_WATCH_STOP | HDRMETA_PROBE)
REFUSED(watch, reserved, EINVAL, args->reserved[4] = 1)
REFUSED(watch, probe_without_authority, EACCES,
	args->flags = HDRMETA_PROBE, args->target.drm_fd = not_master_nor_root())
REFUSED(watch, stop_and_lazy, EINVAL, args->flags = HDRMETA_WATCH_STOP | HDRMETA_WATCH_LAZY)

REFUSED(keep_blank, null_args, EFAULT, args = NULL)
REFUSED(keep_blank, closed_descriptor, EBADF, args->drm_fd = 999)
REFUSED(keep_blank, not_a_card, EBADFD, args->drm_fd = self->rig.device)
REFUSED(keep_blank, reserved, EINVAL, args->reserved[2] = 1)
REFUSED(keep_blank, without_authority, EACCES, args->drm_fd = not_master_nor_root())

REFUSED(view, null_args, EFAULT, args = NULL)
REFUSED(view, closed_descriptor, EBADF, args->node_fd = 999)
REFUSED(view, not_a_card, EBADFD, args->node_fd = self->rig.device)
REFUSED(view, render_node, EBADFD, args->node_fd = sim_open("renderD"))
REFUSED(view, reserved, EINVAL, args->reserved[2] = 1)

REFUSED(master, null_args, EFAULT, args = NULL)
REFUSED(master, closed_descriptor, EBADF, args->drm_fd = 999)
REFUSED(master, not_a_card, EBADFD, args->drm_fd = self->rig.device)
REFUSED(master, reserved, EINVAL, args->reserved[2] = 1)

TEST_F(refused, features_null_args)
/* clang-format on */
{
	EXPECT_EQ(-EFAULT, call(self->rig.device, HDRMETA_IOC_FEATURES, NULL));
}

TEST_F(refused, unknown_ioctl)
{
	EXPECT_EQ(-ENOTTY, call(self->rig.device, ioctl_watch + 1, &self->watch_args));
}

TEST_F(refused, ioctl_of_another_size)
{
	EXPECT_EQ(-ENOTTY,
		  call(self->rig.device, ioctl_set + (8 << _IOC_SIZESHIFT), &self->set_args));
}

TEST_HARNESS_MAIN
