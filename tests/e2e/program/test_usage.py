"""Options, exit statuses, and what the program needs of the machine."""
import os

import harness
from program import BLUE, RED, WITHOUT_GL, Case, box, flat, plain


class Options(Case):
    def setUp(self):
        super().setUp()
        self.write("a.ini", plain("red"))

    def test_help_and_version_need_nothing(self):
        self.assertIn("--golden DIR", self.run_render("--help", env=WITHOUT_GL).out)
        self.assertRegex(self.run_render("--version", env=WITHOUT_GL).out, r"^render \d+\.\d+\.\d+\n$")

    def test_bad_usage_is_named(self):
        for line, message in {
            "": "name a scene file",
            "a.ini --goldne g": "unknown option '--goldne'; did you mean '--golden'?",
            "a.ini -golden g": "unknown option '-golden'; did you mean '--golden'?",
            "a.ini -output g": "unknown option '-output'; did you mean '--output'?",
            "a.ini -x": "unknown option '-x'",
            "a.ini -o": "--output needs a value",
            "a.ini --golden --update": "--golden needs a value",
            "a.ini --check=yes": "--check takes no value",
            "a.ini -o b.png -o c.png": "--output is given twice",
            "a.ini --update": "--update needs --golden",
            "a.ini --check --golden g": "--golden has no meaning with --check",
            "a.ini -q -v": "contradict",
            "a.ini --frame -1": "--frame takes a frame's number",
            "a.ini --frame 1": "there is no frame 1",
            "a.ini --view dpeth": "did you mean 'depth'?",
            "a.ini --shard 0/2": "--shard takes K/N",
            "a.ini --shard 3/2": "--shard takes K/N",
            "a.ini --device gpu": "--device takes a number",
            "a.ini --timeout 0": "--timeout takes a number of seconds above 0",
            "a.ini --timeout 5m": "--timeout takes a number of seconds above 0",
            "a.ini --timeout nan": "--timeout takes a number of seconds above 0",
            "- --watch": "standard input cannot be read again",
            "--merge": "--merge takes the JSON files",
            "--merge a.json --only x": "--only has no meaning with --merge",
            "a.ini -s 8": "-s 8: error: 'size' takes 2 numbers",
            "a.ini -D scene.szie=1": "did you mean 'size'?",
            "--compare a.png": "--compare takes two pictures",
            "gone/": "cannot search 'gone/': No such file",
            "b.ini": "b.ini: error: cannot read the scene: No such file",
        }.items():
            with self.subTest(line):
                self.assertEqual(self.refuses(line.split(), message).out, "")

    def test_a_plain_render_prints_nothing(self):
        done = self.run_render("a.ini")
        self.assertEqual(done.out + done.err, "")
        self.assertEqual(self.read("a.png"), flat(RED))

    def test_a_name_of_another_format_gets_a_warning(self):
        for name in "a.PDF", "a.webp":
            self.assertIn(f"{name}: warning: the output is PNG, whatever its name", self.run_render("a.ini", "-o", name).err)
            self.assertEqual(self.read(name), flat(RED))
        self.assertEqual(self.run_render("a.ini", "-o", "a.v2").err, "")

    def test_size_and_defines_override(self):
        self.run_render("-s3x2", "-D", "scene.size=5 5", "--define=scene.background=blue", "--", "a.ini")
        self.assertEqual(self.read("a.png"), flat(BLUE, 3, 2))

    def test_quiet_and_verbose(self):
        self.write("far.ini", box(x=99))
        self.assertIn("warning", self.run_render("far.ini").err)
        done = self.run_render("a.ini", "far.ini", "-q")
        self.assertEqual((done.out, done.err), ("2 passed, 0 failed\n", ""))
        self.assertRegex(self.run_render("a.ini", "-v").err, "^driver: .*OpenGL ES 3")

    def test_the_highest_status_wins(self):
        self.write("probe.ini", plain("red", "[probe]\nat = 0 0\ncolor = blue"))
        self.write("bad.ini", "[nothing]")
        self.run_render("probe.ini", "a.ini", status=1)
        self.run_render("bad.ini", "probe.ini", status=2)
        self.run_render("a.ini", "bad.ini", status=3, env=WITHOUT_GL)
        self.run_render("a.ini", "bad.ini", "--json", "a.ini/x.json", status=4, env=WITHOUT_GL)

    def test_a_bad_scene_gets_every_error_and_touches_nothing(self):
        self.write("a.png", b"old")
        self.write(
            "a.ini", "[camera]\npostion = 1\n[object a]\nshape = quad\ntexture = gone.png\n[object b]\nfile = gone.obj"
        )
        lines = self.refuses(["a.ini"], "did you mean 'position'?").err.splitlines()
        self.assertEqual([line.partition(": error: ")[0] for line in lines], ["a.ini:2", "a.ini:5", "a.ini:7"])


class Machine(Case):
    def setUp(self):
        super().setUp()
        self.write("a.ini", plain("red"))

    def test_no_environment_is_needed(self):
        self.run_render("a.ini", env={name: value for name, value in os.environ.items() if "SAN_OPTIONS" in name})
        self.assertEqual(self.read("a.png"), flat(RED))

    def test_closed_standard_streams_spoil_no_file(self):
        self.write("s/a.ini", plain("red", "frames = 3\n[object]\nshape = quad\nposition = 0 0 99"))
        self.run_render("s", "-o", "open/")
        self.run_render("s", "-o", "closed/", "-v", preexec_fn=lambda: (os.close(0), os.close(2)))
        self.assertEqual(self.files("closed"), self.files("open"))

    def test_without_egl_the_packages_are_named(self):
        self.refuses(["a.ini"], "libegl-mesa0", status=3, env=WITHOUT_GL)
        self.refuses(["--devices"], "libegl-mesa0", status=3, env=WITHOUT_GL)

    def test_check_needs_no_gl_and_writes_nothing(self):
        self.assertEqual(self.refuses(["a.ini", "--check"], "", 0, env=WITHOUT_GL).out, "PASS a\n1 passed, 0 failed\n")
        self.write("t.png", b"no picture")
        self.write("a.ini", box(more="texture = t.png"))
        self.refuses(["a.ini", "--check"], "a.ini:9: error: cannot load the texture", env=WITHOUT_GL)

    def test_a_listed_device_can_be_chosen(self):
        software = [line.split()[0] for line in self.run_render("--devices").out.splitlines() if " software " in line]
        for choice in software[0], "software":
            self.assertRegex(self.run_render("a.ini", "-v", "--device", choice).err, "llvmpipe|softpipe")
        self.refuses(["a.ini", "--device", "99"], "there is no device 99", status=3)


class Compare(Case):
    def compare(self, one, other, *arguments, status):
        self.write("a.png", one)
        self.write("b.png", other)
        return self.run_render("--compare", "a.png", "b.png", *arguments, status=status, env=WITHOUT_GL)

    def test_noise_passes_and_one_channel_fails(self):
        self.compare(flat((0x52, 0x91, 0xDD)), flat((0x53, 0x90, 0xDF)), status=0)
        self.compare(flat((0x52, 0x91, 0xDD)), flat((0x52, 0x91, 0xE0)), status=1)
        done = self.compare(flat((0x52, 0x91, 0xDD)), flat((0x52, 0x91, 0xAA)), status=1)
        self.assertIn("expected #5291dd, actual #5291aa", done.out)

    def test_alpha_counts_and_hidden_colour_does_not(self):
        self.assertIn("in alpha only", self.compare(flat((0, 0, 0, 255)), flat((0, 0, 0, 200)), status=1).out)
        self.compare(flat((255, 0, 0, 0)), flat((0, 0, 255, 0)), status=0)

    def test_rules_can_be_set(self):
        spot = harness.Picture.painted(8, 8, lambda x, y: (245, 0, 0) if (x, y) == (3, 4) else RED)
        for rule, status in ("tolerance=9", 1), ("tolerance=10", 0), ("outliers=1", 0), ("outliers=1.5%", 1), ("outliers=1.6%", 0):
            self.compare(flat(RED), spot, "-D", f"test.{rule}", status=status)
        self.assertIn("takes only test.", self.compare(spot, spot, "-D", "camera.fov=3", status=2).err)

    def test_the_difference_is_drawn(self):
        self.compare(
            flat(RED), harness.Picture.painted(8, 8, lambda x, y: BLUE if x == y == 2 else RED), "-o", "d.png", status=1
        )
        picture = self.read("d.png")
        self.assertNotEqual(picture[2, 2], picture[7, 7])
        self.refuses(["--compare", "a.png", "b.png", "-o", "./b.png"], "would overwrite")

    def test_other_sizes_fail_and_broken_files_are_errors(self):
        self.assertIn("the size is 4x8, but a.png is 8x8", self.compare(flat(RED), flat(RED, 4), status=1).out)
        self.assertIn("cannot read 'b.png'", self.compare(flat(RED), b"text", status=2).err)


if __name__ == "__main__":
    harness.main()
