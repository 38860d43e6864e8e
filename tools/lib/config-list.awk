# SPDX-License-Identifier: GPL-2.0-only
#
# After config-read.awk: print each dtoverlay= line, as use_entry() reads it.

function add(list, word,    count, old, n, result) {
	count = split(list, old, " ")
	for (n = 1; n <= count; n++)
		if (key_of(old[n]) != key_of(word))
			result = result old[n] " "
	return result word
}

function list_overlay(first,    i, n, count, word, own, apart, unknown, long, messy) {
	for (i = first; i <= lines; i++) {
		if (owner[i] != first)
			continue
		count = split(words[i], word, " ")
		for (n = 1; n <= count; n++) {
			# What an overlay does not take goes to the board's own tree.
			if (!takes(overlay[first], word[n])) {
				if (i != first)
					continue
				if (overlay[first] in ours && word[n] !~ /^(spi(=|$)|i2c(_arm|=|$)|drm_fb)/)
					unknown = add(unknown, name_of(word[n]))
			}
			if (goes_with(i))
				own = add(own, word[n])
			else if (state[i] == "on")
				apart = add(apart, word[n])
			messy += untidy[i]
		}
		if (!long && length(text[i]) > LIMIT)
			long = "line " number[i] " of " file[i]
	}
	count = split(own " " apart, word, " ")
	apart = ""
	for (n = 1; n <= count; n++)
		apart = add(apart, word[n])
	print first "|" overlay[first] "|" state[first] "|" section[first] "|" file[first] "|" \
	      number[first] "|" own "|" apart "|" unknown "|" long "|" \
	      (messy || untidy[first] ? "yes" : "")
}

BEGIN {
	for (at = 1; at <= lines; at++)
		if (overlay[at] != "")
			list_overlay(at)
}
