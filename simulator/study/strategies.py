"""Check the strategies that the user named."""

from collections.abc import Sequence
from difflib import get_close_matches

from ebbwatt.core.battery import Control
from ebbwatt.core.replay.case import Case
from ebbwatt.core.replay.optimum import OPTIMUM
from ebbwatt.core.replay.runner import hydrogen_strategies
from ebbwatt.core.settings import StrategyName

from ..errors import InputError


def choose_strategies(case: Case, asked: Sequence[str]) -> list[str]:
    """Check the names asked for against those that apply. None asked means all of them."""
    for_hydrogen = hydrogen_strategies(case.settings)
    for_battery = [name.value for name in StrategyName] + ([] if case.is_microgrid else [OPTIMUM])
    has_battery = case.settings.battery.control != Control.NONE
    possible = for_hydrogen + (for_battery if has_battery else [])
    if not possible:
        raise InputError(f"{case.origin.site}: with no battery and no hydrogen, nothing is steered")
    names = [
        name.strip().lower().replace("-", "_") for listed in asked for name in listed.split(",")
    ]
    for name in names:
        if name not in possible:
            close = get_close_matches(name, possible, n=1)
            hint = f"Did you mean {close[0]}?" if close else f"Choose from: {', '.join(possible)}."
            raise InputError(f"--strategy: {name!r} is not a strategy for this site. {hint}")
    return list(dict.fromkeys(names)) or for_hydrogen or possible
