"""What every kind of battery must do, judged by the power that really flows."""

import pytest
from homeassistant.helpers import entity_registry as er

from tests.integration.rig import CHEAP, DEAR, MIDDLE
from tests.integration.stand_ins import MAPPINGS, PROGRAMS, SENSORS, StandIn

WATTS = [name for name, mapping in MAPPINGS.items() if mapping["kind"] == "watts"]
WITHOUT_NET_ZERO = ("signed", "directed")
every_kind = pytest.mark.parametrize("kind", ["homewizard", *MAPPINGS])
TOLERANCE_W = 60


class HomeWizard:
    """The emulator, with the stand-ins' handles."""

    def __init__(self, emulator):
        vars(self)["emulator"] = emulator

    battery_w = property(lambda self: self.emulator.batteries[0].power_w)
    writes = property(lambda self: len(self.emulator.meter.writes))

    def set_by_hand(self):
        self.emulator.meter.set_from_app("to_full")

    def __setattr__(self, name, value):
        meter = self.emulator.meter
        if name == "reachable":
            meter.offline = not value
        elif name == "has_meter":
            meter.misreport = {} if value else {"power_w": None}
        else:
            setattr(meter, name, value)


async def start(rig, kind, at, strategy="percentile", soc=0.5, **options):
    await rig.prepare(at)
    if kind == "homewizard":
        await rig.add_homewizard(soc=soc)
        await rig.add_ebbwatt(strategy, options=options)
        device = HomeWizard(rig.battery)
    else:
        device = rig.plant = await StandIn(rig.hass, kind, soc).add()
        meter = {"power": "sensor.grid"}
        await rig.add_ebbwatt(strategy, device=device.config, meter=meter, options=options)
    await rig.run(60)
    return device


def assert_flows(device, battery_w):
    assert device.battery_w == pytest.approx(battery_w, abs=TOLERANCE_W)


def assert_safe(device, kind):
    """Net zero against the house's 300 W, or nothing where only Ebbwatt could follow it."""
    assert_flows(device, 0 if kind in WITHOUT_NET_ZERO else 300)
    if kind in WATTS:
        assert device.setpoint_w == 0


@every_kind
@pytest.mark.parametrize(("at", "battery_w"), [(CHEAP, -800), (MIDDLE, 0), (DEAR, 300)])
async def test_it_charges_rests_and_follows(rig, kind, at, battery_w):
    device = await start(rig, kind, at)
    assert_flows(device, battery_w)
    assert rig.state("status") == "steering"


@every_kind
async def test_it_stores_a_surplus_and_books_a_saving_when_it_is_used(rig, kind):
    device = await start(rig, kind, DEAR, soc=0.0)
    await rig.run(1200, house_w=-600, step_s=20)
    assert_flows(device, -600)
    assert float(rig.state("saving_total")) == pytest.approx(0, abs=0.002)
    await rig.run(600, house_w=700, step_s=20)
    assert_flows(device, 700)
    # Each kWh used saves 0.617, and cost the 0.40 that 1 / 0.88**2 kWh of export would have earned.
    expected = 0.7 / 6 * ((0.40 + 0.11) * 1.21 - 0.40 / 0.88**2)
    assert float(rig.state("saving_total")) == pytest.approx(expected, rel=0.25)


@every_kind
async def test_a_steady_order_is_written_once_or_repeated_before_it_expires(rig, kind):
    device = await start(rig, kind, CHEAP)
    before = device.writes
    for _ in range(10):
        await rig.run(60, step_s=30)
        assert_flows(device, -800)
    assert device.writes - before == (10 if kind == "actions" else 0)


@every_kind
async def test_heavy_load_stops_the_battery(rig, kind):
    device = await start(rig, kind, CHEAP)
    await rig.run(10, house_w=9500)
    assert rig.state("mode") == "standby"
    await rig.run(20)
    assert_flows(device, 0)


@every_kind
async def test_charging_keeps_to_the_import_limit(rig, kind):
    device = await start(rig, kind, CHEAP, guards={"import_limit_w": 3000})
    await rig.run(40, house_w=2600)
    assert 2600 - device.battery_w <= 3000
    assert (device.battery_w < -100) == (kind in WATTS)


@every_kind
@pytest.mark.parametrize("at", [CHEAP, DEAR])
async def test_a_lost_meter_means_the_safe_state(rig, kind, at):
    device = await start(rig, kind, at)
    device.has_meter = False
    await rig.run(60)
    assert_safe(device, kind)
    assert rig.state("status") == "safe_mode"


@every_kind
@pytest.mark.parametrize("ending", ["control_off", "unload", "remove", "stop"])
async def test_every_ending_leaves_the_safe_state(rig, kind, ending):
    device = await start(rig, kind, CHEAP)
    if ending == "control_off":
        await rig.call("switch", "turn_off", "control")
    elif ending == "stop":
        await rig.hass.async_stop()
    else:
        await getattr(rig.hass.config_entries, f"async_{ending}")(rig.entry.entry_id)
    (rig.plant or rig.battery).advance(10, 300)
    assert_safe(device, kind)


@every_kind
async def test_a_reload_does_not_take_its_own_parting_order_for_the_owner(rig, kind):
    device = await start(rig, kind, MIDDLE)
    await rig.call("ebbwatt", "hold", mode="to_full", duration={"hours": 1})
    await rig.run(10)
    await rig.restart()
    await rig.run(60)
    assert_flows(device, -800)
    assert rig.state("status") == "holding"


@every_kind
async def test_a_write_that_does_not_take_is_repeated(rig, kind):
    device = await start(rig, kind, MIDDLE)
    device.writes_to_ignore = 2
    await rig.call("ebbwatt", "hold", mode="to_full", duration={"hours": 1})
    await rig.run(10)
    assert_flows(device, 0)
    await rig.run(90)
    assert_flows(device, -800)
    assert rig.state("status") == "holding"


@every_kind
async def test_an_order_for_an_absent_device_is_sent_when_it_returns(rig, kind):
    device = await start(rig, kind, MIDDLE)
    device.reachable = False
    await rig.run(10)
    await rig.call("ebbwatt", "hold", mode="to_full", duration={"hours": 1})
    await rig.run(10)
    assert_flows(device, 0)
    device.reachable = True
    await rig.run(40)
    assert_flows(device, -800)


@every_kind
async def test_a_change_by_hand_pauses_control_where_it_can_be_seen(rig, kind):
    device = await start(rig, kind, MIDDLE, pause_minutes=5)
    device.set_by_hand()
    await rig.run(120)
    if kind != "actions":
        assert rig.state("status") == "paused"
        assert device.battery_w < -300
        await rig.run(240, step_s=20)
    assert_flows(device, 0)


@pytest.mark.parametrize("kind", ["select", "signed_with_net_zero", "directed"])
async def test_a_select_that_is_briefly_unknown_is_no_change_by_hand(rig, kind):
    device = await start(rig, kind, CHEAP)
    values = dict(device.values)
    device.values |= {"program": None, "direction": None}
    device.report()
    await rig.coordinator.async_refresh()
    device.values = values
    await rig.run(30)
    assert rig.state("status") == "steering"


@pytest.mark.parametrize("ending", ["wait", "unload"])
async def test_actions_that_silently_missed_the_battery_are_run_again(rig, ending):
    await rig.prepare(DEAR)
    device = rig.plant = await StandIn(rig.hass, "select").add()
    action = {"action": "select.select_option", "target": {"entity_id": "select.program"}}
    actions = {f"{m}_actions": [action | {"data": {"option": o}}] for o, m in PROGRAMS.items()}
    config = SENSORS | actions | {"kind": "modes"}
    await rig.add_ebbwatt(device=config, meter={"power": "sensor.grid"})
    await rig.call("ebbwatt", "hold", mode="to_full", duration={"hours": 1})
    await rig.run(30)
    device.reachable = False
    await rig.run(10)
    await rig.call("ebbwatt", "resume")
    assert_flows(device, -800)
    device.reachable = True
    device.report()
    if ending == "unload":
        await rig.hass.config_entries.async_unload(rig.entry.entry_id)
    await rig.run(40)
    assert_flows(device, 300)


async def test_a_setpoint_that_reads_unknown_is_still_zeroed_on_unloading(rig):
    device = await start(rig, "signed", CHEAP)
    attributes = rig.hass.states.get("number.setpoint").attributes
    rig.hass.states.async_set("number.setpoint", "unknown", attributes)
    await rig.hass.config_entries.async_unload(rig.entry.entry_id)
    device.advance(10, 300)
    assert device.setpoint_w == 0


@pytest.mark.parametrize("kind", WITHOUT_NET_ZERO)
async def test_our_loop_does_not_wind_up_while_the_battery_is_away(rig, kind):
    device = await start(rig, kind, DEAR)
    device.reachable = False
    await rig.run(240, house_w=400, step_s=20)
    device.reachable = True
    await rig.run(20)
    assert_flows(device, 400)


@pytest.mark.parametrize("kind", WATTS)
async def test_watts_set_by_hand_also_end_with_the_meter(rig, kind):
    device = await start(rig, kind, MIDDLE)
    device.set_by_hand()
    await rig.run(30)
    device.has_meter = False
    await rig.run(60)
    assert device.setpoint_w == 0


@pytest.mark.parametrize("kind", WATTS)
@pytest.mark.parametrize("allow_export", [False, True])
async def test_the_planner_exports_only_if_allowed(rig, kind, allow_export):
    battery = {"allow_export": allow_export, "capacity_kwh": 10}
    device = await start(rig, kind, DEAR, "planner", battery=battery)
    await rig.run(120)
    assert (device.grid_w < -TOLERANCE_W) == allow_export


@pytest.mark.parametrize("kind", ["select", "signed", "directed"])
async def test_renamed_entities_keep_working(rig, kind):
    await rig.prepare(MIDDLE)
    device = rig.plant = await StandIn(rig.hass, kind).add()
    registry = er.async_get(rig.hass)
    config = {
        key: registry.async_get(value).id if value in registry.entities else value
        for key, value in device.config.items()
    }
    await rig.add_ebbwatt(device=config, meter={"power": "sensor.grid"})
    await rig.run(30)
    for entry in list(registry.entities.values()):
        if entry.platform == "test":
            registry.async_update_entity(entry.entity_id, new_entity_id=f"{entry.entity_id}_new")
    await rig.settle()
    await rig.call("ebbwatt", "hold", mode="to_full", duration={"hours": 1})
    await rig.run(20)
    assert_flows(device, -800)
