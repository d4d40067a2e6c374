"""Strategies propose; guards may overrule them."""

from collections.abc import Callable

from ..settings import Settings, StrategyName
from .base import Strategy
from .percentile import Percentile
from .planner import Planner
from .self_consumption import SelfConsumption

STRATEGIES: dict[StrategyName, Callable[[Settings], Strategy]] = {
    StrategyName.PLANNER: Planner,
    StrategyName.PERCENTILE: Percentile,
    StrategyName.SELF_CONSUMPTION: SelfConsumption,
}
