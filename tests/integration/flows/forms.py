"""Walks through a flow as a browser would, and checks that every screen has all its words."""

import json
from pathlib import Path

import probatio
from homeassistant.data_entry_flow import section

TRANSLATIONS = Path(__file__).parents[3] / "custom_components" / "ebbwatt" / "translations"
WORDS = [json.loads(path.read_text(encoding="utf-8")) for path in TRANSLATIONS.glob("*.json")]


class Walk:
    def __init__(self, rig, manager, part):
        self.rig, self.manager, self.part = rig, manager, part
        self.screens = []

    @classmethod
    async def config(cls, rig, source="user"):
        context = {"source": source} | ({"entry_id": rig.entry.entry_id} if rig.entry else {})
        walk = cls(rig, rig.hass.config_entries.flow, "config")
        return await walk.show(await walk.manager.async_init("ebbwatt", context=context))

    @classmethod
    async def options(cls, rig, section_name):
        walk = cls(rig, rig.hass.config_entries.options, "options")
        await walk.show(await walk.manager.async_init(rig.entry.entry_id))
        return await walk.choose(section_name)

    @property
    def step(self):
        return self.screen.get("step_id")

    @property
    def errors(self):
        return self.screen.get("errors") or {}

    @property
    def filled(self):
        """What the form shows before anything is typed."""
        return _filled(self.screen["data_schema"])

    async def submit(self, **typed):
        """Send the form as it stands, with some fields typed over, or cleared with None."""
        if self.step == "prices":
            typed = {"advanced": self.rig.endpoints} | typed
        values = {key: value for key, value in (self.filled | typed).items() if value is not None}
        return await self.send(values)

    async def choose(self, option):
        return await self.send({"next_step_id": option})

    async def send(self, values):
        return await self.show(await self.manager.async_configure(self.screen["flow_id"], values))

    async def show(self, screen):
        self.screen = screen
        self.screens += [self.step] if self.step else []
        for words in WORDS:
            _check_words(screen, words, words[self.part])
        if screen["type"] in ("create_entry", "abort"):
            await self.rig.settle()
            self.rig.entry = next(iter(self.rig.hass.config_entries.async_entries("ebbwatt")), None)
        return self


def _filled(schema):
    values = {}
    for marker, field in schema.schema.items():
        if isinstance(field, section) and marker.default is probatio.UNDEFINED:
            values[str(marker)] = _filled(field.schema)
        elif (suggested := (marker.description or {}).get("suggested_value")) is not None:
            values[str(marker)] = suggested
        elif marker.default is not probatio.UNDEFINED:
            values[str(marker)] = marker.default()
    return values


def _check_words(screen, words, part):
    if screen["type"] == "abort":
        assert screen["reason"] in part["abort"] or screen["reason"] == "single_instance_allowed"
    elif screen["type"] == "progress":
        assert screen["progress_action"] in part["progress"]
    elif screen["type"] == "menu":
        assert set(screen["menu_options"]) <= set(part["step"][screen["step_id"]]["menu_options"])
    elif screen["type"] == "form":
        step = part["step"][screen["step_id"]]
        step["title"].format(**screen["description_placeholders"] or {})
        step.get("description", "").format(**screen["description_placeholders"] or {})
        _check_fields(screen["data_schema"], step, words)
        assert set((screen["errors"] or {}).values()) <= set(part["error"])


def _check_fields(schema, step, words):
    for marker, field in schema.schema.items():
        if isinstance(field, section):
            _check_fields(field.schema, step["sections"][str(marker)], words)
            continue
        assert step["data"][str(marker)]
        assert step["data_description"][str(marker)]
        if key := field.config.get("translation_key"):
            named = {option for option in field.config["options"] if not option[0].isdigit()}
            assert named <= set(words["selector"][key]["options"])
