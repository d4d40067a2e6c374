import pytest
from entsoe.mappings import Area
from pynordpool import AREAS

from ebbwatt.core.feeds.zones import ZONES, default_zone, find_zone


def test_eic_codes_agree_with_entsoe_py():
    theirs = {area.name.replace("_", ""): area.code for area in Area}
    assert len(ZONES) == 45
    for code, zone in ZONES.items():
        assert zone.eic == theirs[code.replace("-", "")], code


def test_every_nord_pool_area_has_its_zone():
    assert {zone.nord_pool for zone in ZONES.values()} - {None} == set(AREAS) - {"SYS"}


@pytest.mark.parametrize(
    ("country", "code"), [("NL", "NL"), ("de", "DE-LU"), ("LU", "DE-LU"), ("IE", "IE-SEM")]
)
def test_default_zone(country, code):
    assert default_zone(country).code == code


@pytest.mark.parametrize("country", ["GB", "US", None])
def test_no_default_outside_the_market(country):
    assert default_zone(country) is None


@pytest.mark.parametrize("name", ["DE-LU", "de_lu", " 10Y1001A1001A82H"])
def test_find_zone(name):
    assert find_zone(name) is ZONES["DE-LU"]


def test_a_country_is_not_a_zone():
    with pytest.raises(ValueError, match=r"Choose from: DK1, DK2\."):
        find_zone("DK")
