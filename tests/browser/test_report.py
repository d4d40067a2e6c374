"""The report in a real browser, with no network."""

import pytest
from playwright.async_api import expect

from tests.simulator.files import flags

expect.set_options(timeout=30_000)


@pytest.fixture
def open_report(browser, cli, tmp_path):
    """Replay and open the report. The test fails on a console message or a request."""
    path, trouble = tmp_path / "report.html", []

    async def open_report(*arguments, width=1280):
        outcome = cli("replay", *arguments, "--report", path)
        assert outcome.code == 0, outcome.err
        page = await browser.new_page(viewport={"width": width, "height": 800}, offline=True)
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error.message))
        page.on("request", lambda r: r.url == path.as_uri() or trouble.append(r.url))
        await page.goto(path.as_uri())
        await expect(page.locator("#day-summary")).to_contain_text("made the cost")
        return page

    yield open_report
    assert trouble == []


@pytest.mark.parametrize("width", [1280, 375])
async def test_any_day_can_be_opened(open_report, width):
    page = await open_report("--from", "2027-10-29", "--to", "2027-11-03", width=width)
    await expect(page.locator("#month-chart .point")).to_have_count(2 * 4)
    await page.select_option("#strategy", "percentile")
    await page.fill("#date", "2027-10-30")
    await page.click("#next")
    await expect(page.locator("#day-summary")).to_contain_text("On 2027-10-31, percentile")
    await expect(page.locator("#reasons")).to_contain_text("Rule 4: spot is")
    hours = await page.locator(".chart").first.evaluate("chart => chart.data[0].x")
    assert (len(hours), hours[-1]) == (101, 25)
    assert await page.evaluate("document.documentElement.scrollWidth") == width
    clipped = "boxes => boxes.filter(box => box.scrollWidth > box.clientWidth).length"
    assert await page.locator("section > .scroll").evaluate_all(clipped) == 0

    await page.fill("#date", "2020-01-01")
    await expect(page.locator("#day-summary")).to_contain_text("from 2027-10-29 to 2027-11-02")


async def test_a_microgrid_draws_its_hydrogen(open_report):
    page = await open_report("--example", "hospital", "--to", "2027-01-03", width=375)
    await expect(page.get_by_label("Hydrogen in the tank").locator(".js-line")).to_have_count(1)
    await expect(page.locator("#day-charts")).to_contain_text("Unmet load")
    assert await page.evaluate("document.documentElement.scrollWidth") == 375


async def test_users_text_stays_text(open_report, tmp_path):
    name, currency = "<img src=x onerror=console.error(1)>{{ 7 * 7 }}.csv", "</SCRIPT><B>"
    arguments = flags(tmp_path, [500] * 10 + [None] + [500] * 13, top=f'currency = "{currency}"')
    arguments[1] = arguments[1].rename(tmp_path / name)
    page = await open_report(*arguments)
    await expect(page.locator("h1")).to_have_text(name)
    await expect(page.locator("#day-charts")).to_contain_text(f"Price, {currency}/kWh")
    await expect(page.locator("#reasons")).to_contain_text("not counted")
    await expect(page.locator("main img, main b")).to_have_count(0)
