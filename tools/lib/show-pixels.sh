# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154 # the files share their variables
#
# Text and pictures on a pixel panel, drawn by ImageMagick 6 or 7.

INSTALL_MAGICK='sudo apt install imagemagick fonts-dejavu-core'

# Sets $frame and $magick.
check_st7565r() {
	if have magick; then magick=magick; else magick=convert; fi
	child_node 'graphics/fb*' /dev
	frame=$path
	if ! is_bound; then
		complain 'has gone away'
	elif [ ! -c "$frame" ]; then
		complain "has no framebuffer node; 'monolcd' may say why"
	elif ! have $magick; then
		complain "needs ImageMagick: $INSTALL_MAGICK"
	elif card_is_held; then
		complain "is busy: it is held by $holders; stop that program first"
	elif is_blanked; then
		complain "is blanked; 'monolcd' says how to wake it"
	else
		can_write "$frame"
	fi
}

# take_picture FILE: sets $format. ImageMagick never sees the name, in which it
# would find formats, lists and patterns, and is not left to guess the format.
take_picture() {
	{ [ -r "$1" ] && [ ! -d "$1" ]; } || die "cannot read $1"
	{
		dd bs=1 count=3 of="$scratch/picture" 2>/dev/null
		case $(od -An -tx1 "$scratch/picture") in
		' 89 50 4e') format=png ;;
		' ff d8 ff') format=jpeg ;;
		*) die "$1 is not a PNG or a JPEG" ;;
		esac
		cat >>"$scratch/picture" || die "cannot copy $1 to $scratch"
	} <"$1"
}

# render OPTION...: make the frame of an image in which white is a dot that is on.
# Black and white are all zeros and all ones, at any depth.
render() {
	$magick "$@" -threshold 50% -background black -gravity NorthWest \
		-extent "$((stride * 8 / bits))x$height" -depth "$bits" gray:- \
		>"$scratch/frame" 2>"$scratch/errors"
}

# Its dark parts are the dots that are on, so that it looks like itself.
render_picture() {
	render -define jpeg:size=512x512 "$format:-" -auto-orient +repage -background white \
		-alpha remove -alpha off -colorspace Gray -resize "${width}x$height" \
		-gravity center -extent "${width}x$height" -negate -ordered-dither o8x8 \
		<"$scratch/picture" || die "$picture is damaged, or too large for ImageMagick"
}

render_text() {
	fit -v width="$width" -v height="$height"
	get "$scratch/rows"
	# Small type is a page of text, and anything larger a sign.
	if [ "$value" = 10 ]; then gravity=West; else gravity=Center; fi
	# ImageMagick reads meanings into these, and drops blanks at the start.
	text=$(sed -e 1d -e 's/[\\%@& ]/\\&/g' -e '2s/^$/\\ /' "$scratch/rows")
	render -regard-warnings -size "${width}x$height" xc:black -fill white +antialias \
		-font DejaVu-Sans-Mono -pointsize "$value" -interline-spacing -1 \
		-gravity $gravity -annotate +0+0 "${text:-\\ }" && return
	get "$scratch/errors"
	complain "got no text from ImageMagick ($value); try: $INSTALL_MAGICK"
}

draw_st7565r() {
	info=/sys/class/graphics/${frame##*/}
	get "$info/bits_per_pixel" && bits=$value &&
		get "$info/stride" && stride=$value &&
		get "$info/virtual_size" || return
	width=${value%,*} height=${value#*,}
	if [ -n "$picture" ]; then render_picture; else render_text; fi &&
		copy "$scratch/frame" "$frame"
}
