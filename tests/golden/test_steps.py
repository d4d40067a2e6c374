"""Every step of each synthetic example, under each strategy that applies to it."""

import csv
import io

import pytest

from tests.golden.pinned import pinned

BATTERY = ("planner", "percentile", "self_consumption")
HYDROGEN = ("break_even", "reference_hybrid")
STRATEGIES = {
    "home": (*BATTERY, "optimum"),
    "hospital": (*HYDROGEN, *BATTERY),
    "hydrogen-home": (*HYDROGEN, *BATTERY),
    "hydrogen-plant": (*HYDROGEN, "soec_only"),
}
# From no history at all, and through an outage of the hospital in each season.
PERIODS = {
    "start": ("--to", "2027-01-04"),
    "winter": ("--from", "2027-01-17", "--to", "2027-01-20"),
    "summer": ("--from", "2027-06-11", "--to", "2027-06-15"),
}


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def cells(row, names):
    def value(text):
        try:
            return float(text)
        except ValueError:
            return text

    return {name: value(row[name]) for name in names if name != "explanation"}


@pytest.mark.parametrize("period", PERIODS)
@pytest.mark.parametrize("example", STRATEGIES)
def test_the_steps_are_as_pinned(cli, tmp_path, example, period):
    path, strategies = tmp_path / "steps.csv", ",".join(STRATEGIES[example])
    flags = ("--example", example, "--strategy", strategies, "--steps", path, "--jobs", 1)
    assert cli("replay", *flags, *PERIODS[period]).code == 0
    text = path.read_text(encoding="utf-8")
    for row, was in zip(
        rows(text), rows(pinned(f"steps/{example}-{period}.csv", text)), strict=True
    ):
        assert cells(row, was) == pytest.approx(cells(was, was), rel=1e-7, abs=2e-6)
