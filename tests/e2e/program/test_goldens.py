"""Golden images, probes, and what a failure says."""
import json
import struct
import subprocess
import zlib

import harness
from harness import Picture
from program import BLUE, RED, Case, box, environment, flat, plain


class Goldens(Case):
    def accept(self, scene, **options):
        self.write("s/a.ini", scene)
        return self.run_render("s", "--golden", "g", "--update", **options)

    def failure(self, scene=None):
        if scene:
            self.write("s/a.ini", scene)
        return self.refuses(["s", "--golden", "g"], "", status=1).out


class Updating(Goldens):
    def test_a_missing_golden_fails_until_it_is_accepted(self):
        self.assertIn("the golden g/a.png is missing", self.failure(plain("red")))
        self.assertEqual(self.accept(plain("red")).out, "PASS a (updated)\n1 passed, 0 failed\n")
        self.assertEqual(self.read("g/a.png"), flat(RED))
        self.assertEqual(self.refuses(["s", "--golden", "g"], "", status=0).out, "PASS a\n1 passed, 0 failed\n")

    def test_a_picture_given_for_the_folder_is_explained(self):
        self.accept(plain("red"))
        self.refuses(["s/a.ini", "--golden", "g/a.png"], "g/a.png: warning: this is a file, and --golden takes the folder", status=1)

    def test_a_golden_that_passes_is_left_alone(self):
        near = self.write("g/a.png", flat((254, 1, 0))).read_bytes()
        self.accept(plain("red"))
        self.assertEqual(self.files("g"), {"a.png": near})

    def test_a_bad_scene_keeps_its_golden(self):
        self.accept(plain("red"))
        self.write("s/a.ini", plain("rde"))
        self.assertNotIn("orphan", self.refuses(["s", "--golden", "g", "--update"], "unknown colour").out)

    def test_an_orphan_is_listed_and_kept(self):
        self.write("g/old/b.png", flat(RED))
        self.assertIn("no scene owns the golden g/old/b.png", self.accept(plain("red")).out)
        self.assertEqual(set(self.files("g")), {"a.png", "old/b.png"})
        self.assertNotIn("orphan", self.run_render("s/a.ini", "--golden", "g").out)
        self.assertNotIn("orphan", self.run_render("s", "--golden", "g", "--only", "a").out)

    def test_another_scenes_golden_is_not_replaced(self):
        self.accept(plain("red"))
        self.write("s/deep/a.ini", plain("blue"))
        done = self.refuses(["s/deep/a.ini", "--golden", "g"], "", status=1)
        self.assertIn("made by another scene, s/a.ini", done.out)
        self.assertNotIn("--update", done.out)
        self.refuses(["s/deep/a.ini", "--golden", "g", "--update"], "will not replace 'g/a.png'")
        (self.folder / "s/a.ini").unlink()
        self.run_render("s/deep/a.ini", "--golden", "g", "--update")
        self.assertEqual(self.read("g/a.png"), flat(BLUE))

    def test_a_golden_stays_its_scenes_in_another_checkout(self):
        self.accept(plain("red"))
        for name, content in self.files().items():
            self.write(f"copy/{name}", content)
        self.write("copy/s/a.ini", plain("blue"))
        self.run_render("copy/s", "--golden", "copy/g", "--update")
        self.assertEqual(self.read("copy/g/a.png"), flat(BLUE))


class Messages(Goldens):
    def test_the_difference_is_measured_and_owned(self):
        self.accept(box(color="#5291dd"))
        text = self.failure(box(color="#5291aa"))
        for part in ("8 pixels (3.12%) differ from g/a.png by more than 2", "up to 51 of 255", "4x2 at (2, 3)",
                     "(2, 3): expected #5291dd, actual #5291aa", "object box (8)", "the scene changed since"):
            self.assertIn(part, text)

    def test_a_shift_is_pointed_out(self):
        self.accept(box())
        text = self.failure(box(x=3, y=1))
        self.assertIn("shifted 1 pixel right and 2 pixels up", text)
        self.assertIn("background (8), object box (8)", text)

    def test_a_flip_is_pointed_out(self):
        scene = "[scene]\nsize = 32 32\n[camera]\nprojection = clip\n[object]\nshape = quad\nsize = 2 2\ncolors = red lime blue white\n"
        self.accept(scene)
        for scale, words in ("-1 1 1", "left to right"), ("1 -1 1", "top to bottom"), ("-1 -1 1", "both ways"):
            self.assertIn(f"flipped {words}", self.failure(f"{scene}scale = {scale}"))

    def test_edges_are_pointed_out_and_can_be_forgiven(self):
        ball = "[object]\nshape = sphere\nradius = 2\n[scene]\nsize = 32 32\nantialias = "
        self.accept(ball + "1")
        self.assertIn("only edges differ", self.failure(ball + "4"))
        self.run_render("s", "--golden", "g", "-D", "test.edges=loose")

    def test_a_changed_texture_is_told_from_a_changed_scene(self):
        scene = box(color="white", more="texture = t.png")
        self.write("s/t.png", flat(RED))
        self.accept(scene)
        self.write("s/t.png", flat(BLUE))
        self.assertRegex(self.failure("; a new comment\n" + scene), "cause +a texture or model changed")
        self.assertIn("the scene and a texture or model changed", self.failure(scene + "scale = 2"))

    def test_a_changed_include_is_told(self):
        self.write("s/a.frag", '#include "tint.glsl"\nvoid main() { gl_FragColor = TINT; }')
        self.write("s/tint.glsl", "#define TINT vec4(1, 0, 0, 1)")
        self.accept(plain("black", "shader = a.frag"))
        self.write("s/tint.glsl", "#define TINT vec4(0, 0, 1, 1)")
        self.assertRegex(self.failure(), "cause +a shader or one of its includes changed since")

    def repaint(self, picture=flat(BLUE), name="g/a.png", **changes):
        """Gives the golden other pixels, and keeps its text chunks but for `changes`."""
        old, new = (self.folder / name).read_bytes(), picture.encoded()
        texts = [(kind, text) for kind, text in harness.chunks(old) if kind in (b"tEXt", b"iTXt")]
        texts = [(kind, text) for kind, text in texts if text.partition(b"\0")[0].decode() not in changes]
        texts += [(b"tEXt", f"{keyword}\0{value}".encode()) for keyword, value in changes.items()]
        packed = (struct.pack(f">I4s{len(text)}sI", len(text), kind, text, zlib.crc32(kind + text)) for kind, text in texts)
        header_end = len(harness.SIGNATURE) + 25
        self.write(name, new[:header_end] + b"".join(packed) + new[header_end:])

    def test_an_earlier_version_is_named_with_the_way_to_upgrade(self):
        self.accept(plain("red"))
        self.repaint(Software="render 0.10.0")
        self.assertRegex(self.failure(), "same inputs, but made by an earlier version, render 0.10.0; .*UPGRADING.*--update")
        self.repaint(Software="render 10.0.0")
        self.assertIn("same inputs, but made by render 10.0.0 and now run by render", self.failure())

    def test_released_goldens_do_not_blame_inputs_that_are_the_same(self):
        for path in (harness.ROOT / "golden").glob("*.png"):
            if b"render 1.0.0" in path.read_bytes():
                self.write(f"g/{path.name}", path.read_bytes())
                self.repaint(name=f"g/{path.name}")
        done = self.run_render(harness.ROOT / "scenes", "--golden", "g", "--frame", "0", "--json", "-", status=1)
        checks = [check for scene in json.loads(done.out)["scenes"] for check in scene["checks"]]
        causes = {check["subject"]: check["causes"][0] for check in checks if check["outcome"] == "wrong_size"}
        self.assertGreaterEqual(len(causes), 40)
        self.assertEqual({name: cause for name, cause in causes.items() if "same inputs" not in cause}, {})

    def test_a_coarser_driver_is_named_with_the_setting_that_forgives_it(self):
        self.accept(box())
        moved = Picture.painted(16, 16, lambda x, y: RED if 3 <= x < 7 and 3 <= y < 5 else (0, 0, 0))
        coarse = {"render:driver": "coarse", "render:subpixel-bits": "4"}
        self.repaint(moved, **coarse)
        self.assertRegex(self.failure(), "only the driver's edge precision differs, 8 bits .* golden's 4; .*'edges = loose'\n")
        self.run_render("s", "--golden", "g", "-D", "test.edges=loose")
        self.repaint(flat(BLUE, 16, 16), **coarse)
        self.assertNotIn("precision", self.failure())

    def test_another_driver_is_named(self):
        self.accept(plain("red"), env=environment(GALLIUM_DRIVER="softpipe"))
        self.repaint()
        self.assertRegex(self.failure(), 'same inputs, but made on "softpipe.*" and now run on "(?!softpipe)')

    def test_pixels_are_compared_though_the_hash_matches(self):
        self.accept(plain("red"))
        self.repaint()
        self.assertIn("may have been edited", self.failure())

    def test_size_and_damage_have_messages_of_their_own(self):
        self.write("g/a.png", flat(RED, 4, 4))
        text = self.failure(plain("red"))
        self.assertIn("the size is 8x8, but g/a.png is 4x4", text)
        self.assertIn("does not record how it was made", text)
        self.write("g/a.png", flat(RED).encoded()[:50])
        self.assertIn("the golden g/a.png is unreadable", self.failure())
        self.accept(plain("red"))
        self.assertEqual(self.read("g/a.png"), flat(RED))


class Commands(Goldens):
    def shell(self, command, status):
        done = subprocess.run(command, shell=True, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}{done.stderr}")
        return done.stdout

    def test_each_acts_on_its_scene_alone(self):
        names = ["a", "*", "[a]", "it's $HOME `x`; é", "--help", "back\\slash", "deep/a"]
        for name in names:
            self.write(f"my scenes/{name}.ini", plain("red"))
        done = self.run_render("my scenes", "--golden=--g", "-s", "3x2", "-D", "scene.background=0 0 1", status=1)
        reruns, accepts = ([
            line.split(None, 1)[1] for line in done.out.splitlines() if line.split()[0] == label
        ] for label in ("rerun:", "accept:"))
        for count, (name, rerun, accept) in enumerate(zip(sorted(names), reruns, accepts, strict=True), 1):
            self.assertRegex(self.shell(rerun, 1), "\n0 passed, 1 failed\n$")
            self.shell(accept, 0)
            self.assertEqual(len(self.files("--g")), count)
            self.assertEqual(self.read(f"--g/{name}.png"), flat(BLUE, 3, 2))

    def test_a_rerun_without_goldens_writes_to_the_same_place(self):
        self.write("-s/a.ini", plain("red", "[probe]\nat = 0 0\ncolor = blue"))
        self.run_render("--output=--out", "--json", "r.json", "--", "-s", status=1)
        commands = json.loads(self.files()["r.json"])["scenes"][0]["commands"]
        self.assertIsNone(commands["accept"])
        (self.folder / "--out/a.png").unlink()
        self.shell(commands["rerun"], 1)
        self.assertEqual(self.read("--out/a.png"), flat(RED))


class OtherChecks(Goldens):
    def test_a_probe_is_checked_on_every_run(self):
        self.write("a.ini", box(more="[probe p]\nat = 2 3 4 2\ncolor = red"))
        self.assertEqual(self.run_render("a.ini").out, "")
        self.run_render("a.ini", "--view", "uv")
        done = self.run_render("a.ini", "-D", "probe.p.at=2 3 5 2", status=1)
        self.assertIn("[probe p] expects #ff0000 within 2, but (6, 3) is #000000 (a.ini:11)", done.out)
        self.assertEqual(self.read("a.png")[2, 3], RED)

    def test_a_probe_has_a_tolerance_and_update_does_not_excuse_it(self):
        self.accept(plain("red", "[probe]\nat = 0 0\ncolor = #f50000\ntolerance = 10"))
        self.accept(plain("red", "[probe]\nat = 0 0\ncolor = #f50000\ntolerance = 9"), status=1)

    def test_same_as_and_differs_from(self):
        self.write("s/_red.ini", plain("#f00"))
        self.write("s/_blue.ini", plain("blue"))
        self.accept(plain("red", "[test]\nsame_as = _red.ini\ndiffers_from = _blue.ini"))
        text = self.failure(plain("red", "[test]\nsame_as = _blue.ini\ndiffers_from = _red.ini"))
        self.assertIn("64 pixels (100%) differ from s/_blue.ini", text)
        self.assertIn("it must differ from s/_red.ini, but renders the same", text)
        self.assertNotIn("accept:", text)
        self.assertEqual(Picture.decoded(self.run_render("s/a.ini", "-o", "-").stdout), flat(RED))

    def test_a_missing_or_bad_other_scene_is_an_error(self):
        self.write("s/a.ini", plain("red", "[test]\nsame_as = _b.ini"))
        self.refuses(["s", "--golden", "g", "--update"], "s/a.ini:5: error: cannot read the scene 's/_b.ini'")
        for fault in "[camera]\nup = 0 0 0", "[camera]\nfov = x":
            self.write("s/_b.ini", fault)
            self.refuses(["s", "--golden", "g", "--update"], "s/_b.ini:2: error")
            self.refuses(["s", "--check"], "s/_b.ini:2: error")


if __name__ == "__main__":
    harness.main()
