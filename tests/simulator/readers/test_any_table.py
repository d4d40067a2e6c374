"""Tables of no known layout, the flags that settle them, and joining files."""

import subprocess
import sys

import pytest

from ebbwatt.simulator.readers import ReadOptions, read_home, read_prices
from ebbwatt.simulator.readers.options import Stamp


def hourly(header, values, first=0):
    rows = (f"2024-01-20T{first + at:02}:00Z,{value}" for at, value in enumerate(values))
    return [f"time,{header}", *rows]


def test_named_columns_add_up_and_can_be_flipped(convert, refusal):
    lines = hourly("L1,L2,Accu", ["1.5,0.5,0.3", "-1,0.25,-0.8"])
    assert "--column grid=NAME" in refusal(lines)
    flags = ["--column", "grid=l1", "--column", "grid=L2", "--column", "battery=-Accu"]
    assert "--unit" in refusal(lines, *flags)
    got = convert(lines, *flags, "--unit", "kW")
    assert [row[2:] for row in got.rows] == [(2000, 0, -300), (0, 750, 800)]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--column", "gird=a"], "'gird' is not a role"),
        (["--column", "a"], "ROLE=NAME"),
        (["--column", "grid=b", "--unit", "W"], "It has 'time', 'a'"),
        (["--column", "grid=a", "--unit", "amps"], "--unit: 'amps'"),
        (["--column", "grid=a", "--unit", "W", "--column", "time=when"], "no column 'when'"),
        (["--column", "grid=a", "--time-zone", "Mars/Base"], "not a time zone"),
        (["--column", "price=a", "--price-unit", "mills/kWh"], "--price-unit: 'mills/kWh'"),
        (["--column", "pv=a", "--unit", "W"], "no readings of the grid meter"),
        (["--column", "export=a", "--unit", "W"], "has export but no import"),
    ],
)
def test_wrong_flags(refusal, flags, cause):
    assert cause in refusal(hourly("a", [1, 2]), *flags)


def test_day_and_month_are_asked_for_only_when_the_rows_do_not_tell(convert, refusal):
    one_day = ["time,grid_w", "01/02/2024 12:00,5", "01/02/2024 13:00,6"]
    assert "--date-order" in refusal(one_day)
    assert convert(one_day, "--date-order", "mdy").starts[0] == "01-02 11:00"
    assert convert([*one_day, "02/02/2024 00:00,7"]).starts[0] == "02-01 11:00"
    assert convert([*one_day, "01/03/2024 00:00,7"]).starts[0] == "01-02 11:00"


def test_a_mark_that_can_mean_thousands_is_asked_for(convert, refusal):
    lines = ["time;grid_w", "2024-01-20 00:00;1.250", "2024-01-20 01:00;900"]
    assert "line 2, column 'grid_w': '1.250'" in refusal(lines)
    assert convert(lines, "--decimal", "comma").values == [1250, 900]
    assert convert([*lines, "2024-01-20 02:00;0,5"]).values == [1250, 900, 0.5]


@pytest.mark.parametrize("separator", [";", "\t"])
@pytest.mark.parametrize("large", ["2.150", "2,150"])
def test_among_whole_watts_a_mark_means_thousands(convert, separator, large):
    rows = [f"2025-01-15 {hour}:00{separator}{w}" for hour, w in enumerate([840] * 12 + [large])]
    assert convert([f"time{separator}import_w", *rows]).values == [840] * 12 + [2150]


def test_a_counter_is_asked_for_when_the_values_do_not_tell(convert, refusal):
    lines = hourly("import (Wh)", [100, 300, 400])
    assert "--energy counter" in refusal(lines)
    assert convert(lines, "--energy", "counter").values == [200, 100]
    assert convert(lines, "--energy", "interval").values == [100, 300, 400]


def test_a_time_that_never_was_points_to_the_time_zone(convert, refusal):
    lines = ["time,grid_w", *(f"2024-03-31 0{hour}:00,5" for hour in (1, 2, 3))]
    assert "line 3: this time does not exist in Europe/Amsterdam" in refusal(lines)
    assert convert(lines, "--time-zone", "UTC").starts[1] == "03-31 02:00"


@pytest.mark.parametrize(
    ("day", "ends", "first_hour"),
    [
        ("03-31", [1, 2, 4], "03-30 23"),
        ("03-31", [1, 3, 4], "03-30 23"),
        ("10-27", [2, 2, 3, 4], "10-26 23"),
        ("10-27", [2, 3, 3, 4], "10-26 23"),
    ],
)
def test_ends_stamped_by_either_clock(convert, day, ends, first_hour):
    rows = [f"2024-{day};{end}:00;{at + 1}" for at, end in enumerate(ends)]
    got = convert(["Date;Time;grid_w", *rows], "--stamp", "end")
    assert got.starts == [f"{first_hour}:00", *(f"{day} 0{at}:00" for at in range(len(ends) - 1))]
    assert got.values == list(range(1, len(ends) + 1))


def test_an_end_just_short_of_the_next_start_leaves_no_gap(convert):
    rows = [f"2024-01-20 0{hour}:00,2024-01-20 0{hour}:59,5" for hour in (1, 2)]
    assert [row[1] for row in convert(["from,to,grid_w", *rows]).rows] == [60, 60]


@pytest.mark.parametrize(
    "stamps", [("1705708800", "1705712400"), ("1705708800000", "1705712400000")]
)
def test_unix_time(convert, stamps):
    got = convert(["timestamp,grid_w", *(f"{stamp},5" for stamp in stamps)])
    assert got.starts == ["01-20 00:00", "01-20 01:00"]


def test_prices_need_a_unit_that_makes_sense(convert, refusal):
    lines = hourly("price", [80, 120])
    assert "--price-unit" in refusal(lines)
    assert "100 EUR per kWh" in refusal(lines, "--price-unit", "EUR/kWh")
    assert convert(lines, "--price-unit", "ct/kWh").values == [800, 1200]
    assert "prices in SEK" in convert(lines, "--price-unit", "SEK/MWh").notes


def test_one_set_of_flags_serves_a_home_and_prices(save):
    columns = {"time": ("when",), "grid": ("P",)}
    options = ReadOptions(columns=columns, unit="kW", stamp=Stamp.END, zone="NL")
    prices = read_prices([save(hourly("price_eur_mwh", [80, 120]))], options)
    assert next(iter(prices.spot)) == (1705708800, 1705712400, 0.08)


def test_without_a_meter_the_grid_is_load_less_solar(convert):
    got = convert(hourly("load_w,pv_w,grid_on", ["500,0,1", "500,800,0"]))
    assert [row[2:] for row in got.rows] == [(500, 0, 0, 500, 1), (0, 300, 800, 500, 0)]


def test_what_convert_prints_reads_back_the_same(convert):
    rows = ["00:00:02.5Z,5,1", "00:00:09.25Z,-6,", "00:00:14Z,7,3", "00:20:00Z,8,4"]
    first = convert(["time,grid_w,pv_w", *(f"2024-01-20T{row}" for row in rows)])
    assert "Gaps: 1" in first.notes
    assert convert(first.out).out == first.out


def test_counter_files_join_in_any_order_with_no_interval_lost(convert, save):
    early = save(hourly("Import kWh", [900.0, 900.1, 900.3]), "early.csv")
    late = save(hourly("Import kWh", [900.6, 901.0], first=3), "late.csv")
    assert convert(late, early).values == [100, 200, 300, 400]


def test_files_that_overlap_must_agree(convert, refusal, save):
    first = save(hourly("grid_w", [100, 200, 300]), "first.csv")
    got = convert(first, save(hourly("grid_w", [300, 400], first=2), "same.csv"))
    assert got.values == [100, 200, 300, 400]
    assert "same.csv: overlaps" in got.notes
    other = save(hourly("grid_w", [900, 900], first=1), "other.csv")
    assert "other.csv: overlaps an earlier file from 2024-01-20 01:00" in refusal(first, other)


def test_solar_can_come_from_a_file_of_its_own(save):
    home = read_home([save(hourly("grid_w", [1, 2])), save(hourly("pv_kw", [3, 4]), "pv.csv")])
    assert list(home.extra["pv_w"].value) == [3000, 4000]


def test_currencies_do_not_mix(refusal, save):
    euro = save(hourly("price EUR/MWh", [1, 2]), "a.csv")
    assert "is in DKK" in refusal(euro, save(hourly("price DKK/MWh", [1, 2], 2), "b.csv"))


def test_output_goes_to_a_file_but_never_over_the_input(cli, refusal, save, tmp_path):
    path = save(hourly("grid_w", [1, 2]))
    assert cli("convert", path, "-o", tmp_path / "out.csv").out == ""
    assert (tmp_path / "out.csv").read_text() == cli("convert", path).out
    assert "is being read" in refusal(path, "-o", path)


def test_reading_csv_does_not_wait_for_pandas(save):
    code = (
        "import sys, pathlib; from ebbwatt.simulator.readers import read_home; "
        "read_home([pathlib.Path(sys.argv[1])]); sys.exit('pandas' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code, save(hourly("grid_w", [1, 2]))], check=True)
