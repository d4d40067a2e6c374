"""Small price tables, and models of one day that share no code with the simulator."""

import csv
from datetime import datetime, timedelta

import highspy
import pyarrow as pa
import pyarrow.parquet as pq

# The specification's day: 18 and 19 at the bottom, 95 and 88 at the top.
EXAMPLE = [20, 18, 19, *[40] * 16, 95, 88, 40, 40, 40]
MIDNIGHT = datetime.fromisoformat("2024-01-15T00:00:00Z")
BATTERY = ("--power-mw", 100, "--hours", 2)
UTC_DAYS = ("--time-zone", "UTC")
ERCOT_HEADER = (
    "Delivery Date", "Hour Ending", "Repeated Hour Flag", "Settlement Point",
    "Settlement Point Price",
)  # fmt: skip
HOURS = list(enumerate(EXAMPLE))
LAYOUTS = {
    "long": ("Settlement Point,Hour,Price", "X,2024-01-15 {0:02}:00,{2}"),
    "date and hour": ("date,hour,node,lmp", "2024-01-15,{0},X,{2}"),
    "hour ending": ("Date,Hour Ending,X", "01/15/2024,{1},{2}"),
    "interval end": ("Interval Ending,X", "2024-01-15 {1:02}:00,{2}"),
    "inclusive end": ("start,end,X", "2024-01-15T{0:02}:00Z,2024-01-15T{0:02}:59:59Z,{2}"),
    "unknown time header": ("Datum;X", "15.01.2024 {0}:00;{2},00"),
    "remarks": ("time,X,Remarks", "2024-01-15 {0:02}:00,{2},checked"),
    "no unit": ("timestamp,price", "2024-01-15 {0:02}:00,{2}"),
    "volume": ("time,price_eur_mwh,volume_mwh", "2024-01-15 {0:02}:00,{2},{1}"),
    "cents": ("time,point,Price (ct/kWh)", "2024-01-15 {0:02}:00,X,{3}"),
    "convert's": ("start_utc,minutes,price_per_mwh", "2024-01-15T{0:02}:00:00Z,60,{2}"),
}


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


def write_layout(path, name, footer=""):
    header, row = LAYOUTS[name]
    rows = (row.format(hour, hour + 1, price, price / 10) for hour, price in HOURS)
    path.write_text("\n".join([header, *rows, footer]))
    return path


def save_arrow(table, path):
    if path.suffix == ".parquet":
        pq.write_table(table, path, row_group_size=50_000)
    else:
        opener = pa.ipc.new_file if path.suffix == ".arrow" else pa.ipc.new_stream
        with opener(path, table.schema) as writer:
            writer.write_table(table)
    return path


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
