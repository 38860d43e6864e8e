# SPDX-License-Identifier: GPL-2.0-only
#
# Turn lines of "SEG COM ANSWER", from monolcd map, into device tree nodes.
# A later answer wins, except that a colon has two dots.

function container(name, cells) {
	printf "%s {\n\t#address-cells = <%d>;\n\t#size-cells = <0>;\n", name, cells
}

function digit(row, n, reg,    id, order, names, count, i, line) {
	id = row "/" n
	order = "a b c d e f g"
	if ((id "g1") in at)
		order = "a b c d e f g1 g2 h i j k l m" ((id "a2") in at ? " a2 d2" : "")
	count = split(order, names, " ")
	for (i = 1; i <= count; i++) {
		if (!((id names[i]) in at)) {
			print "monolcd: segment " (row ? id : n) names[i] " is missing" | "cat >&2"
			failed = 1
		}
		line = line (i > 1 ? ", " : "") "<" at[id names[i]] ">"
	}
	printf "\n\tdigit@%x {\n\t\treg = <%d>;\n\t\tsegments = %s;\n", reg, reg, line
	if ((id ".") in at)
		printf "\t\tpoint = <%s>;\n", at[id "."]
	if ((id ":") in at)
		printf "\t\tcolon = %s<%s>;\n", (id in other_dot ? "<" other_dot[id] ">, " : ""), at[id ":"]
	if (row)
		printf "\t\trow = <%d>;\n", row
	print "\t};"
}

$3 ~ /^[0-9]/ {
	answer = index($3, "/") ? $3 : "0/" $3
	match(answer, /^[0-9]\/[0-9]+/)
	place = substr(answer, 1, RLENGTH)
	part = substr(answer, RLENGTH + 1)
	if (part ~ /:/ && (place ":") in at)
		other_dot[place] = at[place ":"]
	if (part == ".:")
		at[place "."] = at[place ":"] = $1 " " $2
	else
		at[answer] = $1 " " $2
	digits[place] = has_digits = 1
	next
}

NF {
	leds = leds sprintf("\n\tled@%x,%x {\n\t\treg = <%d %d>;\n\t\tlabel = \"%s\";\n\t};\n",
			    $1, $2, $1, $2, $3)
}

END {
	if (has_digits) {
		container("digits", 1)
		# The numbers run on from one row to the next.
		for (r = 0; r < 4; r++) {
			base = next_reg
			for (d = 0; d < 100; d++) {
				if ((r "/" d) in digits) {
					digit(r, d, base + d)
					next_reg = base + d + 1
				}
			}
		}
		print "};"
	}
	if (leds != "") {
		container("leds", 2)
		print leds "};"
	}
	exit failed
}
