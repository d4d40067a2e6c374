"""Settings that carry their own limits and explanation, for forms and site files alike."""

import math
from dataclasses import dataclass, field, fields
from typing import Any


class SettingsError(ValueError):
    """A setting that cannot be used."""

    def __init__(self, key: str, problem: str) -> None:
        super().__init__(f"{key}: {problem}" if key else problem)
        self.key = key
        self.problem = problem


def setting(
    default: Any,
    about: str,
    low: float = -math.inf,
    high: float = math.inf,
    *,
    key: str | None = None,
) -> Any:
    """Declare a field. `key` is its name in files, where that is not a valid name in Python."""
    return field(default=default, metadata={"about": about, "low": low, "high": high, "key": key})


@dataclass(frozen=True)
class Checked:
    """Base for settings: every number is finite and within its limits."""

    def __post_init__(self) -> None:
        for spec in fields(self):
            value = getattr(self, spec.name)
            if not spec.metadata or isinstance(value, bool) or not isinstance(value, int | float):
                continue
            low, high = spec.metadata["low"], spec.metadata["high"]
            if not math.isfinite(value):
                raise SettingsError(spec.name, f"must be a finite number, not {value}")
            if not low <= value <= high:
                limits = f"at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
                raise SettingsError(spec.name, f"must be {limits}, not {value:g}")
