"""A wrong clock, and stores that a later release wrote."""

import json
from datetime import timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.ebbwatt.control.owner import OwnerState
from ebbwatt.simulator.emulators.price_service import Fault
from tests.faults.field_home import at
from tests.integration.rig import DEAR

NOW, DAY_S = at(12).timestamp(), 86400
# Tables whose keys are data, and so have no place for a field.
BY_NAME = ("quotes", "banned_until", "numbers", "made_kg", "settings", "state", "observation")


def from_later(data):
    """Add a field at every depth."""
    if isinstance(data, list):
        return [from_later(item) for item in data]
    if not isinstance(data, dict) or not data:
        return data
    if "old_batteries" in data:
        # The rest of that store is a copy of the entry's own data, which stays as it is here.
        return data | {"from_later": True}
    inner = {key: item if key in BY_NAME else from_later(item) for key, item in data.items()}
    if "quotes" in data:
        inner["quotes"] = {name: from_later(quote) for name, quote in data["quotes"].items()}
    return inner | {"from_later": {"on": [True]}}


async def test_a_store_with_a_field_from_a_later_release_keeps_the_saving(home):
    memory = {"controller": {"ledger": {"saving_total": 123.0}, "guards": {"from_later": True}}}
    await home.start(12, stores={"memory": memory})
    await home.run(10)
    assert float(home.state("saving_total")) == pytest.approx(123, abs=0.01)


@pytest.mark.parametrize("minor_version", [1, 7])
async def test_every_store_keeps_the_rest(rig, minor_version):
    await rig.start(DEAR, options={"battery": {"wear_per_kwh": 0.5}})
    await rig.run(300, house_w=800)
    await rig.call("ebbwatt", "hold", mode="standby", duration={"hours": 1})
    saving, journal = rig.state("saving_total"), await rig.coordinator.async_journal()
    await rig.hass.config_entries.async_unload(rig.entry.entry_id)
    for key, stored in rig.storage.items():
        if key.startswith("ebbwatt"):
            stored |= {"data": from_later(stored["data"]), "minor_version": minor_version}
    rig.entsoe.fault = Fault.MAINTENANCE
    await rig.hass.config_entries.async_setup(rig.entry.entry_id)
    await rig.settle()
    assert (rig.repairs, rig.state("status")) == (set(), "holding")
    assert rig.state("saving_total") == saving != "0.0"
    assert float(rig.state("import_price")) == pytest.approx(0.51 * 1.21)
    kept = (await rig.coordinator.async_journal())["segments"][0]
    assert kept["checksum"] == journal["segments"][0]["checksum"]


async def test_a_strategy_of_a_later_release_costs_only_that_choice(home):
    owner = {"strategy": "from_later", "paused_until": NOW + 600}
    await home.start(12, stores={"owner": owner})
    assert (home.state("strategy"), home.state("status")) == ("planner", "paused")


async def test_verify_stays_strict(home, cli, tmp_path):
    await home.start(12)
    journal = await home.entry.runtime_data.async_journal()
    (path := tmp_path / "journal.json").write_text(json.dumps(journal | {"from_later": 1}))
    outcome = cli("verify", path)
    assert outcome.code
    assert "from_later" in outcome.err


@pytest.mark.parametrize("days", [-4000, -40, -2, 3, 400])
async def test_a_wrong_clock_erases_no_prices(rig, days):
    await rig.start(DEAR)
    prices = rig.control_loop.feed.prices
    for moment in (DEAR + timedelta(days=days), DEAR + timedelta(minutes=5)):
        await rig.hass.config_entries.async_unload(rig.entry.entry_id)
        rig.freezer.move_to(moment)
        await rig.hass.config_entries.async_setup(rig.entry.entry_id)
        await rig.run(10)
        rig.entsoe.fault = Fault.MAINTENANCE
    assert rig.control_loop.feed.prices == prices


@pytest.mark.parametrize("status", ["holding", "paused"])
async def test_a_boot_on_an_old_clock_stretches_no_hold_or_pause(home, status):
    """The store is as the first release wrote it."""
    hold = {"hold": "standby", "hold_until": NOW + 40 * DAY_S}
    owner = hold if status == "holding" else {"paused_until": NOW + 40 * DAY_S}
    await home.start(12, stores={"owner": owner})
    assert home.state("status") == status
    home.freezer.tick(7 * DAY_S if status == "holding" else 7200)
    await home.run(10)
    assert home.state("status") not in ("holding", "paused")


@given(
    length_s=st.integers(1800, DAY_S),
    spent=st.floats(0, 0.5),
    back_s=st.integers(900, 4000 * DAY_S),
    is_put_right=st.booleans(),
)
def test_a_pause_lasts_its_time_whatever_the_clock_does(length_s, spent, back_s, is_put_right):
    owner, step_s = OwnerState(), 60
    owner.start_pause(NOW, length_s)
    lasted_s = spent * length_s
    owner.expire(NOW + lasted_s, length_s)
    while owner.paused_until is not None:
        lasted_s += step_s
        is_wrong = not is_put_right or lasted_s < spent * length_s + 3 * step_s
        owner.expire(NOW + lasted_s - back_s * is_wrong, length_s)
        assert lasted_s <= length_s + 420
    assert lasted_s >= length_s


@pytest.mark.parametrize("back_s", [1200, 40 * DAY_S])
async def test_steps_go_on_after_the_clock_is_set_back(home, monkeypatch, back_s):
    """Timers run on a real host whatever its clock says. No reading changes to prompt a step."""
    await home.start(12, strategy="self_consumption")
    loop_time = home.hass.loop.time
    monkeypatch.setattr(home.hass.loop, "time", lambda: loop_time() + back_s)
    home.freezer.tick(-back_s)
    for _ in range(6):
        home.freezer.tick(10)
        async_fire_time_changed(home.hass)
        await home.hass.async_block_till_done(wait_background_tasks=True)
    assert home.entry.runtime_data.data.seen.time == NOW - back_s + 60
