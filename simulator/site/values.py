"""Read keys and values as they were meant, by the type that each setting has."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import Field, fields, is_dataclass
from datetime import date
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, NamedTuple, Union, get_args, get_origin, get_type_hints

from ebbwatt.core.fields import SettingsError
from ebbwatt.core.serial import key_of
from ebbwatt.core.settings import Settings

from ..errors import InputError
from ..readers.options import time_zone_named
from .text import plain_key

_TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE)
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})")


class Key(NamedTuple):
    """A key of a site file."""

    spec: Field[Any]
    kind: Any
    """Its type, or that of its items."""
    is_list: bool

    @property
    def is_table(self) -> bool:
        """Whether it holds keys of its own."""
        return is_dataclass(self.kind)


@cache
def keys_of(table: Any) -> dict[str, Key]:
    """Return the keys of a class of settings."""
    hints, keys = get_type_hints(table), {}
    for spec in (spec for spec in fields(table) if spec.init):
        kind = hints[spec.name]
        if get_origin(kind) in (Union, UnionType):
            kind = next(option for option in get_args(kind) if option is not NoneType)
        is_list = get_origin(kind) in (tuple, list)
        keys[key_of(spec)] = Key(spec, get_args(kind)[0] if is_list else kind, is_list)
    return keys


def all_keys(table: Any = Settings, prefix: str = "") -> Iterator[tuple[str, Key]]:
    """Yield every key that holds a value, with its dotted path."""
    for name, key in keys_of(table).items():
        if key.is_table:
            yield from all_keys(key.kind, f"{prefix}{name}.")
        else:
            yield prefix + name, key


def as_meant(table: Any, data: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Mend what has one meaning only, and leave what is plainly wrong for `load` to refuse."""
    keys, meant = keys_of(table), dict[str, Any]()
    for written, value in data.items():
        name = plain_key(written)
        where = prefix + name
        if name in meant:
            raise SettingsError(where, "is given twice. Remove one of the two.")
        if name not in keys:
            _refuse_misplaced(name, where)
            meant[name] = value
        elif keys[name].is_list and isinstance(value, list | dict):
            items = enumerate([value] if isinstance(value, dict) else value, 1)
            meant[name] = [_value(keys[name], item, f"{where}[{n}]") for n, item in items]
        else:
            meant[name] = _value(keys[name], value, where)
    return meant


def _refuse_misplaced(name: str, where: str) -> None:
    tables = [path.rpartition(".")[0] for path, _ in all_keys() if path.split(".")[-1] == name]
    if "" in tables:
        raise SettingsError(where, "belongs at the top of the file, above every [heading].")
    if len(tables) == 1:
        raise SettingsError(where, f"is not a known key here. It belongs under [{tables[0]}].")


def _value(key: Key, value: Any, where: str) -> Any:
    if key.is_table:
        return as_meant(key.kind, value, f"{where}.") if isinstance(value, dict) else value
    if not isinstance(value, str):
        return value
    text = value.strip()
    if key.kind is str:
        return _name(text, where)
    if not text:
        raise SettingsError(where, "has no value. Give it one, or remove the line.")
    if key.kind is bool:
        return _TRUTHS.get(text.lower(), value)
    if key.kind in (int, float):
        return _number(text, key, where)
    if key.kind is date and (day := _YEAR_FIRST.fullmatch(text)):
        return f"{day[1]}-{day[2]:0>2}-{day[3]:0>2}"
    if isinstance(key.kind, type) and issubclass(key.kind, Enum):
        choices = {plain_key(member.value): member.value for member in key.kind}
        return choices.get(plain_key(text), value)
    return value


def _number(text: str, key: Key, where: str) -> float:
    if text.endswith("%") and key.spec.metadata.get("high") == 1:
        return round(_number(text.rstrip("% "), key, where) / 100, 12)
    if _MAYBE_THOUSANDS.fullmatch(text):
        either = f"{text.replace(',', '')} or {text.replace(',', '.')}"
        raise SettingsError(where, f"{text} can be read in two ways. Write {either}.")
    if not _NUMBER.fullmatch(text):
        raise SettingsError(
            where,
            f"must be a number, not {text[:40]!r}. Write it like 1234.5, with no unit and no "
            "thousands separator.",
        )
    return float(text.replace(",", "."))


def _name(text: str, where: str) -> str:
    if where == "currency":
        return text.upper()
    if where == "time_zone":
        with suppress(InputError):
            return str(time_zone_named(text))
    return text
