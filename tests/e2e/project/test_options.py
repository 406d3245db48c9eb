"""render(1) and --help list the same options, and those of version 1.0 are all there."""
import re

from harness import ROOT, Case, main


class Options(Case):
    def test_the_manual_and_the_help_agree(self):
        manual = (ROOT / "man" / "render.1.scd").read_text().partition("\n# OPTIONS\n")[2].partition("\n# ")[0]
        documented = re.findall(r"^(?:\*(-\w)\*, )?\*(--[\w-]+)\*", manual, re.M)
        offered = re.findall(r"^ +(?:(-\w), )?(--[\w-]+)", self.run_render("--help").out, re.M)
        self.assertIn(("-o", "--output"), offered)
        self.assertCountEqual(documented, offered)

    def test_the_help_is_short(self):
        lines = self.run_render("--help").out.splitlines()
        self.assertLessEqual(len(lines), 48)
        self.assertLessEqual(max(map(len, lines)), 80)

    def test_every_view_is_documented_and_completed(self):
        listed = self.run_render("a.ini", "--view", "?", status=2).err.partition(" is ")[2].partition(", not")[0]
        views = re.split(", | or ", listed)
        self.assertIn(" ".join(views), self.run_render("--help").out)
        for shell in "bash", "fish", "zsh":
            self.assertIn(" ".join(views), (ROOT / "completions" / f"render.{shell}").read_text())
        manual = (ROOT / "man" / "render.1.scd").read_text().partition("\n# VIEWS\n")[2]
        for view in views[1:]:
            self.assertIn(f"*{view}*", manual)

    def test_the_options_and_exit_statuses_of_version_1_0_still_work(self):
        self.write("s/a.ini", "[scene]\nframes = 2")
        for line, status, written in [
            ("s/a.ini -s 2x2 -D scene.background=red -o a.png -q", 0, "a.png"),
            ("s/a.ini --size 2x2 --define scene.frames=3 --frame 2 --output b.png --quiet", 0, "b.png"),
            *((f"s -s 2x2 --view {view} -o {view}/", 0, f"{view}/a.png") for view in ("color", "uv", "depth", "objects", "warp")),
            ("s -s 2x2 --golden g --report r -v", 1, "r/index.html"),
            ("s -s 2x2 --golden g --update --device software --verbose", 0, "g/a.0001.png"),
            ("s --check --only a --shard 1/1 --junit j.xml", 0, "j.xml"),
            ("s --check --json j.json", 0, "j.json"),
            ("--compare b.png g/a.0001.png -D test.tolerance=0 -o d.png", 0, "d.png"),
            *((option, 0, ".") for option in ("--devices", "-h", "--help", "--version")),
            ("gone.ini", 2, "."),
            ("s --device 99", 3, "."),
            ("s/a.ini -s 2x2 -o gone/a.png", 4, "."),
        ]:
            with self.subTest(line):
                self.run_render(*line.split(), status=status)
                self.assertTrue((self.folder / written).exists())


if __name__ == "__main__":
    main()
