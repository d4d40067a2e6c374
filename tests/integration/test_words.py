import json

import pytest
import yaml

from custom_components.ebbwatt.core.feeds.errors import FeedError
from custom_components.ebbwatt.sources.prices import SourceName
from custom_components.ebbwatt.sources.words import describe_failures, zone_labels
from ebbwatt.core.feeds.zones import ZONES
from ebbwatt.core.wording import LANGUAGES
from scripts.build_words import INTEGRATION


def test_every_zone_has_a_name_in_both_languages():
    english, dutch = map(zone_labels, LANGUAGES)
    assert english.keys() == dutch.keys() == ZONES.keys()
    assert (english["BE"], dutch["BE"]) == ("Belgium (BE)", "België (BE)")


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_way_for_a_source_to_fail_has_its_own_words(language):
    codes = {kind.code for kind in FeedError.__subclasses__()}
    for source in SourceName:
        said = {describe_failures([source], {source: code}, language) for code in codes}
        assert len(said | {describe_failures([source], {}, language)}) == len(codes) + 1


def test_every_action_and_field_is_described_and_has_an_icon():
    words = json.loads((INTEGRATION / "translations/en.json").read_bytes())
    icons = json.loads((INTEGRATION / "icons.json").read_bytes())
    actions = yaml.safe_load((INTEGRATION / "services.yaml").read_text())
    assert actions.keys() == words["services"].keys() == icons["services"].keys()
    for name, action in actions.items():
        described = words["services"][name].get("fields", {})
        assert (action or {}).get("fields", {}).keys() == described.keys()
