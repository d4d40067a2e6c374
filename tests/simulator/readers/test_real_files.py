"""Real downloads against figures that were worked out apart from this project."""

import csv
import io

import numpy as np
import pandas as pd
import pytest

from ebbwatt.simulator.readers import read_home


def test_every_export_gives_its_figures(cli, real_data):
    expected = pd.read_csv(real_data / "exports" / "expected.csv")
    assert len(expected) >= 14
    for want in expected.itertuples():
        flags = ["--zone", "NL"] if want.file.startswith("smard") else []
        outcome = cli("convert", real_data / "exports" / want.file, *flags)
        got = pd.read_csv(io.StringIO(outcome.out))
        hours = got.minutes / 60
        assert (got.start_utc[0], hours.sum()) == (want.first_start_utc, want.hours), want.file
        if want.kind == "prices":
            figures = np.average(got.price_per_mwh, weights=hours)
            assert figures == pytest.approx(want.mean_price_per_mwh, abs=5e-4), want.file
        else:
            figures = [hours @ got.import_w / 1000, hours @ got.export_w / 1000]
            assert figures == pytest.approx([want.import_kwh, want.export_kwh], abs=5e-4), want.file


def test_every_entsoe_reply_gives_its_series(cli, real_data):
    replies = sorted((real_data / "entsoe").glob("*.xml"))
    assert len(replies) >= 17
    for reply in replies:
        answer = reply.with_suffix(".expected.csv")
        want = list(csv.reader(answer.read_text().splitlines()))[1:] if answer.exists() else []
        outcome = cli("convert", reply)
        got = list(csv.reader(outcome.out.splitlines()))[1:]
        assert outcome.code == (0 if want else 1), reply.name
        assert [(pd.Timestamp(start), *map(float, rest)) for start, *rest in got] == [
            (pd.Timestamp(start), *map(float, rest)) for start, *rest in want
        ], reply.name


def test_dsmr_reader_agrees_with_the_benchmark_home_hour_by_hour(real_data):
    download = read_home([real_data / "exports" / "dsmr_reader_hour_2024.csv"]).meter_w
    plain = read_home([real_data / "benchmark" / "home_meter_only_2024.csv"]).meter_w
    assert np.array_equal(download.start, plain.start)
    assert download.value == pytest.approx(plain.value)


def test_the_energy_dashboard_has_hours_in_five_minute_columns(convert, real_data):
    got = convert(real_data / "exports" / "ha_energy_dashboard_retyped.csv")
    assert got.rows[0] == ("03-07 23:00", 60, 282, 0, 0)
    assert [row[1] for row in got.rows] == [60] * 13


@pytest.mark.parametrize(
    ("name", "time", "power", "flags"),
    [
        ("ha_history_power.csv", "last_changed", "state", []),
        ("power_6s_one_day.csv", "timestamp", "power", ["--column", "grid=power"]),
    ],
)
def test_samples_hold_until_the_next(convert, real_data, name, time, power, flags):
    path = real_data / "exports" / name
    raw = pd.read_csv(path)
    held_s = pd.to_datetime(raw[time], format="ISO8601").diff().shift(-1).dt.total_seconds()
    want_wh = (raw[power] * held_s).sum() / 3600
    got = convert(path, "--unit", "W", *flags)
    got_wh = sum(minutes * (drawn - fed) for _, minutes, drawn, fed in got.rows) / 60
    assert got_wh == pytest.approx(want_wh, abs=0.5)
