"""Ask once about a number that looks like a slip of unit, at its field on the same form."""

from collections.abc import Mapping
from typing import Any, override

from homeassistant.data_entry_flow import FlowHandler, FlowResult

from ..core.slips import Slip, find_slips
from ..core.wording import Wording
from .forms import SettingsForm, UserInput


class SlipQuestions[ResultT: FlowResult[Any, Any]](FlowHandler[Any, ResultT, Any]):
    """A flow's first base class. A step shows what `slip_errors` returns among its errors."""

    _asked: frozenset[Slip] = frozenset()
    _meanings: Mapping[str, str] = {}

    def slip_errors(
        self, form: SettingsForm | None, entered: UserInput, before: Mapping[str, Any]
    ) -> dict[str, str]:
        """Question each doubtful value, unless it is stored already or was sent just before.

        A value below its setting's range is refused each time. Without a form, the fields are
        stored as they are entered.
        """
        if not entered:
            return {}
        currency = self.hass.config.currency
        if form:
            slips, shown = form.slips(entered, currency), form.shown(before)
        else:
            slips, shown = find_slips(entered, currency), dict(before)
        doubtful = [slip for slip in slips if entered[slip.key] != shown.get(slip.key)]
        new = [slip for slip in doubtful if slip not in self._asked]
        self._asked = frozenset(doubtful)
        notes = {slip.key: (f"slip_{slip.meaning}", self._correction(slip)) for slip in new}
        meant = {slip.key: slip for slip in slips}
        for key, floor in (form.floors() if form else {}).items():
            if entered.get(key, floor) < floor:
                is_slip = key in meant and meant[key].meant >= floor
                notes[key] = (
                    ("slip_refused", self._correction(meant[key]))
                    if is_slip
                    else ("too_low", f"{self._write(entered[key])} < {self._write(floor)}")
                )
        # Fields with the same error share its text, so it gives each of their values.
        self._meanings = {
            error.removeprefix("slip_"): "; ".join(
                note for other, note in notes.values() if other == error
            )
            for error, _ in notes.values()
        }
        return {key: error for key, (error, _) in notes.items()}

    @override
    def async_show_form(self, **form: Any) -> ResultT:
        """Show a form, with the likely meanings that its errors name."""
        if self._meanings:
            given = form.get("description_placeholders") or {}
            form["description_placeholders"] = {**given, **self._meanings}
            self._meanings = {}
        return super().async_show_form(**form)

    def _correction(self, slip: Slip) -> str:
        return f"{self._write(slip.given)} → {self._write(slip.meant)}"

    def _write(self, value: float) -> str:
        return Wording(self.hass.config.language).write(value, ".10g")
