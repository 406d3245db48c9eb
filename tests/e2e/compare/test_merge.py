"""--merge, and shards that share a report folder."""
import json
import re
import subprocess

import harness
from pairs import Case, marked
from program.program import BLUE, RED, WITHOUT_GL, box, flat, plain


def timeless(files):
    """The files of a report, but for how long things took."""
    times = re.compile(rb'"seconds": [\d.]+|time="[\d.]+"|[\d.]+ s</p>')
    return {name: content if name.endswith(".png") else times.sub(b"", content) for name, content in files.items()}


def reports(folder):
    return "--report", folder, "--json", f"{folder}/r.json", "--junit", f"{folder}/r.xml"


class Merging(Case):
    def merge(self, *arguments, status):
        return self.run_render("--merge", *arguments, status=status, env=WITHOUT_GL)

    def split(self, count=2):
        """Shard 1 of 2 fails, and shard 2 passes."""
        self.pair("a.png", flat(BLUE))
        self.pair("b.png", flat(RED))
        for shard in range(1, count + 1):
            self.compare("--shard", f"{shard}/{count}", *reports(f"{shard}of{count}"), status=int(shard == 1))

    def edit(self, change):
        path = self.folder / "1of2/r.json"
        report = json.loads(path.read_text())
        change(report)
        self.write("1of2/edited.json", json.dumps(report))
        return ["--merge", "1of2/edited.json", "2of2/r.json", "--report", "out"]


class Whole(Merging):
    def test_shards_of_scenes_give_the_log_and_the_reports_of_one_run(self):
        for name in "a", "a-b", "b", "c/d", "e":
            self.write(f"s/{name}.ini", box())
        self.run_render("s", "--golden", "g", "--update")
        self.write("s/a.ini", box(x=3, more="[test]\nignore = 0 0 3 4\n[probe]\nat = 0 0\ncolor = red"))
        self.write("s/b.ini", plain("rde"))
        self.write("s/new.ini", box(x=99))
        self.write("g/orphan.png", flat(RED))
        whole = self.run_render("s", "--golden", "g", *reports("whole"), status=2)
        for shard, status in (1, 1), (2, 0), (3, 2):
            self.run_render("s", "--golden", "g", "--shard", f"{shard}/3", *reports(shard), status=status)
        merged = self.merge("3/r.json", "1/r.json", "2/r.json", *reports("merged"), status=2)
        self.assertEqual((merged.out, merged.err), (whole.out, whole.err))
        self.assertEqual(timeless(self.files("merged")), timeless(self.files("whole")))

    def test_an_empty_shard_counts(self):
        self.split(3)
        self.assertIn("1 passed, 1 failed", self.merge("1of3/r.json", "2of3/r.json", "3of3/r.json", status=1).out)

    def test_the_status_of_a_shard_without_gl_is_kept(self):
        self.run_render(self.write("a.ini", plain("red")), "--json", "r.json", status=3, env=WITHOUT_GL)
        self.merge("r.json", status=3)

    def test_separate_runs_can_be_merged_and_merged_again(self):
        self.split()
        self.run_render(self.write("a.ini", plain("red")), "--golden", "drawn", "--update", *reports("r"))
        self.merge("2of2/r.json", "r/r.json", "1of2/r.json", *reports("out"), status=1)
        self.merge("out/r.json", *reports("again"), status=1)
        self.assertEqual(self.files("again"), self.files("out"))
        self.assertEqual(re.findall(' name="(.*?)" file', self.files("out")["r.xml"].decode()), ["a", "b", "a (2)"])

    def test_times_add_up_as_decimals(self):
        """In binary, 0.005 + 0.03 is just under 0.035, and would be shown as 0.03."""
        self.split()
        for name, seconds in ("1of2/r.json", 0.005), ("2of2/r.json", 0.03):
            self.write(name, json.dumps({**json.loads(self.files()[name]), "seconds": seconds}))
        self.merge("1of2/r.json", "2of2/r.json", "--report", "out", status=1)
        self.assertIn(b" 0.04 s</p>", self.files("out")["index.html"])

    def test_pictures_that_are_not_there_get_one_warning(self):
        self.split()
        self.write("moved.json", self.files("1of2")["r.json"])
        done = self.merge("moved.json", "2of2/r.json", *reports("out"), status=1)
        self.assertRegex(done.err, "^moved.json: warning: .*--report.*\n$")
        self.assertEqual(len(re.findall("<img", self.files("out")["index.html"].decode())), 1)


class Refusals(Merging):
    def test_a_shard_that_is_missing_or_given_twice(self):
        self.split(2)
        self.split(3)
        self.compare(*reports("whole"), status=1)
        self.compare("--only", "b", "--shard", "2/2", *reports("other"))
        for files, message in (
            ("1of3 3of3", "shard 2/3 is missing"),
            ("2of2", "shard 1/2 is missing"),
            ("1of2 2of2 1of2", "shard 1/2 is given twice"),
            ("whole whole", "'a' is given twice"),
            ("1of2 2of3 3of3", "two different ways"),
            ("1of2 other", "shard 2/2 is missing from the run that wrote '1of2/r.json'; only shards that were given the same"),
        ):
            self.refuses(["--merge", *(f"{name}/r.json" for name in files.split()), *reports("out")], message)

    def test_a_file_that_is_no_report_says_why(self):
        self.split()
        self.refuses(["--merge", "absent.json"], "cannot merge 'absent.json': No such file")
        for content, message in (
            (self.files("1of2")["r.json"][:300], "not valid JSON: at line"),
            (b"[" * 100000, "not valid JSON"),
            (b"[]", "not a report that --json wrote"),
        ):
            self.refuses(["--merge", self.write("bad.json", content)], message)
        for change, message in (
            (lambda run: run.update(version=2), "format is version 2"),
            (lambda run: run.pop("shard"), "does not say which shard"),
            (lambda run: run["shard"].update(number=3), '"number"'),
            (lambda run: run["shard"].update(number=0), '"number"'),
            (lambda run: run.update(scenes={}), '"scenes" is missing, or is not an array'),
            (lambda run: run["scenes"].append(7), "is not an object"),
            (lambda run: run["scenes"][0].update(status="fine"), '"status"'),
            (lambda run: run["scenes"][0]["checks"][0].update(width=-1), '"width"'),
            (lambda run: run["scenes"][0]["checks"][0].update(causes=[None]), "is not a string"),
        ):
            self.refuses(self.edit(change), message)

    def test_no_path_leads_out_of_the_reports_folder(self):
        self.split()
        private = self.write("private.png", marked((1, 1)))
        (self.folder / "1of2/pictures/link.png").symlink_to(private)
        for path in "../private.png", str(private), "pictures/../../private.png", "index.html", "pictures/link.png":
            self.refuses(self.edit(lambda run: run["scenes"][0].update(picture=path)), f"'{path}'")

    def test_a_file_cannot_drive_the_terminal_or_hide_a_failure(self):
        self.split()

        def change(run):
            run["scenes"][0].update(name="\x1b[2J", messages="\x1b[2J\n", exit_status=0)
            run["scenes"][0]["commands"].update(rerun="\x1b[2J")
            run.update(exit_status=0)

        done = self.run_render(*self.edit(change), status=1)
        self.assertNotIn("\x1b", done.out + done.err)

    def test_an_input_is_not_overwritten(self):
        self.split()
        self.refuses(["--merge", "1of2/r.json", "2of2/r.json", "--json", "2of2/r.json"], "would overwrite")


class SharedFolder(Merging):
    def test_shards_that_run_at_once_keep_each_others_results(self):
        for i in range(8):
            self.pair(f"{i}.png", marked((i, 0)))
        shards = [
            self.start("--compare", "g", "a", "--shard", f"{k}/4", "--report", "r", "--json", f"r/{k}.json",
                       stdout=subprocess.DEVNULL)
            for k in range(1, 5)
        ]
        self.assertEqual([shard.wait() for shard in shards], [1] * 4)
        page = self.files("r")["index.html"].decode()
        self.assertIn("<h1>0 passed, 8 failed</h1>", page)
        self.assertIn("4 of 4 shards", page)
        merged = self.merge(*(f"r/{k}.json" for k in range(1, 5)), "--report", "r", "--json", "-", status=1)
        shown = [self.read("r/" + scene["picture"]) for scene in json.loads(merged.out)["scenes"]]
        self.assertEqual(shown, [marked((i, 0)) for i in range(8)])

    def test_the_page_leaves_out_the_shards_of_another_run(self):
        self.split()
        self.compare("--shard", "1/2", "--report", "r", status=1)
        self.pair("c.png", flat(RED))
        self.compare("--shard", "2/2", "--report", "r")
        page = self.files("r")["index.html"].decode()
        self.assertIn("<h1>1 passed, 0 failed</h1>", page)
        self.assertIn("1 of 2 shards", page)


if __name__ == "__main__":
    harness.main()
