import json
import re

import pytest
import yaml

from custom_components.ebbwatt.core.feeds.errors import FeedError
from custom_components.ebbwatt.sources import SourceName
from custom_components.ebbwatt.sources.words import describe_failures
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


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_way_for_a_source_to_fail_has_its_own_words(language):
    codes = {kind.code for kind in FeedError.__subclasses__()}
    for source in SourceName:
        said = {describe_failures([source], {source: code}, language) for code in codes}
        assert len(said | {describe_failures([source], {}, language)}) == len(codes) + 1


def test_every_action_and_field_is_described_and_has_an_icon():
    words, icons = json.loads(build("en")), json.loads((FOLDER / "icons.json").read_text())
    actions = yaml.safe_load((FOLDER / "services.yaml").read_text())
    assert actions.keys() == words["services"].keys() == icons["services"].keys()
    for name, action in actions.items():
        described = words["services"][name].get("fields", {})
        assert (action or {}).get("fields", {}).keys() == described.keys()
