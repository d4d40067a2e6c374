import random
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from ebbwatt.simulator.cli import inputs, main
from ebbwatt.simulator.emulators.homewizard.certificates import Authority

REAL_DATA = Path(__file__).parents[2] / "shared" / "data"

# cryptography keeps the first datetime class that it meets, which must not be a frozen clock's.
Authority()

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def seeded_jitter():
    """Requests for prices are spread at random, which must not decide a test."""
    random.seed(0)


@pytest.fixture(scope="session")
def real_data():
    if not REAL_DATA.is_dir():
        pytest.skip("needs the real data in ../shared/data, which is not part of the project")
    return REAL_DATA


@dataclass
class Outcome:
    code: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run the command line in this process, on a fixed day."""
    monkeypatch.setattr(inputs, "today", lambda: date(2026, 12, 1))

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Outcome(stop.value.code or 0, *capsys.readouterr())

    return run
