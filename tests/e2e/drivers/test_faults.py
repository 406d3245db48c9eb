"""The faults of other drivers, played by standin_egl.c."""
import os
import subprocess

from harness import ROOT, Case, Picture, main

STANDIN = os.environ.get("STANDIN_EGL", ROOT / "build/tests/e2e/drivers/libstandin_egl.so")
BLUE, WHITE, BLACK = (0, 0, 255, 255), (255, 255, 255, 255), (0, 0, 0, 255)

SLANTED = """
    [scene]
    size = 200 150
    [object]
    shape = torus
    scale = 2.5
    segments = 9 5
    rotation = 31 17 5
    colors = position
    """


def flat(side):
    return Picture.painted(side, side, lambda x, y: BLUE)


class Faults(Case):
    def run_with(self, fault, *arguments, **options):
        real = subprocess.run(["cc", "-print-file-name=libEGL.so.1"], capture_output=True, text=True, check=True)
        library = self.folder / "standin" / "libEGL.so.1"
        if not library.exists():
            library.parent.mkdir()
            library.symlink_to(STANDIN)
        variables = dict(STANDIN_FAULT=fault, STANDIN_REAL=real.stdout.strip(), LD_LIBRARY_PATH=str(library.parent))
        return self.run_render(*arguments, env={**os.environ, **variables}, **options)

    def write_scenes(self, **texture_sides):
        """The stand-in's faults strike at a texture that is 13 wide."""
        for name, side in texture_sides.items():
            self.write(f"{side}.png", flat(side))
            self.write(f"{name}.ini", f"[scene]\nsize = 8 8\n[object]\nshape = quad\nsize = 9 9\ntexture = {side}.png")
        return [f"{name}.ini" for name in texture_sides]

    def test_a_driver_that_changes_the_working_folder_as_it_starts(self):
        # The scene takes long enough to read that its texture is opened after the change.
        scenes = self.write_scenes(a=4)
        self.write("a.ini", (self.folder / "a.ini").read_text() + "\n; padding" * 1000000)
        self.run_with("chdir", *scenes)
        self.assertEqual(self.read("a.png"), flat(8))

    def test_a_driver_with_only_a_default_display(self):
        self.run_with("default-display", *self.write_scenes(a=4))
        self.assertEqual(self.read("a.png"), flat(8))
        self.assertRegex(self.run_with("default-display", "--devices").out, "^-  default   llvmpipe")

    def test_running_out_of_memory_spoils_one_scene_only(self):
        self.write("a.png", b"old")
        done = self.run_with("no-memory", *self.write_scenes(a=13, b=4, c=13), status=2)
        self.assertRegex(done.err, "^a.ini: error: OpenGL ran out of memory.*\nc.ini: error: OpenGL ran out of memory")
        self.assertEqual(((self.folder / "a.png").read_bytes(), self.read("b.png")), (b"old", flat(8)))

    def test_no_picture_from_a_lost_context_is_kept(self):
        scenes = self.write_scenes(a=13, b=13, c=4, d=4, e=4)
        for fault in "reset", "context-lost":
            done = self.run_with(fault, *scenes, "--golden", fault, "--update", status=3)
            self.assertEqual((done.out + done.err).count("the GPU was reset while drawing; try --device software"), 2)
            goldens = {path.name: self.read(path) for path in (self.folder / fault).iterdir()}
            self.assertEqual(goldens, {"c.png": flat(8), "d.png": flat(8), "e.png": flat(8)})

    def test_ties_fall_alike_with_four_bits_below_the_pixel(self):
        scene = "[scene]\nsize = 64 64\n[camera]\nprojection = pixels\n[object]\ncorners = "
        self.write("a.ini", scene + "10.5 10.5  50.5 10.5  50.5 50.5  10.5 50.5")
        self.run_with("coarse", "a.ini")
        inside = range(10, 51)
        self.assertEqual(self.read("a.png"), Picture.painted(64, 64, lambda *at: WHITE if {*at} <= {*inside} else BLACK))

    def test_a_failure_says_when_only_the_edge_precision_differs(self):
        self.write("a.ini", SLANTED)
        self.run_render("a.ini", "--golden", "golden", "--update")
        self.assertIn("edge precision", self.run_with("coarse", "a.ini", "--golden", "golden", status=1).out)

    def test_what_depends_on_the_place_in_the_picture_is_the_same_in_tiles(self):
        self.write("ramp.png", Picture.painted(150, 100, lambda x, y: (x, 2 * y, x * y % 256)))
        scene = "[scene]\nbackdrop = ramp.png\nantialias = 2\n[camera]\nprojection = orthographic\nheight = 100\n"
        scene += "[object]\nshape = quad\nsize = 120 80\n"
        for i in range(12):
            scene += f"[projector {i}]\ntexture = checker\nprojection = orthographic\nheight = 16\nblend = multiply\n"
            scene += f"position = {9 * i - 50} {5 * i - 30} 1\ntarget = {9 * i - 50} {5 * i - 30} 0\n"
        whole = self.draw(scene)
        self.run_with("small-limits", "scene.ini")
        self.assertEqual(self.read("scene.png"), whole)


main()
