# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build

PYTHON := sim/boards/python

.PHONY: modules clean install uninstall deb demo shell test test-all lint bench soak matrix help

modules: ## build the three modules: [KDIR=...] [ARCH=... CROSS_COMPILE=...]
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

clean: ## remove what was built in this tree
	rm -rf build
	if [ -d $(KDIR) ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi

install: ## as root: install with DKMS, overlays and udev rules
	@packaging/install.sh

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

bench: ## measure the drivers beside the kernel's own
	@$(PYTHON) -m tests.bench

soak: ## run the long random test
	@$(PYTHON) -m tests.run --soak

matrix: ## build for each of Debian's ARM kernels, and run the demo on it: [SERIES=6.18]
	@$(PYTHON) -m sim.boards.matrix $(SERIES)

help: ## list these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile | expand -t 11
