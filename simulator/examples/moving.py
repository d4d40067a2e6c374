"""Put a synthetic year on the dates of real prices."""

from ebbwatt.core.replay.home import Home
from ebbwatt.core.series import DAY_S, Series, Timestamp

from ..errors import InputError

_WEEKS_OF_A_YEAR_S = 52 * 7 * DAY_S
_NOTE = (
    "The synthetic home was moved by whole weeks to the dates of the prices, so its weather "
    "does not match them."
)


def moved_to(home: Home, prices: Series, start: Timestamp | None, end: Timestamp | None) -> Home:
    """Repeat a home's year over a period. An open period is a year, as far as prices reach."""
    own_start, own_end = float(home.import_w.start[0]), float(home.import_w.end[-1])
    if start is None and end is None and prices.covers(own_start, own_end):
        return home
    priced = prices.between(start or 0, end or float("inf"))
    if not len(priced):
        raise InputError("the prices hold nothing for the period asked for")
    first, last = float(priced.start[0]), float(priced.end[-1])
    if start is None:
        first = max(first, last - (own_end - own_start))
    elif end is None:
        last = min(last, first + (own_end - own_start))
    years = range(
        int((first - own_start) // _WEEKS_OF_A_YEAR_S),
        int((last - own_start) // _WEEKS_OF_A_YEAR_S) + 1,
    )

    def move(series: Series) -> Series:
        moved = Series.of()
        for shift in (year * _WEEKS_OF_A_YEAR_S for year in years):
            moved = moved.filled_from(
                Series(series.start + shift, series.end + shift, series.value)
            )
        return moved.between(first, last)

    extra = {name: move(series) for name, series in home.extra.items()}
    return Home(move(home.import_w), move(home.export_w), extra, (*home.notes, _NOTE))
