"""Everything that one replay is about, and where it came from."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from ..series import Series
from ..settings import Settings
from .home import Home
from .run import Run
from .runner import is_microgrid, replay_baseline
from .timeline import Timeline, lay_out


@dataclass(frozen=True, kw_only=True)
class Origin:
    """Where a case came from, in words for the reader. Names in it are the user's own text."""

    home: str
    prices: str
    site: str
    synthetic: bool = False
    price_currency: str | None = None
    """None when the prices are made up, and so in any currency."""
    assumed: frozenset[str] = frozenset()
    """Which of "tariff" and "battery" the user did not describe."""
    notes: tuple[str, ...] = ()
    """What was noticed while reading."""
    terms_day: date | None = None
    """The day whose terms the user chose for the whole history."""


@dataclass(frozen=True, kw_only=True)
class Case:
    """A home, its prices and its settings, over a period."""

    home: Home
    prices: Series
    settings: Settings
    origin: Origin
    step_minutes: int = 15
    first_day: date | None = None
    end_day: date | None = None

    @cached_property
    def timeline(self) -> Timeline:
        """The home and the prices, on the steps of the replay."""
        return lay_out(
            self.home,
            self.prices,
            self.settings,
            step_minutes=self.step_minutes,
            first_day=self.first_day,
            end_day=self.end_day,
        )

    @cached_property
    def is_microgrid(self) -> bool:
        """Whether the site has hydrogen, outages or other limits than a battery's."""
        return is_microgrid(self.settings, self.timeline)

    @cached_property
    def baseline(self) -> Run:
        """The same period with no battery and no hydrogen, which savings are measured against."""
        return replay_baseline(self.timeline, self.settings)

    def under(self, settings: Settings) -> "Case":
        """Return this case with other settings, sharing its timeline if the tariff allows."""
        other = replace(self, settings=settings)
        if settings.tariff == self.settings.tariff:
            vars(other)["timeline"] = self.timeline
        return other
