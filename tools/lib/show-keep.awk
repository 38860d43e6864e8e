# SPDX-License-Identifier: GPL-2.0-only
#
# Add standard input to the text in the file KEPT, and print as much of the whole
# as a panel could need: the starts of the last lines, of which the very last may
# be unfinished. With ended=1 the stream is over, which finishes that line.
#
# Succeeds only if a line was finished.

BEGIN {
	LINES = 24
	# Room for 255 characters, each with a colour
	BYTES = 4096

	# The input has none of these, so a file is one record.
	RS = "\001"
	getline kept <ENVIRON["KEPT"]
	getline more
	if (ended && kept ~ /[^\r\n]$/)
		more = "\n"

	text = kept more
	# A last CR stays, as its LF may be yet to come.
	last_end = substr(text, length(text)) == "\r" ? "\r" : "\n"
	if (index(text, "\r"))
		gsub(/\r+\n?/, "\n", text)
	count = split(text, line, "\n")
	for (i = count > LINES ? count - LINES : 1; i < count; i++)
		printf "%s%s", substr(line[i], 1, BYTES), i < count - 1 ? "\n" : last_end
	printf "%s", substr(line[count], 1, BYTES)

	exit !index(more, "\n") && !index(more, "\r")
}
