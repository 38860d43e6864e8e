#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The start of the benchmark's script in the guest.

# While udev loads modules, preemption may stretch an HT1622 frame, which the
# driver then sends again.
echo "forget stretched; forget incomplete" >/sys/kernel/debug/monolcd/ht1622-chip

# character_lcd DRIVER ADDRESS: give that device the only /dev/lcd.
character_lcd() {
	rmmod splc792a 2>/dev/null || rmmod lcd2s
	echo 0 >/sys/bus/i2c/drivers_autoprobe
	modprobe charlcd
	insmod "/bench/$1.ko"
	basename /sys/bus/i2c/devices/*-00"$2" >"/sys/bus/i2c/drivers/$1/bind"
	# Let the core's backlight flash end.
	sleep 5
}

# allocations BUS DRIVER DEVICE: trace the kernel's heap through a bind.
allocations() {
	tracing=/sys/kernel/debug/tracing
	echo "$3" >"/sys/bus/$1/drivers/$2/unbind"
	udevadm settle
	udevadm control --stop-exec-queue
	echo 0 >$tracing/options/hash-ptr
	echo >$tracing/trace
	echo kmem:kmalloc kmem:kfree >$tracing/set_event
	echo "$3" >"/sys/bus/$1/drivers/$2/bind"
	echo >$tracing/set_event
	udevadm control --start-exec-queue
	sed -n "s/.*: \(kmalloc\|kfree\): /heap $2 \1 /p" $tracing/trace
}
