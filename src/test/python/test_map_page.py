"""The map page in Chromium: its ways in, its form, and its downloads."""

import json
import unittest
import zipfile

from selenium.webdriver.common.keys import Keys

from browser import PageCase, saved, shapefile
from support import DEGREES, MARKUP, METRES, SAMPLES, SCRATCH, u_shape

BACKBONE = "Grow a fibre backbone to new cities"


class MapPageTest(PageCase):
    def add_u(self, name="u.geojson", corners=DEGREES):
        self.page.add(saved(name, u_shape(corners)))
        self.page.set("kind", "")
        self.page.set("budget", "1.5km")

    def test_the_basic_form_is_short_and_the_rest_is_folded_away(self):
        page = self.page
        shown = [label for label in page.texts(".field > label") if label]
        self.assertEqual(shown, ["Kind of network", "Objective", "Budget"])
        table = page.driver.execute_script("return fetch('forms.json').then((r) => r.json())")
        page.offer("Keep homes supplied when a main breaks")
        page.add(SAMPLES / "metro-trips.csv", *shapefile("town-parks"))
        offered = {option.get_attribute("value") for option in page.all("#layers option")}
        offered |= {each.get_attribute("id")[6:] for each in page.all("[id^=input-]")}
        self.assertLessEqual({entry["name"] for entry in table["linkplan:Plan"]["inputs"]}, offered)
        self.assertFalse(page.one("#tiles").is_selected())

    def test_the_kind_sets_what_is_left_blank_and_a_typed_default_still_wins(self):
        page = self.page
        page.add(*shapefile("town-mains"))
        page.until(
            lambda: 'pipes, because it has the attribute "diameter"' in page.text("#help-kind")
        )
        page.set("method", "min-cost")
        self.run_well()
        options = self.summary()["options"]
        self.assertEqual((options["objective"], options["reach"]), ("link-failure", "3"))
        self.assertEqual(page.text("#help-objective"), "Staying connected when one edge fails.")

        page.set("reach", "2")
        page.set("objective", "efficiency")
        self.run_well()
        options = self.summary()["options"]
        self.assertEqual((options["objective"], options["reach"]), ("efficiency", "2"))

    def test_each_dropped_layer_is_taken_for_what_it_is(self):
        page = self.page
        expected = {
            "town-streets": "corridors",
            "town-mains": "network",
            "town-customers": "nodes",
            "town-sources": "sources",
            "town-census": "places",
            "town-river": "barriers",
            "town-parks": "costAreas",
        }
        page.drop(*(part for name in expected for part in shapefile(name)))
        self.assertEqual(page.roles(), {f"{name}.shp": role for name, role in expected.items()})
        self.assertEqual(len(page.all("#legend input")), len(expected))

        page.use("town-streets.shp", "network")
        self.assertEqual(page.roles()["town-mains.shp"], "corridors")

    def test_a_table_of_trips_is_drawn_and_planned_for_and_a_doubt_comes_first(self):
        page = self.page
        page.drop(SAMPLES / "metro-trips.csv", *shapefile("metro-stations"))
        page.drop(*shapefile("metro-lines"))
        self.assertEqual(sorted(page.roles().values()), ["network", "nodes", "trips"])
        page.until(lambda: "Busiest trips" in page.text("#legend"))
        page.set("method", "greedy-cs")
        page.set("changeTime", "5")
        self.run_well()
        self.assertRegex(page.text("#result"), "^Check this before you use the result")
        self.assertRegex(page.text("#announce"), "^Check this result. Building")

        page.click(".doubt button")
        self.assertEqual(page.one("#input-changeTime").get_attribute("value"), "5min")
        self.assertEqual((page.all(".doubt"), self.summary()["trust"]), ([], "ok"))
        for view, key in [("flows", "Fewer trips"), ("benefits", "better off")]:
            page.click(f"#views [value={view}]")
            self.assertIn(key, page.text("#legend"))
        self.assertIn("trips_1", page.download("Flows").read_text(encoding="utf-8"))

    def test_markup_in_names_stays_text_everywhere(self):
        page = self.page
        self.add_u("<img src=x>; Łódź.geojson")
        self.run_well()
        self.assertEqual(page.roles(), {"<img src=x>; Łódź.geojson": "network"})
        self.assertIn(MARKUP, page.text("#order"))
        (link,) = self.links()
        self.assertCountEqual(map(tuple, link["geometry"]["coordinates"]), DEGREES[::3])
        report = page.download("Report").read_text(encoding="utf-8")
        self.assertRegex(report, "<title>[^<]*&lt;img src=x&gt;; Łódź")

        page.click("#order .plain")
        self.assertIn(MARKUP, page.one(".card").get_attribute("textContent"))
        page.click(".card [value=lock]")
        self.assertIn(MARKUP, page.one("#decisions").get_attribute("textContent"))
        page.click("#compare")
        self.assertIn(MARKUP, page.text("#result"))
        page.click("#close")
        page.click("#draw")
        self.assertIn(MARKUP, [name.get_attribute("value") for name in page.all("#sketch option")])
        self.assertEqual((page.all("img[src=x]"), page.driver.title), ([], "linkplan"))

    def test_loose_projected_shapefiles_keep_their_crs_and_their_name(self):
        page = self.page
        page.add(*shapefile("town-streets"), *shapefile("town-river"))
        page.set("budget", "1km")
        page.set("method", "greedy-cs")
        self.run_well()

        self.assertEqual(self.summary()["options"]["barriers"], "town-river")
        with zipfile.ZipFile(page.download("Shapefile")) as archive:
            self.assertEqual(archive.read("links.prj"), shapefile("town-streets")[2].read_bytes())
        self.assertTrue(6 < self.links()[0]["geometry"]["coordinates"][0][0] < 12, "in UTM zone 32")
        self.assertTrue(page.all("#map .rank"), "the links are in view")

    def test_a_file_with_several_layers_asks_which(self):
        page = self.page
        with zipfile.ZipFile(SCRATCH / "several.zip", "w") as archive:
            archive.writestr("Łódź; Roads.geojson", json.dumps(u_shape(DEGREES)))
            for part in shapefile("backbone"):
                archive.write(part, part.name)
        page.one("#files").send_keys(str(SCRATCH / "several.zip"))
        page.until(lambda: page.all("#which[open]"))
        page.one("#which [value=backbone]").click()
        page.click("#which [value=use]")
        page.set("kind", "")
        self.run_well()
        summary = self.summary()
        self.assertEqual((summary["nodes"], summary["options"]["network"]), (4, "Łódź; Roads"))

    def test_the_slider_shows_what_to_build_first(self):
        page = self.page
        page.offer(BACKBONE)
        page.set("method", "greedy-cs")
        self.run_well()
        links = self.summary()["links"]

        page.one("#slider").send_keys(Keys.HOME, Keys.RIGHT, Keys.RIGHT)
        self.assertIn("first 2 links", page.text("#reading"))
        self.assertEqual(len(page.all("tr.later")), links - 2)
        self.assertLessEqual(set(page.texts("#map .rank")), {"1", "2"})

    def test_every_example_plans_and_nothing_of_it_carries_over(self):
        page = self.page
        for title in page.texts("#examples button"):
            page.offer(title)
            self.assertFalse(page.one("#result").is_displayed())
            self.assertEqual(page.one("#input-method").get_attribute("value"), "")
            page.set("method", "greedy-cs")
            self.run_well()
            self.assertRegex(page.text("#headline"), "^Building", title)
            self.assertEqual(page.all(".doubt"), [], title)

        page.offer("roads; old")
        page.set("kind", "")
        self.run_well()
        self.assertEqual(page.roles(), {"roads; old": "network"})
        self.assertEqual((self.summary()["nodes"], self.summary()["method"]), (4, "auto"))
        self.assertIn("budget", page.text(".warning").lower())

    def test_a_result_goes_when_an_input_changes_and_undo_brings_it_back(self):
        page = self.page
        self.add_u()
        self.run_well()
        page.set("budget", "9km")
        self.assertEqual((page.all("#headline"), page.all("#map .rank")), ([], []))
        page.click("#undo")
        self.assertEqual(page.one("#input-budget").get_attribute("value"), "1.5km")
        self.assertIn("1 new link", page.text("#headline"))

    def test_a_job_can_be_cancelled_and_the_next_one_runs(self):
        page = self.page
        page.offer(BACKBONE)
        page.set("effort", "10000")
        # As many as the server has workers, and one more.
        for _ in range(3):
            page.one("#run").click()
            page.until(lambda: float(page.one("#progress").get_attribute("value")) > 0)
            page.click("#cancel")
        self.assertFalse(page.one("#result").is_displayed())
        page.set("effort", "0.1")
        self.run_well()

    def test_faults_are_shown_in_the_forms_own_words(self):
        page = self.page
        page.run()
        self.assertIn("no network yet", page.text("#error"))
        page.add(SAMPLES / "backbone.shp")
        self.assertIn(".dbf and .prj together", page.text("#error"))
        page.add(saved("broken.geojson", {"type": "Nonsense"}), *shapefile("backbone"))
        self.assertIn("broken.geojson", page.text("#error"))
        self.assertEqual(page.roles(), {"backbone.shp": "network"})

        page.add(saved("metres.geojson", u_shape(METRES)))
        self.assertIn("“Coordinate system”", page.text("#error"))
        page.set("crs", "EPSG:32632")
        page.set("kind", "")
        page.set("budget", "plenty")
        page.run()
        self.assertRegex(page.text("#error"), "“Budget”.*plenty")
        page.set("budget", "1.5km")
        self.run_well()
        page.click("#order [value=lock]")
        self.assertEqual(self.links()[0]["properties"]["action"], "locked")

    def test_a_file_of_links_is_scored_and_gaps_are_shown(self):
        page = self.page
        drawn = u_shape([DEGREES[0], DEGREES[3], DEGREES[0], DEGREES[0]])
        del drawn["features"][1:]
        self.add_u()
        page.add(saved("drawn.geojson", drawn))
        page.tab("Evaluate")
        self.run_well()
        self.assertIn("1 new link", page.text("#headline"))
        self.assertIn("Random failure", page.text("#result"))

        gapped = u_shape(DEGREES)
        gapped["features"][2]["geometry"]["coordinates"][0] = (8.525, 47.30001)
        page.add(saved("gapped.geojson", gapped))
        page.tab("Inspect")
        page.set("kind", "")
        self.run_well()
        self.assertEqual(page.text("#headline"), "A network in 2 pieces")
        self.assertIn("Near miss", page.text("#legend"))


if __name__ == "__main__":
    unittest.main()
