# SPDX-License-Identifier: GPL-2.0-only
#
# After config-read.awk: write the files that change as SCRATCH/new.N, and
# print "N PATH" for each. Variables:
#   first         the overlay's line to replace, or 0
#   replacement   its new lines, with spaces between; they hold all that its
#                 own dtparam lines did
#   changed       names of parameters, which no other line may override
#   addition      lines to add at the end

function emit(i, line) {
	output[file[i]] = output[file[i]] line ending[i]
}

function emit_all(i, list,    count, line, n) {
	count = split(list, line, " ")
	for (n = 1; n <= count; n++)
		emit(i, line[n])
	edited[file[i]] = 1
}

# Keep what a dtparam line says of the board, or says only under a filter.
function thin(i,    count, word, n, kept, dropped) {
	count = split(words[i], word, " ")
	for (n = 1; n <= count; n++) {
		if (takes(overlay[first], word[n]) &&
		    (goes_with(i) || index(" " changed " ", " " name_of(word[n]) " ")))
			dropped = 1
		else
			kept = kept (kept == "" ? "dtparam=" : ",") word[n]
	}
	if (!dropped) {
		emit(i, text[i])
		return
	}
	if (remark[i] != "")
		emit(i, remark[i])
	emit_all(i, kept)
}

BEGIN {
	file[0] = config
	ending[0] = lines ? ending[1] : "\n"
	for (at = 1; at <= lines; at++) {
		if (at == first) {
			if (remark[at] != "")
				emit(at, remark[at])
			emit_all(at, replacement)
		} else if (first && owner[at] == first) {
			thin(at)
		} else {
			emit(at, text[at])
		}
	}
	if (addition != "")
		emit_all(0, (heading != "" ? "[all] " : "") addition)

	for (target in edited) {
		printf "%s", output[target] > (scratch "/new." ++written)
		if (close(scratch "/new." written))
			exit 1
		print written, target
	}
}
