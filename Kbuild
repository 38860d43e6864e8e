# SPDX-License-Identifier: GPL-2.0-only

st7565r-y := $(addprefix drivers/st7565r/, main.o chip.o encode.o kms.o pack.o panels.o sysfs.o)
st7565r-$(CONFIG_DRM_FBDEV_EMULATION) += drivers/st7565r/fbdev.o

splc792a-y := $(addprefix drivers/splc792a/, main.o chip.o encode.o font.o node.o render.o \
		screen.o slots.o stream.o sysfs.o text.o utf8.o variant.o)

ht162x-y := $(addprefix drivers/ht162x/, main.o bus.o buzzer.o chip.o digits.o encode.o \
		glass.o leds.o parse.o sysfs.o text.o timer.o watchdog.o)

ifdef KBUILD_EXTMOD

# Kconfig is not read out of tree, so build each module that this kernel can run.
# kbuild reads this file for each of its stages; only the first sets need-modorder.
monolcd-lacks = $(strip $(foreach symbol,$(1),$(if $(CONFIG_$(symbol)),,CONFIG_$(symbol))))
monolcd-skip = $(if $(need-modorder),$(info monolcd: skipping $(1): this kernel lacks $(2)))
monolcd-build = $(if $(call monolcd-lacks,$(2)),$(call monolcd-skip,$(1),$(call monolcd-lacks,$(2))),m)

CONFIG_DRM_ST7565R := $(call monolcd-build,st7565r,SPI DRM DRM_KMS_HELPER DRM_GEM_DMA_HELPER)
CONFIG_LCD_SPLC792A := $(call monolcd-build,splc792a,I2C CHARLCD)
CONFIG_LCD_HT162X := $(call monolcd-build,ht162x,GPIOLIB INPUT LEDS_CLASS WATCHDOG_CORE)

endif

obj-$(CONFIG_DRM_ST7565R) += st7565r.o
obj-$(CONFIG_LCD_SPLC792A) += splc792a.o
obj-$(CONFIG_LCD_HT162X) += ht162x.o
