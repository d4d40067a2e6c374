"""Lasting trouble becomes a repair, is logged once, and clears itself."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN, LOGGER
from ..core.series import Timestamp

type Troubles = dict[str, dict[str, str]]
"""The code of each thing that is wrong, with the placeholders of its repair."""

OLD_BATTERY = "old_battery"
"""The one repair that an owner can close, by saying that they have seen to it."""

_USUAL_PATIENCE_S = 600
_PATIENCE_S = {
    "strategy_failed": 0,
    "store_set_aside": 0,
    "battery_power_wrong": 60,
    "level_not_percent": 0,
    OLD_BATTERY: 60,
    "battery_partial": 1800,
    "excluded_missing": 3600,
}


class Repairs:
    """Each trouble's code is also its repair's id and translation key."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.raised: Troubles = {}
        self._hass = hass
        self._since: dict[str, Timestamp] = {}

    @callback
    def update(self, now: Timestamp, present: Troubles, error: Exception | None = None) -> None:
        """Take stock of what is wrong now."""
        self._since = {code: min(self._since.get(code, now), now) for code in present}
        for code in self.raised.keys() - present.keys():
            LOGGER.info("No longer a problem: %s", code)
            self._withdraw(code)
        for code, placeholders in present.items():
            lasted_s = now - self._since[code]
            if code not in self.raised and lasted_s < _PATIENCE_S.get(code, _USUAL_PATIENCE_S):
                continue
            if code not in self.raised:
                cause = error if code == "strategy_failed" else None
                LOGGER.warning("See Repairs for: %s %s", code, placeholders or "", exc_info=cause)
            if self.raised.get(code) != placeholders:
                self.raised[code] = placeholders
                ir.async_create_issue(
                    self._hass,
                    DOMAIN,
                    code,
                    is_fixable=code == OLD_BATTERY,
                    severity=ir.IssueSeverity.WARNING,
                    translation_key=code,
                    translation_placeholders=placeholders,
                )

    def was_closed(self, code: str) -> bool:
        """Tell whether the owner has confirmed a repair, which deletes it."""
        issues = ir.async_get(self._hass)
        return code in self.raised and issues.async_get_issue(DOMAIN, code) is None

    def lasted_s(self, code: str, now: Timestamp) -> float:
        """Return how long a trouble has been present, whether or not it is a repair yet."""
        return now - self._since.get(code, now)

    @callback
    def clear(self) -> None:
        """Withdraw every repair."""
        for code in list(self.raised):
            self._withdraw(code)

    def _withdraw(self, code: str) -> None:
        del self.raised[code]
        ir.async_delete_issue(self._hass, DOMAIN, code)
