"""Build every file that holds texts from words/*.yaml. words/README.md describes those."""

import json
from collections.abc import Iterator
from pathlib import Path
from string import Formatter
from typing import Any

import yaml

ROOT = Path(__file__).parents[1]
INTEGRATION = ROOT / "custom_components" / "ebbwatt"
LANGUAGES = ("en", "nl")
NOTICE = "Generated from words/*.yaml by scripts/words. Do not edit."

Tree = dict[str, Any]


class WordsError(Exception):
    """A mistake in words/."""


def build(folder: Path = ROOT / "words") -> dict[Path, str]:
    """Return the content of each generated file."""
    words: Tree = {}
    for path in sorted(folder.glob("*.yaml")):
        _merge(words, yaml.load(path.read_text(encoding="utf-8"), _Loader))
    for key, text in _texts(words):
        _check(key, text)

    card, core, glossary, reasons = map(words.pop, ("card", "core", "glossary", "reasons"))
    every_reason: Tree = {}
    for group in reasons.values():
        _merge(every_reason, group)
    labels = words["entity"]["sensor"]["reason"]["state"] = {}
    for code, text in every_reason.items():
        labels[code], core.setdefault("reason", {})[code] = _halves(code, text)

    files = {
        "core/wording/catalog.py": _python(core, reasons),
        "frontend/card/catalog.js": _javascript(card),
        # JSON has no comments, and Home Assistant allows no key of our own.
        "translations/README.md": f"{NOTICE}\n",
    }
    for language in LANGUAGES:
        files[f"translations/{language}.json"] = _json(_choose(words, language, glossary)) + "\n"
    return {INTEGRATION / name: content for name, content in files.items()}


class _Loader(yaml.BaseLoader):
    """Reads everything as text, `off` too, and lets no key hide another."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        keys = [key.value for key, _ in node.value]
        if twice := [key for key in keys if keys.count(key) > 1]:
            raise WordsError(f"{twice[0]} has two texts")
        return super().construct_mapping(node, deep)


def _merge(into: Tree, more: Tree, path: str = "") -> None:
    for key, value in more.items():
        if key not in into:
            into[key] = value
        elif isinstance(value, dict) and not _is_text(value):
            _merge(into[key], value, f"{path}{key}.")
        else:
            raise WordsError(f"{path}{key} has two texts")


def _is_text(node: Tree) -> bool:
    return any(isinstance(part, str) for part in node.values())


def _texts(node: Tree, path: str = "") -> Iterator[tuple[str, Tree]]:
    """Yield each text with its dotted key."""
    for key, part in node.items():
        if key == "ask":
            continue
        if _is_text(part):
            yield path + key, part
        else:
            yield from _texts(part, f"{path}{key}.")


def _check(key: str, text: Tree) -> None:
    if text.keys() != set(LANGUAGES):
        raise WordsError(f"{key} has {', '.join(text)}, and needs {', '.join(LANGUAGES)}")
    english, dutch = (
        {name for _, name, _, _ in Formatter().parse(text[language]) if name}
        for language in LANGUAGES
    )
    if english != dutch:
        raise WordsError(f"{key} has {', '.join(sorted(english ^ dutch))} in one language only")


def _halves(key: str, text: Tree) -> tuple[Tree, Tree]:
    """Split `label | sentence` into two texts."""
    first, second = {}, {}
    for language, both in text.items():
        if both.count(" | ") != 1:
            raise WordsError(f"{key} needs the form 'label | sentence'")
        first[language], second[language] = both.split(" | ")
    return first, second


def _choose(node: Tree, language: str, glossary: Tree) -> Any:
    if _is_text(node):
        return node[language]
    chosen = {key: _choose(part, language, glossary) for key, part in node.items() if key != "ask"}
    for field in node.get("ask", ()):
        key, _, entry = field.partition("=")
        label, help_text = _halves(entry or key, glossary[entry or key])
        chosen.setdefault("data", {})[key] = label[language]
        chosen.setdefault("data_description", {})[key] = help_text[language]
    return chosen


def _literal(value: object) -> str:
    return json.dumps(value, sort_keys=True, ensure_ascii=False)


def _json(node: Any, depth: int = 0) -> str:
    """Give each step, entity and repair a line of its own."""
    if depth == 3 or isinstance(node, str) or all(isinstance(p, str) for p in node.values()):
        return _literal(node)
    indent = "  " * depth
    lines = (f"{indent}  {_literal(key)}: {_json(node[key], depth + 1)}" for key in sorted(node))
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def _rows(node: Tree) -> Iterator[tuple[str, str]]:
    for key, text in _texts(node):
        yield _literal(key), ", ".join(_literal(text[language]) for language in LANGUAGES)


def _python(core: Tree, reasons: Tree) -> str:
    codes = (f"{group.upper()}_REASONS = {tuple(part)!r}\n" for group, part in reasons.items())
    rows = (f"    {key}: ({texts}),\n" for key, texts in _rows(core))
    return (
        f'"""{NOTICE}"""\n\nLANGUAGES = {LANGUAGES!r}\n{"".join(codes)}'
        f"CATALOG: dict[str, tuple[str, ...]] = {{\n{''.join(rows)}}}\n"
    )


def _javascript(card: Tree) -> str:
    rows = (f"  {key}: [{texts}],\n" for key, texts in _rows(card))
    return f"// {NOTICE}\n\nexport const CATALOG = {{\n{''.join(rows)}}};\n"


if __name__ == "__main__":
    try:
        for target, content in build().items():
            target.write_text(content, encoding="utf-8")
    except WordsError as error:
        raise SystemExit(f"words/: {error}") from None
