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
