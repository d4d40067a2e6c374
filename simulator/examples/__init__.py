"""Synthetic years, generated from a seed."""

import importlib
from dataclasses import dataclass
from difflib import get_close_matches

from ebbwatt.core.replay.home import Home
from ebbwatt.core.series import Series
from ebbwatt.core.settings import Settings

from ..errors import InputError

EXAMPLES = ("home", "hospital", "hydrogen-plant", "hydrogen-home")
"""Each is a module of this package, with `_` for `-`, that has a `build() -> Example`."""


@dataclass(frozen=True)
class Example:
    """A made-up site with all that a replay needs."""

    home: Home
    prices: Series
    """Spot prices per kWh."""
    settings: Settings
    description: str
    """One sentence about the site. Whoever shows it also says that it is synthetic."""
    history: str = ""
    """The same without the equipment, where that names any."""


def example_name(name: str) -> str:
    """Return the proper spelling of an example's name."""
    wanted = name.strip().lower().replace("_", "-")
    if wanted not in EXAMPLES:
        close = get_close_matches(wanted, EXAMPLES, n=1)
        hint = f"Did you mean {close[0]}?" if close else f"Choose from: {', '.join(EXAMPLES)}."
        raise InputError(f"there is no example called {name!r}. {hint}")
    return wanted


def load_example(name: str) -> Example:
    """Build an example by its name."""
    module = importlib.import_module(f".{example_name(name).replace('-', '_')}", __name__)
    example: Example = module.build()
    return example
