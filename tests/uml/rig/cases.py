# SPDX-License-Identifier: GPL-2.0-only
"""The makings of each driver's tables of good and bad input.

ATTRIBUTES has, for each file, (text, what then reads back) pairs and bad
texts, or None if it is read-only. BAD_PROPERTIES has, for each part, dts and
the property that the one log line must name.
"""

NOT_ANYTHING = ["\n", " ", "-1", "banana", "\0", "9" * 5000, "x" * 5000]
NOT_NUMBERS = [*NOT_ANYTHING, "1 1", "1.0", "1x", "0x", "1\0002", "4294967297",
               "18446744073709551617", "１"]


def number(value, *bad):
    return ([(text, str(value)) for text in (
        f"{value}", f"{value}\n", f" {value} \r\n", f"0{value}",
        f"0x{value:x}", f"0X{value:X}\n")], [*NOT_NUMBERS, *map(str, bad)])


def keywords(*words):
    return ([(spell(word), word) for spell in (
        str, str.upper, " {} \r\n".format) for word in words],
        [*NOT_ANYTHING, "1", words[0][:-1], words[0] + "s", " ".join(words)])


BOOLEAN = ([("1", "1"), ("0\n", "0"), (" Y\r\n", "1"), ("off", "0"),
            ("ON\n", "1"), ("n", "0")], [*NOT_ANYTHING, "2"])

COMMON = {
    "refresh": ([(" 1\r\n", None), ("0x1", None)], [*NOT_NUMBERS, "0", "2"]),
    "refresh_interval_ms": number(3600000, 99, 1, 3600001),
    "bus_errors": None,
}


def out_of_range(name, *values):
    return [(f"{name} = <{value}>;", name) for value in values]


def missing(*names):
    return [(f"/delete-property/ {name};", name) for name in names]
