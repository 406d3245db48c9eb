"""The three reports of a real run."""
import html.parser
import json
import os
import xml.etree.ElementTree

import harness
from program import BLACK, BLUE, RED, WITHOUT_GL, Case, box, plain

AWKWARD = "<img src=x>&é"


class Page(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.sources, self.texts = [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.sources += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data)


class Reports(Case):
    def setUp(self):
        super().setUp()
        self.write("s/0 good.ini", plain("red"))
        self.write(f"s/{AWKWARD}.ini", box())
        self.run_render("s", "--golden", "g", "--update")
        self.write(f"s/{AWKWARD}.ini", box(color="blue"))
        self.write("s/bad.ini", "[]]>\x01]")
        self.write(os.fsdecode(b"s/latin\xe9.ini"), plain("red"))
        self.run_render("s", "--golden", "g", "--report", "r", "--junit", "r/j.xml", "--json", "r/j.json", status=2)

    def test_json_tells_each_scene_and_its_pictures(self):
        report = json.loads(self.files("r")["j.json"])
        self.assertEqual((report["version"], report["totals"]["passed"], report["totals"]["failed"]), (1, 1, 3))
        self.assertEqual([scene["status"] for scene in report["scenes"]], ["passed", "failed", "error", "failed"])
        self.assertEqual(report["scenes"][1]["name"], AWKWARD)
        self.assertIn("s/bad.ini:1: error", report["scenes"][2]["messages"])
        check = report["scenes"][1]["checks"][0]
        self.assertEqual(check["difference"]["box"], {"x": 2, "y": 3, "width": 4, "height": 2})
        expected, actual, difference = (
            self.read("r/" + check["pictures"][role]) for role in ("expected", "actual", "difference")
        )
        self.assertEqual((expected[2, 3], actual[2, 3], actual[0, 0]), (RED, BLUE, BLACK))
        self.assertNotEqual(difference[2, 3], difference[0, 0])

    def test_junit_is_well_formed_and_counts_right(self):
        root = xml.etree.ElementTree.parse(self.folder / "r/j.xml").getroot()
        suite = next(root.iter("testsuite"))
        self.assertEqual([suite.get(name) for name in ("tests", "failures", "errors")], ["4", "2", "1"])
        cases = {case.get("name"): case for case in root.iter("testcase")}
        self.assertIn("expected #ff0000, actual #0000ff", cases[AWKWARD].find("failure").text)
        self.tool("xmllint", "--noout", "r/j.xml")

    def test_the_page_stands_alone_with_failures_first(self):
        files = self.files("r")
        page = Page(files["index.html"].decode())
        self.assertLess(page.texts.index(AWKWARD), page.texts.index("0 good"))
        self.assertGreaterEqual(len(page.sources), 3)
        self.assertEqual(
            [source for source in page.sources if source not in files and not source.startswith(("#", "data:"))], []
        )

    def test_a_run_without_gl_is_still_reported(self):
        report = json.loads(self.run_render("s", "--golden", "g", "--json", "-", status=3, env=WITHOUT_GL).out)
        self.assertEqual((report["driver"], report["totals"]["errors"]), (None, 4))


class Names(Case):
    def test_scenes_of_one_name_are_told_apart_in_every_report(self):
        self.write("a/x.ini", plain("red"))
        self.write("b/x.ini", plain("rde"))
        done = self.run_render("--check", "a", "b", "--junit", "j.xml", "--json", "j.json", "--report", "r", status=2)
        cases = xml.etree.ElementTree.parse(self.folder / "j.xml").iter("testcase")
        self.assertEqual([(case.get("name"), len(case)) for case in cases], [("a/x", 0), ("b/x", 1)])
        self.assertEqual([scene["name"] for scene in json.loads(self.files()["j.json"])["scenes"]], ["a/x", "b/x"])
        self.assertLessEqual({"a/x", "b/x"}, set(Page(self.files("r")["index.html"].decode()).texts))
        self.assertRegex(done.out, "PASS a/x\nFAIL b/x")


if __name__ == "__main__":
    harness.main()
