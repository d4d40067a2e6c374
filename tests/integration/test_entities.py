from datetime import timedelta

import pytest
from homeassistant.exceptions import ServiceValidationError

from tests.integration.rig import CHEAP, DAY, DEAR, MIDDLE


@pytest.mark.parametrize(
    ("at", "mode", "reason", "zone", "spot"),
    [
        (CHEAP, "to_full", "rule_6", "cheap", 0.0),
        (MIDDLE, "standby", "rule_7", "mid", 0.10),
        (DEAR, "zero", "rule_4", "expensive", 0.40),
    ],
)
async def test_sensors_follow_the_tree(rig, at, mode, reason, zone, spot):
    await rig.start(at)
    assert rig.battery.mode == rig.state("mode") == mode
    assert (rig.state("reason"), rig.state("price_zone")) == (reason, zone)
    assert float(rig.state("import_price")) == pytest.approx((spot + 0.02 + 0.09) * 1.21)
    assert float(rig.state("export_price")) == pytest.approx(spot)
    assert rig.attributes("import_price")["unit_of_measurement"] == "EUR/kWh"
    assert (float(rig.state("low_threshold")), float(rig.state("high_threshold"))) == (0.0, 0.10)
    assert float(rig.state("round_trip_profit")) == pytest.approx(0.54 * 0.75 - 0.14)
    assert rig.state("status") == "steering"


async def test_the_entities_keep_their_unique_ids_and_the_names_in_the_manual(rig):
    await rig.start()
    renamed = {"mode": "chosen_mode", "saving_total": "total_saving"}
    keys = ["status", "mode", "reason", "import_price", "export_price", "price_zone"]
    keys += ["low_threshold", "high_threshold", "round_trip_profit", "round_trip_efficiency"]
    keys += ["saving_today", "saving_total"]
    expected = {key: f"sensor.ebbwatt_{renamed.get(key, key)}" for key in keys}
    expected |= {"control": "switch.ebbwatt_control", "strategy": "select.ebbwatt_strategy"}
    expected |= {"tb1_today": "sensor.ebbwatt_tb1_spread_today"}
    assert {key: rig.entity_id(key) for key in expected} == expected


async def test_a_mode_is_written_once_and_changes_at_the_price_boundary(rig):
    await rig.start(DAY.replace(hour=16, minute=50))
    await rig.run(580)
    assert rig.battery.modes_received == ["standby"]
    await rig.run(10)
    assert rig.battery.modes_received == ["standby", "zero"]
    assert rig.battery.meter.writes[-1].time == DAY.replace(hour=17).timestamp()


async def test_changing_strategy_takes_effect_at_once_and_survives_a_restart(rig):
    await rig.start(CHEAP)
    await rig.call("select", "select_option", "strategy", option="self_consumption")
    assert rig.battery.mode == "zero"
    await rig.restart()
    assert (rig.state("strategy"), rig.state("reason")) == ("self_consumption", "self_consumption")


async def test_spreads_of_today_and_tomorrow(rig):
    await rig.start(MIDDLE)
    assert [float(rig.state(f"tb{hours}_today")) for hours in (1, 2, 4)] == [0.4] * 3
    assert rig.state("tb2_tomorrow") == "unknown"
    await rig.run(4 * 3600, step_s=3600)
    await rig.run(10)
    assert float(rig.state("tb2_tomorrow")) == 0.4


@pytest.mark.parametrize("strategy", ["planner", "percentile", "self_consumption"])
async def test_the_plan_reaches_as_far_as_prices_with_a_reason_for_each_slot(rig, strategy):
    await rig.start(DEAR, strategy)
    answer = await rig.hass.services.async_call(
        "ebbwatt", "get_plan", blocking=True, return_response=True
    )
    assert len(answer["prices"]) == 2 * 96
    assert len(answer["plan"]) == (6 + 24) * 4
    assert answer["plan"][-1]["end"] == answer["prices"][-1]["end"] == "2027-02-11T23:00:00+00:00"
    assert all(slot["explanation"] and 0 <= slot["soc"] <= 1 for slot in answer["plan"])
    assert rig.attributes("mode")["plan"] == answer["plan"]
    assert rig.attributes("import_price")["prices"] == answer["prices"]
    for key, attribute in (("mode", "plan"), ("import_price", "prices")):
        info = rig.hass.states.get(rig.entity_id(key)).state_info
        assert attribute in info["unrecorded_attributes"]


async def test_the_saving_is_booked_on_use_and_survives_a_restart(rig):
    await rig.start(
        DAY.replace(hour=5, minute=30), soc=0.0, options={"guards": {"safe_mode": "standby"}}
    )
    await rig.run(1790, step_s=120)
    assert rig.battery.soc > 0.1
    assert float(rig.state("saving_total")) == 0

    await rig.restart(down_s=11 * 3600)
    await rig.run(3600, house_w=600, step_s=120)
    bought_kwh = 0.8 * 1790 / 3600
    by_hand = bought_kwh * (0.88**2 * 0.51 * 1.21 - 0.11 * 1.21)
    assert float(rig.state("saving_total")) == pytest.approx(by_hand, abs=0.005)


async def test_saving_today_starts_again_at_local_midnight(rig):
    await rig.start(
        DAY.replace(hour=23, minute=50), "self_consumption", options={"battery": {"standby_w": 100}}
    )
    await rig.run(580)
    total = float(rig.state("saving_total"))
    assert float(rig.state("saving_today")) == total < 0
    await rig.run(10)
    assert float(rig.state("saving_today")) == 0
    assert float(rig.state("saving_total")) <= total
    assert rig.attributes("saving_today")["last_reset"] == "2027-02-10T23:00:00+00:00"
    assert rig.attributes("saving_total")["state_class"] == "total"


@pytest.mark.parametrize(
    ("mode", "duration", "control", "refusal"),
    [
        ("standby", timedelta(0), "turn_on", "hold_duration"),
        ("standby", timedelta(days=8), "turn_on", "hold_duration"),
        ("standby", timedelta(hours=1), "turn_off", "control_is_off"),
        ("zero_charge_only", timedelta(hours=1), "turn_on", "mode_not_offered"),
    ],
)
async def test_a_hold_that_cannot_be_kept_is_refused(rig, mode, duration, control, refusal):
    await rig.prepare()
    await rig.add_homewizard(api_version="2.1.0")
    await rig.home.enable("battery_group_mode")
    await rig.add_ebbwatt()
    await rig.call("switch", control, "control")
    with pytest.raises(ServiceValidationError) as raised:
        await rig.call("ebbwatt", "hold", mode=mode, duration=duration)
    assert raised.value.translation_key == refusal


async def test_a_pair_of_sensors_in_kilowatts_serves_as_the_meter(rig):
    def report(import_kw, export_kw):
        for name, value in (("in", import_kw), ("out", export_kw)):
            rig.hass.states.async_set(f"sensor.{name}", value, {"unit_of_measurement": "kW"})

    await rig.prepare(MIDDLE)
    await rig.add_homewizard()
    report(0.3, 0)
    await rig.add_ebbwatt(
        meter={"power": "sensor.in", "power_back": "sensor.out"},
        options={"guards": {"min_mode_s": 0}},
    )
    await rig.run(10, house_w=0)
    assert rig.state("reason") == "rule_7"
    report(0, 1.2)
    await rig.run(10)
    assert rig.attributes("reason")["explanation"].startswith("Rule 2: there is 1.2 kW")


async def test_a_new_currency_or_language_reaches_the_entities(rig):
    await rig.start(MIDDLE)
    await rig.hass.config.async_update(currency="SEK", language="nl")
    await rig.settle()
    assert rig.attributes("saving_total")["unit_of_measurement"] == "SEK"
    assert rig.attributes("reason")["explanation"].startswith("Regel")
