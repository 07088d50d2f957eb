"""Headless Chromium on the map page."""

import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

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
        self.until(lambda: self.all("#input-network"))

    def until(self, condition):
        return WebDriverWait(self.driver, 120, 0.05).until(lambda _: condition())

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.one(selector).text

    def settle(self):
        self.until(lambda: not self.one("#running").is_displayed())

    def upload(self, name, *paths):
        self.one(f"#file-{name}").send_keys("\n".join(map(str, paths)))
        self.settle()

    def set(self, name, value):
        """Unfolds the sections that hide the input, and fills it in."""
        xpath = f"//details[not(@open)][.//*[@id='input-{name}']]/summary"
        for summary in self.driver.find_elements(By.XPATH, xpath):
            summary.click()
        control = self.one(f"#input-{name}")
        if control.tag_name == "select":
            Select(control).select_by_visible_text(value)
        else:
            control.send_keys(Keys.CONTROL, "a", Keys.NULL, value, Keys.TAB)
        self.settle()

    def tab(self, process):
        self.one(f"#tabs [value='linkplan:{process}']").click()

    def run(self):
        self.one("#run").click()
        self.settle()

    def download(self, label):
        link = self.driver.find_element(By.LINK_TEXT, label)
        path = self.downloads / link.get_attribute("download")
        path.unlink(missing_ok=True)
        link.click()
        self.until(lambda: path.exists() and path.stat().st_size > 0)
        return path
