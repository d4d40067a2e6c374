"""TOML as people type it, and as word processors change it."""

import json
import re
import tomllib
from collections import Counter
from typing import Any

from ..errors import InputError

_LONGEST_LINE = 10_000
_PLAIN = str.maketrans(
    dict.fromkeys("“”„«»", '"')
    | dict.fromkeys("‘’‚", "'")  # noqa: RUF001
    | dict.fromkeys("\u2212\u2013\u2014", "-")
    | dict.fromkeys("\u00a0\u202f\u2009\f", " ")
    | dict.fromkeys("\u200b\u200e\u200f", "")
)
_PAIR = re.compile(r"""\s*(?P<key>[\w.\-"' ]+)=(?P<value>.*)""")
_HEADING = re.compile(r"\s*(?P<brackets>\[\[?)(?P<name>[\w.\-\"' ]+)\]")
_PLACE = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")


def plain_key(key: str) -> str:
    """Spell a key or a choice as the settings do: Charge-W is charge_w."""
    return "_".join(key.strip().strip("\"'").lower().replace("-", " ").split())


def parse(text: str, name: str) -> dict[str, Any]:
    """Parse TOML. A value that is not TOML becomes text, for its setting to make sense of."""
    lines = text.split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) > _LONGEST_LINE:
            raise InputError(f"{name}, line {number}: longer than {_LONGEST_LINE:,} characters")
    if (data := _strictly(text)) is not None:
        return data
    try:
        return tomllib.loads("\n".join(_mended(line.translate(_PLAIN)) for line in lines))
    except (ValueError, RecursionError) as error:
        place = _PLACE.search(str(error))
        number = int(place[1]) if place and place[1] else len(text.rstrip().split("\n"))
        line, cause = lines[number - 1].strip(), _PLACE.sub("", str(error))
        raise InputError(
            f"{name}, line {number}: cannot read {line[:60]!r}: {_cure(line, cause)}"
        ) from None


def line_of(key: str, text: str) -> int | None:
    """Find the line that sets a key such as tariff[2].vat, or else that of its table."""
    lines: dict[str, int] = {}
    table, seen = "", Counter[str]()
    for number, line in enumerate(text.translate(_PLAIN).split("\n"), 1):
        if heading := _HEADING.match(line):
            name = _path(heading["name"])
            seen[name] += 1
            lines.setdefault(name, number)
            table = f"{name}[{seen[name]}]." if heading["brackets"] == "[[" else f"{name}."
            lines.setdefault(table[:-1], number)
        elif pair := _PAIR.match(line):
            lines[table + _path(pair["key"])] = number
    while key:
        if found := lines.get(key) or lines.get(key.replace("[1]", "")):
            return found
        key = key[: max(key.rfind("."), key.rfind("["), 0)]
    return None


def _path(dotted: str) -> str:
    return ".".join(map(plain_key, dotted.split(".")))


def _strictly(text: str) -> dict[str, Any] | None:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError):
        return None


def _mended(line: str) -> str:
    pair = _PAIR.match(line)
    if pair is None or _strictly(line) is not None:
        return line
    key, value = _path(pair["key"]), pair["value"].strip()
    if value.startswith(("[", "{", '"', "'")):
        return f"{key} = {value}"
    return f"{key} = {json.dumps(value.partition('#')[0].strip(), ensure_ascii=False)}"


def _cure(line: str, cause: str) -> str:
    if "overwrite" in cause or "twice" in cause:
        if line.lower() == "[tariff]":
            return "begin each period with [[tariff]], in double brackets"
        return "this is given twice. Remove one of the two"
    if line.startswith("["):
        return "write a heading as [battery] or [[tariff]], on a line of its own"
    if line.count('"') % 2:
        return "a quotation mark is missing"
    if _PAIR.match(line) is None and "Unclosed" not in cause:
        return "write a setting as key = value, and begin a comment with #"
    return f"this is not valid TOML ({cause})"
