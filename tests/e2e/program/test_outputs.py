"""Where a picture goes, and what is never written over."""
import os
import stat

import harness
from harness import Picture
from program import BLUE, RED, Case, box, flat, noise, plain


class Places(Case):
    def setUp(self):
        super().setUp()
        self.write("in/a.v2.ini", plain("red"))

    def test_the_default_is_the_scenes_name_here(self):
        self.run_render("in/a.v2.ini")
        self.assertEqual(set(self.files()), {"in/a.v2.ini", "a.v2.png"})

    def test_a_folder_is_made_only_when_asked_for(self):
        self.run_render("in/a.v2.ini", "-o", "new/deep/")
        self.run_render("in/a.v2.ini", "-o", "new")
        self.assertEqual(set(self.files("new")), {"a.v2.png", "deep/a.v2.png"})
        self.refuses(["in/a.v2.ini", "-o", "slip/a.png"], "cannot write 'slip/a.png'", status=4)

    def test_standard_input_and_output(self):
        self.write("t.png", flat(BLUE))
        done = self.run_render("-", "-o", "-", input=box(color="white", more="texture = t.png").encode())
        self.assertEqual(Picture.decoded(done.stdout)[3, 3], BLUE)
        self.refuses(["-"], "<stdin>:2: error", input=b"[scene]\nsize = x")

    def test_verdicts_leave_standard_output_to_the_picture(self):
        done = self.run_render("in", "-o", "-")
        self.assertTrue(done.stdout.endswith(b"IEND\xaeB`\x82"))
        self.assertEqual(done.err, "PASS a.v2\n1 passed, 0 failed\n")

    def test_a_pipe_is_written_in_place(self):
        os.mkfifo(self.folder / "pipe")
        child = self.start("in/a.v2.ini", "-o", "pipe")
        self.assertEqual(self.read("pipe"), flat(RED))
        self.assertEqual(child.wait(), 0)
        self.assertTrue((self.folder / "pipe").is_fifo())

    def test_a_replaced_file_keeps_its_mode_and_links(self):
        self.write("real.png", b"old").chmod(0o640)
        (self.folder / "link.png").symlink_to("real.png")
        self.run_render("in/a.v2.ini", "-o", "link.png")
        self.assertEqual(self.read("real.png"), flat(RED))
        self.assertEqual(stat.S_IMODE((self.folder / "real.png").stat().st_mode), 0o640)

    def test_the_same_scene_gives_the_same_bytes_on_any_number_of_cores(self):
        self.write("t.png", noise(32))
        self.write("b.ini", "[scene]\nsize = 900 700\n[light]\n[object]\nshape = torus\nscale = 3\ntexture = t.png")
        one_core = {min(os.sched_getaffinity(0))}
        first = self.run_render("b.ini", "-o", "-").stdout
        self.assertEqual(self.run_render("b.ini", "-o", "-").stdout, first)
        self.assertEqual(
            self.run_render("b.ini", "-o", "-", preexec_fn=lambda: os.sched_setaffinity(0, one_core)).stdout, first
        )

    def test_every_kind_of_output_passes_pngcheck(self):
        self.write("in/clear.ini", plain("#ff000080"))
        self.write("in/moving é.ini", plain("red -> transparent", "frames = 3"))
        self.run_render("in", "-o", "out/", "--golden", "out/golden", "--update")
        self.run_render(
            "in", "--golden", "out/golden", "-D", "scene.background=blue", "--report", "out/report", status=1
        )
        self.run_render("in/moving é.ini", "-o", "out/%d.png", "--view", "depth")
        self.run_render("--compare", "out/clear.png", "out/a.v2.png", "-o", "out/difference.png", status=1)
        pictures = [f"out/{name}" for name in self.files("out") if name.endswith(".png")]
        self.assertGreater(len(pictures), 20)
        self.tool("pngcheck", "-q", *pictures)


class Inputs(Case):
    def test_a_log_behind_a_descriptor_is_added_to(self):
        self.write("a.ini", plain("red"))
        for name in "/dev/stderr", "/dev/fd/2", "/proc/self/fd/2":
            with self.write("ci.log", "earlier\n").open("a") as log:
                self.run_render("a.ini", "--check", "--json", name, stderr=log)
            self.assertRegex((self.folder / "ci.log").read_text(), r'^earlier\n\{\s*"version"')

    def test_a_report_spares_an_input_among_its_pictures(self):
        self.write("report/pictures/1-0-0-actual.png", flat(RED))
        self.write("a.ini", "[object]\nshape = quad\ntexture = report/pictures/1-0-0-actual.png")
        self.refuses(["a.ini", "--report", "report"], "--report could overwrite 'report/pictures/1-0-0-actual.png'")

    def test_no_input_is_overwritten(self):
        self.write("a.ini", "[scene]\nsize = 8 8\nframes = 2\ninclude = _base.ini\n[object m]\nfile = m.obj\n"
                   "[object q]\nshape = quad\ntexture = f%d.png\n[texture unused]\nfile = a.png")
        self.write("_base.ini", "")
        self.write("m.obj", "mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n")
        self.write("m.mtl", "newmtl m\nmap_Kd skin.png\n")
        for name in "a.png", "f0.png", "f1.png", "skin.png":
            self.write(name, flat(RED))
        (self.folder / "soft.png").symlink_to("a.png")
        os.link(self.folder / "a.png", self.folder / "hard.png")
        for name in "a.ini _base.ini m.obj m.mtl skin.png f1.png f%d.png ./a.png soft.png hard.png .".split():
            with self.subTest(name):
                self.refuses(["a.ini", "-o", name], "would overwrite")
        self.refuses(["a.ini", "-o", "b.png", "--json", "a.ini"], "would overwrite")
        self.run_render("a.ini", "-o", "b.png")

    def test_no_shader_or_inner_scene_loses_a_file(self):
        self.write("main.frag", '#include "lib/color.glsl"\nvoid main() { gl_FragColor = COLOR; }')
        self.write("lib/color.glsl", "#define COLOR vec4(1)")
        self.write("clip.mp4", b"a video")
        self.write("inner.ini", "[scene]\nshader = main.frag\n[object]\nshape = quad\ntexture = clip.mp4")
        self.write("outer.ini", "[object]\nshape = quad\ntexture = pass\n[texture pass]\nscene = inner.ini")
        self.refuses(["main.frag", "-o", "main.frag"], "would overwrite")
        for name in "main.frag", "lib/color.glsl", "clip.mp4":
            self.refuses(["outer.ini", "-o", name], f"would overwrite '{name}'")
            self.refuses(["outer.ini", "--check", "--json", name], f"would overwrite '{name}'")

    def test_no_picture_that_a_model_names_is_overwritten_even_if_it_is_not_drawn(self):
        self.write("a.png", flat(RED))
        self.write("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3")
        for lines in "map_Kd a.png", "map_Bump -bm 2 a.png", "map_Ka a.png", "newmtl unused\nmap_d a.png":
            self.write("a.mtl", f"newmtl m\n{lines}")
            self.refuses(["a.obj", "-D", "object.model.texture=checker"], "would overwrite 'a.png'")
        self.write("a.ply", "ply\nformat ascii 1.0\ncomment TextureFile a.png\nelement vertex 1\n"
                   "property float x\nproperty float y\nproperty float z\nend_header\n0 0 0\n")
        self.refuses(["a.ply", "-D", "object.model.texture=checker"], "would overwrite 'a.png'")

    def test_no_scene_file_is_overwritten(self):
        self.write("b.ini", plain("red"))
        with self.write("a.ini", plain("red")).open() as scene:
            self.refuses(["-", "-o", "a.ini"], "would overwrite", stdin=scene)
        self.refuses(["-o", "a.ini", "b.ini"], "would overwrite the scene file 'a.ini'")

    def test_one_scenes_output_is_not_anothers_texture(self):
        self.write("a.ini", plain("red"))
        self.write("b.ini", box(more="texture = a.png"))
        self.refuses(["a.ini", "b.ini"], "which is an input of b.ini")
        self.write("a.png", flat(BLUE))
        self.refuses(["b.ini", "a.ini"], "which is an input of b.ini")

    def test_an_output_cannot_stand_in_for_its_golden(self):
        self.write("a.ini", plain("red"))
        self.refuses(["a.ini", "--golden", "g", "-o", "g/"], "would overwrite")

    def test_update_spares_a_texture(self):
        self.write("a.png", flat(BLUE))
        self.write("a.ini", box(more="texture = a.png"))
        self.refuses(["a.ini", "--golden", ".", "--update"], "would overwrite")


if __name__ == "__main__":
    harness.main()
