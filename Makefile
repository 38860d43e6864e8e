# SPDX-License-Identifier: GPL-2.0-only

# KERNEL_SRC is the name that Yocto's module class uses.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)

# As in the kernel's own tools, CROSS_COMPILE selects the compiler unless CC is given.
ifeq ($(origin CC),default)
TOOLS_CC := $(if $(CROSS_COMPILE),CC="$(CROSS_COMPILE)gcc")
endif

PYTHON := sim/boards/python

.PHONY: modules modules_install tools clean install uninstall deb
.PHONY: demo shell test test-all lint bench soak matrix show-picture status-picture help

modules: ## build the three modules: [KDIR=...] [ARCH=... CROSS_COMPILE=...]
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

modules_install: INSTALL_MOD_PATH ?= $(DESTDIR)
modules_install: ## install those modules, without DKMS: [INSTALL_MOD_PATH=...]
	$(MAKE) -C $(KDIR) M=$(CURDIR) INSTALL_MOD_PATH="$(INSTALL_MOD_PATH)" modules_install

tools: ## build "monolcd show", so that tools/monolcd runs from here: [CC=... CFLAGS=...]
	$(MAKE) -C tools/show $(TOOLS_CC)

clean: ## remove what was built in this tree
	rm -rf build
	$(if $(wildcard tools/show/Makefile),$(MAKE) -C tools/show clean)
	if [ -d $(KDIR) ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi

install: ## as root: install everything, with DKMS; or only stage the files: [DESTDIR=...]
	@$(if $(DESTDIR),$(TOOLS_CC) packaging/install-destdir.sh "$(DESTDIR)",packaging/install.sh)

uninstall: ## as root: undo make install
	@packaging/uninstall.sh

deb: ## build build/monolcd-dkms_*_all.deb
	@packaging/build-deb.sh build

demo: ## run the README's commands on a virtual board and draw its panels
	@$(PYTHON) -m sim.boards.demo

shell: ## the same board, with a prompt
	@$(PYTHON) -m sim.boards.demo --shell

test: ## test the drivers, the command and the demo: [T=selection]
	@$(PYTHON) -m tests.run $(T)

test-all: ## the same, then all else that a release needs: [T=selection]
	@$(PYTHON) -m tests.run --all $(T)

lint: ## run the linters
	@$(PYTHON) -m tests.lint

bench: ## measure the drivers and monolcd show
	@$(PYTHON) -m tests.bench

soak: ## run the long random test
	@$(PYTHON) -m tests.run --soak

matrix: ## build for each of Debian's ARM kernels, and run the demo on it: [SERIES=6.18]
	@$(PYTHON) -m sim.boards.matrix $(SERIES)

show-picture: ## draw the manual's pictures of monolcd show again
	@$(PYTHON) -m tests.show.sheet

status-picture: ## draw the manual's picture of the status display again
	@$(PYTHON) -m sim.boards.status_picture

help: ## list these targets
	@sed -n 's/^\([a-z_-]*\):.*## /\1\t/p' Makefile | expand -t 17
