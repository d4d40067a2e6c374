"""What the steps of set-up share."""

from abc import abstractmethod
from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    SOURCE_USER,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import EntitySelector, NumberSelector, SelectSelector

from ..devices.link import EntityLink, reference_to
from .entities import entities_in_use
from .questions import SlipQuestions


class SetupSteps(SlipQuestions[ConfigFlowResult], ConfigFlow):
    """A flow that builds an entry's data and options over several screens."""

    def __init__(self) -> None:
        self.data: dict[str, Any] = {}
        self.options: dict[str, Any] = {}

    def show(
        self,
        step_id: str,
        fields: dict[Any, Any],
        values: Mapping[str, Any] | None,
        errors: dict[str, str] | None = None,
        **placeholders: str,
    ) -> ConfigFlowResult:
        """Show a form, filled with values in which entities may be stored references."""
        shown = _blanks(fields) | as_entity_ids(self.hass, fields, values or {})
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(probatio.Schema(fields), shown),
            errors=errors,
            description_placeholders=placeholders,
            last_step="tariff" in step_id if self.source == SOURCE_USER else None,
        )

    @property
    def changing(self) -> ConfigEntry | None:
        """The entry that is being reconfigured."""
        return self._get_reconfigure_entry() if self.source == SOURCE_RECONFIGURE else None

    def taken(self, but: str) -> set[str]:
        """Return the entities that the other parts of the site use, with the answers so far."""
        return entities_in_use(self.hass, self.changing, but, **self.data)

    @abstractmethod
    async def async_devices_done(self) -> ConfigFlowResult:
        """Go on once the meter and the battery are known."""


def as_references(
    hass: HomeAssistant, fields: dict[Any, Any], entered: Mapping[str, Any]
) -> dict[str, Any]:
    """Return a form's values with each entity as a reference that survives a rename."""
    picked = _entity_keys(fields)
    return {key: reference_to(hass, v) if key in picked else v for key, v in entered.items()}


def as_entity_ids(
    hass: HomeAssistant, fields: dict[Any, Any], stored: Mapping[str, Any]
) -> dict[str, Any]:
    """Return stored values as a form shows them, without the entities that are gone."""
    picked = _entity_keys(fields)
    shown = {
        key: EntityLink.to(hass, v).entity_id if key in picked else v for key, v in stored.items()
    }
    return {key: value for key, value in shown.items() if value is not None}


def _blanks(fields: dict[Any, Any]) -> dict[str, str]:
    """Keep the browser from answering for the owner, with the lowest number or the first option."""
    return {
        str(key): ""
        for key, field in fields.items()
        if isinstance(key, probatio.Required)
        and key.default is probatio.UNDEFINED
        and isinstance(field, NumberSelector | SelectSelector)
    }


def _entity_keys(fields: dict[Any, Any]) -> set[str]:
    return {str(key) for key, field in fields.items() if isinstance(field, EntitySelector)}
