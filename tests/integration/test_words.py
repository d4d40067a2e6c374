import json
import re

import pytest
import yaml

from ebbwatt.core.wording import LANGUAGES
from scripts.build_translations import TRANSLATIONS, build

FOLDER = TRANSLATIONS.parent


def texts(node, path=()):
    if isinstance(node, str):
        return {path: node}
    return {
        key: text for name, part in node.items() for key, text in texts(part, (*path, name)).items()
    }


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_translation_files_are_built_from_the_present_words(language):
    assert (TRANSLATIONS / f"{language}.json").read_text(encoding="utf-8") == build(language)


def test_both_languages_use_the_same_placeholders():
    english, dutch = (
        {key: set(re.findall(r"{(\w+)}", text)) for key, text in texts(json.loads(words)).items()}
        for words in map(build, LANGUAGES)
    )
    assert english == dutch


def test_every_action_and_field_is_described_and_has_an_icon():
    words, icons = json.loads(build("en")), json.loads((FOLDER / "icons.json").read_text())
    actions = yaml.safe_load((FOLDER / "services.yaml").read_text())
    assert actions.keys() == words["services"].keys() == icons["services"].keys()
    for name, action in actions.items():
        described = words["services"][name].get("fields", {})
        assert (action or {}).get("fields", {}).keys() == described.keys()
