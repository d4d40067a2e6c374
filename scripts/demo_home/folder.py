"""Home Assistant's configuration folder, written afresh for each run."""

import fcntl
import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ebbwatt.simulator.emulators.server import HOST

from .process import ROOT, DemoError
from .world import World

_MARK = ".ebbwatt-demo"
_INTEGRATION = "custom_components/ebbwatt"
_CONFIGURATION = """\
homeassistant:
  name: Synthetic home
  country: NL
  currency: EUR
  time_zone: Europe/Amsterdam
  unit_system: metric
  latitude: 52.1
  longitude: 5.2
  elevation: 0

config:
energy:
history:
recorder:
"""


@contextmanager
def claimed(folder: Path) -> Iterator[None]:
    """Empty a folder and keep other demos out. One that holds anything else is left alone."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if any(folder.iterdir()) and not (folder / _MARK).exists():
            raise DemoError(
                f"{folder} holds files that are not the demo's. Choose another --folder."
            )
        mark = (folder / _MARK).open("a")
    except OSError as error:
        raise DemoError(f"{folder} cannot be used: {error.strerror}.") from None
    with mark:
        try:
            fcntl.flock(mark, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            raise DemoError(f"another demo runs in {folder}. Choose another --folder.") from None
        for path in folder.iterdir():
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            elif path.name != _MARK:
                path.unlink()
        yield


def write_configuration(folder: Path, port: int, world: World) -> None:
    """Describe a Home Assistant that has the HomeWizard devices, and lacks only its first user."""
    (folder / "configuration.yaml").write_text(_CONFIGURATION)
    # A copy of this one folder is all that an install through HACS has.
    shutil.copytree(ROOT / _INTEGRATION, folder / _INTEGRATION)
    emulators = {"ca_pem": world.homewizard.ca_pem, "endpoints": world.endpoints}
    (folder / "emulators.json").write_text(json.dumps(emulators))

    # The oldest layouts are the shortest, and Home Assistant migrates them.
    _store(folder, "http", 1, {"server_host": [HOST], "server_port": port})
    _store(folder, "onboarding", 4, {"done": ["core_config", "analytics", "integration"]})
    entries = [
        _entry(
            "homewizard",
            device.product_name,
            f"{device.product_type}_{device.serial}",
            data={"ip_address": device.address, "token": device.pair("local/demo")},
        )
        for device in world.homewizard.devices
    ]
    entries.append(_entry("marketplace", "Marketplace", "marketplace", disabled_by="user"))
    _store(folder, "core.config_entries", 1, {"entries": entries})


def _entry(domain: str, title: str, unique_id: str, **rest: Any) -> dict[str, Any]:
    names = {"domain": domain, "title": title, "unique_id": unique_id, "entry_id": unique_id}
    return {**names, "version": 1, "source": "user", "data": {}, **rest}


def _store(folder: Path, key: str, version: int, data: dict[str, Any]) -> None:
    (folder / ".storage").mkdir(exist_ok=True)
    stored = {"version": version, "minor_version": 1, "key": key, "data": data}
    (folder / ".storage" / key).write_text(json.dumps(stored, indent=2))
