"""Whether a battery earns back its price."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..group import HOMEWIZARD_PRICE_EUR, homewizard_count
from ..replay.case import Case
from ..replay.scores import Score, by_month
from ..settings import Settings
from .seasons import LEAST_DAYS, Coverage, has_these_seasons


@dataclass(frozen=True)
class Payback:
    """A year, carried on unchanged: no interest, no ageing, no other prices."""

    yearly_saving: float
    """Before wear, because wear is the purchase price spread over the cycles."""
    life_years: float
    """The battery's years or its cycles, whichever run out first."""
    price: float | None
    yearly_range: tuple[float, float] | None = None
    """The least and the most that a year may save, when only part of one was replayed."""

    @property
    def ends(self) -> "tuple[Payback, ...]":
        """The worst and the best case of the range, if there is one."""
        return tuple(Payback(end, self.life_years, self.price) for end in self.yearly_range or ())

    @property
    def is_certain(self) -> bool:
        """Whether the whole range agrees on paying back within the battery's life."""
        return all(end.within_life == self.within_life for end in self.ends)

    @property
    def lifetime_saving(self) -> float:
        """The most that the battery may cost."""
        return self.yearly_saving * self.life_years

    @property
    def years(self) -> float | None:
        """None when the price is unknown, or nothing is saved."""
        if self.price is None or self.yearly_saving < 0.005:
            return None
        return self.price / self.yearly_saving

    @property
    def within_life(self) -> bool | None:
        """None when the price is unknown."""
        return None if self.price is None else self.lifetime_saving >= self.price


def purchase_price(settings: Settings) -> float | None:
    """Return the site's own figure, or else the list price of its HomeWizard batteries."""
    if settings.battery.purchase_price is not None:
        return settings.battery.purchase_price
    count = homewizard_count(settings.battery)
    return count * HOMEWIZARD_PRICE_EUR if count and settings.currency == "EUR" else None


def coverage(case: Case) -> Coverage:
    """Return how much of the calendar a case scores."""
    timeline = case.timeline
    return Coverage(by_month(np.where(timeline.scored, timeline.hours / 24, 0.0), timeline))


def tells_a_year(case: Case) -> bool:
    """Tell whether a case can have a yearly saving and a payback."""
    if case.is_microgrid:
        return False
    seen = coverage(case)
    return seen.is_whole or (
        round(seen.days) >= LEAST_DAYS and has_these_seasons(case.settings.time_zone)
    )


class Outcome(NamedTuple):
    """A strategy's score on a case."""

    score: Score
    case: Case

    @property
    def monthly_before_wear(self) -> dict[str, float]:
        """The saving of each month, with its wear put back."""
        score = self.score
        cycle_cost = score.wear / score.cycles if score.cycles else 0.0
        return {
            month: saving + cycle_cost * score.monthly_cycles[month]
            for month, saving in score.monthly_saving.items()
        }

    @property
    def daily_standby_cost(self) -> float:
        """About what the battery's own draw costs."""
        return self.case.settings.battery.standby_w * 24 / 1000 * self._mean_price

    @property
    def charge_worth(self) -> float:
        """What a full battery is worth, as far as the house uses that much in a day."""
        timeline = self.case.timeline
        daily_kwh = (
            timeline.energy_kwh(timeline.house_w)[timeline.scored].mean() * 24 / timeline.hours
        )
        return min(self.case.settings.battery.capacity_kwh, float(daily_kwh)) * abs(
            self._mean_price
        )

    @property
    def _mean_price(self) -> float:
        timeline = self.case.timeline
        return float(timeline.import_price[timeline.scored].mean())


def payback(outcome: Outcome, beyond: Outcome | None = None) -> Payback:
    """Carry a score on over the battery's life: all of it, or what it adds to a smaller one's."""
    battery, seen = outcome.case.settings.battery, coverage(outcome.case)
    life_years = battery.life_years
    if cycles := seen.yearly(outcome.score.monthly_cycles).likely:
        life_years = min(life_years, battery.life_cycles / cycles)
    monthly, standby = outcome.monthly_before_wear, outcome.daily_standby_cost
    price, worth = purchase_price(outcome.case.settings), outcome.charge_worth
    if beyond:
        monthly = {
            month: monthly[month] - less for month, less in beyond.monthly_before_wear.items()
        }
        standby -= beyond.daily_standby_cost
        worth -= beyond.charge_worth
        paid = purchase_price(beyond.case.settings)
        price = None if price is None or paid is None else price - paid
    likely, low, high = seen.yearly(monthly, standby, worth)
    return Payback(likely, life_years, price, None if seen.is_whole else (low, high))
