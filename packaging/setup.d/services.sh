# SPDX-License-Identifier: GPL-2.0-only
#
# The systemd services. Only the user enables them.

SERVICES='monolcd-status show-address'

has_running_systemd() {
	[ -d /run/systemd/system ]
}

# A service that is running changes over to the new version.
restart_services() {
	has_running_systemd || return 0
	systemctl daemon-reload
	for service in $SERVICES; do
		! systemctl -q is-active "$service" || systemctl restart "$service"
	done
}

# A service gives up when "monolcd show" cannot start. After a new build, it can.
start_failed_services() {
	has_running_systemd || return 0
	for service in $SERVICES; do
		! systemctl -q is-failed "$service" || systemctl --no-block restart "$service"
	done
}

# The user may have written a show-address.service of their own, which is left alone.
remove_services() {
	command -v systemctl >/dev/null || return 0
	set -- monolcd-status
	case $(readlink /etc/systemd/system/show-address.service) in
	/usr/share/monolcd/*) set -- "$@" show-address ;;
	esac
	! has_running_systemd || systemctl stop "$@"
	systemctl -q disable "$@"
}
