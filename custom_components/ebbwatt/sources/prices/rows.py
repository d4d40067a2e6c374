"""Lists of prices, under the names that other integrations give their fields."""

from collections.abc import Iterable, Mapping
from typing import Any

from ...core.feeds.errors import MalformedError
from ...core.feeds.reply import PriceSlot, read_price, read_time, series_of
from ...core.series import HOUR_S, Series

_STARTS = ("start", "start_time", "start_date", "from", "time", "timestamp", "datetime")
_ENDS = ("end", "end_time", "end_date", "till")
_MOST_ROWS = 10_000


def has_start(row: object) -> bool:
    """Tell whether this looks like a row of a price list."""
    return isinstance(row, Mapping) and any(key in row for key in _STARTS)


def read_rows(rows: Iterable[Any], price_key: str, divisor: float = 1) -> Series:
    """Read rows into prices per kWh. One without a time or a price is a hole."""
    rows = list(rows)
    if len(rows) > _MOST_ROWS:
        raise MalformedError(f"the list has more than {_MOST_ROWS:,} prices")
    return series_of(_slot(row, price_key, divisor) for row in rows if has_start(row))


def _slot(row: Mapping[str, Any], price_key: str, divisor: float) -> PriceSlot:
    start = read_time(next(row[key] for key in _STARTS if key in row))
    end = next((read_time(row[key]) for key in _ENDS if row.get(key)), None)
    # An end that was worked out on the wall clock is an hour off when the clocks change.
    if end is not None and not 0 < end - start <= HOUR_S:
        end = None
    price = row.get(price_key)
    if isinstance(price, Mapping):
        price = price.get("amount")
    return PriceSlot(start, end, read_price(price, divisor))
