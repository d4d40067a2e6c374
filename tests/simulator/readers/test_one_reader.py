"""`convert`, `replay` and `tbx` find the same intervals and prices in the same file."""

import io
from datetime import datetime

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from ebbwatt.simulator.readers import ReadOptions, read_prices
from ebbwatt.simulator.readers.files import read_point_prices
from tests.simulator.files import answer, flags
from tests.simulator.tbx.markets import (
    BATTERY,
    ERCOT_HEADER,
    EXAMPLE,
    LAYOUTS,
    MIDNIGHT,
    UTC_DAYS,
    save_arrow,
    write_layout,
)

ONE_MWH = ("--power-mw", 1, "--hours", 1, "--efficiency", 1)
HOURS = [f"01-15 {hour:02}:00" for hour in range(24)]


@pytest.fixture
def tbx(cli):
    return lambda path, *more: answer(cli("tbx", "--day-ahead", path, *more, "--json"))


def ercot(points, day="01/15/2024"):
    rows = (
        f"{day},{hour + 1:02}:00,N,{point},{price * factor}"
        for hour, price in enumerate(EXAMPLE)
        for factor, point in enumerate(points, 1)
    )
    return [",".join(ERCOT_HEADER), *rows]


@pytest.mark.parametrize("name", LAYOUTS)
def test_convert_reads_every_layout_of_tbx(convert, tmp_path, name):
    got = convert(write_layout(tmp_path / "X.csv", name), "--point", "X", *UTC_DAYS)
    assert got.rows == [(start, 60, price) for start, price in zip(HOURS, EXAMPLE, strict=True)]


@pytest.mark.parametrize("title", ["Fin", "till", "Bis", "Eindtijd", "Interval Ending", "EndTime"])
@pytest.mark.parametrize("column", ["X", "price_eur_mwh"])
def test_a_column_of_ends_holds_ends_for_both(convert, tbx, save, title, column):
    ends = pd.date_range("2024-01-15 01:00", periods=24, freq="h")
    path = save([f"{title},{column}", *map("{},{}".format, ends, EXAMPLE)])
    assert convert(path, "--point", column, *UTC_DAYS).starts == HOURS
    (day,) = tbx(path, *BATTERY, *UTC_DAYS)
    assert (day["date"], day["revenue_da"]) == ("2024-01-15", 12410)


def test_several_points_need_a_choice_and_are_listed(convert, refusal):
    lines = ercot(["HB_NORTH", "HB_WEST"])
    assert "'HB_NORTH', 'HB_WEST'. Choose one with --point" in refusal(lines)
    assert "'HB_NORTH', 'HB_WEST', not 'HB_PAN'" in refusal(lines, "--point", "HB_PAN")
    got = convert(lines, "--point", "hb_west")
    assert (got.rows[0], got.values) == (("01-15 06:00", 60, 40), [2 * p for p in EXAMPLE])
    assert "prices in USD from ERCOT" in got.notes
    assert convert(ercot(["HB_NORTH"])).values == EXAMPLE


def test_columns_of_unknown_names_are_prices_only_if_the_user_says_so(convert, refusal):
    lines = ["time,A,B", "2024-01-15T00:00Z,1,2", "2024-01-15T01:00Z,3,4"]
    assert "It has 'time', 'A', 'B'" in refusal(lines)
    assert "--point NAME" in refusal(lines)
    got = convert(lines, "--point", "B")
    assert got.values == [2, 4]
    assert "taken per MWh" in got.notes


def test_a_replay_takes_a_point(cli, save, tmp_path):
    times = pd.date_range("2027-01-03T23:00Z", periods=24, freq="h")
    rows = (f"{time},{point}" for time in times for point in ("A,100", "B,300"))
    arguments = flags(tmp_path, house_w=[1000] * 24)
    arguments[3] = save(["time,node,price", *rows])
    assert "'A', 'B'. Choose one with --point" in cli("replay", *arguments).err
    result = answer(cli("replay", *arguments, "--point", "B", "--json"))
    assert result["no_battery_cost"] == pytest.approx(24 * (0.3 + 0.2))


@pytest.mark.parametrize("suffix", [".csv", ".parquet"])
@pytest.mark.parametrize("newest_first", [False, True])
@pytest.mark.parametrize("title", ["start", "end"])
@pytest.mark.parametrize("day", ["2025-03-30", "2025-10-26"])
@pytest.mark.parametrize("step", ["1h", "15min"])
def test_local_times_of_many_points_through_a_clock_change(
    tmp_path, suffix, newest_first, title, day, step
):
    edges = pd.date_range(f"{day} 00:00", f"{day} 23:00", freq=step, tz="Europe/Amsterdam")
    stamps = (edges[:-1] if title == "start" else edges[1:]).tz_localize(None)
    rows = [
        (at, point, n + add) for n, at in enumerate(stamps) for point, add in (("A", 0), ("B", 500))
    ]
    frame = pd.DataFrame(rows[::-1] if newest_first else rows, columns=[title, "node", "price"])
    path = tmp_path / f"prices{suffix}"
    (frame.to_csv if suffix == ".csv" else frame.to_parquet)(path, index=False)
    got = read_point_prices([path], ReadOptions())
    assert [*got.start, got.end[-1]] == [edge.timestamp() for edge in edges]
    assert got.per_mwh[got.row_of("B")].tolist() == [500 + n for n in range(len(stamps))]


def test_a_rare_contradiction_is_a_gap_at_its_own_point(convert, cli, save):
    times = pd.date_range(MIDNIGHT, periods=192, freq="15min")
    rows = [f"{time},{point},{n}" for n, time in enumerate(times) for point in "AB"]
    path = save(["time,node,price", *rows, f"{times[100]},B,7", f"{times[3]},A,3"])
    got = convert(path, "--point", "B")
    assert got.values == [n for n in range(192) if n != 100]
    assert "a row is repeated at 2024-01-15 00:45" in got.notes
    outcome = cli("tbx", "--day-ahead", path, *BATTERY, *UTC_DAYS, "--json")
    assert [day["status"] == "ok" for day in answer(outcome)] == [True, True, True, False]
    assert "rows for one time disagree at 2024-01-16 01:00" in outcome.err


def test_reports_join_by_day_and_by_point(save):
    files = {"a": (["HB_A", "HB_B"], "01/15/2024"), "b": (["HB_B"], "01/16/2024")}
    files["c"] = (["HB_C"], "01/15/2024")
    got = read_point_prices(
        [save(ercot(*each), name) for name, each in files.items()], ReadOptions()
    )
    assert got.points == ("HB_A", "HB_B", "HB_C")
    np.testing.assert_equal(got.per_mwh[:, [0, 24]], [[20, np.nan], [40, 20], [20, np.nan]])


def test_a_summer_time_flag_is_not_taken_for_the_repeated_hour(convert):
    rows = (f"2024-07-01 0{hour}:00,Y,5" for hour in (2, 3))
    assert convert(["time,DST flag,price_eur_mwh", *rows]).starts == ["07-01 00:00", "07-01 01:00"]


@pytest.mark.parametrize("clock", ["{}", "{:02}:00"])
def test_hours_counted_from_one_are_not_taken_for_starts(refusal, clock):
    rows = (f"2024-01-15,{clock.format(hour)},5" for hour in range(1, 25))
    assert '"Hour Ending"' in refusal(["date,hour,price_eur_mwh", *rows])


def test_the_last_hour_before_the_clocks_go_forward_lasts_an_hour(convert):
    rows = ["2024-03-31 00:00,2024-03-31 01:00,1", "2024-03-31 01:00,2024-03-31 03:00,2"]
    assert [row[1] for row in convert(["from,to,price_eur_mwh", *rows]).rows] == [60, 60]


def test_ends_keep_their_own_lengths(convert):
    rows = ["2024-01-15T01:00Z,60,1", "2024-01-15T01:15Z,15,2"]
    got = convert(["end,minutes,price_eur_mwh", *rows])
    assert got.rows == [("01-15 00:00", 60, 1), ("01-15 01:00", 15, 2)]


@pytest.mark.parametrize("suffix", [".parquet", ".arrow"])
def test_convert_reads_points_from_parquet_and_arrow(convert, tmp_path, suffix):
    times = pd.date_range(MIDNIGHT, periods=24, freq="h")
    table = pa.table({"HB_A": [1.5] * 24, "HB_B": EXAMPLE, "time": times})
    got = convert(save_arrow(table, tmp_path / f"p{suffix}"), "--point", "HB_B")
    assert (got.starts, got.values) == (HOURS, EXAMPLE)


def real_price_files(folder):
    expected = pd.read_csv(folder / "exports" / "expected.csv")
    paths = [folder / "exports" / name for name in expected.file[expected.kind == "prices"]]
    replies = (folder / "entsoe").glob("*.xml")
    paths += (p for p in replies if p.with_suffix(".expected.csv").read_text().count("\n") > 1)
    return [*paths, *(folder / "markets").glob("*_20*"), folder / "benchmark" / "prices_nl.csv"]


def test_every_real_price_file_is_read_alike(cli, tbx, real_data, tmp_path):
    paths = real_price_files(real_data)
    assert len(paths) >= 24
    for path in paths:
        zone = "NL" if path.name.startswith("smard") else None
        every = read_point_prices([path], ReadOptions(zone=zone))
        point = every.points[-1] if len(every.points) > 1 else None
        chosen = ["--zone", zone] if zone else ["--point", point] if point else []
        if point:
            assert f"{point!r}. Choose one with --point" in cli("convert", path).err, path.name
        plain = cli("convert", path, *chosen).out
        got, own = pd.read_csv(io.StringIO(plain)), every.series(-1)
        starts = [datetime.fromisoformat(each).timestamp() for each in got.start_utc]
        assert starts == own.start.tolist(), path.name
        assert np.array_equal(got.minutes * 60, own.end - own.start), path.name
        assert np.allclose(got.price_per_mwh, own.value, rtol=0, atol=1e-6), path.name

        (tmp_path / "plain.csv").write_text(plain)
        days = ("--time-zone", every.time_zone or "Europe/Amsterdam", *ONE_MWH)
        original, converted = (
            {day["date"]: day["revenue_da"] for day in tbx(*each, *days) if day["status"] == "ok"}
            for each in ([path, *chosen], [tmp_path / "plain.csv"])
        )
        assert original == pytest.approx(converted), path.name


def test_ercots_reports_give_the_prices_of_their_twins_in_utc(real_data):
    folder, west = real_data / "markets", ReadOptions(point="HB_WEST")
    for report, twin in (
        ("ercot_day_ahead_2025.xlsx", "ercot_day_ahead_2025_utc.csv"),
        ("ercot_real_time_2025-07.csv", "ercot_real_time_2025_summer_utc.csv"),
    ):
        spot = read_prices([folder / report], west).spot
        want = pd.read_csv(folder / twin, index_col=0, parse_dates=True).HB_WEST
        want = want[pd.Timestamp(spot.start[0], unit="s", tz="UTC") :].iloc[: len(spot)]
        assert len(spot) >= 31 * 96
        assert spot.start.tolist() == want.index.as_unit("s").asi8.tolist()
        assert spot.value * 1000 == pytest.approx(want.to_numpy())
