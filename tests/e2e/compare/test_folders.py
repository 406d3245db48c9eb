"""--compare of two folders, with no GL."""
import json
import os

import harness
from pairs import Case, marked
from program.program import BLUE, RED, box, flat, plain


class Verdicts(Case):
    def test_each_kind_of_failure_is_told_and_the_rest_go_on(self):
        self.pair("deep/same.png", flat(RED))
        self.pair("_near.PNG", flat((253, 2, 0)))
        self.pair("differs.png", marked((2, 3), (5, 4)))
        self.pair("larger.png", flat(RED, 9, 8))
        self.pair("rotten.png", flat(RED), golden=b"\x89PNG\r\n\x1a\n")
        self.write("a/new.png", flat(RED))
        self.write("g/gone.png", flat(RED))
        self.write("a/.hidden/b.png", flat(RED))
        self.write("a/log.txt", "text")
        checks = {name: scene["checks"][0] for name, scene in self.results(status=1).items()}
        self.assertEqual(
            [(name, check["outcome"]) for name, check in checks.items()],
            [("_near", "passed"), ("deep/same", "passed"), ("differs", "differs"), ("gone", "no_picture"),
             ("larger", "wrong_size"), ("new", "missing"), ("rotten", "unreadable")],
        )
        self.assertEqual(checks["differs"]["difference"]["box"], {"x": 2, "y": 3, "width": 4, "height": 2})
        self.assertEqual(checks["larger"]["causes"], [])
        self.assertRegex(self.compare(status=1).out, "^PASS _near\nPASS deep/same\nFAIL differs\n(.*\n)*2 passed, 5 failed\n$")

    def test_a_broken_picture_fails_alone_even_if_its_golden_is_the_same(self):
        cut = flat(RED).encoded()[:-20]
        pointer = b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n"
        self.pair("cut.png", cut, golden=cut)
        self.pair("empty.png", b"")
        self.pair("lfs.png", pointer, golden=pointer)
        self.pair("sound.png", flat(RED))
        self.assertEqual(self.statuses(status=2), {"cut": "error", "empty": "error", "lfs": "error", "sound": "passed"})
        self.assertIn("Git LFS", self.refuses(["--compare", "g", "a", "--update"], "a/cut.png: error: ").err)

    def test_jpegs_are_compared_and_keep_their_extension_beside_a_png(self):
        for folder, color in ("g", "red"), ("a", "blue"):
            self.write(f"{folder}/x.png", flat(RED))
            self.run_render(self.write("s.ini", plain(color)), "-o", f"{folder}/x.jpg")
            self.run_render(self.write("s.ini", plain("red")), "-o", f"{folder}/y.jpeg")
        self.assertEqual(self.statuses(status=1), {"x.jpg": "failed", "x.png": "passed", "y": "passed"})

    def test_the_allowance_is_said_in_plain_words(self):
        self.pair("x.png", marked(*((x, 0) for x in range(6))))
        for outliers, words in (0, "none are"), (1, "at most 1 is"), (5, "at most 5 are"):
            self.assertIn(f"by more than 2; {words} allowed", self.compare("-D", f"test.outliers={outliers}", status=1).out)
        self.compare("-D", "test.outliers=6")

    def test_folders_with_nothing_to_compare_are_errors(self):
        (self.folder / "g").mkdir()
        self.refuses(["--compare", "g", "a"], "cannot search 'a'")
        (self.folder / "a").mkdir()
        self.refuses(["--compare", "g", "a"], "no PNG or JPEG")
        self.pair("x.png", flat(RED))
        self.refuses(["--compare", "g", "a/x.png"], "two files or two folders")
        self.refuses(["--compare", "g", "a", "--only", "y"], "--only 'y'")
        self.refuses(["--compare", "g", "a", "-o", "d.png"], "--report")
        self.refuses(["--compare", "g", "a", "-D", "scene.size=1 1"], "not 'scene.size=1 1'")
        self.refuses(["--compare", "g", "a", "--json", "g/x.png"], "would overwrite 'g/x.png'")

    def test_goldens_and_the_report_may_lie_among_the_pictures(self):
        self.write("a/x.png", flat(RED))
        for flags in ["--update"], []:
            done = self.run_render("--compare", "a/g", "a", "--report", "a/r", *flags)
            self.assertIn("1 passed, 0 failed", done.out)


class Updating(Case):
    def test_failing_and_missing_ones_are_copied_and_nothing_is_deleted(self):
        self.pair("near.png", flat((254, 0, 0)))
        self.pair("differs.png", flat(BLUE).encoded() + b"trailing bytes")
        self.write("a/deep/new.png", flat(BLUE))
        self.write("g/gone.png", flat(RED))
        before = self.files("g")
        self.assertEqual(
            self.statuses("--update", status=1),
            {"deep/new": "updated", "differs": "updated", "gone": "failed", "near": "passed"},
        )
        self.assertEqual(self.files("g"), {**self.files("a"), "near.png": before["near.png"], "gone.png": before["gone.png"]})
        self.assertIsNone(self.results(status=1)["gone"]["commands"]["accept"])

    def test_the_first_run_makes_the_folder(self):
        self.write("a/x.png", flat(RED))
        self.assertIn("the golden g/x.png is missing", self.compare(status=1).out)
        self.compare("--update")
        self.assertEqual(self.files("g"), self.files("a"))

    def test_each_command_acts_on_its_picture_alone(self):
        names = ["*", "[a]", "a", "it's $HOME `x`; é", os.fsdecode(b"latin\xe9")]
        for name in names:
            self.write(f"a/{name}.png", flat(BLUE))
        lines = os.fsdecode(self.compare("-D", "test.tolerance=9", status=1).stdout).splitlines()
        accepts = [line.split(None, 1)[1] for line in lines if line.split()[0] == "accept:"]
        for count, (name, accept) in enumerate(zip(names, accepts, strict=True), 1):
            self.assertIn("-D test.tolerance=9", accept)
            self.shell(accept)
            self.assertEqual(sorted(self.files("g")), [f"{name}.png" for name in names[:count]])


class Rules(Case):
    def test_the_nearest_file_wins_key_by_key(self):
        for name in "top", "deep/plain", "deep/own", "other/plain":
            self.pair(f"{name}.png", marked((0, 0), (1, 0), (7, 7)))
        self.write("g/test.ini", "[test]\noutliers = 1")
        self.write("g/deep/test.ini", "[test]\nignore = 0 0 2 1")
        self.write("g/deep/own.test.ini", "[test]\noutliers = 0")
        self.write("a/other/test.ini", "[test]\noutliers = 100%")
        counts = {
            name: (scene["checks"][0]["difference"]["pixels"], scene["checks"][0]["allowed"])
            for name, scene in self.results(status=1).items()
        }
        self.assertEqual(counts, {"top": (3, 1), "deep/plain": (1, 1), "deep/own": (1, 0), "other/plain": (3, 1)})
        self.compare("-D", "test.outliers=3")
        self.compare("--only", "deep/plain")
        self.compare("--only", "deep/plain", "-D", "test.ignore=none", status=1)

    def test_a_bad_file_stops_only_the_pictures_that_it_rules(self):
        self.pair("deep/x.png", flat(BLUE))
        self.pair("y.png", flat(RED))
        for text, message in (
            ("[test]\ntolerence = 1", "g/deep/test.ini:2: error: unknown key 'tolerence'"),
            ("[camera]\nfov = 1", "g/deep/test.ini:1: error"),
            ("[test]\nsame_as = a.ini", "g/deep/test.ini:2: error"),
        ):
            self.write("g/deep/test.ini", text)
            self.assertIn("PASS y", self.refuses(["--compare", "g", "a", "--update"], message).out)

    def test_rules_for_no_picture_are_pointed_out(self):
        self.pair("home.png", flat(RED))
        self.write("g/hmoe.test.ini", "[test]\noutliers = 1")
        self.assertIn("g/hmoe.test.ini: warning: ", self.compare().err)

    def test_ignored_boxes_end_exactly_and_are_marked(self):
        self.pair("x.png", marked((2, 2), (4, 3), (5, 3), (7, 7)))
        self.write("g/x.test.ini", "[test]\nignore = 2 2 3 2\n  7 7 100 100\n  50 50 1 1")
        (check,) = self.results("--report", "r", status=1)["x"]["checks"]
        self.assertEqual(check["difference"]["box"], {"x": 5, "y": 3, "width": 1, "height": 1})
        self.assertEqual([list(box.values()) for box in check["ignored"]], [[2, 2, 3, 2], [7, 7, 1, 1]])
        difference = self.read("r/" + check["pictures"]["difference"])
        bluish = {(x, y) for y in range(8) for x in range(8) if difference[x, y][2] > difference[x, y][0]}
        self.assertEqual(bluish, {(x, y) for x in (2, 3, 4) for y in (2, 3)} | {(7, 7)})
        self.assertIn('<rect x="2" y="2" width="3" height="2"/>', self.files("r")["index.html"].decode())

    def test_what_is_not_compared_at_all_gets_a_warning(self):
        self.pair("x.png", flat(BLUE))
        self.assertEqual(self.compare("-D", "test.ignore=0 0 8 7", status=1).err, "")
        self.assertIn("g/x.png: warning: 'ignore' covers all its 8x8 pixels", self.compare("-D", "test.ignore=0 0 9 9").err)
        self.write("a/deep/y.webp", b"RIFF")
        self.assertIn("'deep/y.webp' is not compared", self.compare(status=1).err)

    def test_a_scene_and_two_files_can_ignore_too(self):
        self.run_render(self.write("s.ini", box()), "--golden", "g", "--update")
        self.write("s.ini", box(color="blue", more="[test]\nignore = 2 3 4 2"))
        self.run_render("s.ini", "--golden", "g", "-o", "blue.png")
        done = self.run_render("s.ini", "--golden", "g", "-D", "test.ignore=2 3 3 2", status=1)
        self.assertRegex(done.out, r"2 pixels (.*\n)+ +ignored 3x2 at \(2, 3\)")
        self.run_render("--compare", "g/s.png", "blue.png", "-D", "test.ignore=2 3 4 2")


class Reports(Case):
    def test_each_picture_is_shown(self):
        self.pair("differs.png", flat(BLUE))
        self.pair("same.png", flat(RED))
        self.write("g/gone.png", marked((1, 1)))
        scenes = self.results("--report", "r", "--junit", "j.xml", status=1)
        pictures = scenes["differs"]["checks"][0]["pictures"]
        self.assertEqual([self.read("r/" + pictures[role]) for role in ("expected", "actual")], [flat(RED), flat(BLUE)])
        self.assertEqual(self.read("r/" + scenes["same"]["picture"]), flat(RED))
        self.assertEqual(self.read("r/" + scenes["gone"]["checks"][0]["pictures"]["expected"]), marked((1, 1)))
        self.assertIn('tests="3" failures="2" errors="0"', self.files()["j.xml"].decode())

    def test_two_files_have_reports_too(self):
        self.pair("x.png", flat(BLUE))
        self.run_render("--compare", "g/x.png", "a/x.png", "--report", "r", "--json", "r/r.json", status=1)
        (scene,) = json.loads(self.files("r")["r.json"])["scenes"]
        self.assertEqual(self.read("r/" + scene["checks"][0]["pictures"]["expected"]), flat(RED))
        self.shell(scene["commands"]["accept"])
        self.assertEqual(self.files("g"), self.files("a"))
        self.run_render("--compare", "g/x.png", "a/x.png", "-o", "d.png")
        self.assertEqual(len(set(self.read("d.png").pixels)), 1)
        for name in "d.jpg", "d.pdf":
            self.assertIn(f"{name}: warning: the difference is a PNG", self.run_render("--compare", "g/x.png", "a/x.png", "-o", name).err)

    def test_of_two_files_neither_may_be_missing(self):
        self.write("x.png", flat(RED))
        self.refuses(["--compare", "absent.png", "x.png"], "absent.png: error: ")
        self.refuses(["--compare", "x.png", "absent.png"], "absent.png: error: ")


if __name__ == "__main__":
    harness.main()
