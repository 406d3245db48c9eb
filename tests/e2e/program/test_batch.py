"""Many scenes in one run."""
import json
import random
import re
import signal

import harness
from program import BLUE, RED, Case, box, flat, noise, plain, interruptible_on_one_core


class Folders(Case):
    def test_the_layout_is_mirrored_and_fragments_are_skipped(self):
        for name in "a.ini", "deep/er/a.INI":
            self.write(f"s/{name}", plain("red"))
        for name in "_part.ini", ".hidden.ini", "_parts/b.ini", ".git/b.ini", "notes.txt":
            self.write(f"s/{name}", "no scene")
        (self.folder / "s/deep/up").symlink_to("..")
        done = self.run_render("s", "-o", "out")
        self.assertEqual(done.out, "PASS a\nPASS deep/er/a\n2 passed, 0 failed\n")
        self.assertEqual(set(self.files("out")), {"a.png", "deep/er/a.png"})

    def test_a_bad_scene_does_not_stop_the_rest(self):
        self.write("s/a.ini", plain("red"))
        self.write("s/b.ini", plain("rde"))
        self.write("s/c.ini", box(more="texture = gone.png"))
        self.write("s/d.ini", plain("blue"))
        done = self.run_render("s", "-o", "out/", status=2)
        self.assertRegex(done.out, r"(?s)^PASS a\nFAIL b \(error\).*FAIL c \(error\).*PASS d\n2 passed, 2 failed\n$")
        self.assertIn("s/b.ini:3: error", done.err)
        self.assertEqual(set(self.files("out")), {"a.png", "d.png"})
        self.assertEqual(self.read("out/d.png"), flat(BLUE))

    def test_finding_no_scene_is_an_error(self):
        self.write("s/_part.ini", "")
        self.refuses(["s", "--golden", "g"], "no scene in 's'")
        self.write("s/a.ini", "")
        self.refuses(["s", "--only", "b*"], "no scene matches --only 'b*'")

    def test_only_takes_a_glob(self):
        for name in "a", "lens/a", "lens/b":
            self.write(f"s/{name}.ini", plain("red"))
        self.assertEqual(
            self.run_render("s", "--check", "--only", "lens/*").out, "PASS lens/a\nPASS lens/b\n2 passed, 0 failed\n"
        )

    def test_clashing_outputs_stop_the_run_before_it_writes(self):
        for name in "first", "x/a", "y/a":
            self.write(f"{name}.ini", plain("red"))
        self.refuses(["first.ini", "x/a.ini", "y/a.ini"], "x/a.ini and y/a.ini are both called 'a'")
        self.refuses(["x", "y", "--shard", "1/2"], "both called 'a'")
        self.refuses(["first.ini", "x", "-o", "one.png"], "would both write the same file")
        self.refuses(["first.ini", "--json", "r", "--junit", "./r"], "would both write the same file")
        self.write("s/a.ini", plain("red", "frames = 2"))
        self.write("s/a.0001.ini", plain("red"))
        self.refuses(["s", "--golden", "g", "--update"], "would both write the same file, 'g/a.0001.png'")

    def test_scenes_of_one_name_get_results_of_their_own(self):
        self.write("a/x.ini", plain("red"))
        self.write("b/x.ini", "[nothing]")
        done = self.run_render("--check", "a", "b", "--junit", "-", status=2)
        self.assertEqual(re.findall(r'<testcase[^>]* name="(.*?)"', done.out), ["a/x", "b/x"])

    def test_shaders_and_models_are_scenes_when_named(self):
        self.write("s/a.ini", plain("red"))
        self.write("s/blue.frag", "void main() { gl_FragColor = vec4(0, 0, 1, 1); }")
        self.write("s/part.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
        self.assertEqual(self.run_render("s", "--check").out, "PASS a\n1 passed, 0 failed\n")
        self.run_render("s/blue.frag", "s/part.obj", "-s", "8x8", "--golden", "g", "--update")
        self.assertEqual(set(self.files("g")), {"blue.png", "part.png"})
        self.assertEqual(self.read("g/blue.png"), flat(BLUE))
        self.write("s/part.frag", "")
        self.refuses(["s/part.obj", "s/part.frag", "--golden", "g"], "are both called 'part'")

    def test_no_picture_depends_on_the_scenes_before_it(self):
        self.write("x/t.png", flat(RED))
        self.write("y/t.png", noise(8))
        styles = ["", "cull = front", "depth_test = off", "overlay = on", "wireframe = on\nline_width = 3",
                  "color = #ff000080", "texture = t.png", "texture = t.png", "texture = t.png\ntile = 3 3",
                  "[light]", "[projector]\ntexture = checker\nshadows = on\nposition = 2 2 4"]
        names = []
        for i, style in enumerate(styles):
            names.append(f"{'xy'[i % 2]}/{i}.ini")
            self.write(names[-1], f"[scene]\nsize = {20 + i % 3 * 9} 24\nantialias = {1 + i % 2}\nbackground = 0 0 1 {i % 2}\n"
                       f"[object back]\nshape = quad\nsize = 4 4\n[object]\nshape = cube\nsize = 2\nrotation = 30 40 0\n{style}")
        self.run_render(*names, "-o", "forward/")
        for order in names[::-1], random.Random(1).sample(names, len(names)):
            self.run_render(*order, "-o", "other/")
            self.assertEqual(self.files("other"), self.files("forward"))
        self.assertEqual(len(set(self.files("forward").values())), len(names))


class Shards(Case):
    def results(self, *arguments):
        child = self.start("s", "--golden", "g", "--json", "-", *arguments)
        report = json.loads(child.communicate()[0])
        scenes = [{**scene, "seconds": 0} for scene in report["scenes"]]
        return child.returncode, scenes, report["orphans"]

    def test_together_they_are_the_whole_run(self):
        for i in range(7):
            self.write(f"s/{i}.ini", plain("red", "frames = 2" if i == 4 else ""))
        self.run_render("s", "--golden", "g", "--update")
        self.write("s/2.ini", plain("blue"))
        self.write("s/3.ini", "[broken")
        for orphan in "gone", "4.0009":
            self.write(f"g/{orphan}.png", flat(RED))
        status, scenes, orphans = self.results()
        statuses, parts, orphan_parts = zip(*(self.results("--shard", f"{k}/3") for k in (1, 2, 3)))
        self.assertEqual(
            [[scene["name"] for scene in part] for part in parts], [["0", "3", "6"], ["1", "4"], ["2", "5"]]
        )
        self.assertEqual(sorted(sum(parts, []), key=lambda scene: scene["name"]), scenes)
        self.assertEqual((statuses, status), ((2, 0, 1), 2))
        self.assertEqual((sorted(sum(orphan_parts, [])), orphans), (["g/4.0009.png", "g/gone.png"],) * 2)

    def test_a_spare_one_has_nothing_to_do(self):
        self.write("s/a.ini", plain("red"))
        self.assertEqual(self.run_render("s", "--shard", "2/2").out, "0 passed, 0 failed\n")


class Interruptions(Case):
    COUNT = 60

    def interrupt(self, how, *arguments):
        """Verdicts have long names and are left unread, so one worker cannot end before the signal."""
        deep = "/".join(["x" * 250] * 8)
        self.write("t.png", noise(64))
        for i in range(self.COUNT):
            self.write(f"s/{deep}/{i}.ini", f"[scene]\nsize = 64 64\n[object]\nshape = quad\nsize = 6 6\ntexture = {self.folder}/t.png")
            self.write(f"out/{deep}/{i}.png", b"old")
        child = self.start("s", *arguments, bufsize=0, preexec_fn=interruptible_on_one_core)
        for _ in range(3):
            child.stdout.readline()
        child.send_signal(how)
        self.assertEqual(child.wait(), -how)
        contents = self.files("out")
        new = {name: data for name, data in contents.items() if data != b"old"}
        self.assertTrue(3 <= len(new) < self.COUNT, len(new))
        for data in new.values():
            self.assertEqual(list(harness.chunks(data))[-1][0], b"IEND")
        self.assertEqual(sum(name.endswith(".png") for name in contents), self.COUNT)

    def test_ctrl_c_in_a_batch_leaves_whole_files(self):
        self.interrupt(signal.SIGINT, "-o", "out/")

    def test_a_kill_in_a_batch_leaves_whole_files(self):
        self.interrupt(signal.SIGKILL, "-o", "out/")

    def test_ctrl_c_in_an_update_leaves_whole_files(self):
        self.interrupt(signal.SIGINT, "--golden", "out", "--update")

    def test_a_kill_in_an_update_leaves_whole_files(self):
        self.interrupt(signal.SIGKILL, "--golden", "out", "--update")


if __name__ == "__main__":
    harness.main()
