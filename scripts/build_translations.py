"""Build Home Assistant's translation files from words/*.yaml, where languages stand side by side.

A text is `{en: ..., nl: ...}`. A step's `ask` lists its fields, whose label and help text stand
once under `glossary`; `key=entry` takes another entry than the key's own.
"""

import json
from pathlib import Path
from typing import Any

import yaml

from ebbwatt.core.wording import LANGUAGES, PHRASES

ROOT = Path(__file__).parents[1]
TRANSLATIONS = ROOT / "custom_components" / "ebbwatt" / "translations"


def build(language: str) -> str:
    """Return the text of one language's file."""
    words: dict[str, Any] = {}
    for path in sorted((ROOT / "words").glob("*.yaml")):
        _merge(words, yaml.safe_load(path.read_text(encoding="utf-8")))
    glossary = words.pop("glossary")
    words["entity"]["sensor"]["reason"]["state"] = {
        code: {"en": phrase.label_en, "nl": phrase.label_nl} for code, phrase in PHRASES.items()
    }
    chosen = _choose(words, language, glossary)
    return json.dumps(chosen, indent=2, sort_keys=True, ensure_ascii=False) + "\n"


def _merge(into: dict[str, Any], more: dict[str, Any]) -> None:
    for key, value in more.items():
        if key not in into:
            into[key] = value
        elif isinstance(value, dict):
            _merge(into[key], value)
        else:
            raise SystemExit(f"words/ has two texts for one key: {value!r}")


def _choose(node: dict[str, Any], language: str, glossary: dict[str, Any]) -> Any:
    if node.keys() == set(LANGUAGES):
        return node[language]
    chosen = {key: _choose(part, language, glossary) for key, part in node.items() if key != "ask"}
    for field in node.get("ask", ()):
        key, _, entry = field.partition("=")
        label, help_text = glossary[entry or key][language].split(" | ")
        chosen.setdefault("data", {})[key] = label
        chosen.setdefault("data_description", {})[key] = help_text
    return chosen


if __name__ == "__main__":
    TRANSLATIONS.mkdir(exist_ok=True)
    for code in LANGUAGES:
        (TRANSLATIONS / f"{code}.json").write_text(build(code), encoding="utf-8")
