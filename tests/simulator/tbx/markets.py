"""Small price tables, and models of one day that share no code with the simulator."""

import csv
from datetime import datetime, timedelta

import highspy

# The specification's day: 18 and 19 at the bottom, 95 and 88 at the top.
EXAMPLE = [20, 18, 19, *[40] * 16, 95, 88, 40, 40, 40]
MIDNIGHT = datetime.fromisoformat("2024-01-15T00:00:00Z")
BATTERY = ("--power-mw", 100, "--hours", 2)
UTC_DAYS = ("--time-zone", "UTC")
ERCOT_HEADER = (
    "Delivery Date", "Hour Ending", "Repeated Hour Flag", "Settlement Point",
    "Settlement Point Price",
)  # fmt: skip


def moments(count, start=MIDNIGHT, minutes=60):
    return [start + timedelta(minutes=minutes * step) for step in range(count)]


def write_rows(path, header, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header, *rows])
    return path


def write_wide(path, points, start=MIDNIGHT, minutes=60):
    times = moments(max(map(len, points.values())), start, minutes)
    stamps = [f"{time:%Y-%m-%dT%H:%M:%SZ}" for time in times]
    return write_rows(path, ["start_utc", *points], zip(stamps, *points.values(), strict=True))


def _day(count):
    """Return a model in which each interval sells, or buys, a share of the power."""
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("mip_rel_gap", 0.0)
    sold, bought = model.addVariables(count, ub=1), model.addVariables(count, ub=1)
    for sale, purchase in zip(sold, bought, strict=True):
        selling = model.addBinary()
        model.addConstr(sale <= selling)
        model.addConstr(purchase <= 1 - selling)
    return model, sold, bought


def _best(model, sold, bought, sell, buy):
    trades = zip(sold, bought, map(float, sell), map(float, buy), strict=True)
    model.maximize(sum(high * sale - low * purchase for sale, purchase, high, low in trades))
    assert model.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return model.getObjectiveValue()


def best_in_any_order(sell, buy, intervals):
    """The takings from selling and buying this many intervals' worth."""
    model, sold, bought = _day(len(sell))
    model.addConstr(sum(sold) == intervals)
    model.addConstr(sum(bought) == intervals)
    return _best(model, sold, bought, sell, buy)


def best_in_time_order(sell, buy, intervals, efficiency):
    """The takings of a battery that is empty at both ends of the day and fills at most once."""
    model, sold, bought = _day(len(sell))
    before = 0
    for sale, purchase in zip(sold, bought, strict=True):
        held = model.addVariable()
        model.addConstr(held == efficiency * purchase - sale + before)
        before = held
    model.addConstr(before <= 0)
    model.addConstr(sum(bought) <= intervals)
    return _best(model, sold, bought, sell, buy)
