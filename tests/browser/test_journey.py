"""An owner's first ten minutes, and their last, in the newest Home Assistant.

Its clock starts at a fixed moment, so the journey is the same on any day.
"""

import re
from datetime import datetime

from ebbwatt.core.feeds.entsoe import ENDPOINT
from ebbwatt.core.feeds.zones import MARKET_TIME
from ebbwatt.core.series import DAY_S
from ebbwatt.simulator.emulators.price_service import Fault
from scripts.demo_home import DemoHome, past
from tests.browser.pictures import Camera
from tests.browser.visitor import complaints, expect, until, visiting

START = datetime(2027, 1, 22, 17, 35, tzinfo=MARKET_TIME).timestamp()
DASHBOARD, INTEGRATION = "/my-home/0", "/config/integrations/integration/ebbwatt"
SAFE_MODE = "zero"


async def test_the_journey(browser, tmp_path, request):
    camera = Camera(request.config.getoption("--pictures", None))
    async with (
        DemoHome(tmp_path / "config", with_entry=False, start=START) as home,
        visiting(browser, home.url, scale=camera.scale) as owner,
    ):
        await add_the_integration(owner, home, camera)
        await add_the_card(owner, home)
        await see_the_plan(owner, home)
        if camera.folder:
            await take_pictures(owner, home, camera)
        await switch_strategy(owner, home)
        await hold_a_mode(owner, home)
        await only_watch_for_a_while(owner, home)
        assert complaints(home.log) == []
        await lose_prices(owner, home)
        await remove_the_integration(owner, home)

        assert owner.card_errors == []
        assert owner.outside_requests == []
    provoked = re.compile(r"See Repairs for: no_prices |HTTP 503")
    assert [line for line in complaints(home.log) if not provoked.search(line)] == []


async def add_the_integration(owner, home, camera):
    """Three screens, and nothing to type but the token."""
    page, dialog = owner.page, owner.dialog
    await owner.log_in("/config/integrations/dashboard")
    await owner.press("Add integration")
    await page.locator("dialog-add-integration input").fill("Ebbwatt")
    await page.locator("dialog-add-integration").get_by_text("Ebbwatt", exact=True).click()

    await expect(dialog.get_by_text("devices found: P1 Meter")).to_be_visible()
    await camera.take("setup-battery", owner.sheet)
    await owner.submit()
    await expect(dialog.get_by_role("button", name="Netherlands (NL)")).to_be_visible()
    await camera.take("setup-prices", owner.sheet)
    await owner.press("Advanced", dialog)
    await expect(dialog.get_by_role("textbox", name="ENTSO-E address")).to_have_value(ENDPOINT)
    await dialog.get_by_role("textbox", name="ENTSO-E token").fill(home.world.entsoe.token)
    await owner.submit()
    await expect(dialog.get_by_text("Dutch energy tax and VAT are filled in")).to_be_visible()
    assert home.world.homewizard.modes_received == []
    await owner.submit()

    await expect(dialog.get_by_text("reload this page once")).to_be_visible()
    await owner.press("Skip and finish")
    await expect(page.get_by_role("list", name="Sensors")).to_contain_text("Steering")
    await until(lambda: home.world.homewizard.mode != "predictive")


async def add_the_card(owner, home):
    page, empty = owner.page, {"type": "sections", "sections": [{"type": "grid", "cards": []}]}
    await home.api.command("lovelace/dashboards/create", url_path="my-home", title="My home")
    await home.api.command("lovelace/config/save", url_path="my-home", config={"views": [empty]})
    await page.goto(owner.url + DASHBOARD)
    await page.wait_for_function("window.customCards?.length")
    await owner.press("Edit dashboard")
    await owner.press("Add card")
    await page.get_by_role("tab", name="By card").click()
    await page.locator("hui-card-picker input").fill("Ebbwatt")
    # Ours, and the one for writing YAML by hand.
    await expect(page.locator("hui-card-picker .card .overlay")).to_have_count(2)
    offer = page.locator("hui-card-picker .card:has(ebbwatt-card)")
    await expect(offer.get_by_role("slider")).to_contain_text("Tomorrow")
    await offer.locator(".overlay").click()

    editor = page.locator("hui-dialog-edit-card")
    await editor.get_by_role("textbox", name="Title").fill("Home battery")
    await expect(editor.get_by_role("heading", name="Home battery")).to_be_visible()
    await owner.press("Save")
    await expect(editor.get_by_role("textbox", name="Title")).to_be_hidden()
    await owner.press("Done")
    await expect(owner.card.get_by_role("heading")).to_have_text("Home battery")


async def see_the_plan(owner, home):
    """The last quarter of tomorrow shows the emulator's price, with the Dutch taxes of 2027."""
    card, chart = owner.card, owner.card.get_by_role("slider")
    await expect(card.locator(".detail")).to_contain_text("Planner")
    await expect(card.locator(".charge_level dd")).to_have_text(re.compile(r"\d+%"))
    await chart.press("End")

    midnight = datetime(2027, 1, 24, tzinfo=MARKET_TIME).timestamp()
    (spot,) = home.world.entsoe.prices.between(midnight - 900, midnight).value
    await expect(card.locator(".readout")).to_contain_text("Tomorrow 23:45\N{EN DASH}00:00")
    await expect(card.locator(".readout")).to_contain_text(f"€{(spot + 0.0165 + 0.088) * 1.21:.3f}")
    plan = await home.api.rest("/api/services/ebbwatt/get_plan?return_response", {})
    assert len(plan["service_response"]["plan"]) >= 96
    await expect(card.locator(".readout .reason")).to_have_text(re.compile(r"\w+ .*\."))
    await chart.blur()
    assert home.world.entsoe.requests
    assert not home.world.energyzero.requests


async def take_pictures(owner, home, camera):
    await past.hand_over(home.world.past, home.api, home.folder)
    await expect(owner.card.locator(".saved_total dd")).not_to_have_text("€0.00")
    await expect(owner.card.locator(".doing")).to_contain_text("Discharging at")
    for name in ("dark", "phone", "light"):
        await owner.look(dark=name == "dark", phone=name == "phone")
        await expect(owner.card.locator(".levels .edge")).to_be_attached()
        await camera.take(f"card-{name}", owner.card)


async def switch_strategy(owner, home):
    await owner.go(INTEGRATION)
    await owner.page.get_by_role("link", name="1 service").first.click()
    await owner.press("Strategy Planner")
    await owner.page.get_by_role("menuitem", name="Percentile tree").click()
    await expect(owner.page.get_by_role("button", name="Strategy Percentile tree")).to_be_visible()
    await owner.go(DASHBOARD)
    await expect(owner.card.locator(".detail")).to_contain_text("Percentile tree")
    await owner.card.get_by_role("slider").press("End")
    await expect(owner.card.locator(".readout .reason")).to_contain_text("Rule ")


async def hold(owner, home, name, mode):
    await owner.card.get_by_label("Mode to hold").select_option(label=name)
    await owner.press("Hold", owner.card)
    await expect(owner.card.locator(".detail")).to_contain_text(f"Asked: {name} · Held until")
    await until(lambda: home.world.homewizard.mode == mode)


async def hold_a_mode(owner, home):
    await hold(owner, home, "Charge to full", "to_full")
    await expect(owner.card.locator(".doing")).to_contain_text("Charging at 1.6")
    await owner.press("Resume", owner.card)
    await expect(owner.card.locator(".detail")).to_contain_text("Percentile tree")
    await until(lambda: home.world.homewizard.mode != "to_full")


async def only_watch_for_a_while(owner, home):
    switch = owner.card.get_by_role("switch", name="Control")
    await hold(owner, home, "Standby", "standby")
    await switch.press("Space")
    await expect(owner.card.locator(".detail")).to_contain_text("Watching only")
    await until(lambda: home.world.homewizard.mode == SAFE_MODE)
    await switch.click()
    await expect(switch).to_be_checked()


async def lose_prices(owner, home):
    """Every service is down for longer than the stored prices last."""
    page, card = owner.page, owner.card
    (strategy,) = await home.api.entities("ebbwatt", "_strategy")
    choice = {"entity_id": strategy, "option": "planner"}
    await home.api.rest("/api/services/select/select_option", choice)
    for service in home.world.price_services:
        service.fault = Fault.MAINTENANCE
    (entry,) = await home.api.command("config_entries/get", domain="ebbwatt")
    await home.api.command("config_entries/disable", entry_id=entry["entry_id"], disabled_by="user")
    await expect(card).to_contain_text("Ebbwatt is not running")
    await skip(owner, home, 2 * DAY_S)
    await home.api.command("config_entries/disable", entry_id=entry["entry_id"], disabled_by=None)
    await expect(card.locator(".sentence")).to_have_text("Safe mode: there is no price for now.")
    await expect(card.locator(".warning")).to_have_count(0)

    await skip(owner, home, 11 * 60)
    trouble = card.locator(".warning", has_text="Ebbwatt has no electricity prices")
    await trouble.get_by_role("link", name="Open Repairs").click()
    await page.get_by_role("button", name="Ebbwatt has no electricity prices").click()
    await expect(page.get_by_text("No source has a price for now")).to_be_visible()
    await owner.press("Close", page.locator("dialog-repairs-issue"))
    await expect(page.get_by_text("No source has a price for now")).to_be_hidden()
    assert home.world.homewizard.mode == SAFE_MODE


async def skip(owner, home, seconds):
    await home.skip(seconds)
    # The browser's clock stays, so it would not know that its token has run out.
    await owner.with_hass("hass => hass.auth.refreshAccessToken()")


async def remove_the_integration(owner, home):
    page = owner.page
    await owner.go(DASHBOARD)
    await hold(owner, home, "Standby", "standby")
    await owner.go(INTEGRATION)
    await page.locator("ha-config-entry-row").get_by_role("button", name="Menu").first.click()
    await page.get_by_role("menuitem", name="Delete").click()
    assert home.world.homewizard.mode == "standby"
    await owner.press("Delete", page.locator("dialog-box"))
    await expect(page.locator("ha-config-entry-row")).to_have_count(0)

    assert home.world.homewizard.mode == SAFE_MODE
    issues = (await home.api.command("repairs/list_issues"))["issues"]
    assert [issue for issue in issues if issue["domain"] == "ebbwatt"] == []
    assert list((home.folder / ".storage").glob("ebbwatt.*")) == []
    await owner.go(DASHBOARD)
    await expect(owner.card).to_contain_text("Ebbwatt is not running")
