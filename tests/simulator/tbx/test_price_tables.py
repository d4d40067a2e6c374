"""The same day in every layout and format, and tables that must be refused."""

from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from tests.simulator.files import refusal
from tests.simulator.tbx.markets import (
    BATTERY,
    ERCOT_HEADER,
    EXAMPLE,
    HOURS,
    LAYOUTS,
    UTC_DAYS,
    moments,
    save_arrow,
    write_layout,
    write_rows,
    write_wide,
)


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_layout_gives_the_example(tbx, tmp_path, name):
    (day,) = tbx("--day-ahead", write_layout(tmp_path / "X.csv", name), *BATTERY, *UTC_DAYS)
    assert (day["resource_name"], day["revenue_da"]) == ("X", 12410)
    assert day["charge_hours"][0][0] == "2024-01-15T01:00:00Z"


def test_a_footer_is_left_out_and_said_to_be(cli, tmp_path):
    path = write_layout(tmp_path / "p.csv", "long", footer="Total,,1000")
    outcome = cli("tbx", "--day-ahead", path, *BATTERY)
    assert "12,410.00" in outcome.out
    assert "from line 26" in outcome.err


def test_a_zone_in_the_header_beats_the_flag(tbx, tmp_path):
    rows = [(f"2024-01-15 {hour:02}:00", price) for hour, price in HOURS]
    path = write_rows(tmp_path / "p.csv", ["Time (EET)", "X"], rows)
    assert tbx("--day-ahead", path, *BATTERY)[0]["revenue_da"] == 12410
    assert tbx("--day-ahead", path, *BATTERY, *UTC_DAYS)[0]["date"] == "2024-01-14"


def test_another_markets_delivery_hours_are_not_taken_for_ercots(tbx, tmp_path):
    rows = [("01/15/2024", hour + 1, price) for hour, price in HOURS]
    path = write_rows(tmp_path / "p.csv", ["Delivery Date", "Hour Ending", "MASS"], rows)
    (day,) = tbx("--day-ahead", path, *BATTERY, "--time-zone", "America/New_York")
    assert day["charge_hours"][0][0] == "2024-01-15T06:00:00Z"


@pytest.mark.parametrize("suffix", [".parquet", ".arrow", ".arrows"])
@pytest.mark.parametrize("kind", [pa.float32(), pa.int64(), pa.string(), pa.decimal128(24, 2)])
def test_parquet_and_arrow_bring_their_own_time_zone(tbx, tmp_path, suffix, kind):
    start = datetime(2024, 1, 15, tzinfo=ZoneInfo("Asia/Kolkata"))
    point = pa.DictionaryArray.from_arrays([1] * 24, ["UNUSED", "X"])
    columns = {"Settlement Point": point, "ts": moments(24, start)}
    table = pa.table(columns | {"Price": pa.array(EXAMPLE).cast(kind)})
    (day,) = tbx("--day-ahead", save_arrow(table, tmp_path / f"p{suffix}"), *BATTERY)
    assert (day["resource_name"], day["date"], day["revenue_da"]) == ("X", "2024-01-15", 12410)


@pytest.mark.parametrize("order", ["time", "point", "price"])
def test_a_table_of_many_pieces_agrees_with_pandas_in_any_order(cli, tmp_path, order):
    times = pd.date_range("2025-03-01", "2025-04-01", freq="15min", tz="Europe/Amsterdam")[:-1]
    frame = pd.MultiIndex.from_product([[f"N{n}" for n in range(100)], times]).to_frame(
        index=False, name=["point", "time"]
    )
    frame["price"] = np.random.default_rng(0).normal(50, 30, len(frame)).round(1)
    path = save_arrow(pa.table(frame.sort_values(order, ignore_index=True)), tmp_path / "p.parquet")
    assert cli("tbx", "--real-time", path, *BATTERY, "--output", tmp_path / "o.parquet").code == 0
    got = pd.read_parquet(tmp_path / "o.parquet").sort_values(["resource_name", "date"])
    days = frame.groupby(["point", frame.time.dt.normalize()]).price
    spread = days.agg(lambda day: np.sort(day)[-8:].mean() - np.sort(day)[:8].mean())
    assert got.revenue_rt.to_numpy() == pytest.approx(spread.to_numpy() * 170)


def test_a_year_of_five_minutes_has_more_times_than_two_bytes_count(tbx, tmp_path):
    times = pd.date_range("2025-01-01", "2026-01-01", freq="5min", tz="UTC")[:-1]
    prices = np.tile(np.repeat(EXAMPLE, 12), 365) * times.dayofyear.to_numpy()
    path = save_arrow(pa.table({"time": times, "X": prices}), tmp_path / "p.parquet")
    (year,) = tbx("--real-time", path, *BATTERY, *UTC_DAYS, "--by", "year")
    assert year["revenue_rt"] == pytest.approx(12410 * sum(range(366)))


def test_a_null_in_parquet_is_a_missing_price(tbx, tmp_path):
    table = pa.table({"time": moments(24), "A": EXAMPLE, "B": [None, *EXAMPLE[1:]]})
    days = tbx("--day-ahead", save_arrow(table, tmp_path / "p.parquet"), *BATTERY, *UTC_DAYS)
    assert [day["revenue_da"] for day in days] == [12410, None]


AUTUMN = [(1, "N"), (2, "N"), (2, "Y"), *((hour, "N") for hour in range(3, 25))]
SPRING = [(hour, "N") for hour in range(1, 25) if hour != 3]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize(
    ("date", "hours", "first"),
    [("11/02/2025", AUTUMN, "2025-11-02T05:00Z"), ("03/09/2025", SPRING, "2025-03-09T06:00Z")],
)
def test_ercots_clock_changes_equal_their_twins_in_utc(tbx, tmp_path, suffix, date, hours, first):
    prices = [30, 10, 99, *range(40, 37 + len(hours))]
    rows = [
        (date, f"{hour:02}:00", flag, "HB_WEST", price)
        for (hour, flag), price in zip(hours, prices, strict=True)
    ]
    frame, path = pd.DataFrame(rows[::-1], columns=ERCOT_HEADER), tmp_path / f"ercot{suffix}"
    (frame.to_csv if suffix == ".csv" else frame.to_excel)(path, index=False)
    twin = write_wide(tmp_path / "utc.csv", {"HB_WEST": prices}, datetime.fromisoformat(first))
    (day,) = tbx("--day-ahead", path, *BATTERY)
    assert day["status"] == "ok"
    assert [day] == tbx("--day-ahead", twin, *BATTERY)


def test_ercots_real_time_report_keeps_weighted_zones_apart(tbx, tmp_path):
    header = "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointType"
    rows = [
        ("07/01/2025", hour + 1, quarter, "LZ_WEST", kind, price * factor, "N")
        for hour, price in HOURS
        for quarter in (1, 2, 3, 4)
        for kind, factor in (("LZ", 1), ("LZEW", 2))
    ]
    path = write_rows(
        tmp_path / "p.csv", [*header.split(","), "SettlementPointPrice", "DSTFlag"], rows
    )
    days = tbx("--real-time", path, *BATTERY)
    assert {day["resource_name"]: day["revenue_rt"] for day in days} == {
        "LZ_WEST": 12410,
        "LZ_WEST_EW": 24820,
    }
    assert days[0]["charge_hours"][1][0] == "2025-07-01T06:15:00Z"


def test_without_a_flag_the_order_of_rows_settles_the_repeated_hour(tbx, tmp_path):
    hours = enumerate([0, 1, 2, 2, *range(3, 24)])
    rows = [
        (f"2025-10-26 {hour:02}:00", point, 9 * (at == 3)) for at, hour in hours for point in "AB"
    ]
    path = write_rows(tmp_path / "p.csv", ["time", "point", "price"], rows)
    days = tbx("--day-ahead", path, "--power-mw", 1, "--hours", 1)
    assert [day["discharge_hours"] for day in days] == [[["2025-10-26T01:00:00Z", 1]]] * 2


def test_files_join_even_if_they_overlap_or_the_interval_changes(tbx, example, tmp_path):
    quarters = [price for price in EXAMPLE for _ in range(4)]
    later = write_wide(tmp_path / "later.csv", {"north": quarters}, moments(25)[-1], 15)
    files = [word for path in (later, example, example) for word in ("--day-ahead", path)]
    days = tbx(*files, *BATTERY, *UTC_DAYS)
    assert [day["revenue_da"] for day in days] == [12410, 12410, 24820, None]


ERCOT = ",".join(ERCOT_HEADER)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            f"{ERCOT}\n01/15/2024,25:00,N,X,1",
            "line 2, column 'Hour Ending': '25:00' is not an hour",
        ),
        (f"{ERCOT}\n01/15/2024,02:00,Y,X,1", "do not repeat this hour"),
        (f"{ERCOT}\n03/09/2025,03:00,N,X,1", "does not exist in America/Chicago"),
        (f"{ERCOT}\n01/15/2024,02:00,N,,1", "the settlement point is missing"),
        (f"{ERCOT}\n01/15/2024,02:00,N,X,high", "'high' is not a number"),
        (f"{ERCOT}\n01/15/2024,02:00,N,X,1e12", "line 2: 1e+12 is too large for a price"),
        (f"{ERCOT}\n01/15/2024,02:00,N,X,1\n01/15/2024,02:00,N,X,2", "'X' has two prices"),
        ("time,point,a,b\n2024-01-15 00:00,X,1,2", "which column holds the price?"),
        ("time,minutes,X\n2024-01-15 00:00,60,1\n2024-01-15 00:15,15,1", "overlaps the next"),
        ("time,X\n2024-01-15 00:00:02,1\n2024-01-15 00:00:08,1", "not on a whole minute"),
        (ERCOT, "has no rows"),
        ("PAR1 and no more", "a damaged Parquet or Arrow file"),
    ],
)
def test_a_bad_table_is_refused_with_its_place_and_cause(cli, tmp_path, text, message):
    (path := tmp_path / "bad.csv").write_text(text)
    error = refusal(cli("tbx", "--day-ahead", path, *BATTERY))
    assert "bad.csv" in error
    assert message in error


def test_markets_that_share_no_point_are_refused(cli, example, tmp_path):
    other = write_wide(tmp_path / "other.csv", {"EAST": EXAMPLE})
    outcome = cli("tbx", "--day-ahead", example, "--real-time", other, *BATTERY)
    assert "share no settlement point" in refusal(outcome)
