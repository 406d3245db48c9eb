"""Large runs: their memory, and their report in a real browser."""
import os

import harness
from browser import ENTER, ESCAPE, RIGHT, Browser
from pairs import Case, marked

CURRENT = "document.querySelector('.card.current')"
SHOWN = "[...document.querySelectorAll('.entry:not([hidden]) .name')].map((name) => name.textContent)"
AWKWARD = "<img src=x onerror=alert(1)>"


class Memory(Case):
    def peak_megabytes(self, *arguments):
        """Of the largest process. GNU time is asked, as a child of Python's starts with Python's peak."""
        self.tool("time", "-o", "peak", "-f", "%M", harness.RENDER, "--compare", "g", "a", *arguments)
        return int((self.folder / "peak").read_text()) / 1024

    def test_ten_thousand_pairs_keep_no_pictures(self):
        self.pair("0.png", marked(size=256), golden=marked(size=256).encoded() + b"other bytes")
        for folder in self.folder / "g", self.folder / "a":
            for i in range(1, 10000):
                os.link(folder / "0.png", folder / f"{i}.png")
        reports = "-q", "--report", "r", "--json", "r.json", "--junit", "r.xml"
        few, many = self.peak_megabytes("--only", "1??", *reports), self.peak_megabytes(*reports)
        # A pair's pixels take 512 KiB; its result may take 2.
        self.assertLess(many - few, 20)


class Page(Case):
    def test_a_thousand_failures_answer_to_keys_and_the_filter(self):
        golden, actual = marked(size=32).encoded(), marked((20, 10), size=32).encoded()
        for i in range(1000):
            self.pair(f"{'menu' if i % 10 else 'map'}/{i:03}.png", actual, golden)
        self.pair(f"{AWKWARD}.png", golden, golden)
        self.write("g/map/test.ini", "[test]\nignore = 8 4 4 2")
        self.write("g/vanished.png", golden)
        self.compare("-q", "--report", "r", status=1)
        with Browser() as browser:
            self.browser = browser
            browser.open(self.folder / "r/index.html")
            self.assertEqual(browser.evaluate("document.title"), "1 passed, 1001 failed · render")
            self.check_steps()
            self.check_viewer()
            self.check_filter()
            # Only what came near the screen has been fetched or set up.
            self.assertLess(browser.evaluate("[...document.images].filter((image) => image.naturalWidth).length"), 600)
            self.assertLess(browser.evaluate("document.querySelectorAll('.viewer .controls').length"), 200)
            self.assertEqual(browser.errors(), [])

    def current_name(self):
        """That of the outlined card, which must be on the screen."""
        self.browser.wait_for(f"Math.abs({CURRENT}.getBoundingClientRect().top) < innerHeight")
        return self.browser.evaluate(f"{CURRENT}.querySelector('.name').textContent")

    def check_steps(self):
        self.assertEqual(self.current_name(), "map/000")
        self.browser.press("jjjk")
        self.assertEqual(self.current_name(), "map/020")
        self.browser.press("j" * 20)
        self.assertEqual(self.current_name(), "map/220")

    def check_viewer(self):
        browser = self.browser
        browser.wait_for(f"{CURRENT}.querySelector('.viewer.placed')")
        browser.press("w")
        self.assertEqual(browser.evaluate(f"{CURRENT}.querySelector('.readout').textContent"), "1600%")

        def place(selector):
            box = browser.evaluate(f"{CURRENT}.querySelector('.actual {selector}').getBoundingClientRect().toJSON()")
            return box["x"], box["y"], box["width"], box["height"]

        (left, top, width, height), (x, y, side, _) = place(".pane"), place("img")
        self.assertEqual(side, 32 * 16)
        self.assertAlmostEqual(x + 20.5 * 16, left + width / 2, delta=1)
        self.assertAlmostEqual(y + 10.5 * 16, top + height / 2, delta=1)
        for found, wanted in zip(place("rect"), (x + 8 * 16, y + 4 * 16, 4 * 16, 2 * 16)):
            self.assertAlmostEqual(found, wanted, delta=2)
        browser.press(RIGHT)
        self.assertEqual(place("img")[0], x - 48)
        for key, view in ("2", "swipe"), ("3", "blink"), ("1", "side"):
            browser.press(key)
            self.assertEqual(browser.evaluate("document.documentElement.dataset.view"), view)
        browser.press("a")
        self.assertRegex(browser.wait_for("document.querySelector('#notice').textContent"), "Copied|Selected")

    def check_filter(self):
        browser = self.browser
        browser.press(f"/99 MAP{ENTER}")
        self.assertEqual(browser.evaluate(SHOWN), ["map/990"])
        self.assertEqual(browser.evaluate("document.querySelector('#failed .count').textContent"), "1 of 1001")
        browser.press(f"/nu/99{ENTER}jj")
        self.assertEqual(self.current_name(), "menu/993")
        browser.press(f"/onerror{ENTER}")
        self.assertEqual(browser.evaluate(SHOWN), [AWKWARD])
        browser.press(f"/vanished{ENTER}+")
        browser.wait_for(f"{CURRENT}.querySelector('.viewer.placed')")
        browser.press(ESCAPE)
        self.assertEqual(len(browser.evaluate(SHOWN)), 1002)


if __name__ == "__main__":
    harness.main()
