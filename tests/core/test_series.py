import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ebbwatt.core.series import Series

GAPPED = Series.regular(0, 10, [1, 3, math.nan, 8])


def test_a_gap_is_absent_and_never_zero():
    assert list(GAPPED) == [(0, 10, 1), (10, 20, 3), (30, 40, 8)]
    assert GAPPED.gaps(-5, 45) == [(-5, 0), (20, 30), (40, 45)]
    assert (GAPPED.covers(0, 20), GAPPED.covers(0, 21)) == (True, False)


def test_a_mean_needs_as_much_of_its_interval_as_is_asked():
    edges = np.array([0.0, 20, 40])
    np.testing.assert_array_equal(GAPPED.means(edges), [2, np.nan])
    np.testing.assert_array_equal(GAPPED.means(edges, coverage=0.5), [2, 8])


def test_filling_touches_only_the_gaps():
    filled = GAPPED.filled_from(Series.of([(5, 50, 9)]))
    assert list(filled) == [(0, 10, 1), (10, 20, 3), (20, 30, 9), (30, 40, 8), (40, 50, 9)]


@pytest.mark.parametrize(
    "rows", [[(0, 10, 1), (5, 15, 1)], [(10, 10, 1)], [(0, 10, math.inf)]], ids=str
)
def test_what_is_no_series_is_refused(rows):
    with pytest.raises(ValueError, match="must"):
        Series.of(rows)


@given(st.lists(st.integers(-99, 99), min_size=6, max_size=6), st.sampled_from([1, 2, 3, 5, 10]))
def test_means_equal_those_of_the_single_seconds(values, step_s):
    means = Series.regular(0, 5, values).means(np.arange(0.0, 31, step_s))
    assert means == pytest.approx(np.repeat(values, 5).reshape(-1, step_s).mean(axis=1))
