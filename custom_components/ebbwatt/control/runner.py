"""Run the controller off the event loop, and gather what is shown beside its decision."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from homeassistant.core import HomeAssistant

from ..core.battery import Battery
from ..core.behaviour.summary import DeviceFaults, device_faults, summary
from ..core.controller import State
from ..core.follow import Feedback
from ..core.journal import Journal, JournaledController
from ..core.localtime import day_bounds, local_date
from ..core.market import Price
from ..core.model import Command, Decision, Observation, PlanSlot, Reason
from ..core.serial import dump
from ..core.series import QUARTER_S, Series, Timestamp
from ..core.settings import Settings
from ..core.spread import day_spread
from ..core.strategies.percentile import Thresholds, thresholds
from ..core.tariff import Rates

SPREAD_HOURS = (1, 2, 4)
SPREAD_DAYS = ("today", "tomorrow")
# Numbers in a reason move with every reading, and each change would be a row in the recorder.
_OUTLOOK_S = QUARTER_S / 3


@dataclass(frozen=True, eq=False)
class Outlook:
    """What is shown but not acted on, renewed when the command changes and every few minutes."""

    reason: Reason
    plan: list[PlanSlot]
    rates: Rates
    spreads: dict[tuple[str, int], float | None]


@dataclass(frozen=True)
class Snapshot:
    """A decision, with all that the entities show beside it."""

    settings: Settings
    seen: Observation
    decision: Decision
    outlook: Outlook
    price: Price | None
    thresholds: Thresholds | None
    saving_today: float
    saving_total: float
    day_start: Timestamp
    battery: Battery
    """With the efficiency and the limits as learned."""
    strategy_error: Exception | None
    hydrogen_made_kg: dict[str, float]
    feedback: Feedback
    device_faults: DeviceFaults

    @property
    def command(self) -> Command:
        """The command to show."""
        return _shown_command(self.decision)


def _shown_command(decision: Decision) -> Command:
    return decision.pause_command or decision.battery


class ControllerRunner:
    """Owns the controller and its journal, which only one thread at a time may touch."""

    def __init__(
        self, hass: HomeAssistant, settings: Settings, state: State, journal: Journal
    ) -> None:
        """Build the controller, which is itself work for a thread."""
        self._hass = hass
        self._lock = asyncio.Lock()
        self._journaled = JournaledController(settings, state, journal)
        self._outlook: tuple[object, Outlook] | None = None

    async def async_decide(
        self, settings: Settings, seen: Observation, older_house_w: Series | None
    ) -> Snapshot:
        """Decide, first taking in changed settings and any history from the recorder."""
        return await self._async_in_thread(lambda: self._decide(settings, seen, older_house_w))

    async def async_dump_state(self) -> Any:
        """Return the controller's state as plain data."""
        return await self._async_in_thread(lambda: dump(self._journaled.controller.state))

    async def async_behaviour(self) -> dict[str, Any]:
        """Return what was learned of the devices."""
        return await self._async_in_thread(
            lambda: summary(self._journaled.controller.state.behaviour)
        )

    async def async_dump_journal(self) -> Any:
        """Return the journal as plain data."""
        return await self._async_in_thread(lambda: dump(self._journaled.journal))

    async def _async_in_thread[T](self, job: Callable[[], T]) -> T:
        async with self._lock:
            return await self._hass.async_add_executor_job(job)

    def _decide(
        self, settings: Settings, seen: Observation, older_house_w: Series | None
    ) -> Snapshot:
        controller = self._journaled.controller
        if older_house_w is not None or settings != controller.settings:
            state = controller.state
            if older_house_w is not None:
                state.history.fill(older_house_w, seen.time)
            if settings.strategy != controller.settings.strategy:
                state.guards.changed_at = None
            self._journaled.restart(settings, state)
        decision = self._journaled.decide(seen)

        controller = self._journaled.controller
        ledger, ranked = controller.state.ledger, controller.market.ranked_day(seen.time)
        return Snapshot(
            settings=settings,
            seen=seen,
            decision=decision,
            outlook=self._current_outlook(seen, decision),
            price=controller.market.at(seen.time),
            thresholds=thresholds(ranked, settings.percentile) if ranked else None,
            saving_today=ledger.saving_today,
            saving_total=ledger.saving_total,
            day_start=ledger.day_start,
            battery=controller.battery,
            strategy_error=controller.strategy_error,
            hydrogen_made_kg=dict(controller.state.hydrogen.made_kg),
            feedback=controller.feedback(),
            device_faults=device_faults(controller.state.behaviour),
        )

    def _current_outlook(self, seen: Observation, decision: Decision) -> Outlook:
        controller, command = self._journaled.controller, _shown_command(decision)
        held = seen.hold, seen.held_until, seen.paused and seen.order
        key = (controller.market, command.mode, command.reason.code, held, seen.time // _OUTLOOK_S)
        if self._outlook is None or self._outlook[0] != key:
            zone = controller.settings.zone
            today = local_date(seen.time, zone)
            spreads = {
                (name, hours): day_spread(
                    seen.prices, *day_bounds(today + timedelta(days=ahead), zone), hours
                )
                for ahead, name in enumerate(SPREAD_DAYS)
                for hours in SPREAD_HOURS
            }
            outlook = Outlook(
                command.reason, controller.outlook(), controller.market.rates, spreads
            )
            self._outlook = key, outlook
        return self._outlook[1]
