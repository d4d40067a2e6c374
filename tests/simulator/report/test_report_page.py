import re

from tests.simulator.files import SUNNY_DAY_W, flags


def report(cli, tmp_path, *arguments):
    outcome = cli("replay", *arguments, "--report", tmp_path / "report.html")
    assert outcome.code == 0, outcome.err
    return (tmp_path / "report.html").read_text(encoding="utf-8")


def section(page, name):
    html = re.search(rf'<section id="{name}">(.*?)</section>', page, re.DOTALL)[1]
    return " ".join(re.sub(r"<.*?>", " ", html.replace("<wbr>", "")).split())


def test_the_page_holds_the_figures_worked_out_by_hand(cli, tmp_path):
    house_w = SUNNY_DAY_W * 30 + [None] * 24 + SUNNY_DAY_W
    arguments = flags(tmp_path, house_w, battery={"purchase_price": 3000})
    page = report(cli, tmp_path, *arguments, "--strategy", "self_consumption")
    assert "no battery 12.40 self_consumption 0.00 12.40 100.0% 31" in section(page, "strategies")
    assert "2027-01 11.20 11.20 2027-02 1.20 1.20" in section(page, "months")
    assert "self_consumption 0.00 - 12.40 100.0%" in section(page, "net-metering")
    assert "need at least 84 days" in section(page, "payback")
    assert "no battery 62 62 self_consumption 0 0 100%" in section(page, "energy")
    assert "spot + 0.2 markup" in section(page, "assumptions")
    assert "2027-02-03 00:00 24 hours reading" in section(page, "data")


def test_under_net_metering_the_page_opens_with_what_follows_it(cli, tmp_path):
    site = {"battery": {"purchase_price": 1461}, "tariff": {"net_metering": True}}
    arguments = (*flags(tmp_path, SUNNY_DAY_W * 365, minutes=60, **site), "--step", 60)
    page = report(cli, tmp_path, *arguments, "--strategy", "self_consumption")
    header = page.partition("</header>")[0]
    assert re.search(r"Without.* 146 .* 10\.0 years With .* never", section(page, "payback"))
    assert re.search(r"never pays.*Without net metering.*146 a year.* 10\.0 years", header, re.S)


def test_a_microgrid_page_shows_hydrogen_and_unmet_load(cli, tmp_path):
    page = report(cli, tmp_path, "--example", "hospital", "--to", "2027-01-03")
    assert "Synthetic data" in page
    assert re.search("Hydrogen made .* Unmet critical", section(page, "strategies"))


def test_the_optimum_alone_gives_no_payback(cli, tmp_path):
    page = report(cli, tmp_path, *flags(tmp_path, SUNNY_DAY_W * 30), "--strategy", "optimum")
    assert "needs a real strategy" in section(page, "payback")
