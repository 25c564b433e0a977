# SPDX-License-Identifier: GPL-2.0
obj-m := hdrmeta.o

hdrmeta-y := $(addprefix driver/, attach.o authority.o card.o claim.o commit.o connector.o \
	console.o encoding.o ioctl.o loan.o main.o master.o port.o queue.o rival.o set.o \
	suspend.o target.o upkeep.o watch.o worker.o)
hdrmeta-y += $(addprefix driver/core/, blocks.o check.o choice.o derive.o dolby.o edid.o fixed.o \
	gamut.o iec.o input.o link.o negotiate.o plan.o property.o quirks.o sink.o st2086.o)

ccflags-y := -I$(src)/uapi -DHDRMETA_VERSION='"$(shell cat $(src)/VERSION)"'

# Distributions backport DRM, so driver/compat.h goes by the headers and not by the version.
hdrmeta-probe = $(shell grep -qs '$2' $(srctree)/include/drm/$1 && echo -D$3)
ccflags-y += $(call hdrmeta-probe,drm_atomic.h,^struct drm_atomic_commit {,HAVE_ATOMIC_COMMIT)
ccflags-y += $(call hdrmeta-probe,drm_connector.h,^struct drm_connector_hdmi {,HAVE_HDMI_HELPER)
ccflags-y += $(call hdrmeta-probe,drm_connector.h,color_format_property;,HAVE_COLOR_FORMAT)
ccflags-y += $(call hdrmeta-probe,drm_client_event.h,CONFIG_DRM_CLIENT,HAVE_OPTIONAL_CLIENTS)
ccflags-y += $(call hdrmeta-probe,drm_client.h,restore.*bool force,HAVE_FORCED_RESTORE)
