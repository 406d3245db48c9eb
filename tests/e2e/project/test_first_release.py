"""What the first release offered is still there. Its files come from git's history."""
import io
import json
import re
import subprocess
import tarfile

from harness import ROOT, Case, main

FIRST_RELEASE = "2dfd881"


def fields(value):
    """The name of every field in a JSON value, at any depth."""
    if isinstance(value, dict):
        return set(value).union(*map(fields, value.values()))
    return set().union(*map(fields, value)) if isinstance(value, list) else set()


class FirstRelease(Case):
    def setUp(self):
        super().setUp()
        archive = subprocess.run(["git", "-C", ROOT, "archive", FIRST_RELEASE, "scenes", "golden", "man", "docs/reports.md"], capture_output=True)
        if archive.returncode != 0:
            self.skipTest("the checkout lacks the first release")
        tarfile.open(fileobj=io.BytesIO(archive.stdout)).extractall(self.folder)

    def test_its_scenes_pass_its_goldens_with_no_word(self):
        done = self.run_render("scenes", "--golden", "golden", "--device", "software", "-q")
        self.assertEqual((done.out, done.err), ("43 passed, 0 failed\n", ""))

    def test_its_options_are_all_there(self):
        manual = (self.folder / "man/render.1.scd").read_text().partition("\n# OPTIONS\n")[2].partition("\n# ")[0]
        released = set(re.findall(r"^(?:\*(-\w)\*, )?\*(--[\w-]+)\*", manual, re.M))
        self.assertEqual(len(released), 20)
        self.assertEqual(released - set(re.findall(r"^ +(?:(-\w), )?(--[\w-]+)", self.run_render("--help").out, re.M)), set())

    def test_its_json_fields_are_all_there(self):
        page = (self.folder / "docs/reports.md").read_text().partition("\n## JSON\n")[2]
        released = set(re.findall(r"`(\w+)`", "".join(re.findall(r"^\| (`.*?) \|", page, re.M))))
        self.assertGreater(len(released), 30)
        self.run_render("scenes", "--only", "w-rectangles", "--golden", "golden", "-D", "scene.background=red",
                        "--report", "report", "--json", "run.json", status=1)
        self.assertEqual(released - fields(json.loads((self.folder / "run.json").read_text())), set())


if __name__ == "__main__":
    main()
