"""Dataclasses to and from plain data: site files, options, the store and the journal."""

from collections.abc import Mapping
from dataclasses import MISSING, Field, fields, is_dataclass
from datetime import date, datetime
from difflib import get_close_matches
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, Union, cast, get_args, get_origin, get_type_hints

import numpy as np

from .fields import SettingsError
from .series import Series

T = TypeVar("T")

_KINDS = {float: "a number", int: "a whole number", bool: "true or false", str: "text"}


class _UnknownChoiceError(SettingsError):
    """A value that is none of an enum's."""


def dump(value: Any) -> Any:
    """Turn a value into what JSON can hold, so that `load` gives it back exactly."""
    if isinstance(value, Series):
        return [list(interval) for interval in value]
    if is_dataclass(value):
        return {key_of(spec): dump(getattr(value, spec.name)) for spec in fields(value)}
    if isinstance(value, Mapping):
        return {key: dump(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [dump(item) for item in value]
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, np.generic):
        return value.item()
    return value.isoformat() if isinstance(value, date) else value


def load(kind: type[T], data: Any) -> T:
    """Build a dataclass from plain data, or raise a SettingsError that names the key."""
    return cast("T", _load(kind, data, "", strict=True))


def load_stored(kind: type[T], data: Any) -> T:
    """Build a dataclass from what a later release may have stored.

    An unknown key is skipped, and a field that holds an unknown choice gets its default. Data in
    which nothing is known is something else altogether, and is refused.
    """
    is_foreign = isinstance(data, Mapping) and not data.keys() & _layout(cast("Any", kind)).keys()
    return cast("T", _load(kind, data, "", strict=is_foreign))


def key_of(spec: Field[Any]) -> str:
    """Return a field's name in files."""
    return str(spec.metadata.get("key") or spec.name)


def _load(kind: Any, data: Any, where: str, strict: bool) -> Any:
    origin, arguments = get_origin(kind), get_args(kind)
    if origin in (Union, UnionType):
        options = [argument for argument in arguments if argument is not NoneType]
        inner = str if str in options and isinstance(data, str) else options[-1]
        return None if data is None else _load(inner, data, where, strict)
    if origin in (tuple, list):
        if not isinstance(data, list | tuple):
            raise SettingsError(where, "must be a list")
        return origin(
            _load(arguments[0], item, f"{where}[{n}]", strict) for n, item in enumerate(data, 1)
        )
    if origin in (dict, Mapping):
        return {
            key: _load(arguments[1], item, where, strict)
            for key, item in _table(data, where).items()
        }
    if kind is Series:
        try:
            return Series.of(data)
        except (TypeError, ValueError) as error:
            raise SettingsError(where, f"is not a series: {error}") from error
    if is_dataclass(kind):
        return _load_dataclass(kind, _table(data, where), where, strict)
    return data if kind is Any else _load_scalar(kind, data, where)


def _table(data: Any, where: str) -> Mapping[str, Any]:
    if not isinstance(data, Mapping):
        raise SettingsError(where, "must be a table of keys and values")
    return data


@cache
def _layout(kind: Any) -> dict[str, tuple[Field[Any], Any]]:
    hints = get_type_hints(kind)
    return {key_of(spec): (spec, hints[spec.name]) for spec in fields(kind) if spec.init}


def _load_dataclass(kind: Any, data: Mapping[str, Any], where: str, strict: bool) -> Any:
    layout = _layout(kind)
    prefix = f"{where}." if where else ""
    for key in data:
        if strict and key not in layout:
            raise SettingsError(f"{prefix}{key}", f"is not a known key. {_hint(key, layout)}")
    values = {}
    for key, (spec, hint) in layout.items():
        is_required = spec.default is MISSING and spec.default_factory is MISSING
        if key in data:
            try:
                values[spec.name] = _load(hint, data[key], prefix + key, strict)
            except _UnknownChoiceError:
                if strict or is_required:
                    raise
        elif is_required:
            raise SettingsError(prefix + key, "is missing")
    try:
        return kind(**values)
    except SettingsError as error:
        raise SettingsError(prefix + error.key, error.problem) from None


def _load_scalar(kind: Any, data: Any, where: str) -> Any:
    if issubclass(kind, Enum):
        choices = {member.value: member for member in kind}
        if not isinstance(data, str) or data not in choices:
            raise _UnknownChoiceError(where, f"cannot be {data!r}. {_hint(str(data), choices)}")
        return choices[data]
    if issubclass(kind, date):
        try:
            return data.date() if isinstance(data, datetime) else date.fromisoformat(str(data))
        except ValueError:
            raise SettingsError(where, f"must be a date like 2027-01-01, not {data!r}") from None
    if type(data) is int and kind is float and abs(data) < 1e300:
        return float(data)
    if type(data) is float and kind is int and data.is_integer():
        return int(data)
    if not isinstance(data, kind) or (isinstance(data, bool) and kind is not bool):
        raise SettingsError(where, f"must be {_KINDS[kind]}, not {data!r}")
    return data


def _hint(word: str, choices: Mapping[str, Any]) -> str:
    if close := get_close_matches(word.lower(), choices, n=1):
        return f"Did you mean {close[0]}?"
    return f"Choose from: {', '.join(choices)}."
