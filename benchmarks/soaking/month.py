"""The soak itself, and what it must show."""

import asyncio
import gc
import os
import sys
from pathlib import Path
from typing import Any

from homeassistant import block_async_io

from benchmarks.soaking.weather import Weather
from ebbwatt.core.series import DAY_S
from ebbwatt.simulator.examples.synthetic import household_w, solar_w, spot_prices
from tests.integration.rig import DAY, Rig

# Readings count as stale after 150 s. Around a fault, time moves finely enough to time the reply.
CALM_STEP_S, CLOSE_STEP_S, CLOSE_FOR_S = 150, 15, 300
LONGEST_EXPOSURE_S = 300
LONGEST_CALLBACK_S = 0.1
MOST_STORED_BYTES = 5_000_000
MOST_GROWTH = 1.05


def stored_bytes(folder: Path) -> int:
    """Add up Ebbwatt's files."""
    return sum(path.stat().st_size for path in folder.glob(".storage/ebbwatt*"))


def live_blocks() -> int:
    """Count the memory blocks of the whole process."""
    gc.collect()
    return sys.getallocatedblocks()


async def test_soak(rig: Rig, findings: Any, stopwatch: Any, tmp_path: Path) -> None:
    """Run the month, print what was seen, and judge it."""
    days, seed = int(os.environ["SOAK_DAYS"]), int(os.environ["SOAK_SEED"])
    # From mid-March, so that the month has sun and a clock change.
    first = DAY.replace(month=3, day=14)
    start, end = first.timestamp(), first.timestamp() + days * DAY_S
    house_w = household_w(start, end, step_s=60).value - solar_w(start, end, step_s=60).value
    sources = {"sources": ["entsoe", "energyzero", "energy_charts"]}
    await rig.start(first, "planner", prices=spot_prices(start, end + 2 * DAY_S), feed=sources)
    weather, samples, exposed_s, longest_s, steps = Weather(rig, seed), [], 0.0, 0.0, 0
    blind_spells = 0
    gc.collect()
    gc.freeze()
    block_async_io.enable()
    await asyncio.sleep(0)
    stopwatch.reset()

    while rig.now < end:
        before = rig.now
        close = exposed_s or rig.now - weather.stirred_at < CLOSE_FOR_S
        step_s = CLOSE_STEP_S if close else CALM_STEP_S
        await weather.change(step_s)
        step_s = CLOSE_STEP_S if weather.stirred_at == before else step_s
        exposed = weather.is_exposed()
        blind_spells += exposed and not exposed_s
        exposed_s = exposed_s + rig.now - before + step_s if exposed else 0.0
        longest_s, steps = max(longest_s, exposed_s), steps + 1
        await rig.run(step_s, house_w[int(before - start) // 60] + weather.extra_w, step_s)
        if rig.now - start >= (len(samples) + 1) * DAY_S:
            for service in (rig.entsoe, rig.energyzero, rig.energy_charts):
                service.requests.clear()
            rig.battery.meter.writes.clear()
            in_thread = rig.hass.async_add_executor_job
            samples.append((await in_thread(live_blocks), await in_thread(stored_bytes, tmp_path)))
            print(f"day {len(samples)}: {samples[-1][0]} blocks, {samples[-1][1]} bytes stored")

    blocks, stored = zip(*samples, strict=True)
    growth = max(blocks[-(days // 3) :]) / max(blocks[: -(days // 3)])
    print(f"\n{days} days, {steps} steps, {weather.counts.total()} faults: {dict(weather.counts)}")
    print(f"Unhandled exceptions: {len(findings.exceptions)}")
    print(f"Blocking calls: {len(findings.blocking)}")
    print(f"Longest callback of the event loop: {stopwatch.longest_callback_s * 1000:.0f} ms")
    print(f"Longest garbage collection: {stopwatch.longest_collection_s * 1000:.0f} ms")
    print(f"Peak memory of the last third against the rest: {growth:.3f}")
    print(f"Most stored: {max(stored) / 1e6:.2f} MB")
    print(f"Longest out of the safe mode while blind: {longest_s:.0f} s, of {blind_spells} spells")
    assert not findings.exceptions
    assert not findings.blocking
    assert stopwatch.longest_callback_s <= LONGEST_CALLBACK_S
    assert growth <= MOST_GROWTH
    assert 0 < max(stored) <= MOST_STORED_BYTES
    assert 0 < longest_s <= LONGEST_EXPOSURE_S
