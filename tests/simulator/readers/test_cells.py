"""Numbers and times against Python's own reading of them."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebbwatt.simulator.errors import InputError
from ebbwatt.simulator.readers import read_home
from ebbwatt.simulator.readers.cells import from_texts
from ebbwatt.simulator.readers.clock import to_utc
from ebbwatt.simulator.readers.dates import parse_times
from ebbwatt.simulator.readers.numbers import parse_numbers
from ebbwatt.simulator.readers.options import DateOrder, DecimalMark


@given(st.lists(st.floats(-1e20, 1e20), min_size=1))
def test_any_float_reads_back(values):
    got = parse_numbers(from_texts([repr(value) for value in values]), lambda: DecimalMark.POINT)
    assert got == pytest.approx(values, rel=1e-13, abs=1e-200)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1\u00a0234,5", 1234.5),
        ("1'234.5", 1234.5),
        ("1.234.567", 1234567),
        ("(12.50)", -12.5),
        ("12,5-", -12.5),
        ("\u22120,125", -0.125),
        ("€ -3.61", -3.61),
        (".5", 0.5),
    ],
)
def test_spellings_of_a_number(text, value):
    assert parse_numbers(from_texts([text]), lambda: None)[0] == value


@given(
    st.lists(st.integers(10**9, 3 * 10**9), min_size=1),
    st.sampled_from(
        ["%Y-%m-%dT%H:%M:%S%z", "%d/%m/%Y %H.%M.%S", "%b %d, %Y %I:%M:%S %p", "%Y%m%d%H%M%S"]
    ),
)
def test_any_time_reads_back(moments, form):
    texts = [datetime.fromtimestamp(moment, UTC).strftime(form) for moment in moments]
    assert parse_times(from_texts(texts), DateOrder.DMY, None).wall.tolist() == moments


@pytest.mark.parametrize(
    "name", ["Europe/Amsterdam", "America/Chicago", "America/Santiago", "Australia/Lord_Howe"]
)
def test_a_year_of_wall_times_goes_back_to_utc(name):
    zone, moments = ZoneInfo(name), 1704067200.0 + 1800 * np.arange(366 * 48)
    ahead = [datetime.fromtimestamp(at, zone).utcoffset() / timedelta(seconds=1) for at in moments]
    got, skipped = to_utc(moments + ahead, zone)
    assert np.array_equal(got, moments)
    assert not skipped.any()


PIECES = st.sampled_from(
    [*',;\n"\t-.:0159 ', "kWh", "time", "2024-03-31 02:00", "1e9", "\x00", "é"]
)
CLEAN = "time,Import kWh,Export kWh\n" + "".join(
    f"2024-10-27 0{hour}:00,50{hour}.5,7\n" for hour in range(6)
)


@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(0, len(CLEAN)), st.integers(0, 30), PIECES), max_size=4))
def test_a_damaged_file_is_read_or_refused(tmp_path_factory, edits):
    text, path = CLEAN, tmp_path_factory.getbasetemp() / "damaged.csv"
    for at, length, piece in edits:
        text = text[:at] + piece + text[at + length :]
    path.write_text(text, encoding="utf-8")
    try:
        outcome = read_home([path]).import_w.value.min() >= 0
    except InputError as error:
        outcome = "damaged.csv" in str(error)
    assert outcome
