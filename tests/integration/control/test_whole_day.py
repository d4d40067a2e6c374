"""Live and replay are one controller: over a whole day they give the battery the same modes."""

from dataclasses import replace
from datetime import datetime
from itertools import groupby

import pytest

from ebbwatt.core.feeds import entsoe
from ebbwatt.core.replay.runner import replay
from ebbwatt.core.serial import load
from ebbwatt.core.settings import Settings
from ebbwatt.simulator.examples.synthetic import household_w, metered, solar_w, spot_prices
from ebbwatt.simulator.timeline import lay_out
from tests.conftest import REAL_DATA
from tests.integration.rig import AMSTERDAM, TARIFF

RECORDED = REAL_DATA / "entsoe" / "nl_2026-09-24_15m_two_days.xml"
MIDNIGHT = datetime(2026, 9, 24, tzinfo=AMSTERDAM)
START, END = MIDNIGHT.timestamp(), MIDNIGHT.timestamp() + 86400
STEP_S = 180
OPTIONS = {"tariff": TARIFF, "guards": {"stale_s": 240}}


@pytest.mark.parametrize("strategy", ["percentile", "planner"])
async def test_live_modes_equal_replayed_modes(rig, strategy, caplog):
    if RECORDED.exists():
        prices = entsoe.parse(RECORDED.read_bytes()).series
    else:
        prices = spot_prices(START, END + 86400)
    load_w = household_w(START, END, step_s=STEP_S)
    # Live, the first reading stands for no time. A level first quarter has one mean either way.
    load_w.value[: 900 // STEP_S] = load_w.value[0]
    home = metered(load_w, solar_w(START, END, step_s=STEP_S))
    settings = replace(load(Settings, OPTIONS), strategy=strategy)
    timeline = lay_out(home, prices, settings, step_minutes=STEP_S // 60)
    replayed = replay(timeline, settings)

    await rig.prepare(MIDNIGHT, prices)
    await rig.add_homewizard(soc=0.0)
    # A replay has no reading before its first step either.
    rig.battery.meter.misreport["power_w"] = None
    await rig.home.poll()
    await rig.add_ebbwatt(strategy, options=OPTIONS)
    rig.battery.meter.misreport.clear()
    live = []
    for house_w in timeline.house_w.tolist():
        live.append(rig.battery.mode)
        await rig.run(STEP_S, house_w, step_s=STEP_S, exact=True)

    assert live == replayed.modes
    changes = [mode for mode, _ in groupby(replayed.modes)]
    assert len(changes) >= 4
    assert rig.battery.modes_received == changes[1:]
    assert rig.battery.soc == pytest.approx(replayed.soc[-1])
    assert not [
        r
        for r in caplog.records
        if r.levelname != "DEBUG" and r.levelname != "INFO" and "ebbwatt" in r.name
    ]
