"""Site files: the controller's settings, in TOML."""

import tomllib
from pathlib import Path
from typing import Any

from ebbwatt.core.fields import SettingsError
from ebbwatt.core.serial import load
from ebbwatt.core.settings import Settings

from .errors import InputError
from .readers.text import read_text

_LONGEST = 1_000_000


def read_site(path: Path) -> Settings:
    """Read a site file. What it leaves out keeps its default."""
    text = read_text(path)
    if len(text) > _LONGEST:
        raise InputError(f"{path}: a site file is at most {_LONGEST:,} characters long")
    try:
        data = tomllib.loads("\n".join(text.splitlines()))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None
    return settings_from(data, str(path))


def settings_from(data: dict[str, Any], origin: str) -> Settings:
    """Check plain data, naming where it came from in any error."""
    if isinstance(data.get("tariff"), dict):
        data = {**data, "tariff": [data["tariff"]]}
    try:
        return load(Settings, data)
    except SettingsError as error:
        raise InputError(f"{origin}: {error}") from None
