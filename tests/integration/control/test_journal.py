import json
from datetime import date
from unittest.mock import patch

import pytest
from homeassistant.helpers.json import json_bytes

from custom_components.ebbwatt.core import journal
from custom_components.ebbwatt.diagnostics import async_get_config_entry_diagnostics
from ebbwatt.simulator.emulators.entsoe import TOKEN
from tests.integration.rig import DAY


async def download(rig):
    diagnostics = await async_get_config_entry_diagnostics(rig.hass, rig.entry)
    return json.loads(json_bytes({"home_assistant": {}, "data": diagnostics}))


@pytest.fixture
async def eventful(rig):
    """Diagnostics after a restart, a price outage, a hold, a change by hand and a new strategy."""
    await rig.prepare(DAY.replace(hour=23, minute=30))
    rig.entsoe.missing_days.add(date(2027, 2, 11))
    await rig.add_homewizard()
    await rig.add_ebbwatt("planner")
    await rig.run(900, house_w=450)
    await rig.restart(down_s=60)
    await rig.run(1200)
    assert rig.state("reason") == "no_prices"
    await rig.call("ebbwatt", "hold", mode="to_full", duration={"minutes": 5})
    await rig.run(420)
    rig.entsoe.missing_days.clear()
    rig.battery.meter.set_from_app("standby")
    await rig.run(2400, step_s=120)
    assert rig.state("import_price") != "unknown"
    await rig.call("select", "select_option", "strategy", option="percentile")
    await rig.run(60)
    return await download(rig)


def entries_of(diagnostics, segment):
    return diagnostics["data"]["journal"]["segments"][segment]["entries"]


async def test_a_live_journal_verifies_and_a_tampered_one_does_not(eventful, cli, tmp_path):
    def verify(change=lambda diagnostics: None):
        changed = json.loads(json.dumps(eventful))
        change(changed)
        (path := tmp_path / "diagnostics.json").write_text(json.dumps(changed, indent=2))
        return cli("verify", path)

    assert TOKEN not in json.dumps(eventful)
    untouched = verify()
    assert (untouched.code, untouched.err) == (0, "")
    assert "in 3 segments, are made again exactly" in untouched.out

    other_mode = verify(lambda d: entries_of(d, 1)[4]["decision"]["battery"].update(mode="to_full"))
    assert other_mode.code == 1
    assert other_mode.out.startswith("Decision 5 of segment 2, at 2027-02-10T22:")

    other_load = verify(lambda d: entries_of(d, 0)[3]["observation"].update(grid_w=12000))
    assert other_load.out.startswith("Decision 4 of segment 1")
    assert "heavy_load" in other_load.out

    shortened = verify(lambda d: entries_of(d, 2).pop())
    assert (shortened.code, shortened.out[:20]) == (1, "Segment 3 was edited")

    unknown_field = verify(lambda d: entries_of(d, 0)[0]["observation"].update(gridw=1))
    assert (unknown_field.code, unknown_field.out) == (1, "")
    assert "Did you mean grid_w?" in unknown_field.err


async def test_the_journal_is_bounded_and_what_is_left_still_verifies(rig, cli, tmp_path):
    with patch.multiple(journal, SEGMENT_ENTRIES=10, MOST_ENTRIES=40):
        await rig.start(strategy="planner")
        await rig.run(3000)
    diagnostics = await download(rig)
    segments = diagnostics["data"]["journal"]["segments"]
    assert 30 < sum(len(segment["entries"]) for segment in segments) <= 40
    (path := tmp_path / "diagnostics.json").write_text(json.dumps(diagnostics))
    assert cli("verify", path).code == 0


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{", "not valid JSON"),
        ('{"data": {"entry": 1}}', "holds no journal"),
        ('{"segments": []}', "holds no decisions"),
        ('{"version": 2, "segments": []}', "this release reads 1"),
    ],
)
def test_verify_says_what_is_wrong_with_a_file(cli, tmp_path, text, message):
    (path := tmp_path / "diagnostics.json").write_text(text)
    outcome = cli("verify", path)
    assert outcome.code == 1
    assert message in outcome.err
    assert str(path) in outcome.err
