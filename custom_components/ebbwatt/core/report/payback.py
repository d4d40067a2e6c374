"""Whether a battery earns back its price."""

from dataclasses import dataclass

from ..group import HOMEWIZARD_PRICE_EUR, homewizard_count
from ..replay.scores import Score
from ..settings import Settings

YEAR_DAYS = 365.25
LEAST_DAYS = 28
"""A shorter replay says nothing about a year."""


@dataclass(frozen=True)
class Payback:
    """The replayed period, carried on unchanged: no interest, no ageing, no other prices."""

    yearly_saving: float
    """Before wear, because wear is the purchase price spread over the cycles."""
    life_years: float
    """The battery's years or its cycles, whichever run out first."""
    price: float | None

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


def payback(score: Score, settings: Settings, days: float) -> Payback | None:
    """Scale a score over so many days to the battery's life."""
    if days < LEAST_DAYS:
        return None
    battery, years = settings.battery, days / YEAR_DAYS
    life_years = battery.life_years
    if score.cycles:
        life_years = min(life_years, battery.life_cycles / (score.cycles / years))
    return Payback((score.saving + score.wear) / years, life_years, purchase_price(settings))
