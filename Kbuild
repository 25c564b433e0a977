# SPDX-License-Identifier: GPL-2.0
obj-m := hdrmeta.o

hdrmeta-y := $(addprefix driver/, attach.o authority.o call.o card.o commit.o connector.o \
	console.o encoding.o get.o ioctl.o main.o master.o port.o processes.o queue.o suspend.o \
	target.o turn.o view.o watch.o worker.o)
hdrmeta-y += $(addprefix driver/core/, blocks.o check.o choice.o derive.o display-info.o dolby.o \
	edid.o fixed.o gamut.o history.o identity.o iec.o input.o link.o negotiate.o plan.o \
	policy.o policy-observe.o policy-record.o policy-state.o property.o quirks.o selection.o \
	shortfalls.o sink.o st2086.o)

ccflags-y := -I$(src)/uapi -DHDRMETA_VERSION='"$(shell cat $(src)/VERSION)"'

# Kernels before 5.18 are written in C89.
ccflags-y += $(if $(filter -std=gnu89,$(KBUILD_CFLAGS)),-std=gnu11)

# Distributions backport DRM, so driver/compat.h goes by the headers and not by the version.
hdrmeta-probe = $(shell grep -qs '$2' $(srctree)/include/drm/$1 && echo -D$3)
ccflags-y += $(call hdrmeta-probe,drm_atomic.h,^struct drm_atomic_commit {,HAVE_ATOMIC_COMMIT)
ccflags-y += $(call hdrmeta-probe,drm_atomic.h,^int drm_crtc_commit_wait,HAVE_COMMIT_WAIT)
ccflags-y += $(call hdrmeta-probe,drm_auth.h,drm_file_get_master,HAVE_FILE_GET_MASTER)
ccflags-y += $(call hdrmeta-probe,drm_connector.h,^struct drm_connector_hdmi {,HAVE_HDMI_HELPER)
ccflags-y += $(call hdrmeta-probe,drm_connector.h,color_format_property;,HAVE_COLOR_FORMAT)
ccflags-y += $(call hdrmeta-probe,drm_edid.h,infoframe_set_hdr_metadata,HAVE_CORE_PACKER)
ccflags-y += $(call hdrmeta-probe,drm_client.h,restore.*bool force,HAVE_FORCED_RESTORE)
ccflags-y += $(call hdrmeta-probe,../linux/fs.h,inline int path_permission,HAVE_PATH_PERMISSION)

# Which kernels cannot have the module. dkms.conf asks too, and gives this file only objtree,
# srctree and the configuration. DRM's clients are an option only where a header names it.
hdrmeta-older-than = $(shell awk '$$2 == "LINUX_VERSION_CODE" && $$3 < $1 * 65536 + $2 * 256' \
	$(objtree)/include/generated/uapi/linux/version.h)
ifneq ($(filter %/Makefile.clean,$(MAKEFILE_LIST)),)
# Any kernel can clean.
else ifneq ($(call hdrmeta-older-than,5,10),)
$(error hdrmeta needs Linux 5.10 or later)
else ifeq ($(CONFIG_TRIM_UNUSED_KSYMS)$(subst ",,$(CONFIG_UNUSED_KSYMS_WHITELIST)),y)
$(error hdrmeta needs a kernel without CONFIG_TRIM_UNUSED_KSYMS, or with a CONFIG_UNUSED_KSYMS_WHITELIST)
else ifndef CONFIG_DRM
$(error hdrmeta needs a kernel with CONFIG_DRM)
else ifneq ($(call hdrmeta-probe,drm_client_event.h,CONFIG_DRM_CLIENT,OPTIONAL),)
ifndef CONFIG_DRM_CLIENT
$(error hdrmeta needs a kernel with CONFIG_DRM_CLIENT, which CONFIG_DRM_FBDEV_EMULATION selects)
endif
endif
