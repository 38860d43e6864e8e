# SPDX-License-Identifier: GPL-2.0-only
#
# "monolcd show" is compiled on the machine that will run it, so that one package
# serves every CPU.

SHOW=/usr/lib/monolcd/monolcd-show

# If the build fails, a program from an earlier build stays in place.
build_show() (
	objects=$(mktemp -d) || exit
	trap 'rm -rf "$objects"' EXIT
	trap 'exit 1' HUP INT TERM

	echo "monolcd: building monolcd show"
	make -s --no-print-directory -j "$(nproc)" -C "$SOURCE/tools/show" O="$objects" &&
		install -s -m 755 "$objects/monolcd-show" $SHOW.new &&
		mv $SHOW.new $SHOW
)

install_show() {
	if build_show; then
		start_failed_services
		return
	fi
	rm -f $SHOW.new
	echo "monolcd: 'monolcd show' could not be built. The drivers and the other commands"
	echo "monolcd: do not need it. Fix the error above, then run: sudo /usr/lib/monolcd/setup"
}

# An upgrade of the system can remove a library that the program was linked with.
repair_show() {
	[ ! -e $SHOW ] || [ -n "$($SHOW --help 2>/dev/null)" ] || install_show
}

remove_show() {
	rm -f $SHOW $SHOW.new
}
