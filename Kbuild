# SPDX-License-Identifier: GPL-2.0-only

# Each module has its own copy of drivers/common, so that it stands alone.
monolcd-common := attrs parse props sync
monolcd-text := common-decode common-unicode
monolcd-objects = $(patsubst %,drivers/$(1)/%.o,$(2) $(addprefix common-,$(monolcd-common)))

define monolcd-common-rule
$(obj)/drivers/$(1)/common-%.o: $(src)/drivers/common/%.c FORCE
	$$(call if_changed_rule,cc_o_c)
	$$(call cmd,force_checksrc)
endef
$(foreach module,st7565r splc792a ht162x,$(eval $(call monolcd-common-rule,$(module))))

monolcd-sources = $(sort $(basename $(notdir $(filter-out %.mod.c,$(wildcard $(src)/drivers/$(1)/*.c)))))

st7565r-y := $(call monolcd-objects,st7565r,$(filter-out fbdev,$(call monolcd-sources,st7565r)))
st7565r-$(CONFIG_DRM_FBDEV_EMULATION) += drivers/st7565r/fbdev.o

# Debian's kernels have no charlcd, but it can be built apart and named here.
ifneq ($(KBUILD_EXTRA_SYMBOLS),)
CONFIG_CHARLCD ?= $(shell grep -qsw charlcd_register $(KBUILD_EXTRA_SYMBOLS) && echo m)
endif
ccflags-$(if $(CONFIG_CHARLCD),y) += -DMONOLCD_CHARLCD

splc792a-y := $(call monolcd-objects,splc792a,$(monolcd-text) \
		$(filter-out charlcd stream,$(call monolcd-sources,splc792a)))
splc792a-$(if $(CONFIG_CHARLCD),y) += drivers/splc792a/charlcd.o drivers/splc792a/stream.o

# Its bus is far slower than any CPU, so it is built for size: that and leaving
# out the function tracer's hooks save a sixth, and keep it within 40 KiB.
$(foreach object,$(splc792a-y),$(eval CFLAGS_$(object) += -Os))
$(foreach object,$(splc792a-y),$(eval CFLAGS_REMOVE_$(object) += $(CC_FLAGS_FTRACE)))

ht162x-y := $(call monolcd-objects,ht162x,$(call monolcd-sources,ht162x) $(monolcd-text))

ifdef KBUILD_EXTMOD

# Kconfig is not read out of tree, so build each module that this kernel can run.
# kbuild reads this file for each of its stages; only the first sets need-modorder.
monolcd-lacks = $(strip $(foreach symbol,$(1),$(if $(CONFIG_$(symbol)),,CONFIG_$(symbol))))
monolcd-skip = $(if $(need-modorder),$(info monolcd: skipping $(1): this kernel lacks $(2)))
monolcd-build = $(if $(call monolcd-lacks,$(2)),$(call monolcd-skip,$(1),$(call monolcd-lacks,$(2))),m)

CONFIG_DRM_ST7565R := $(call monolcd-build,st7565r,SPI DRM DRM_KMS_HELPER DRM_GEM_DMA_HELPER)
CONFIG_LCD_SPLC792A := $(call monolcd-build,splc792a,I2C)
CONFIG_LCD_HT162X := $(call monolcd-build,ht162x,GPIOLIB INPUT LEDS_CLASS WATCHDOG_CORE)

endif

obj-$(CONFIG_DRM_ST7565R) += st7565r.o
obj-$(CONFIG_LCD_SPLC792A) += splc792a.o
obj-$(CONFIG_LCD_HT162X) += ht162x.o
