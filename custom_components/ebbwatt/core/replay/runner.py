"""Replay a site under a strategy, on the plant that the site needs."""

from dataclasses import replace

import numpy as np

from ..battery import Control
from ..controller import Controller
from ..equipment.machines import ElectrolyserKind
from ..equipment.settings import HydrogenStrategy
from ..errors import InputError
from ..model import NO_BATTERY
from ..settings import Settings, StrategyName
from .battery_plant import BatteryPlant
from .loop import steer
from .microgrid.balance import site_of
from .microgrid.plant import MicrogridPlant
from .optimum import OPTIMUM, optimum
from .plant import Plant
from .policy import BatteryPolicy, ElectrolyserPolicy, PolicyController
from .run import Progress, Run, no_progress
from .timeline import Timeline


def is_microgrid(settings: Settings, timeline: Timeline) -> bool:
    """Tell whether a site needs more of a plant than a battery."""
    has_outages = bool(timeline.outages.any())
    return settings.hydrogen is not None or settings.microgrid is not None or has_outages


def hydrogen_strategies(settings: Settings) -> list[str]:
    """List the hydrogen strategies that apply to a site."""
    if settings.hydrogen is None:
        return []
    kinds = {unit.kind for unit in settings.hydrogen.electrolysers}
    applies = {
        HydrogenStrategy.BREAK_EVEN: True,
        HydrogenStrategy.REFERENCE_HYBRID: bool(kinds),
        HydrogenStrategy.SOEC_ONLY: ElectrolyserKind.SOEC in kinds,
    }
    return [strategy.value for strategy in applies if applies[strategy]]


def replay(
    timeline: Timeline,
    settings: Settings,
    strategy: str | None = None,
    progress: Progress = no_progress,
) -> Run:
    """Replay a battery strategy or a hydrogen strategy. The settings give the other, or both."""
    microgrid, strategy = is_microgrid(settings, timeline), strategy or settings.strategy
    if strategy == OPTIMUM and not microgrid:
        return optimum(timeline, settings, progress)
    settings = with_strategy(settings, strategy)
    plant = _plant(timeline, settings)
    return replace(steer(timeline, Controller(settings), plant, progress), strategy=strategy)


def replay_policy(
    timeline: Timeline,
    settings: Settings,
    battery: BatteryPolicy | None,
    electrolysers: ElectrolyserPolicy | None,
) -> Run:
    """Replay someone's own policy. What it does not steer is left to the settings' strategy."""
    if electrolysers is not None and settings.hydrogen is not None:
        # The reference strategies do not curtail, which must not count against the policy.
        settings = with_strategy(settings, HydrogenStrategy.BREAK_EVEN)
    controller = PolicyController(settings, battery, electrolysers)
    return replace(steer(timeline, controller, _plant(timeline, settings)), strategy="policy")


def replay_baseline(timeline: Timeline, settings: Settings) -> Run:
    """Return the same generation, load, grid and curtailing, with no battery and no hydrogen."""
    if is_microgrid(settings, timeline):
        no_battery = replace(settings.battery, control=Control.NONE)
        bare = replace(settings, battery=no_battery, hydrogen=None, microgrid=site_of(settings))
        return replay(timeline, bare)
    # With nothing to steer and nothing to limit, the meter shows the house.
    count = len(timeline)
    return Run(
        modes=[NO_BATTERY.mode] * count,
        reasons=[NO_BATTERY.reason] * count,
        soc=np.zeros(count),
        grid_w=timeline.house_w,
        battery_w=np.zeros(count),
        cost=timeline.bill(timeline.house_w),
    )


def _plant(timeline: Timeline, settings: Settings) -> Plant:
    if is_microgrid(settings, timeline):
        return MicrogridPlant(timeline, settings)
    return BatteryPlant(timeline, settings.battery)


def with_strategy(settings: Settings, strategy: str) -> Settings:
    """Return the settings with a battery strategy or a hydrogen strategy in place of theirs."""
    if settings.hydrogen is not None and strategy in hydrogen_strategies(settings):
        hydrogen = replace(settings.hydrogen, strategy=HydrogenStrategy(strategy))
        return replace(settings, hydrogen=hydrogen)
    if strategy in list(StrategyName):
        return replace(settings, strategy=StrategyName(strategy))
    choices = ", ".join([*hydrogen_strategies(settings), *StrategyName])
    raise InputError(f"strategy {strategy!r} does not apply to this site. Choose from: {choices}.")
