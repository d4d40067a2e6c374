"""Resets, spikes and gaps are mended or left out, and always reported."""

from datetime import UTC, datetime, timedelta

import pytest

from ebbwatt.simulator.readers import read_home


def quarters(header, values):
    first = datetime(2024, 1, 20, tzinfo=UTC)
    rows = (
        f"{first + timedelta(minutes=15 * at):%Y-%m-%dT%H:%MZ},{value}"
        for at, value in enumerate(values)
        if value is not None
    )
    return [f"time,{header}", *rows]


def steady(count=60, first=5000):
    """A counter at 400 W."""
    return [round(first + at / 10, 1) for at in range(count)]


def kwh(got):
    return round(sum(row[1] * row[2] for row in got.rows) / 60_000, 6)


@pytest.mark.parametrize("false", [[0], [0, 0, 0], [99999], [99999, 99999], [5004], [5001.5]])
def test_a_counter_that_comes_back_loses_nothing(convert, false):
    readings = steady()
    readings[20 : 20 + len(false)] = false
    got = convert(quarters("Import kWh", readings))
    assert set(got.values) == {400}
    assert kwh(got) == 5.9
    assert "a spike or a dip" in got.notes


@pytest.mark.parametrize(("anew", "word"), [(0, "is reset"), (3000, "is reset"), (9000, "jumps")])
def test_a_new_meter_costs_one_interval(convert, anew, word):
    got = convert(quarters("Import kWh", steady(30) + steady(30, anew)))
    assert got.values == [400] * 58
    assert f"'Import kWh' {word} at 2024-01-20 07:15 UTC" in got.notes


@pytest.mark.parametrize(
    ("last_title", "last_cell", "said"),
    [
        (",Export T2 kWh", ",", "'Export T2 kWh' has no values"),
        ("", "", "2 of import but 1 of export"),
    ],
)
def test_a_register_that_is_empty_or_absent_is_reported(convert, last_title, last_cell, said):
    header = "Import T1 kWh,Import T2 kWh,Export T1 kWh" + last_title
    got = convert(quarters(header, [f"{kwh},70,30{last_cell}" for kwh in steady()]))
    assert set(got.values) == {400}
    assert said in got.notes


@pytest.mark.parametrize("hole", [None, ""])
def test_a_short_silence_keeps_its_energy_and_a_long_one_is_a_gap(convert, save, hole):
    readings = steady()
    readings[10:14] = [hole] * 4
    readings[25:55] = [hole] * 30
    path = save(quarters("Import kWh", readings))
    got = convert(path)
    assert {("01-20 02:15", 75, 400, 0), ("01-20 06:00", 465, 400, 0)} < set(got.rows)
    assert kwh(got) == 5.9
    assert "readings are missing at 2024-01-20 02:15 UTC" in got.notes
    assert "missing for over 6 hours at 2024-01-20 06:00 UTC" in got.notes
    for source in (path, save(got.out, "converted.csv")):
        replayed = read_home([source]).import_w
        ((opens, closes),) = replayed.gaps(replayed.start[0], replayed.end[-1])
        assert closes - opens == 465 * 60


@pytest.mark.parametrize(
    ("fault", "word"),
    [(None, "Gaps: 1"), ("", "Gaps: 1"), ("n/a", "Gaps: 1"), (4e6, "spike"), (-50, "negative")],
)
def test_a_faulty_interval_is_a_gap_and_never_zero(convert, fault, word):
    got = convert(quarters("import_w", [300] * 10 + [fault] + [300] * 10))
    assert [row[1:3] for row in got.rows] == [(15, 300)] * 20
    assert word in got.notes


def test_a_large_site_is_not_one_long_spike(convert):
    assert convert(quarters("import_kw", [400, 900, 2500])).values == [4e5, 9e5, 2.5e6]


def test_signs(convert, refusal):
    assert convert(quarters("import_w,export_w", ["5,0", "0,-7"])).rows[1][2:] == (0, 7)
    assert "--column grid=NAME" in refusal(quarters("import_w", [5, -6, -7, 8]))


def test_a_rare_disagreement_leaves_a_gap(convert):
    got = convert([*quarters("grid_w", [300] * 200), "2024-01-20T01:00Z,999"])
    assert got.values == [300] * 199
    assert "disagree at 2024-01-20 01:00 UTC" in got.notes


def test_a_price_that_no_market_allows_is_a_gap(convert):
    got = convert(quarters("price_eur_mwh", [50, 4000, 99999999, -500, 60]))
    assert got.values == [50, 4000, -500, 60]
    assert "the price has a spike at 2024-01-20 00:30 UTC" in got.notes


def test_prices_per_kwh_under_a_header_per_mwh_are_questioned(convert):
    assert "--price-unit" in convert(quarters("price_eur_mwh", [0.08, 0.11, 0.25])).notes
    assert "--price-unit" not in convert(quarters("price_eur_mwh", [0.08, 1.1, 25])).notes


@pytest.mark.parametrize("minutes", [0, -15, 1e9])
def test_a_row_must_have_a_length(refusal, minutes):
    lines = quarters("minutes,import_w", ["15,1", f"{minutes},1"])
    assert "line 3, column 'minutes'" in refusal(lines)


def test_an_unknown_register_is_reported(convert):
    lines = quarters("Register,Volume,Unit", ["Offtake Day,1,kWh"] * 3 + ["Other,1,kWh"])
    assert "the rows for 'Other' are left out" in convert(lines).notes


@pytest.mark.parametrize(
    ("roles", "column", "watts"),
    [
        (["pv=Export kWh"], "pv_w", 800),
        (["charge=Import kWh", "discharge=Export kWh"], "battery_w", 400),
    ],
)
def test_a_sub_meter_beside_the_grid_meter(convert, refusal, save, roles, column, watts):
    grid = save(quarters("Import T1 kWh,Export T1 kWh", [f"{n * 3},7" for n in steady()]), "p1.csv")
    other = save(quarters("Import kWh,Export kWh", [f"{n},{n * 2}" for n in steady()]), "kwh.csv")
    assert "Give another meter its role" in refusal(grid, other)
    got = convert(grid, other, *(word for role in roles for word in ("--column", role)))
    assert got.header[2:] == ["import_w", "export_w", column]
    assert {row[2:] for row in got.rows} == {(1200, 0, watts)}
