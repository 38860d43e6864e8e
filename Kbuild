# SPDX-License-Identifier: GPL-2.0-only

monolcd-common := attrs parse sync
monolcd-text := decode unicode

# Debian's kernels have no charlcd, but it can be built apart and named here.
ifneq ($(KBUILD_EXTRA_SYMBOLS),)
CONFIG_CHARLCD ?= $(shell grep -qsw charlcd_register $(KBUILD_EXTRA_SYMBOLS) && echo m)
endif

st7565r-y := $(patsubst %,drivers/st7565r/%.o,backlight bus chip debugfs encode gem kms main \
	pack panels sysfs)
st7565r-$(CONFIG_DRM_FBDEV_EMULATION) += drivers/st7565r/fbdev.o

splc792a-y := $(patsubst %,drivers/splc792a/%.o,bus chip debugfs encode font main message \
	render rom rows screen sysfs text)
ifneq ($(CONFIG_CHARLCD),)
splc792a-y += $(patsubst %,drivers/splc792a/%.o,charlcd guard stream)
ccflags-y += -DMONOLCD_CHARLCD
endif

ht162x-y := $(patsubst %,drivers/ht162x/%.o,bus buzzer chip encode glass main rows \
	sysfs text timer watchdog)

ifndef KBUILD_EXTMOD

obj-$(CONFIG_MONOLCD_LIB) += monolcd_lib.o
monolcd_lib-y := $(patsubst %,drivers/common/%.o,lib $(monolcd-common))
monolcd_lib-$(CONFIG_MONOLCD_TEXT) += $(patsubst %,drivers/common/%.o,$(monolcd-text))

else

# Out of tree each module has its own copy of drivers/common, so that it stands alone.
ccflags-y += -D__DISABLE_EXPORTS
st7565r-y += $(patsubst %,drivers/st7565r/common-%.o,$(monolcd-common))
splc792a-y += $(patsubst %,drivers/splc792a/common-%.o,$(monolcd-common) $(monolcd-text))
ht162x-y += $(patsubst %,drivers/ht162x/common-%.o,$(monolcd-common) $(monolcd-text))

define monolcd-common-rule
$(obj)/drivers/$(1)/common-%.o: $(src)/drivers/common/%.c FORCE
	$$(call if_changed_rule,cc_o_c)
	$$(call cmd,force_checksrc)
endef
$(foreach module,st7565r splc792a ht162x,$(eval $(call monolcd-common-rule,$(module))))

# Kconfig is not read, so build each module that this kernel can run.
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
