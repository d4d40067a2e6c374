"""Read Macro's JSON and CSV asset files."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...errors import InputError
from ..cells import listed, quoted
from ..options import DEFAULT_OPTIONS, ReadOptions
from ..table import key
from ..text import decode, read_bytes
from .asset import Asset
from .attributes import build_asset
from .columns import instances_in_rows
from .series import SeriesFinder
from .values import AssetError

MAX_BYTES = 20_000_000
MAX_INSTANCES = 10_000

_BLOCK_KEYS = ("type", "instance_data", "global_data")
# Macro's documentation writes comments in its JSON, and editors leave trailing commas.
_STRING_OR_EXTRA = re.compile(r'("(?:[^"\\\n]|\\.)*+"?)|//[^\n]*|,(?=\s*+[]}])')


@dataclass(frozen=True)
class AssetFile:
    """The electrolyzers in a file, and what else it held."""

    path: Path
    assets: tuple[Asset, ...]
    notes: tuple[str, ...] = ()

    def named(self, name: str) -> Asset:
        """Return the instance with an id."""
        if found := next((asset for asset in self.assets if asset.id == name), None):
            return found
        ids = listed([asset.id for asset in self.assets])
        raise InputError(f"{self.path}: no instance {quoted(name)}. It has {ids}.")


@dataclass(frozen=True)
class _AssetEntry:
    place: str
    kind: str
    data: dict[str, Any]


def read_assets(path: Path, options: ReadOptions = DEFAULT_OPTIONS) -> AssetFile:
    """Read every electrolyzer in a file, in any of Macro's layouts."""
    options = ReadOptions(decimal=options.decimal)
    data = read_bytes(path, MAX_BYTES)
    is_json = path.suffix.lower() == ".json" or data.lstrip().startswith((b"{", b"["))
    series = SeriesFinder(path, options)
    assets: dict[str, Asset] = {}
    others: Counter[str] = Counter()
    try:
        found = _from_json(decode(data, path), path) if is_json else _from_csv(path, options)
        for count, instance in enumerate(found, 1):
            if count > MAX_INSTANCES:
                raise InputError(f"{path}: more than the limit of {MAX_INSTANCES:,} instances")
            if key(instance.kind) not in ("electrolyzer", "electrolyser"):
                others[instance.kind] += 1
                continue
            try:
                asset = build_asset(instance.data, series)
            except AssetError as error:
                raise InputError(f"{path}, {instance.place}: {error}") from None
            if assets.setdefault(asset.id, asset) is not asset:
                raise InputError(f"{path}, {instance.place}: the id is used twice")
    except RecursionError:
        raise InputError(f"{path}: nested too deeply") from None
    if not assets:
        only = f", only {listed(list(others))}" if others else ""
        raise InputError(f"{path}: holds no asset of type Electrolyzer{only}")
    notes = (f"type {quoted(kind)} is not supported: {n} left out" for kind, n in others.items())
    return AssetFile(path, tuple(assets.values()), tuple(notes))


def merged(shared: Any, own: Any) -> Any:
    """Lay an instance over global_data as Macro does: tables merge, lists join, the rest wins."""
    if isinstance(shared, dict) and isinstance(own, dict):
        return shared | {name: merged(shared.get(name), value) for name, value in own.items()}
    return shared + own if isinstance(shared, list) and isinstance(own, list) else own


def _from_json(text: str, path: Path) -> Iterator[_AssetEntry]:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        table: dict[str, Any] = {}
        for name, value in pairs:
            if name in table and table[name] != value:
                raise InputError(f"{path}: {quoted(name)} is given twice in one object")
            table[name] = value
        return table

    plain = _STRING_OR_EXTRA.sub(lambda match: match[1] or "", text)
    try:
        root = json.loads(plain, object_pairs_hook=unique)
    except ValueError as error:
        raise InputError(f"{path}: not valid JSON: {error}") from None
    number = 0
    for block in _blocks(root, path):
        if unknown := [name for name in block if name not in _BLOCK_KEYS]:
            raise InputError(f"{path}: a block holds {listed(_BLOCK_KEYS)}, not {listed(unknown)}")
        shared, own = block.get("global_data", {}), block.get("instance_data")
        instances: list[Any] = own if isinstance(own, list) else [own]
        if not isinstance(block.get("type"), str):
            raise InputError(f'{path}: a block needs a type, such as "Electrolyzer"')
        if not all(isinstance(each, dict) for each in (shared, *instances)):
            raise InputError(f"{path}: global_data and each instance_data must be an object")
        for instance in instances:
            number += 1
            name = quoted(instance["id"]) if isinstance(instance.get("id"), str) else number
            yield _AssetEntry(f"instance {name}", block["type"], merged(shared, instance))


def _blocks(value: Any, path: Path) -> Iterator[dict[str, Any]]:
    if isinstance(value, dict) and value.keys() & {"instance_data", "type"}:
        yield value
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _blocks(item, path)
    else:
        raise InputError(
            f"{path}: expected a block with type and instance_data, not {quoted(str(value))}"
        )


def _from_csv(path: Path, options: ReadOptions) -> Iterator[_AssetEntry]:
    for line, kind, data in instances_in_rows(path, options):
        yield _AssetEntry(f"line {line}", kind, data)
