// SPDX-License-Identifier: MIT
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include "client.h"
#include "rig.h"

#define FRAME_US 16000
#define DRM_BT2020_RGB 9
#define DRM_LIMITED_RANGE 2
#define LEASE_FD 3

struct property {
	uint32_t object, id;
};

struct screen {
	struct client *client;
	int fd;
	uint32_t connector, crtc, plane, fb, spare_fb, blob;
	drmModeModeInfo mode;
	struct property plane_fb, connector_crtc, metadata, colorspace;
};

static struct property find(const struct screen *screen, uint32_t object, const char *name)
{
	uint64_t value;

	return (struct property){ object, kms_property(screen->fd, object, name, &value) };
}

static void add(drmModeAtomicReq *atomic, struct property property, uint64_t value)
{
	if (property.id)
		drmModeAtomicAddProperty(atomic, property.object, property.id, value);
}

static uint32_t primary_plane(int fd, int crtc_index)
{
	drmModePlaneRes *planes = drmModeGetPlaneResources(fd);
	uint32_t id = 0;

	for (uint32_t i = 0; !id; i++) {
		drmModePlane *plane = drmModeGetPlane(fd, planes->planes[i]);
		uint64_t type;

		kms_property(fd, plane->plane_id, "type", &type);
		if (type == DRM_PLANE_TYPE_PRIMARY && plane->possible_crtcs & 1 << crtc_index)
			id = plane->plane_id;
		drmModeFreePlane(plane);
	}
	drmModeFreePlaneResources(planes);
	return id;
}

static void take_master(int fd)
{
	eventually(drmIsMaster(fd) || !drmSetMaster(fd));
}

static void open_screen(struct screen *screen, int fd)
{
	drmModeConnector *connector;
	int index;

	take_master(fd);
	screen->fd = fd;
	screen->connector = kms_connector(fd, 0);
	connector = drmModeGetConnectorCurrent(fd, screen->connector);
	index = ffs(drmModeGetEncoder(fd, connector->encoders[0])->possible_crtcs) - 1;
	screen->crtc = drmModeGetResources(fd)->crtcs[index];
	if (screen->client->kind == CLIENT_LEGACY)
		return;

	must(!drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1));
	screen->plane = primary_plane(fd, index);
	screen->plane_fb = find(screen, screen->plane, "FB_ID");
	screen->connector_crtc = find(screen, screen->connector, "CRTC_ID");
	screen->metadata = find(screen, screen->connector, "HDR_OUTPUT_METADATA");
	screen->colorspace = find(screen, screen->connector, "Colorspace");
}

/* Returns false if there is no display. */
static bool choose_mode(struct screen *screen)
{
	drmModeConnector *connector = drmModeGetConnector(screen->fd, screen->connector);
	int count = connector->count_modes, i = 0;

	while (i < count && connector->modes[i].hdisplay != screen->client->width)
		i++;
	if (count)
		screen->mode = connector->modes[i < count ? i : 0];
	drmModeFreeConnector(connector);
	return count;
}

/* The two share their pixels, which nothing draws. */
static void make_framebuffers(struct screen *screen)
{
	uint32_t width = screen->mode.hdisplay, height = screen->mode.vdisplay, handle, pitch;
	uint64_t size;

	if (screen->fb) {
		drmModeRmFB(screen->fd, screen->fb);
		drmModeRmFB(screen->fd, screen->spare_fb);
	}
	must(!drmModeCreateDumbBuffer(screen->fd, width, height, 32, 0, &handle, &pitch, &size));
	must(!drmModeAddFB(screen->fd, width, height, 24, 32, pitch, handle, &screen->fb));
	must(!drmModeAddFB(screen->fd, width, height, 24, 32, pitch, handle, &screen->spare_fb));
	drmModeDestroyDumbBuffer(screen->fd, handle);
}

static void make_blob(struct screen *screen)
{
	struct hdr_output_metadata metadata;

	memset(&metadata, 0, sizeof(metadata));
	metadata.hdmi_metadata_type1.eotf = PQ;
	metadata.hdmi_metadata_type1.max_cll = screen->client->cll;
	screen->blob = 0;
	if (screen->client->kind >= CLIENT_WRITES_HDR && screen->client->cll)
		must(!drmModeCreatePropertyBlob(screen->fd, &metadata, sizeof(metadata),
						&screen->blob));
}

static void add_signal(const struct screen *screen, drmModeAtomicReq *atomic)
{
	add(atomic, screen->metadata, screen->blob);
	add(atomic, screen->colorspace, screen->blob ? DRM_BT2020_RGB : 0);
}

static bool writes_in_flips(const struct client *client)
{
	return client->kind == CLIENT_WRITES_SDR || client->kind == CLIENT_WRITES_HDR;
}

static int turn_on(struct screen *screen, bool with_signal, bool with_range)
{
	uint32_t width = screen->mode.hdisplay, height = screen->mode.vdisplay, mode;
	drmModeAtomicReq *atomic;
	int ret;

	if (!with_signal)
		return drmModeSetCrtc(screen->fd, screen->crtc, screen->fb, 0, 0,
				      &screen->connector, 1, &screen->mode);

	must(!drmModeCreatePropertyBlob(screen->fd, &screen->mode, sizeof(screen->mode), &mode));
	atomic = drmModeAtomicAlloc();
	add(atomic, find(screen, screen->crtc, "MODE_ID"), mode);
	add(atomic, find(screen, screen->crtc, "ACTIVE"), 1);
	add(atomic, screen->connector_crtc, screen->crtc);
	add(atomic, screen->plane_fb, screen->fb);
	add(atomic, find(screen, screen->plane, "CRTC_ID"), screen->crtc);
	add(atomic, find(screen, screen->plane, "SRC_W"), width << 16);
	add(atomic, find(screen, screen->plane, "SRC_H"), height << 16);
	add(atomic, find(screen, screen->plane, "CRTC_W"), width);
	add(atomic, find(screen, screen->plane, "CRTC_H"), height);
	add_signal(screen, atomic);
	if (with_range)
		add(atomic, find(screen, screen->connector, "Broadcast RGB"), DRM_LIMITED_RANGE);
	ret = drmModeAtomicCommit(screen->fd, atomic, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL);
	drmModeAtomicFree(atomic);
	drmModeDestroyPropertyBlob(screen->fd, mode);
	return ret;
}

static void turn_off(const struct screen *screen)
{
	must(!drmModeSetCrtc(screen->fd, screen->crtc, 0, 0, 0, NULL, 0, NULL));
}

static void set_mode(struct screen *screen)
{
	take_master(screen->fd);
	eventually(choose_mode(screen));
	turn_off(screen);
	make_framebuffers(screen);
	make_blob(screen);
	eventually(!turn_on(screen, screen->client->kind >= CLIENT_WRITES_SDR,
			    screen->client->habits.limits_range));
}

static int start_flip(const struct screen *screen)
{
	drmModeAtomicReq *atomic;
	int ret;

	if (screen->client->kind == CLIENT_LEGACY)
		return drmModePageFlip(screen->fd, screen->crtc, screen->spare_fb,
				       DRM_MODE_PAGE_FLIP_EVENT, NULL);
	atomic = drmModeAtomicAlloc();
	add(atomic, screen->plane_fb, screen->spare_fb);
	if (screen->client->kind != CLIENT_SETS_ONCE)
		add(atomic, screen->connector_crtc, screen->crtc);
	if (writes_in_flips(screen->client))
		add_signal(screen, atomic);
	ret = drmModeAtomicCommit(screen->fd, atomic,
				  DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT, NULL);
	drmModeAtomicFree(atomic);
	return ret;
}

/* Like a compositor, it allows no modeset in a flip, and just tries again after a failure. */
static void flip(struct screen *screen)
{
	uint32_t shown = screen->fb;
	struct drm_event_vblank event;

	if (start_flip(screen)) {
		screen->client->failures++;
		return;
	}
	must(read(screen->fd, &event, sizeof(event)) == sizeof(event));
	screen->fb = screen->spare_fb;
	screen->spare_fb = shown;
	screen->client->flips++;
}

static void obey(struct screen *screen, enum client_order order)
{
	if (order == CLIENT_SET_MODE) {
		set_mode(screen);
	} else if (order == CLIENT_SWITCH_AWAY) {
		must(!drmDropMaster(screen->fd));
	} else if (order == CLIENT_SWITCH_BACK) {
		take_master(screen->fd);
		kms_probe(screen->fd, screen->connector);
		turn_off(screen);
		eventually(!turn_on(screen, writes_in_flips(screen->client), false));
	}
}

static void live(struct client *client, int lease)
{
	struct screen screen = { client };
	bool drawing = false;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	must(lease < 0 || dup2(lease, LEASE_FD) == LEASE_FD);
	must(!syscall(SYS_close_range, LEASE_FD + (lease >= 0), ~0U, 0));
	open_screen(&screen, lease < 0 ? sim_open("card") : LEASE_FD);
	client->fd = screen.fd;
	client->connector = screen.connector;
	client->crtc = screen.crtc;
	client->plane = screen.plane;
	for (;; usleep(client->habits.is_slow ? CLIENT_SLOW_FRAME_MS * 1000 : FRAME_US)) {
		enum client_order order = client->order;

		if (order) {
			obey(&screen, order);
			drawing = order != CLIENT_IDLE && order != CLIENT_SWITCH_AWAY;
			client->order = 0;
		}
		if (drawing)
			flip(&screen);
	}
}

void client_tell(struct client *client, enum client_order order)
{
	client->order = order;
	eventually(!client->order);
}

int client_share(const struct client *client)
{
	int process = syscall(SYS_pidfd_open, client->pid, 0);
	int fd = syscall(SYS_pidfd_getfd, process, client->fd, 0);

	must(fd >= 0);
	close(process);
	return fd;
}

/* A client that is not atomic knows of no plane, and DRM adds the CRTC's own. */
static int lease_from(const struct client *lessor)
{
	uint32_t objects[] = { lessor->connector, lessor->crtc, lessor->plane }, id;
	int fd = client_share(lessor);
	int lease = drmModeCreateLease(fd, objects, lessor->plane ? 3 : 2, 0, &id);

	must(lease >= 0);
	close(fd);
	return lease;
}

struct client *client_start(enum client_kind kind, int width, int cll)
{
	return client_start_as(kind, width, cll, (struct client_habits){ 0 }, NULL);
}

struct client *client_start_as(enum client_kind kind, int width, int cll,
			       struct client_habits habits, const struct client *lessor)
{
	int lease = lessor ? lease_from(lessor) : -1;
	struct client *client = mmap(NULL, sizeof(*client), PROT_READ | PROT_WRITE,
				     MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	pid_t child;

	must(client != MAP_FAILED);
	*client = (struct client){ .kind = kind, .width = width, .cll = cll, .habits = habits };
	child = fork();
	if (!child)
		live(client, lease);
	if (lessor)
		close(lease);
	client->pid = child;
	client_tell(client, CLIENT_SET_MODE);
	/* A first flip can come too soon after the modeset. */
	client_await_frames(client);
	client->failures = 0;
	return client;
}

void client_await_frames(struct client *client)
{
	int enough = client->flips + 3;

	eventually(client->flips >= enough);
}

struct client *client_lend_mode(struct rig *rig, int width)
{
	struct client *client;

	rig_step_aside(rig);
	client = client_start(CLIENT_LEGACY, width, 0);
	client_tell(client, CLIENT_SWITCH_AWAY);
	must(!drmSetMaster(rig->drm));
	return client;
}

void client_kill(struct client *client)
{
	kill_and_wait(client->pid);
	munmap(client, sizeof(*client));
}
