"""Stored data on a real disk: versioned, and set aside when it cannot be read."""

import json
from pathlib import Path

import pytest
from homeassistant.config_entries import ConfigEntryState
from homeassistant.util import dt as dt_util

from tests.integration.rig import MIDDLE

STORES = ["owner", "memory", "prices", "journal"]
DAMAGE = {
    "cut off": lambda stored: json.dumps(stored)[:40],
    "another shape": lambda stored: json.dumps(stored | {"data": {"surprise": [1]}}),
    "no envelope": lambda stored: "[1, 2]",
    "from a later release": lambda stored: json.dumps(stored | {"version": 99}),
}


@pytest.fixture
def hass_storage():
    """In place of the fixture that keeps stores in memory."""
    return {}


@pytest.fixture
def hass_config_dir(tmp_path):
    return str(tmp_path)


def path_of(rig, store):
    return Path(rig.hass.config.path(".storage", f"ebbwatt.{rig.entry.entry_id}.{store}"))


@pytest.mark.parametrize("store", STORES)
@pytest.mark.parametrize("damage", DAMAGE)
async def test_a_damaged_store_is_kept_and_ebbwatt_starts(rig, store, damage):
    await rig.start(MIDDLE)
    await rig.hass.config_entries.async_unload(rig.entry.entry_id)
    path = path_of(rig, store)
    stored = json.loads(path.read_text())
    assert stored["version"] == 1
    path.write_text(damaged := DAMAGE[damage](stored))

    await rig.hass.config_entries.async_setup(rig.entry.entry_id)
    await rig.run(10)
    assert rig.repairs == {"store_set_aside"}
    # Without the owner's wishes, Ebbwatt cannot know that it is allowed to write.
    assert rig.state("control") == ("off" if store == "owner" else "on")
    await rig.restart()

    assert rig.entry.state is ConfigEntryState.LOADED
    assert [kept.read_text() for kept in path.parent.glob(f"{path.name}.corrupt.*")] == [damaged]
    assert json.loads(path.read_text())["version"] == 1
    assert not rig.repairs


async def test_a_damaged_store_that_cannot_be_moved_is_never_written_to(rig):
    await rig.start(MIDDLE)
    await rig.hass.config_entries.async_unload(rig.entry.entry_id)
    path = path_of(rig, "memory")
    path.write_text("cut o")
    in_the_way = path.with_name(f"{path.name}.corrupt.{dt_util.utcnow():%Y%m%dT%H%M%S}")
    in_the_way.mkdir()

    await rig.hass.config_entries.async_setup(rig.entry.entry_id)
    await rig.run(10)
    assert (rig.repairs, rig.state("status")) == ({"store_set_aside"}, "steering")
    await rig.hass.config_entries.async_unload(rig.entry.entry_id)
    assert path.read_text() == "cut o"


async def test_an_entry_from_a_later_release_is_refused_untouched(rig):
    await rig.prepare()
    await rig.add_homewizard()
    with pytest.raises(AssertionError):
        await rig.add_ebbwatt(version=2)
    assert rig.entry.state is ConfigEntryState.MIGRATION_ERROR
    assert rig.battery.modes_received == []
