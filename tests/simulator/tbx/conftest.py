import pytest

from tests.simulator.files import answer
from tests.simulator.tbx.markets import EXAMPLE, write_wide


@pytest.fixture
def tbx(cli):
    """Score with arguments that must be accepted, and return the records."""
    return lambda *arguments: answer(cli("tbx", *arguments, "--json"))


@pytest.fixture
def example(tmp_path):
    """The specification's day at one point, and with doubled prices at another."""
    doubled = [2 * price for price in EXAMPLE]
    return write_wide(tmp_path / "example.csv", {"NORTH": EXAMPLE, "WEST": doubled})
