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


def differences(row, was):
    """Columns may be added, and sentences reworded."""

    def same(text, pinned_text):
        try:
            return float(text) == pytest.approx(float(pinned_text), rel=1e-7, abs=2e-6)
        except ValueError:
            return text == pinned_text

    names = (name for name in was if name != "explanation")
    return {name: (was[name], row[name]) for name in names if not same(row[name], was[name])}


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
        assert not differences(row, was), (row["strategy"], row["start_utc"])
