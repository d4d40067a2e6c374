"""With `--gallery FOLDER`: open every form, and save pictures of them and of the card."""

import json
from itertools import product

import pytest

from ebbwatt.core.series import DAY_S
from ebbwatt.simulator.emulators.entsoe import TOKEN
from ebbwatt.simulator.emulators.price_service import Fault
from scripts.demo_home import DemoHome, past
from tests.browser.pictures import Camera
from tests.browser.stage import INTEGRATION, NOW
from tests.browser.visitor import PHONE, expect, visiting

PAGE = "/config/integrations/integration/ebbwatt"
WATTS = {"unit_of_measurement": "W", "device_class": "power"}
STATES = {
    "sensor.grid_power": (350, WATTS),
    "sensor.battery_power": (0, WATTS),
    "sensor.battery_level": (99, {"unit_of_measurement": "%", "device_class": "battery"}),
    "select.battery_mode": ("Idle", {"options": ["Idle", "Auto", "Manual"]}),
    "number.battery_setpoint": (0, WATTS | {"min": -2500, "max": 2500}),
    "sensor.nord_pool": (
        0.1,
        {"raw_today": [{"start": NOW.isoformat(), "value": 0.1}], "unit_of_measurement": "EUR/kWh"},
    ),
    "sensor.tank_level": (40, {"unit_of_measurement": "%"}),
    "switch.electrolyser": ("off", {}),
    "sensor.electrolyser_power": (0, WATTS),
    "switch.fuel_cell": ("off", {}),
    "sensor.fuel_cell_power": (0, WATTS),
}
BATTERY = {"soc": "sensor.battery_level", "power": "sensor.battery_power"}
BATTERY |= {"capacity_kwh": 5, "charge_w": 2500, "discharge_w": 2500}


@pytest.mark.parametrize("language", ["en-GB", "nl"])
async def test_every_form_opens(tmp_path, language, gallery, browser):
    async with (
        DemoHome(tmp_path / "config", with_entry=False, start=NOW.timestamp()) as home,
        visiting(browser, home.url) as owner,
    ):
        for entity, (state, attributes) in STATES.items():
            await home.api.rest(f"/api/states/{entity}", {"state": state, "attributes": attributes})
        await owner.log_in("/config/integrations/dashboard")
        await owner.look(language=language)
        tour = Tour(owner, Camera(gallery / language), language)
        await other_batteries(tour, home)
        await homewizard(tour)
        await past.hand_over(home.world.past, home.api, home.folder)
        await options(tour, ["tariff", "battery", "guards", "percentile"])
        await hydrogen(tour)
        await cards(tour, home)
        await reconfigure_and_reauthenticate(tour, home)
        assert owner.card_errors == []


@pytest.fixture
def gallery(request):
    return request.config.getoption("--gallery", None) or pytest.skip("needs --gallery FOLDER")


class Tour:
    """Finds its way by the translations, so that it works in either language."""

    def __init__(self, owner, camera, language):
        self.owner, self.camera, self.language = owner, camera, language
        path = INTEGRATION / f"translations/{language[:2]}.json"
        self.words = json.loads(path.read_text(encoding="utf-8"))
        self.flow, self.steps = "config", self.words["config"]["step"]
        self.seen = set()

    async def own_word(self, key):
        """Return one of Home Assistant's own words, once it has loaded."""
        root = "document.querySelector('home-assistant')"
        word = await self.owner.page.wait_for_function(f"{root}.hass.localize('ui.{key}')")
        return await word.json_value()

    async def add_integration(self):
        await self.owner.press(await self.own_word("panel.config.integrations.add_integration"))
        offers = self.owner.page.locator("dialog-add-integration")
        await offers.locator("input").fill("Ebbwatt")
        await offers.get_by_text("Ebbwatt", exact=True).click()

    async def see(self, step):
        title = self.steps[step]["title"]
        await expect(
            self.owner.dialog.get_by_role("dialog", name=title, exact=True)
        ).to_be_visible()
        if (name := f"{self.flow}-{step}") not in self.seen:
            self.seen.add(name)
            await self.photograph(name)

    async def photograph(self, name):
        """On a light desktop and a dark phone, each tall enough to need no scrolling."""
        owner = self.owner
        form = owner.dialog.locator("step-flow-form, step-flow-menu, step-flow-create-entry")
        for look, phone in (("phone", True), ("desktop", False)):
            await owner.look(language=self.language, dark=phone, phone=phone)
            height = round((await form.bounding_box())["height"]) + 300
            width = PHONE["width"] if phone else 1280
            await owner.page.set_viewport_size({"width": width, "height": max(height, 600)})
            await self.camera.take(f"{name}-{look}", owner.sheet)

    async def answer(self, step, **values):
        await self.see(step)
        await self.owner.dialog.locator("ha-form").first.evaluate(
            """(form, values) => form.dispatchEvent(new CustomEvent(
                "value-changed", { detail: { value: { ...form.data, ...values } } }))""",
            values,
        )
        await self.owner.dialog.locator("ha-dialog-footer").get_by_role("button").last.click()

    async def choose(self, step, option):
        await self.see(step)
        await self.owner.press(self.steps[step]["menu_options"][option], self.owner.dialog)

    async def close(self):
        await self.owner.press(await self.own_word("common.close"), self.owner.dialog)
        await expect(self.owner.sheet).to_be_hidden()

    async def finish(self, name):
        await expect(self.owner.dialog.locator("step-flow-create-entry")).to_be_attached()
        await self.photograph(name)
        await self.close()


async def other_batteries(tour, home):
    await home.api.command("config/core/update", currency="SEK")
    for kind in ("modes", "watts"):
        await tour.add_integration()
        await tour.answer("user", kind=kind)
        await tour.answer("meter", power="sensor.grid_power")
        await tour.see("battery")
        await expect(tour.owner.dialog.get_by_role("spinbutton").first).to_have_value("")
        await tour.answer("battery", **BATTERY)
        if kind == "modes":
            await tour.answer("modes", select="select.battery_mode")
            await tour.answer("mode_map", standby_option="Idle", zero_option="Auto")
            await tour.choose("trial_offer", "trial")
            await tour.see("trial_not_possible")
        else:
            setpoint = "number.battery_setpoint"
            await tour.answer("watts", setpoint=setpoint, select="select.battery_mode")
            await tour.answer("watts_options", manual_option="Manual")
            _, attributes = STATES["sensor.battery_level"]
            half_full = {"state": 50, "attributes": attributes}
            await home.api.rest("/api/states/sensor.battery_level", half_full)
            await tour.choose("trial_offer", "trial")
            await expect(tour.owner.dialog.locator("step-flow-progress")).to_be_attached()
            await tour.camera.take("config-trial-desktop", tour.owner.sheet)
            await tour.choose("trial_no_reaction", "accept")
            await tour.see("prices")
            await tour.photograph("config-prices-abroad")
            await tour.answer("prices", zone="SE3", sources=["home_assistant"], exchange_rate=11)
            await tour.see("price_origin")
            await tour.owner.dialog.get_by_role("radio").first.click()
            await tour.answer("price_origin", price_kind="bare")
            await tour.see("tariff")
        await tour.close()
    await home.api.command("config/core/update", currency="EUR")


async def homewizard(tour):
    await tour.add_integration()
    await tour.answer("user", by_hand=True)
    await tour.answer("homewizard")
    await tour.answer("meter")
    await tour.see("prices")
    await tour.owner.press(tour.steps["prices"]["sections"]["advanced"]["name"])
    await expect(tour.owner.dialog.locator("input[type=url]").last).not_to_have_value("")
    await tour.photograph("config-prices-advanced")
    await tour.answer("prices", token="wrong")
    refusal = tour.words["config"]["error"]["token_refused"]
    await expect(tour.owner.dialog.get_by_text(refusal)).to_be_visible()
    await tour.photograph("config-prices-refused")
    await tour.answer("prices", token=TOKEN)
    await tour.answer("dutch_tariff")
    await tour.finish("config-done")


async def open_options(tour, section):
    tour.flow, tour.steps = "options", tour.words["options"]["step"]
    configure = await tour.own_word("panel.config.integrations.config_entry.configure")
    await tour.owner.page.get_by_role("button", name=configure, exact=True).first.click()
    await tour.choose("init", section)


async def options(tour, sections):
    await tour.owner.go(PAGE)
    await expect(tour.owner.page.locator("ha-config-entry-row")).to_be_visible()
    await tour.camera.take(f"page-before-{sections[0]}", tour.owner.page)
    for section in sections:
        await open_options(tour, section)
        if section == "tariff":
            await tour.answer("tariff")
        await tour.see("period" if section == "tariff" else section)
        await tour.close()


async def hydrogen(tour):
    words = tour.words["config_subentries"]["equipment"]
    tour.flow, tour.steps = "equipment", words["step"]
    for kind, name in tour.steps["user"]["menu_options"].items():
        await tour.owner.press(words["initiate_flow"]["user"])
        await tour.choose("user", kind)
        entities = {"switch": f"switch.{kind}", "power": f"sensor.{kind}_power"}
        entities = {"level": "sensor.tank_level"} if kind == "tank" else entities
        await tour.answer(kind, name=name, **entities)
        await tour.answer(f"{kind}_settings")
        await tour.finish(f"{kind}-done")
    await options(tour, ["microgrid"])
    await open_options(tour, "hydrogen")
    await tour.answer("hydrogen", strategy="reference_hybrid")
    await tour.finish("options-done")
    await options(tour, ["reference"])


async def cards(tour, home):
    owner, views = tour.owner, [{"cards": [{"type": "custom:ebbwatt-card"}]}]
    await home.api.command("lovelace/dashboards/create", url_path="my-home", title="My home")
    await home.api.command("lovelace/config/save", url_path="my-home", config={"views": views})
    await owner.page.goto(f"{owner.url}/my-home/0")
    for dark, phone in product((True, False), repeat=2):
        await owner.look(language=tour.language, dark=dark, phone=phone)
        await owner.page.set_viewport_size(owner.page.viewport_size | {"height": 1400})
        await expect(owner.card.locator(".levels .edge")).to_be_attached()
        name = f"card-{'dark' if dark else 'light'}-{'phone' if phone else 'desktop'}"
        await tour.camera.take(name, owner.card)


async def reconfigure_and_reauthenticate(tour, home):
    owner, row = tour.owner, tour.owner.page.locator("ha-config-entry-row")
    tour.flow, tour.steps = "config", tour.words["config"]["step"]
    await owner.go(PAGE)
    await row.get_by_role("button", name=await tour.own_word("common.menu")).first.click()
    name = await tour.own_word("panel.config.integrations.config_entry.reconfigure")
    await owner.page.get_by_role("menuitem", name=name).click()
    await tour.see("reconfigure")
    await tour.close()

    home.world.entsoe.fault = Fault.UNAUTHORIZED
    await home.skip(DAY_S)
    await owner.with_hass("hass => hass.auth.refreshAccessToken()")
    (entry,) = await home.api.command("config_entries/get", domain="ebbwatt")
    await home.api.rest(f"/api/config/config_entries/entry/{entry['entry_id']}/reload", {})
    await owner.press(await tour.own_word("panel.config.integrations.reconfigure"))
    await tour.see("reauth_confirm")
