# SPDX-License-Identifier: GPL-2.0-only
#
# Read before each of the test kernel's own makefiles, to save time in its build
# and in its guests. Our modules are built without it, and fully checked.

# Tracing errors through macros takes an eighth of the compiler's time, and
# without that it finds things to warn of.
KCFLAGS := -ftrack-macro-expansion=0 -w

# KASAN is left out of code that is handed no driver's memory, or only after
# checked code has read it: locks themselves, lists, timers and copies stay in.
monolcd-unchecked := arch/% net/% mm/% \
	drivers/pci/% drivers/tty/% drivers/virtio/% \
	$(addsuffix /%,fs/hostfs fs/proc kernel/bpf kernel/module kernel/printk kernel/trace) \
	$(patsubst %,fs/%.o,binfmt_elf dcache exec fs-writeback locks namei namespace) \
	$(patsubst %,kernel/%.o,extable locking/lockdep rcu/update stacktrace) \
	$(patsubst %,kernel/sched/%.o,build_policy core fair) \
	lib/debugobjects.o lib/maple_tree.o
$(monolcd-unchecked): KASAN_SANITIZE := n
arch/um/kernel/skas/uaccess.o mm/util.o: KASAN_SANITIZE := y
mm/kasan/shadow.o: CFLAGS_KERNEL := -include $(dir $(MAKEFILES))uml-kasan.h

# The checkers save a stack at each allocation. With no frame pointers that is
# always empty, but only after a search of the whole stack, so they call a
# function that does nothing. A report's own stack is printed by other code.
kernel/stacktrace.o: CFLAGS_KERNEL := -Dsave_stack_trace=sys_ni_syscall
