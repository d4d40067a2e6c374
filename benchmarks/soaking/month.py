"""The soak itself, and what it must show."""

import asyncio
import gc
import random
import sys
import time
from datetime import UTC, datetime
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple, TextIO

from homeassistant import block_async_io

from benchmarks.soaking.clock import Clock
from benchmarks.soaking.homes import GRID_PRESENT, HOMES, Home
from benchmarks.soaking.truth import Exposure, TrueSaving, is_buying
from benchmarks.soaking.weather import Weather
from ebbwatt.core.market import Market
from ebbwatt.core.replay.battery import Flow
from ebbwatt.core.series import DAY_S, HOUR_S
from ebbwatt.simulator.examples.synthetic import household_w, solar_w, spot_prices
from tests.integration.rig import DAY, Rig

# Even throughout, since Ebbwatt learns the sensors' rhythm from it.
STEP_S = 30
SAMPLE_S = 4 * HOUR_S
WAVERS_W = 5
LONGEST_EXPOSURE_S = 300
LONGEST_CALLBACK_S = 0.1
MOST_STORED_BYTES = 5_000_000
MOST_GROWTH = MOST_BOOKED = 1.05
# From mid-March, so that the month has sun and a clock change.
FIRST = DAY.replace(month=3, day=14)


class Sample(NamedTuple):
    """What is held at a moment."""

    blocks: int
    stored_bytes: int
    journal_entries: int


def sample(rig: Rig, folder: Path) -> Sample:
    """Count the memory blocks of the whole process, Ebbwatt's files, and its journal."""
    gc.collect()
    segments = rig.control_loop.runner._journaled.journal.segments
    return Sample(
        sys.getallocatedblocks(),
        sum(path.stat().st_size for path in folder.glob(".storage/ebbwatt*")),
        sum(len(segment.entries) for segment in segments),
    )


class Soak:
    """A home under its weather, and what is known of it."""

    def __init__(self, home: Home, asked: SimpleNamespace, trace: TextIO | None) -> None:
        self.home, self.rig, self.clock = home, home.rig, home.clock
        self.weather = Weather(home, asked.seed, asked.faults_a_day)
        self.exposure = Exposure(home, self.weather)
        self.saving = TrueSaving(Market(self.rig.entsoe.prices, self.settings.tariff))
        self._flow, self._ran_until, self._trace = Flow(0, 0), self.clock.now, trace

    settings = property(lambda self: self.rig.coordinator.site.settings)
    booked = property(lambda self: self.rig.coordinator.data.saving_total)

    async def step(self, house_w: float) -> None:
        """Run the devices up to the next step, let them report, and let Ebbwatt answer."""
        home, clock, start = self.home, self.clock, self._ran_until
        await self.weather.change(STEP_S, is_buying(self._flow))
        state = self.exposure.before_step()
        self._ran_until = end = (clock.now // STEP_S + 1) * STEP_S
        clock.move_to(end)
        self._flow = await home.run(end - start, house_w + home.flaws.extra_w)
        self.exposure.watch(end - start, self._flow, *state)
        self.saving.add(start, end, self._flow, home.soc)
        await home.slow_writes.let_through()
        clock.release_timers()
        await self._settle()
        for service in (self.rig.entsoe, self.rig.energyzero, self.rig.energy_charts):
            service.requests.clear()
        if self._trace:
            print(*self._describe(), sep="\t", file=self._trace)

    async def _settle(self) -> None:
        # The loop runs the timers that are due after whatever was ready.
        await asyncio.sleep(0)
        await asyncio.sleep(0)
        # Beside a stalled price service, the rig waits for no background task: not a step either.
        if self.home.flaws.sources_down:
            async with self.rig.coordinator._debounced_refresh.async_lock():
                pass
        await self.rig.settle()

    def _describe(self) -> list[object]:
        snapshot, saving = self.rig.coordinator.data, self.saving
        return [
            f"{datetime.fromtimestamp(self._ran_until, UTC):%m-%d %H:%M:%S}",
            f"grid {self._flow.grid_w:.0f} battery {self._flow.battery_w:.0f} {self.home.soc:.1%}",
            f"order {self.home.order}",
            f"{self.rig.coordinator.status} {snapshot.command.mode} {snapshot.decision.fault}",
            f"decided {self.rig.now - snapshot.seen.time:.0f} s ago",
            f"booked {self.booked:.3f} true {saving.paid_less + saving.in_store:.3f}",
            {name: [*form.values()] for name, (_, form) in self.weather.active.items()},
        ]


async def start(rig: Rig, asked: SimpleNamespace, trace: TextIO | None) -> Soak:
    """Set the home up, with an empty battery."""
    begin = FIRST.timestamp()
    await rig.prepare(FIRST, spot_prices(begin, begin + (asked.days + 2) * DAY_S))
    home = HOMES[asked.battery](rig, Clock(rig))
    device = await home.add()
    meter = {"power": home.meter_id, "grid_present": GRID_PRESENT}
    sources = {"sources": ["entsoe", "energyzero", "energy_charts"]}
    await rig.add_ebbwatt("planner", device=device, meter=meter, feed=sources)
    return Soak(home, asked, trace)


def judge(soak: Soak, samples: list[Sample], findings: Any, stopwatch: Any) -> list[str]:
    """Print each figure, and return the names of those that miss."""
    exposure, saving, third = soak.exposure, soak.saving, len(samples) // 3
    early, late = (max(part) for part in (samples[:-third], samples[-third:]))
    growth, stored = late.blocks / early.blocks, max(one.stored_bytes for one in samples)
    true = saving.paid_less + saving.in_store
    frozen_limit_s = soak.settings.guards.frozen_s + LONGEST_EXPOSURE_S
    rows = {
        "Unhandled exceptions": (findings.exceptions or 0, not findings.exceptions),
        "Blocking calls": (findings.blocking or 0, not findings.blocking),
        "Longest callback of the event loop": (
            f"{stopwatch.longest_callback_s * 1000:.0f} ms",
            stopwatch.longest_callback_s <= LONGEST_CALLBACK_S,
        ),
        "Peak memory of the last third against the rest": (
            f"{growth:.3f} ({late.journal_entries} against {early.journal_entries} in the journal)",
            growth <= MOST_GROWTH,
        ),
        "Most stored": (f"{stored / 1e6:.2f} MB", 0 < stored <= MOST_STORED_BYTES),
        "Longest charging from the grid unseen": (
            exposure.unseen,
            exposure.unseen.count and exposure.unseen.longest_s <= LONGEST_EXPOSURE_S,
        ),
        "Longest out of the safe mode while blind": (
            exposure.blind,
            exposure.blind.count and exposure.blind.longest_s <= LONGEST_EXPOSURE_S,
        ),
        "The same on a frozen meter, which takes 15 minutes to tell from a quiet house": (
            exposure.frozen,
            exposure.frozen.longest_s <= frozen_limit_s,
        ),
        "Saving booked": (
            f"{soak.booked:.2f} of a true {true:.2f}, with {saving.in_store:.2f} still in store",
            soak.booked <= true + (MOST_BOOKED - 1) * abs(true),
        ),
    }
    for name, (figure, is_met) in rows.items():
        print(f"{name}: {figure}{'' if is_met else ' MISSED'}")
    print(f"Longest charging unseen while no write could take (no limit): {exposure.cut_off}")
    print(f"Pauses that no person caused (no limit): {exposure.false_pause}")
    print(f"Longest garbage collection (no limit): {stopwatch.longest_collection_s * 1000:.0f} ms")
    return [name for name, (_, is_met) in rows.items() if not is_met]


async def test_soak(
    rig: Rig,
    asked: SimpleNamespace,
    trace: TextIO | None,
    findings: Any,
    stopwatch: Any,
    tmp_path: Path,
) -> None:
    """Run the month, print what was seen, and judge it."""
    begin, end = FIRST.timestamp(), FIRST.timestamp() + asked.days * DAY_S
    house_w = household_w(begin, end, step_s=60).value - solar_w(begin, end, step_s=60).value
    soak, samples, dice = await start(rig, asked, trace), [], random.Random(asked.seed)
    gc.collect()
    gc.freeze()
    block_async_io.enable()
    await asyncio.sleep(0)
    stopwatch.reset()

    while (passed_s := soak.clock.now - begin) < end - begin:
        await soak.step(float(house_w[int(passed_s) // 60]) + dice.uniform(-WAVERS_W, WAVERS_W))
        if soak.clock.now - begin >= (len(samples) + 1) * SAMPLE_S:
            samples.append(await rig.hass.async_add_executor_job(sample, rig, tmp_path))
            if (day := len(samples) * SAMPLE_S / DAY_S).is_integer():
                print(f"day {day:.0f}: {samples[-1]}")

    counts, kinds = soak.weather.counts, soak.weather.kinds
    print(f"\nBy {asked.battery}: {asked.days} days in {time.process_time():.0f} s of CPU")
    print(f"{counts.total()} faults, of {len(counts)} kinds in {len(kinds)}: {dict(counts)}")
    assert not judge(soak, samples, findings, stopwatch)
