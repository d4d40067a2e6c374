"""Site files: the controller's settings, in TOML."""

from pathlib import Path
from typing import Any, NamedTuple

from ebbwatt.core.fields import SettingsError
from ebbwatt.core.serial import load
from ebbwatt.core.settings import Settings

from ..errors import InputError
from ..readers import FilePath
from ..readers.text import read_text
from .assets import with_assets
from .text import line_of, parse
from .values import as_meant

MAX_BYTES = 1_000_000


class SiteFile(NamedTuple):
    """The settings, and which of their top-level keys the file itself gave."""

    settings: Settings
    keys: frozenset[str]


def read_site(path: FilePath) -> Settings:
    """Read a site file. What it leaves out keeps its default."""
    return read_site_file(Path(path)).settings


def read_site_file(path: Path) -> SiteFile:
    """Read a site file, naming the line in any error."""
    text = read_text(path, MAX_BYTES)
    try:
        data = as_meant(Settings, with_assets(parse(text, str(path)), path.parent))
        return SiteFile(load(Settings, data), frozenset(key for key in data if data[key] != {}))
    except SettingsError as error:
        line = line_of(error.key, text)
        raise InputError(f"{path}{f', line {line}' if line else ''}: {error}") from None


def settings_from(data: dict[str, Any], origin: str) -> Settings:
    """Check plain data, naming where it came from in any error."""
    try:
        return load(Settings, as_meant(Settings, data))
    except SettingsError as error:
        raise InputError(f"{origin}: {error}") from None
