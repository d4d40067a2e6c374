import json

import pytest

from ebbwatt.core.controller import State
from ebbwatt.core.fields import SettingsError
from ebbwatt.core.serial import dump, load
from ebbwatt.core.settings import Settings
from tests.core.bench import CHEAP, Bench


def test_settings_and_state_come_back_from_json_exactly():
    bench = Bench(CHEAP, strategy="planner", guards={"import_limit_w": 4000})
    bench.see(2000, battery_w=-123.4, charged_kwh=5.0, discharged_kwh=4.0)
    for kind, value in ((Settings, bench.controller.settings), (State, bench.controller.state)):
        assert load(kind, json.loads(json.dumps(dump(value)))) == value


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"battery": {"capacity_kw": 5}}, "battery.capacity_kw: .* Did you mean capacity_kwh"),
        ({"battery": {"charge_w": "800"}}, "battery.charge_w: must be a number"),
        ({"battery": {"charge_w": True}}, "battery.charge_w: must be a number"),
        ({"battery": {"max_soc": 98}}, "battery.max_soc: must be from 0 to 1, not 98"),
        ({"tariff": [{}, {"from": "soon"}]}, r"tariff\[2\].from: must be a date"),
        ({"guards": {"safe_mode": "to_full"}}, "guards.safe_mode: must be one of"),
        ({"time_zone": "Amsterdam"}, "time_zone: 'Amsterdam' is not a time zone"),
    ],
)
def test_a_bad_setting_is_named_with_its_cause(data, message):
    with pytest.raises(SettingsError, match=message):
        load(Settings, data)
