"""Headless Chromium on the map page."""

import base64
import json
import os
import shutil
import unittest

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

from support import SAMPLES, SCRATCH, URL

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
    "--window-size=1400,900",
    # The page must work offline.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
DROP = """
const files = new DataTransfer();
for (const [name, content] of arguments[0]) {
  files.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));
}
const drop = new DragEvent("drop", { dataTransfer: files, bubbles: true, cancelable: true });
document.getElementById("map").dispatchEvent(drop);
"""
# One step may start the next, so the page is idle only once it has stayed so for a moment.
IDLE = """
const idle = () => document.getElementById("running").hidden
  && !document.querySelector("[aria-busy=true]");
const was = idle();
setTimeout(() => arguments[0](was && idle()), 30);
"""


def saved(name, content):
    path = SCRATCH / name
    path.write_text(json.dumps(content), encoding="utf-8")
    return path


def shapefile(name):
    return [SAMPLES / f"{name}.{part}" for part in ("shp", "dbf", "prj", "cpg")]


class Page:
    def __init__(self, url, folder):
        self.url = url
        self.downloads = folder / "downloads"
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in [*FLAGS, f"--user-data-dir={folder / 'profile'}"]:
            options.add_argument(flag)
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            options.add_argument("--no-sandbox")
        preferences = {
            "download.default_directory": str(self.downloads),
            "profile.default_content_setting_values.automatic_downloads": 1,
        }
        options.add_experimental_option("prefs", preferences)
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        self.driver = webdriver.Chrome(
            service=Service(shutil.which("chromedriver")), options=options
        )

    def open(self):
        self.driver.get(self.url)
        self.until(lambda: self.all("#input-kind"))

    def until(self, condition):
        return WebDriverWait(self.driver, 60, 0.05).until(lambda _: condition())

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.one(selector).text

    def texts(self, selector):
        return [element.text for element in self.all(selector)]

    def settle(self):
        self.until(lambda: self.driver.execute_async_script(IDLE))

    def click(self, selector):
        self.one(selector).click()
        self.settle()

    def click_on_map(self, over, right=0):
        """On whatever lies under a label of the map."""
        ActionChains(self.driver).move_to_element(over).move_by_offset(right, 0).click().perform()

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()
        self.settle()

    def add(self, *paths):
        self.one("#files").send_keys("\n".join(map(str, paths)))
        self.settle()

    def drop(self, *paths):
        files = [(path.name, base64.b64encode(path.read_bytes()).decode()) for path in paths]
        self.driver.execute_script(DROP, files)
        self.settle()

    def offer(self, title):
        Select(self.one("#offered")).select_by_visible_text(title)
        self.settle()

    def roles(self):
        """What each layer is taken for."""
        rows = [row for row in self.all("#layers li") if row.find_elements(By.TAG_NAME, "select")]
        return {
            row.find_element(By.TAG_NAME, "b").text: row.find_element(
                By.TAG_NAME, "select"
            ).get_attribute("value")
            for row in rows
        }

    def use(self, label, role):
        Select(self.all("#layers select")[list(self.roles()).index(label)]).select_by_value(role)
        self.settle()

    def set(self, name, value):
        """Unfolds the sections that hide the input, and fills it in."""
        xpath = f"//details[not(@open)][.//*[@id='input-{name}']]/summary"
        for summary in self.driver.find_elements(By.XPATH, xpath):
            summary.click()
        control = self.one(f"#input-{name}")
        if control.tag_name == "select":
            Select(control).select_by_value(value)
        else:
            control.send_keys(Keys.CONTROL, "a", Keys.NULL, value, Keys.TAB)
        self.settle()

    def tab(self, process):
        self.one(f"#tabs [value='linkplan:{process}']").click()

    def run(self):
        self.one("#run").click()
        self.settle()

    def download(self, label):
        for old in self.downloads.glob("*"):
            old.unlink()
        self.driver.find_elements(By.XPATH, f"//button[.='{label}']")[-1].click()

        def arrived():
            files = [path for path in self.downloads.glob("[!.]*") if path.stat().st_size > 0]
            return next((path for path in files if path.suffix != ".crdownload"), None)

        path = self.until(arrived)
        return path.replace(SCRATCH / f"downloaded-{path.name}")


class PageCase(unittest.TestCase):
    """Each test has a fresh page, which may log no error and ask no other server."""

    @classmethod
    def setUpClass(cls):
        cls.page = Page(URL, SCRATCH)
        cls.addClassCleanup(cls.page.driver.quit)

    def setUp(self):
        self.page.driver.set_window_size(1400, 900)
        self.page.open()

    def tearDown(self):
        log = [entry["message"] for entry in self.page.driver.get_log("browser")]
        self.assertEqual([line for line in log if "status of 400" not in line], [])
        self.assertEqual([url for url in self.requests() if not url.startswith(URL)], [])

    def requests(self):
        loaded = "return performance.getEntriesByType('resource').map((entry) => entry.name)"
        return self.page.driver.execute_script(loaded)

    def run_well(self):
        self.page.run()
        self.assertEqual(self.page.text("#error"), "")

    def summary(self):
        return json.loads(self.page.download("Summary").read_bytes())

    def links(self):
        return json.loads(self.page.download("GeoJSON").read_bytes())["features"]
