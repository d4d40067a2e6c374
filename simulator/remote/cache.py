"""Downloaded prices on disk: a file for each zone and month."""

import json
import os
import re
import sys
from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path

from ebbwatt.core.feeds.zones import MARKET_TIME
from ebbwatt.core.localtime import day_bounds
from ebbwatt.core.series import Series

from ..errors import InputError
from ..opened import will_read
from ..output import replacing

VERSION = 1


def cache_folder(given: Path | None, stand_in: str | None) -> Path:
    """Return the folder asked for, else the user's, where a stand-in's prices are kept apart."""
    if chosen := given or os.environ.get("EBBWATT_CACHE"):
        return Path(chosen).expanduser()
    usual = {"win32": "AppData/Local", "darwin": "Library/Caches"}.get(sys.platform, ".cache")
    folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / usual) / "ebbwatt"
    return folder / "hosts" / re.sub(r"[^\w-]", "_", stand_in) if stand_in else folder


@dataclass
class CachedDay:
    """What a service answered for a market day. It may have had no prices, or only some."""

    source: str
    currency: str | None = None
    prices: Series = field(default_factory=Series.of)


class DownloadCache:
    """One zone's market days."""

    def __init__(self, folder: Path, zone: str) -> None:
        self.folder = folder / f"prices-v{VERSION}" / zone
        self._months: dict[str, dict[date, CachedDay]] = {}

    def get(self, day: date) -> CachedDay | None:
        """Return what was answered for a day, or None if nothing was."""
        return self._month(f"{day:%Y-%m}").get(day)

    def is_whole(self, day: date) -> bool:
        """Tell whether there is a price for every moment of a day."""
        held = self.get(day)
        return held is not None and held.prices.covers(*day_bounds(day, MARKET_TIME))

    def store(self, first: date, last: date, answer: CachedDay) -> None:
        """Keep the answer for some days. New prices replace old ones; a hole never does."""
        days = [first + timedelta(days=n) for n in range((last - first).days + 1)]
        for day in days:
            prices, held = answer.prices.between(*day_bounds(day, MARKET_TIME)), self.get(day)
            if held and held.currency == answer.currency and len(prices):
                prices = prices.filled_from(held.prices)
            if len(prices) or not held:
                self._month(f"{day:%Y-%m}")[day] = CachedDay(answer.source, answer.currency, prices)
        for month in sorted({f"{day:%Y-%m}" for day in days}):
            self._write(month)

    def _month(self, month: str) -> dict[date, CachedDay]:
        if month not in self._months:
            self._months[month] = self._read(month)
        return self._months[month]

    def _read(self, month: str) -> dict[date, CachedDay]:
        """Take a damaged file for an absent one, so that it is downloaded again."""
        will_read(path := self.folder / f"{month}.json")
        try:
            data = json.loads(path.read_bytes())
            if data["version"] != VERSION:
                return {}
            return {
                date.fromisoformat(day): CachedDay(
                    str(held["source"]), held["currency"], Series.of(held["prices"])
                )
                for day, held in data["days"].items()
            }
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return {}

    def _write(self, month: str) -> None:
        days = {
            day.isoformat(): {
                "source": held.source,
                "currency": held.currency,
                "prices": list(held.prices),
            }
            for day, held in sorted(self._months[month].items())
        }
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{self.folder}: cannot be made: {error.strerror}") from None
        with replacing(self.folder / f"{month}.json", is_update=True) as draft:
            draft.write_text(json.dumps({"version": VERSION, "days": days}), encoding="utf-8")
