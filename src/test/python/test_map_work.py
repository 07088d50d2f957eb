"""Working on a plan in Chromium: decisions, drawing, comparing and scenarios."""

import json
import os
import subprocess
import unittest

from selenium.webdriver.common.keys import Keys

from browser import PageCase, saved, shapefile
from support import PROJECT, SAMPLES, SCRATCH

AXE = PROJECT / ".ci/lint/node_modules/axe-core/axe.min.js"
METRO = "Save a metro's riders time"


def linkplan(*arguments):
    """The command line, in a JVM of its own."""
    command = [os.environ["LINKPLAN_JAVA"], "-cp", os.environ["LINKPLAN_CLASSPATH"]]
    done = subprocess.run(
        [*command, "linkplan.cli.Main", *map(str, arguments)], capture_output=True, check=False
    )
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


def attributes(links):
    return [link["properties"] for link in links]


class WorkTest(PageCase):
    def plan_metro(self):
        self.page.offer(METRO)
        self.page.set("effort", "0.1")
        self.run_well()

    def draw(self, start, end):
        page = self.page
        page.click("#draw")
        page.one("#sketch-from").send_keys(start)
        page.one("#sketch-to").send_keys(end, Keys.ENTER)
        page.settle()

    def test_from_dropped_files_to_a_scenario_that_the_command_line_repeats(self):
        page = self.page
        page.drop(*shapefile("town-cycle"), *shapefile("town-streets"), *shapefile("town-census"))
        page.set("budget", "2km")
        page.set("effort", "0.1")
        self.run_well()
        first = self.links()

        page.click_on_map(page.one("#map .rank"))
        vetoed = page.one(".card strong").get_attribute("textContent")
        self.assertEqual(vetoed, f"1. {first[0]['properties']['via']}")
        page.click(".card [value=veto]")
        self.assertNotIn(first[0]["geometry"], [link["geometry"] for link in self.links()])
        self.assertIn("Vetoed", page.text("#legend"))

        page.click("#draw")
        page.click_on_map(page.one("#map"), -60)
        page.one("#sketch-to").send_keys(page.all("#sketch option")[0].get_attribute("value"))
        page.press(Keys.ENTER)
        self.assertRegex(page.text("#worth"), r"^On its own, this link of .* the mean trip")
        page.click("#sketch-lock")
        third = self.links()
        self.assertEqual([link["action"] for link in attributes(third)].count("locked"), 1)

        page.click("#compare")
        page.one("#rival").send_keys("Plan 1")
        self.assertEqual(page.texts(".caption"), ["Plan 1", "Plan 3"])
        self.assertIn(vetoed, page.texts("#result .plain"))
        self.assertRegex(page.text("#result"), "(?s)Locked links.*Vetoed links")
        self.assertTrue(page.all("#other-map .rank"))
        page.click("#close")

        scenario = page.download("Save scenario")
        page.open()
        page.one("#scenario-file").send_keys(str(scenario))
        page.settle()
        self.assertEqual(page.texts("#decisions .state"), ["Locked", "Vetoed"])
        self.assertEqual(self.links(), third)
        # It has no earlier plan to start from, as the server had.
        repeated = json.loads(linkplan("plan", "--scenario", scenario, "-o", "-"))["features"]
        self.assertEqual(attributes(repeated), attributes(third))

    def test_a_link_is_drawn_with_two_clicks_and_a_bend(self):
        page = self.page
        self.plan_metro()
        page.click("#draw")
        for right in (-300, -320, 0, 5, 10, 15, 20, 25, 30, 35, 40, 50, 60):
            if page.all("#map.drawing"):
                page.click_on_map(page.one("#map"), right)
        page.settle()
        page.click("#sketch-keep")
        layers = json.loads(page.download("Save scenario").read_bytes())["layers"]
        (link,) = layers["links"]["features"]
        self.assertGreater(len(link["geometry"]["coordinates"]), 2)
        self.assertEqual(page.text(".eyebrow"), "PLAN 1", "an idea changes no plan")

    def test_undo_and_taking_back_need_no_new_run(self):
        page = self.page
        self.plan_metro()
        first = page.text("#order")
        page.click("#order [value=veto]")
        page.click("#order [value=lock]")
        self.assertEqual(page.text(".eyebrow"), "PLAN 3")
        asked = len(self.requests())

        page.click("#order [value=unlock]")
        self.assertEqual(page.text(".eyebrow"), "PLAN 2")
        page.click("#decisions .remove")
        self.assertEqual(page.text("#order"), first)
        page.click("#undo")
        page.click("#undo")
        self.assertEqual(page.text(".eyebrow"), "PLAN 3")
        page.click("#redo")
        page.click("#compare")
        page.click("#restore")
        self.assertEqual((page.text("#order"), page.text("#decisions")), (first, ""))
        self.assertEqual(len(self.requests()), asked)

    def test_locked_links_over_the_budget_are_named_and_kept(self):
        page = self.page
        self.plan_metro()
        link = self.links()[0]["properties"]
        page.click("#order [value=lock]")
        page.set("budget", "100m")
        page.run()
        self.assertRegex(page.text("#error"), f"“Budget”.*{link['from_name']} to {link['to_name']}")
        self.assertEqual(page.texts("#decisions .state"), ["Locked"])

    def test_a_path_in_a_scenario_is_asked_for_and_never_read(self):
        page = self.page
        scenario = SCRATCH / "by-path.json"
        layers = ["--nodes", SAMPLES / "metro-stations.shp", "--trips", SAMPLES / "metro-trips.csv"]
        options = ["--kind=auto", "--method=greedy-cs", "--save-scenario", scenario, "-o", "-"]
        expected = json.loads(linkplan("plan", SAMPLES / "metro-lines.shp", *layers, *options))

        page.drop(scenario, SAMPLES / "metro-trips.csv")
        self.assertIn("points to metro-lines.shp, metro-stations.shp", page.text("#error"))
        self.assertEqual([url for url in self.requests() if "metro-lines" in url], [])
        page.drop(*shapefile("metro-lines"), *shapefile("metro-stations"))
        self.assertEqual(attributes(self.links()), attributes(expected["features"]))

    def test_the_stored_scenario_opens_and_a_newer_one_is_refused_by_name(self):
        page = self.page
        stored = PROJECT / "src/test/resources/linkplan/scenario/version-1.json"
        page.drop(stored, *shapefile("backbone"))
        self.assertEqual(sorted(page.roles().values()), ["network", "newNodes", "nodes"])
        self.assertIn("Geneva – Munich", page.text("#order tbody tr"))

        page.drop(saved("later.json", {"version": 2, "studies": []}))
        self.assertIn("later.json is a scenario of version 2", page.text("#error"))
        page.drop(saved("typo.json", {"version": 1, "inputs": {"bugdet": "1km"}}))
        self.assertIn('"bugdet", which is no input', page.text("#error"))
        self.assertTrue(page.all("#order"), "nothing is lost")

    def test_a_plan_is_made_and_revised_by_keyboard_alone(self):
        page = self.page

        def tab_to(selector):
            for _ in range(80):
                if page.driver.execute_script(
                    "return document.activeElement.matches(arguments[0])", selector
                ):
                    return
                page.driver.switch_to.active_element.send_keys(Keys.TAB)
            self.fail(f"Tab never reaches {selector}")

        tab_to("#examples li:nth-child(3) button")
        page.press(Keys.ENTER)
        self.assertEqual(page.driver.switch_to.active_element, page.one("#headline"))
        self.assertEqual(page.one("#announce").get_attribute("textContent"), page.text("#headline"))
        tab_to("#order [value=veto]")
        page.press(Keys.ENTER)
        self.assertEqual(page.text(".eyebrow"), "PLAN 2")
        self.assertEqual(page.driver.switch_to.active_element, page.one("#headline"))

        tab_to("#draw")
        page.press(Keys.ENTER)
        page.press(Keys.ENTER)
        self.assertNotEqual(page.one("#sketch-from").get_attribute("value"), "")
        page.press(Keys.ESCAPE)
        self.assertFalse(page.one("#sketch").is_displayed())
        page.driver.switch_to.active_element.send_keys(Keys.CONTROL, "z")
        self.assertEqual(page.text(".eyebrow"), "PLAN 1")

    def test_each_state_is_accessible_and_fits_a_desk_and_a_tablet(self):
        page = self.page
        page.driver.execute_script(AXE.read_text(encoding="utf-8"))

        def check(state):
            for size in [(768, 1024), (1400, 900)]:
                page.driver.set_window_size(*size)
                page.settle()
                faults = page.driver.execute_script("return axe.run().then((r) => r.violations)")
                grave = [
                    (fault["id"], [node["target"] for node in fault["nodes"]])
                    for fault in faults
                    if fault["impact"] in ("serious", "critical")
                ]
                self.assertEqual(grave, [], state)
                overflow = """return [...document.querySelectorAll("body, #result, #fields")]
                    .filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.id)"""
                self.assertEqual(page.driver.execute_script(overflow), [], state)
                self.assertGreater(min(page.one("#map").size.values()), 300, state)

        check("welcome")
        page.offer(METRO)
        page.set("changeTime", "5")
        page.set("method", "greedy-cs")
        self.run_well()
        page.click("#order [value=veto]")
        page.one("#slider").send_keys(Keys.LEFT)
        page.click("#order .plain")
        check("plan, with a doubt and a card")
        ends = [page.text("#order tbody tr:first-child .plain").split(" – ")[0]]
        ends.append(page.text("#order tbody tr:last-child .plain").split(" – ")[1])
        page.click("#draw")
        check("drawing")
        self.draw(*ends)
        check("worth")
        page.click("#compare")
        check("comparison")
        page.click("#close")
        page.tab("Inspect")
        self.run_well()
        page.set("snap", "wide")
        page.run()
        check("error")


if __name__ == "__main__":
    unittest.main()
