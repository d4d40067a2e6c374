"""Writes that show and are then undone, people, and the import limit in a pause."""

import pytest
from homeassistant.core import Context

from custom_components.ebbwatt.frontend.overview import overview
from tests.faults.field_home import _Program
from tests.integration.hydrogen_site import HydrogenSite
from tests.integration.rig import MIDDLE

LIMIT = {"guards": {"import_limit_w": 3000}}


async def call(home, domain, action, context=None, **data):
    await home.hass.services.async_call(domain, action, data, blocking=True, context=context)


@pytest.mark.parametrize(
    ("kind", "to_lose", "after_s", "quirks"),
    [
        ("modes", 1, 30, {}),
        ("modes", 5, 15, {"battery_every_s": 300}),
        ("modes", 2, 420, {}),
        ("watts", 3, 60, {}),
        ("watts", 1, 300, {}),
    ],
)
async def test_a_write_that_shows_and_is_then_undone_is_not_taken_for_the_owner(
    home, kind, to_lose, after_s, quirks
):
    """davidrapan/ha-solarman#1062"""
    await home.start(4, kind, soc=0.1, writes_to_lose=to_lose, lost_after_s=after_s, **quirks)
    await home.run(to_lose * (after_s + 60) + 120, step_s=20)
    assert "paused" not in home.statuses
    assert home.battery_w < -2000
    assert "write_failed" not in home.repairs


@pytest.mark.parametrize(("to_lose", "after_s"), [(1, 30), (4, 45), (2, 200)])
async def test_the_loop_in_watts_gets_over_lost_writes(home, to_lose, after_s):
    await home.start(18, "watts", strategy="self_consumption", soc=0.9, house_w=600)
    await home.run(120)
    home.writes_to_lose, home.lost_after_s = to_lose, after_s
    await home.run(900, 1500, step_s=15)
    assert "paused" not in home.statuses
    assert home.battery_w == pytest.approx(1500, abs=50)


@pytest.mark.parametrize("kind", ["modes", "watts"])
async def test_writes_that_keep_getting_lost_raise_a_repair(home, kind):
    await home.start(4, kind, soc=0.1, writes_to_lose=99)
    await home.run(840, step_s=20)
    assert "write_failed" in home.repairs
    assert "paused" not in home.statuses
    assert len(home.writes) <= 12


async def test_a_safe_mode_that_is_lost_after_control_went_off_is_written_again(home):
    await home.start(4, soc=0.1)
    await home.run(60)
    home.writes_to_lose = 1
    await call(home, "switch", "turn_off", entity_id=home.entity_ids()["control"])
    await home.run(90)
    assert home.obeyed["program"] == "zero"


@pytest.mark.parametrize("quirks", [{}, {"battery_every_s": 300}, {"forced_w": 0}])
async def test_a_person_who_insists_is_left_alone(home, quirks):
    await home.start(4, soc=0.1, **quirks)
    await home.run(120, step_s=20)
    for _ in range(4):
        home.set_by_hand("program", "zero")
        await home.run(120, step_s=20)
    assert (home.state("status"), home.obeyed["program"]) == ("paused", "zero")


async def test_a_user_of_home_assistant_is_a_person_at_once(home, hass_admin_user, monkeypatch):
    async def obey_at_once(self, option):
        home.set_by_hand("program", option)
        self.async_write_ha_state()

    monkeypatch.setattr(_Program, "async_select_option", obey_at_once)
    await home.start(4, soc=0.1, forced_w=0)
    await home.run(30)
    user = Context(user_id=hass_admin_user.id)
    await call(home, "select", "select_option", user, entity_id="select.program", option="zero")
    await home.run(10)
    assert (home.state("status"), home.obeyed["program"]) == ("paused", "zero")


@pytest.mark.parametrize(
    ("to_lose", "running", "repairs"),
    [(2, {"soec": 3000}, set()), (9, {}, {"machine_write_failed"})],
)
async def test_a_machine_that_never_drew_power_is_started_again_twice(
    rig, to_lose, running, repairs
):
    site = HydrogenSite(rig)
    await site.start(names=["soec"])
    switch, site.misreport["sensor.soec_power"] = site.switches["soec"], 0
    for _ in range(min(to_lose, 3)):
        await site.run(40, -6000)
        assert switch.is_on
        switch.show(on=False)
    site.misreport.clear()
    await site.run(40)
    await site.run(720, step_s=120)
    assert (switch.writes, site.running, rig.repairs) == ([True] * 3, running, repairs)


async def test_a_machines_stop_that_is_lost_after_control_went_off_is_written_again(rig):
    site = HydrogenSite(rig)
    await site.start(names=["soec"])
    await site.run(40, -6000)
    site.misreport["sensor.soec_power"] = 3000
    await rig.call("switch", "turn_off", "control")
    await site.run(30)
    site.switches["soec"].show(on=True)
    await site.run(10)
    assert site.running == {}


async def overruled(home, kind="modes", house_w=2800):
    """Someone starts a charge, and then the house leaves no room for it."""
    await home.start(18, kind, options=LIMIT)
    await home.run(60, step_s=20)
    home.set_by_hand(*(("program", "to_full") if kind == "modes" else ("setpoint", -2400)))
    await home.run(40)
    assert home.battery_w < -2000
    await home.run(40, house_w)


@pytest.mark.parametrize(("kind", "house_w"), [("modes", 2800), ("modes", 900), ("watts", 1500)])
async def test_a_charge_started_in_the_app_yields_to_the_import_limit_and_returns(
    home, kind, house_w
):
    """ffunes/Omnibattery#391"""
    await overruled(home, kind, house_w)
    until = home.entry.runtime_data.owner.paused_until
    assert max(s.grid_w for s in await home.run(120, step_s=20)) <= 3000
    assert (home.state("status"), home.state("reason")) == ("paused", "import_limit")
    assert home.state("mode") == ("setpoint" if kind == "watts" else "zero_charge_only")
    await home.run(420, 200, step_s=30)
    assert home.battery_w == (-2400 if kind == "watts" else -2500)
    assert home.entry.runtime_data.owner.paused_until == until


@pytest.mark.parametrize(
    ("kind", "entity", "order"), [("modes", "program", "zero"), ("watts", "setpoint", 700)]
)
async def test_what_the_person_chooses_next_stands(home, kind, entity, order):
    await overruled(home, kind, 1500)
    home.set_by_hand(entity, order)
    await home.run(60)
    assert home.obeyed[entity] == order
    await home.run(420, 200, step_s=60)
    assert home.obeyed[entity] == order


@pytest.mark.parametrize(("kind", "to_lose"), [("modes", 0), ("modes", 1), ("watts", 0)])
async def test_unloading_meanwhile_restores_no_charge(home, kind, to_lose):
    await overruled(home, kind, 300)
    home.writes_to_lose, home.lost_after_s = to_lose, 10**6
    await home.run(30, 2800)
    await home.stop()
    assert [home._second() for _ in range(10)][-1].battery_w >= 0


async def test_the_persons_order_is_given_back_after_a_restart_too(home):
    await overruled(home)
    await home.stop()
    await home.load()
    assert max(s.grid_w for s in await home.run(60)) <= 3000
    await home.run(420, 200, step_s=30)
    assert (home.state("status"), home.obeyed["program"]) == ("paused", "to_full")


async def test_homewizard_yields_in_a_pause_and_the_card_says_why(rig):
    await rig.start(MIDDLE, options=LIMIT)
    rig.battery.meter.set_from_app("to_full")
    await rig.run(20)
    await rig.run(20, house_w=2800)
    view = overview(rig.coordinator, "en")
    assert (rig.battery.mode, view["status"]) == ("zero_charge_only", "paused")
    assert view["battery"]["overrules_pause"]
    assert "keep import under 3" in view["battery"]["explanation"]
