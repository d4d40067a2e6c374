import re
from datetime import date
from pathlib import Path

import pytest

from ebbwatt.core.battery import Battery
from ebbwatt.core.settings import Settings
from ebbwatt.core.tariff import TariffPeriod
from ebbwatt.simulator.errors import InputError
from ebbwatt.simulator.site import MAX_BYTES, read_site
from ebbwatt.simulator.site.values import all_keys
from tests.simulator.files import refusal

CLEAN = """\
time_zone = "Europe/Brussels"

[battery]
control = "modes"
capacity_kwh = 5.5

[[tariff]]
from = 2025-01-02
vat = 0.21
markup = -0.015
net_metering = true
"""
MEANT = Settings(
    time_zone="Europe/Brussels",
    battery=Battery(capacity_kwh=5.5),
    periods=(TariffPeriod(start=date(2025, 1, 2), vat=0.21, markup=-0.015, net_metering=True),),
)


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (path := tmp_path / "site.toml").write_bytes(text.encode(encoding))
        return read_site(path)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_any_encoding_and_line_end(read, encoding, newline):
    assert read(f"# In €\n{CLEAN}".replace("\n", newline), encoding) == MEANT


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        (CLEAN, CLEAN.upper()),
        (CLEAN, CLEAN.title()),
        (CLEAN, CLEAN.lower()),
        ('"modes"', "“modes”"),
        ('"modes"', "\u2018modes\u2019"),
        ('"Europe/Brussels"', "Europe/Brussels  # home"),
        ("5.5", '"5.5"'),
        ("5.5", "5,5"),
        ("5.5", '" 5,50 "'),
        ("0.21", ".21"),
        ("0.21", "21%"),
        ("-0.015", "\u22120,015"),
        ("true", "Yes"),
        ("2025-01-02", "2025/1/2"),
        ("capacity_kwh = ", "Capacity kWh\u00a0=\u00a0"),
        ("net_metering", "net-metering"),
        ("[[tariff]]", "[tariff]"),
    ],
)
def test_as_people_type_it(read, clean, typed):
    assert read(CLEAN.replace(clean, typed)) == MEANT


@pytest.mark.parametrize(
    ("clean", "typed", "line", "cure"),
    [
        ("capacity_kwh", "capacty_kwh", 5, "Did you mean capacity_kwh?"),
        ("[battery]", "[batery]", 3, "Did you mean battery?"),
        ("5.5", "5,500", 5, "Write 5500 or 5.500"),
        ("5.5", "5.5 kWh", 5, "with no unit"),
        ("5.5", "50%", 5, "must be a number"),
        ("5.5", "", 5, "has no value"),
        ("5.5", "nan", 5, "finite"),
        ("0.21", "21", 9, "from 0 to 1"),
        ("2025-01-02", "02-01-2025", 8, "a date like 2027-01-01"),
        ("true", "perhaps", 11, "true or false"),
        ("vat = 0.21", "vat: 0.21", 9, "key = value"),
        ('"modes"', '"modes', 4, "quotation mark is missing"),
        ("markup", "vat", 10, "given twice"),
        ("markup", "VAT", 10, "given twice"),
        ("markup = -0.015", "charge_w = 800", 10, "belongs under [battery]"),
        ("markup = -0.015", 'currency = "EUR"', 10, "at the top of the file"),
        ("Brussels", "Brussel", 1, "not a time zone"),
        ("true\n", "true\n[[tariff]]\nfrom = 2026-01-01\nvat = 2", 14, "tariff[2].vat"),
        ("5.5", "[" * 20_000, 5, "longer than"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_mistake_is_named_with_its_line_and_cure(read, clean, typed, line, cure):
    with pytest.raises(InputError, match=rf"site\.toml, line {line}: .*{re.escape(cure)}"):
        read(CLEAN.replace(clean, typed))


def test_a_huge_file_is_refused(read):
    with pytest.raises(InputError, match="larger than the limit"):
        read("#\n" * MAX_BYTES)


@pytest.mark.parametrize("flags", [(), ("--hydrogen",)])
def test_init_reads_back_to_the_defaults(cli, tmp_path, monkeypatch, flags):
    monkeypatch.chdir(tmp_path)
    assert cli("init", *flags).code == 0
    assert read_site(tmp_path / "site.toml") == Settings()
    text = (tmp_path / "site.toml").read_text(encoding="utf-8")
    assert ("hydrogen" in text.lower()) == bool(flags)


def test_init_explains_every_key_and_each_can_be_switched_on(cli, read):
    text = cli("init", "-", "--hydrogen").out
    comments = " ".join(text.replace("\n# ", " ").split())
    for path, key in all_keys():
        assert re.search(rf"^(# )?{path.rpartition('.')[2]} =", text, re.MULTILINE), path
        assert key.spec.metadata.get("about", "") in comments
    everything = read(re.sub(r"^# (\[.*\]|\w+ = .+)$", r"\1", text, flags=re.MULTILINE))
    assert everything.guards == Settings().guards
    assert len(everything.hydrogen.machines) == 2


def test_the_manual_names_every_key():
    docs = Path(__file__).parents[2] / "docs"
    manual = "".join((docs / page).read_text("utf-8") for page in ("site-file.md", "microgrid.md"))
    assert [path for path, _ in all_keys() if f"`{path.rpartition('.')[2]}`" not in manual] == []


def test_init_never_overwrites(cli, tmp_path):
    (path := tmp_path / "mine.toml").write_text("mine")
    assert "already exists" in refusal(cli("init", path))
    assert path.read_text() == "mine"
