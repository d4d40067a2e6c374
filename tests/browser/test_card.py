"""What the card makes of an overview. The journey covers it inside Home Assistant."""

from datetime import datetime

import pytest

from tests.browser.stage import AMSTERDAM, mount, overview
from tests.browser.visitor import PHONE, expect

TO = "\N{EN DASH}"
MARKUP = "<img src=x onerror=console.error(1)><b>{time}"
HYDROGEN = {
    "tank_kg": 1.5,
    "tank_capacity_kg": 6,
    "machines": [
        {"name": "Shed", "kind": "electrolyser", "setpoint_w": 2400, "power_w": 900, "reason": "A"},
        {"name": "Cell", "kind": "fuel_cell", "setpoint_w": 0, "power_w": 0, "reason": "B"},
    ],
}


async def change(page, **changes):
    await page.evaluate("changes => receive(changes)", changes)


async def test_a_slot_gives_its_reason_to_a_keyboard_a_mouse_and_a_finger(page):
    await mount(page, overview())
    chart, readout = page.get_by_role("slider"), page.locator(".readout")
    await expect(readout).to_have_text("Next: Discharge only 17:00Because it is hour 17.")
    await expect(chart).to_contain_text("Tomorrow")

    for key, expected in [
        ("ArrowRight", f"Today 14:15{TO}14:30 Standby · €0.340 · to 50%Because it is hour 14."),
        ("PageUp", f"Today 17:00{TO}17:15 Discharge only · €0.370"),
        ("PageUp", f"Tomorrow 00:00{TO}00:15 Charge to full · €0.200"),
        ("Home", f"Today 00:00{TO}00:15 €0.200"),
        ("ArrowLeft", f"Today 00:00{TO}00:15"),
        ("Escape", "Next: Discharge only"),
    ]:
        await chart.press(key)
        await expect(readout).to_contain_text(expected)

    night = page.locator(".run.to_full .area")
    box = await night.bounding_box()
    x, y = box["x"] + box["width"] * 3.5 / 6, box["y"]
    await page.mouse.move(x, y)
    await expect(readout).to_contain_text("Because it is hour 3.")
    await page.mouse.move(0, 0)
    await expect(readout).to_contain_text("Next:")
    await page.touchscreen.tap(x, y)
    await change(page, troubles=[])
    await expect(readout).to_contain_text("Because it is hour 3.")
    assert "Because it is hour 3." in await chart.get_attribute("aria-valuetext")


async def test_modes_differ_in_more_than_colour(page):
    await mount(page, overview())
    await expect(page.locator(".legend li")).to_have_text(
        ["Charge to full", "Discharge only", "Standby"]
    )
    await expect(page.locator("pattern")).to_have_count(8)
    textures = await page.locator("pattern").evaluate_all("all => all.map(one => one.innerHTML)")
    assert len(set(textures)) == 8


async def test_it_follows_the_language_the_currency_and_the_time_zone(page):
    await mount(page, overview(currency="SEK"), language="nl", time_zone="local")
    await expect(page.locator(".figures dd")).to_have_text(
        ["50%", "kr 0,340", "kr -0,25", "kr 1.234,50"]
    )
    await expect(page.locator(".readout .line")).to_have_text("Hierna: Alleen ontladen 11:00")
    request = await page.evaluate("request")
    assert (request["language"], request["time_zone"]) == ("nl", "America/New_York")
    assert await page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


async def test_the_hour_that_comes_twice_is_told_apart(page):
    now = datetime(2027, 10, 31, 2, 50, tzinfo=AMSTERDAM)
    await mount(page, overview(now, days=1), now)
    chart = page.get_by_role("slider")
    await expect(chart).to_have_attribute("aria-valuemax", "99")
    await chart.focus()
    await expect(page.locator(".readout")).to_contain_text(f"02:45 CEST{TO}02:00 CET")
    await expect(page.locator(".captions")).to_contain_text("Tomorrow is not in yet")


async def test_hydrogen_shows_only_where_there_is_some(page):
    await mount(page, overview())
    await expect(page.locator(".doing")).to_have_text("At rest")
    await expect(page.get_by_text("Hydrogen")).to_have_count(0)

    await change(page, hydrogen=HYDROGEN, battery=None)
    await expect(page.locator(".tank")).to_contain_text("1.5 kg of 6.0 kg")
    await expect(page.locator(".hydrogen .line")).to_have_text(
        ["Shed 900 W · set to 2.4 kW", "Cell Off"]
    )
    await expect(page.locator(".figures dt")).to_have_text(["Price now"])
    await expect(page.get_by_role("button", name="Hold")).to_be_hidden()


async def test_it_claims_nothing_that_it_does_not_know_or_do(page):
    battery = {"soc": None, "power_w": None, "shown_mode": "zero"}
    await mount(page, overview(status="watching", control=False, battery=battery))
    await expect(page.locator(".headline")).to_have_text(
        "Battery power unknownThe battery is on Net zero · Watching only"
    )
    await expect(page.locator(".sentence")).to_contain_text("Ebbwatt would choose Standby.")
    await expect(page.locator(".captions")).to_contain_text("Not being carried out")
    await expect(page.locator(".charge_level").get_by_label("unknown")).to_be_visible()

    await change(page, prices=[], plan=[])
    await expect(page.get_by_text("There are no prices to show.")).to_be_visible()
    await change(page, loaded=False, troubles=[{"code": "strategy_failed", "placeholders": {}}])
    await expect(page.get_by_role("status")).to_contain_text("Ebbwatt's strategy failed")
    await expect(page.locator(".doing")).to_be_hidden()
    await expect(page.get_by_role("switch")).to_be_visible()


@pytest.mark.parametrize(
    ("shown", "name"),
    [
        ({"shown_mode": "predictive"}, "its own smart mode"),
        ({"shown_mode": "self-use"}, "self-use"),
        ({"shown_mode": "setpoint", "shown_setpoint_w": -400}, "Fixed power, charging 400 W"),
    ],
)
async def test_an_order_that_someone_else_gave_is_named(page, shown, name):
    await mount(page, overview(status="watching", control=False, battery=shown))
    await expect(page.locator(".detail")).to_have_text(f"The battery is on {name} · Watching only")


async def test_the_controls_call_their_actions_and_show_a_refusal(page):
    await mount(page, overview())
    await page.get_by_label("Mode to hold").select_option(label="Net zero")
    await page.get_by_label("How long").select_option(label="4 hours")
    await change(page, status="holding", until="2027-02-11T08:00:00+00:00")
    await expect(page.locator(".detail")).to_have_text("Asked: Standby · Held until tomorrow 09:00")
    for name in ("Hold", "Resume"):
        await page.get_by_role("button", name=name).press("Enter")
    await page.get_by_role("switch").press("Space")
    assert await page.evaluate("calls") == [
        ["ebbwatt", "hold", {"mode": "zero", "duration": {"minutes": 240}}],
        ["ebbwatt", "resume", {}],
        ["switch", "turn_off", {"entity_id": "switch.renamed"}],
    ]

    await page.evaluate("window.refusal = { message: 'Unauthorized' }")
    await page.get_by_role("switch").click()
    await expect(page.get_by_role("alert")).to_have_text("That did not work: Unauthorized")


async def test_the_options_choose_what_is_shown(page):
    config = {"price": "spot", "show_savings": False, "show_controls": False}
    await mount(page, overview(), config=config)
    await expect(page.locator(".figures dd")).to_have_text(["50%", "€0.090"])
    await expect(page.get_by_role("slider")).to_contain_text("-€0.05")
    await expect(page.locator("button:visible, select:visible")).to_have_count(0)
    with pytest.raises(Exception, match="“price” must be one of: import, export, spot"):
        await page.locator("ebbwatt-card").evaluate("card => card.setConfig({ price: 'gas' })")


async def test_users_text_stays_text_and_fits_a_phone(page):
    name = MARKUP + "w" * 80
    hydrogen = HYDROGEN | {"machines": [HYDROGEN["machines"][0] | {"name": name}]}
    troubles = [{"code": "meter_stale", "placeholders": {"entities": name}}]
    view = overview(hydrogen=hydrogen, troubles=troubles, battery={"explanation": name})
    await mount(page, view, admin=False, config={"title": name})
    for part in ("h2", ".sentence", ".hydrogen b"):
        await expect(page.locator(part)).to_have_text(name)
    await expect(page.locator("img, a")).to_have_count(0)
    assert await page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
