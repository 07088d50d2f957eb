"""The map page in Chromium, from upload to download."""

import json
import unittest
import zipfile

from selenium.webdriver.common.keys import Keys

from browser import Page
from support import DEGREES, MARKUP, METRES, SAMPLES, SCRATCH, URL, u_shape

DROP = """
const files = new DataTransfer();
files.items.add(new File([arguments[0]], "dropped.geojson"));
const drop = new DragEvent("drop", { dataTransfer: files, bubbles: true, cancelable: true });
document.getElementById("map").dispatchEvent(drop);
"""


def saved(name, content):
    path = SCRATCH / name
    path.write_text(json.dumps(content), encoding="utf-8")
    return path


def shapefile(name):
    return [SAMPLES / f"{name}.{part}" for part in ("shp", "dbf", "prj", "cpg")]


class MapPageTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.page = Page(URL, SCRATCH)
        cls.addClassCleanup(cls.page.driver.quit)

    def setUp(self):
        self.page.open()

    def tearDown(self):
        log = [entry["message"] for entry in self.page.driver.get_log("browser")]
        self.assertEqual([line for line in log if "status of 400" not in line], [])
        loaded = "return performance.getEntriesByType('resource').map((entry) => entry.name)"
        urls = self.page.driver.execute_script(loaded)
        self.assertEqual([url for url in urls if not url.startswith(URL)], [])

    def run_well(self):
        self.page.run()
        self.assertEqual(self.page.text("#error"), "")

    def summary(self):
        return json.loads(self.page.download("Summary").read_bytes())

    def test_the_basic_form_has_three_fields_and_the_rest_are_folded_away(self):
        page = self.page
        shown = [label.text for label in page.all(".field > label") if label.text]
        self.assertEqual(shown, ["Network", "Objective", "Budget"])
        table = page.driver.execute_script("return fetch('forms.json').then((r) => r.json())")
        for entry in table["linkplan:Plan"]["inputs"]:
            self.assertTrue(page.all(f"#input-{entry['name']}"), entry["name"])
        self.assertFalse(page.one("#tiles").is_selected())

    def test_a_dropped_layer_is_planned_and_downloaded_and_its_markup_stays_text(self):
        page = self.page
        page.driver.execute_script(DROP, json.dumps(u_shape(DEGREES)))
        page.until(lambda: page.text("#help-network") == "3 features")
        page.set("budget", "1.5km")
        self.run_well()

        self.assertRegex(page.text("#headline"), r"^1 new link: efficiency \+")
        self.assertIn(MARKUP, page.text("tbody tr"))
        page.one("tbody tr").click()
        self.assertIn(MARKUP, page.one(".leaflet-tooltip").get_attribute("textContent"))
        self.assertEqual((page.all("img[src=x]"), page.driver.title), ([], "linkplan"))
        (link,) = json.loads(page.download("GeoJSON").read_bytes())["features"]
        self.assertCountEqual(map(tuple, link["geometry"]["coordinates"]), DEGREES[::3])
        self.assertIn("&lt;img", page.download("Report").read_text(encoding="utf-8"))

    def test_loose_projected_shapefiles_with_barriers_keep_their_crs(self):
        page = self.page
        page.upload("network", *shapefile("town-streets"))
        page.upload("barriers", *shapefile("town-river"))
        page.set("budget", "1km")
        page.set("effort", "0.1")
        self.run_well()

        self.assertIn("Barriers", page.text("#legend"))
        with zipfile.ZipFile(page.download("Shapefile")) as archive:
            self.assertEqual(archive.read("links.prj"), shapefile("town-streets")[2].read_bytes())
        first = json.loads(page.download("GeoJSON").read_bytes())["features"][0]
        self.assertTrue(6 < first["geometry"]["coordinates"][0][0] < 12, "within UTM zone 32")
        self.assertTrue(page.all("#map .rank"), "the links are in view")

    def test_a_file_with_several_layers_asks_which(self):
        page = self.page
        with zipfile.ZipFile(SCRATCH / "several.zip", "w") as archive:
            archive.writestr("Łódź Roads.geojson", json.dumps(u_shape(DEGREES)))
            for part in shapefile("backbone"):
                archive.write(part, part.name)
        page.one("#file-network").send_keys(str(SCRATCH / "several.zip"))
        page.until(lambda: page.all("#which[open]"))
        page.one("#which [value='Łódź Roads']").click()
        page.settle()
        self.run_well()
        self.assertEqual(self.summary()["nodes"], 4)

    def test_the_slider_shows_what_to_build_first(self):
        page = self.page
        page.set("network", "European backbone")
        page.set("effort", "0.1")
        self.run_well()
        links = self.summary()["links"]

        page.one("#slider").send_keys(Keys.HOME, Keys.RIGHT, Keys.RIGHT)
        self.assertIn("first 2 links", page.text("#reading"))
        self.assertEqual(len(page.all("tr.later")), links - 2)
        self.assertLessEqual({rank.text for rank in page.all("#map .rank")}, {"1", "2"})

    def test_a_samples_other_layers_come_and_go_with_it(self):
        page = self.page
        for sample in ("Town with a river", "Metro with stations"):
            page.set("network", sample)
            page.set("effort", "0.1")
            self.run_well()
        self.assertEqual(self.summary()["stations"], 48)

        page.set("network", "roads")
        self.run_well()
        self.assertEqual(self.summary()["nodes"], 4)
        self.assertEqual(page.text("#headline"), "No new links")
        self.assertIn("budget", page.text(".warning").lower())

    def test_a_job_can_be_cancelled_and_the_next_one_runs(self):
        page = self.page
        page.set("network", "European backbone")
        page.set("effort", "10000")
        # As many as the server has workers, and one more.
        for _ in range(3):
            page.one("#run").click()
            page.until(lambda: float(page.one("#progress").get_attribute("value")) > 0)
            page.one("#cancel").click()
            page.settle()
        self.assertFalse(page.one("#result").is_displayed())
        page.set("effort", "0.1")
        self.run_well()

    def test_faults_are_shown_in_the_forms_own_words(self):
        page = self.page
        page.upload("network", SAMPLES / "backbone.shp")
        self.assertIn(".dbf and .prj together", page.text("#error"))
        page.upload("network", saved("broken.geojson", {"type": "Nonsense"}))
        self.assertIn("broken.geojson", page.text("#error"))

        page.upload("network", saved("metres.geojson", u_shape(METRES)))
        self.assertIn("“Coordinate system”", page.text("#error"))
        page.set("crs", "EPSG:32632")
        page.set("budget", "plenty")
        page.run()
        self.assertRegex(page.text("#error"), "“Budget”.*plenty")
        page.set("budget", "1.5km")
        self.run_well()
        self.assertIn("1 new link", page.text("#headline"))

    def test_drawn_links_are_scored_and_gaps_are_shown(self):
        page = self.page
        drawn = u_shape([DEGREES[0], DEGREES[3], DEGREES[0], DEGREES[0]])
        del drawn["features"][1:]
        page.upload("network", saved("u.geojson", u_shape(DEGREES)))
        page.tab("Evaluate")
        page.upload("links", saved("drawn.geojson", drawn))
        self.run_well()
        self.assertIn("Random failure", page.text("#result"))

        gapped = u_shape(DEGREES)
        gapped["features"][2]["geometry"]["coordinates"][0] = (8.525, 47.30001)
        page.upload("network", saved("gapped.geojson", gapped))
        page.tab("Inspect")
        self.run_well()
        self.assertEqual(page.text("#headline"), "A network in 2 pieces")
        self.assertIn("Near miss", page.text("#legend"))


if __name__ == "__main__":
    unittest.main()
