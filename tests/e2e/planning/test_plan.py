"""The files of --plan."""
import base64
import io
import math
import re
import shutil
import subprocess
import zipfile
from xml.etree import ElementTree

from harness import Picture, main
from rig import WALL, Case, Lens, grey_png, pfm, pgm, scene

LEFT = Lens("left", (-1, 0, 4), (-1, 0, 0), lumens=6400)
RIGHT = Lens("right", (1, 0, 4), (1, 0, 0), gamma=2)
CARD = Picture.painted(24, 16, lambda x, y: (10 * x, 15 * y, 255 * ((x + y) % 2)))


class Plan(Case):
    def test_the_figures_are_those_of_the_closed_forms(self):
        left, right = self.plan(scene("[object]\nshape = quad\nsize = 12 8\nposition = -5 0 0.0", LEFT, Lens("right", (1.8, 0, 4), (1.8, 0, 0))))
        for key, value in {"throw_ratio": 1.25, "distance": 4, "width": 3.2, "height": 2, "landed": 1}.items():
            self.assert_close(left[key], value)
        for key in "min", "mean", "max":
            self.assert_close(left["lux"][key], 1000)
            self.assert_close(left["pixel_size"][key], 50)
        self.assertEqual([left[key] for key in ("name", "position", "target", "up", "shift", "rms")],
                         ["left", [-1, 0, 4], [-1, 0, 0], [0, 1, 0], [0, 0], None])
        self.assertEqual([right[key] for key in ("lux", "distance", "landed")], [None, None, 0.25])
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["plan", "scene.ini"])

    def test_a_lens_above_the_screen_has_a_throw_too(self):
        (found,) = self.plan(scene("[object]\nshape = quad\nsize = 4 2", Lens("a", (0, 1.2, 4), (0, 1.2, 0), shift=(0, -0.6))))
        for key, value in {"distance": 4, "width": 3.2, "height": 2}.items():
            self.assert_close(found[key], value)

    def test_the_blends_add_up_to_one_also_round_a_pillar(self):
        self.plan(scene(WALL, "[object pillar]\nshape = quad\nsize = 0.1 8\nposition = 0.5 0 2", LEFT, RIGHT))
        left, right = (grey_png(self.planned(f"{name}.blend.png")) for name in ("left", "right"))
        # The right one's pixel x lands where the left one's x + 40 does. Its 10 to 13 meet the pillar.
        for x in range(24):
            for y in range(40):
                shares = (left[x + 40, y][0] / 255) ** 2.2, (right[x, y][0] / 255) ** 2
                self.assertAlmostEqual(shares[0] + (0 if 10 <= x <= 13 else shares[1]), 1, delta=0.01, msg=(x, y))

    def test_the_warp_holds_the_surfaces_coordinates(self):
        lens = Lens("a", (2, 1, 4), (1, 0, 0), shift=(0.2, 0.1))
        self.plan(scene("[object]\nshape = quad\nsize = 4 6", lens))
        warp = pfm(self.planned("a.warp.pfm"))
        for x, y in warp.places():
            across, up, _ = lens.on_wall(x, y)
            if abs(across) < 1.999:
                self.assertAlmostEqual(warp[x, y][0], 0.5 + across / 4, delta=1e-3)
                self.assertAlmostEqual(warp[x, y][1], 0.5 - up / 6, delta=1e-3)
            elif abs(across) > 2.001:
                self.assertTrue(all(map(math.isnan, warp[x, y])))
        self.assertEqual(pgm(self.planned("a.x.pgm"))[63, 20], (65535,))

    def test_remap_with_the_maps_gives_the_feed(self):
        if not shutil.which("ffmpeg"):
            self.skipTest("ffmpeg is not installed")
        self.write("card.png", CARD)
        for texture, surface in ("", ""), ("flip = xy\nwrap = mirror", "tile = 2.5 1.5"):
            self.plan(scene(f"[texture card]\nfile = card.png\nfilter = nearest\nmipmap = off\n{texture}",
                            f"[object]\nshape = cylinder\nradius = 3\nheight = 1.7\narc = 90\ntexture = card\n{surface}",
                            Lens("a", (0.4, 0.3, 1), (0, 0, -3), size=(96, 60))))
            subprocess.run("ffmpeg -v error -y -i card.png -i plan/a.x.pgm -i plan/a.y.pgm -lavfi format=rgb24,remap out.png".split(),
                           cwd=self.folder, check=True, stdin=subprocess.DEVNULL)
            pairs = zip(self.read("out.png").pixels, self.read("plan/a.feed.png").pixels)
            # A driver keeps 8 bits of the way across a texel, so a few pixels on borders go either way.
            self.assertLess(sum(mapped != fed for mapped, fed in pairs), 0.01 * 96 * 60)
            self.assertGreater(len(set(self.read("out.png").pixels)), 100)

    def test_the_mpcdi_file_holds_each_projectors_maps(self):
        self.plan(scene(WALL, LEFT, RIGHT))
        archive = zipfile.ZipFile(io.BytesIO(self.planned("plan.mpcdi")))
        root = ElementTree.fromstring(archive.read("mpcdi.xml"))
        self.assertEqual([root.get(key) for key in ("profile", "level", "version")], ["2d", "1", "1.0"])
        self.assertEqual([(r.get("id"), r.get("Xresolution"), r.get("Yresolution")) for r in root.iter("region")],
                         [("left", "64", "40"), ("right", "64", "40")])
        self.assertEqual([element.text for element in root.iter("gammaEmbedded")], ["2.2", "2"])
        for files in root.iter("fileset"):
            name = files.get("region")
            self.assertEqual(archive.read(files.findtext("alphaMap/path")), self.planned(f"{name}.blend.png"))
            warp = pfm(archive.read(files.findtext("geometryWarpFile/path")))
            self.assertEqual([pixel[:2] for pixel in warp.pixels], [pixel[:2] for pixel in pfm(self.planned(f"{name}.warp.pfm")).pixels])
            self.assertTrue(all(math.isnan(pixel[2]) for pixel in warp.pixels))

    def test_the_sheet_holds_its_pictures_and_its_figures(self):
        self.plan(scene("[scene]\nsize = 60 40\n[camera]\nposition = 0 0 9", WALL, LEFT, Lens("right", (1, 0, 4), (1, 0, 0), lumens=3200)))
        page = self.planned("index.html").decode()
        pictures = [Picture.decoded(base64.b64decode(data)) for data in re.findall(r'src="data:image/png;base64,([^"]*)"', page)]
        self.assertEqual((len(pictures), page.count("src="), page.count("<svg")), (8, 8, 2))
        self.assertEqual(pictures[4], self.read("plan/left.feed.png"))
        self.assertNotRegex(page, r"https?:|href=|url\(")
        for figure in "1000 lux on average", "500 lux on average", "3.200 × 2.000 m", "50.00 mm", "1.25:1", "100.0%":
            self.assertIn(figure, page)
        # The lenses are 2 m apart in the plan, and the bar is as long as it says.
        first, second = map(float, re.findall(r'<circle cx="([\d.]+)"', page)[:2])
        pixels, metres = map(float, re.search(r'class="scale" d="M16 \d+v6h([\d.]+)v-6"/><text[^>]*>([\d.]+) m<', page).groups())
        self.assertAlmostEqual((second - first) / pixels * metres, 2, delta=0.01)

    def test_the_sheet_gives_a_roll(self):
        for keys, rows in ({}, []), ({"roll": 90}, ["90.0° clockwise"]), ({"up": "-1 1 0"}, ["45.0° anticlockwise"]):
            self.plan(scene(WALL, Lens("a", (0, 0, 4), (0, 0, 0), **keys)))
            self.assertEqual(re.findall("Roll<td>([^,]*)", self.planned("index.html").decode()), rows)

    def test_a_plan_that_is_of_no_use_says_so(self):
        self.plan(scene("[object]\nshape = quad\nsize = 4 2", Lens("a", (0, 1, 4), (0, 1, 0), shift=(0, 0.5))))
        self.assertIn("no pixel of [projector a] lands on a surface", self.done.err)
        self.plan(scene(WALL + "cull = back", Lens("a", (0, 0, -4), (0, 0, 0))))
        self.assertIn("lit from behind needs 'cull = none'", self.done.err)
        away = self.write("scene.ini", scene(WALL, Lens("a", (0, 0, 4), (0, 0, 9))))
        self.assertIn("reaches nothing", self.run_render(away, "--plan", "plan", "--check").err)
        self.plan(scene(WALL, LEFT, "[camera]\nposition = 0 0 5\ntarget = 0 0 9"))
        self.assertIn("[object wall] does not show: it is behind the camera", self.done.err)

    def test_the_default_camera_is_not_judged(self):
        self.plan(scene(WALL + "position = 0 0 9", Lens("a", (0, 0, 13), (0, 0, 9))), "-v")
        self.assertRegex(self.done.err, r"meets \[object wall\] at distance 4;")
        self.assertNotIn("warning", self.done.err)

    def test_names_in_the_drawings_keep_apart_and_inside(self):
        self.plan(scene(WALL, *(Lens(f"projector no. {i}", (i / 4, 0, 4), (i / 4, 0, 0), size=(8, 5)) for i in range(6))))
        for drawing in self.planned("index.html").decode().split("<svg")[1:]:
            places = [tuple(map(float, place)) for place in re.findall(r'<text x="([-\d.]+)" y="([-\d.]+)" fill', drawing)]
            self.assertEqual(len(places), 6)
            # 15 letters of a 15-pixel font are about 110 pixels wide.
            for i, (x, y) in enumerate(places):
                self.assertTrue(55 <= x <= 545 and 15 <= y <= 440, (x, y))
                self.assertTrue(all(abs(x - a) >= 110 or abs(y - b) >= 15 for a, b in places[:i]), places)

    def test_names_stay_text(self):
        names = ["../up", "<b>&\"x", "a/b", "a_b", "A:B", "a_b-2", "%s%d", "é" * 300]
        projectors = self.plan(scene("[scene]\nsize = 8 8\n[camera]\nposition = 0 0 9", WALL,
                                     *(Lens(name, (0, 0, 4), (0, 0, 0), size=(8, 5)) for name in names)))
        self.assertEqual([projector["name"] for projector in projectors], names)
        stems = [projector["file_stem"] for projector in projectors]
        self.assertEqual(stems, ["_._up", "_b_&_x", "a_b-3", "a_b", "A_B-4", "a_b-2", "%s%d", "é" * 100])
        self.assertEqual({path.name for path in self.folder.rglob("*.feed.png")}, {f"{stem}.feed.png" for stem in stems})
        self.assertNotIn(b"<b>", self.planned("index.html"))
        ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(self.planned("plan.mpcdi"))).read("mpcdi.xml"))

    def test_it_never_replaces_an_input(self):
        original = self.write("plan/left.feed.png", CARD).read_bytes()
        self.write("scene.ini", scene(WALL + "texture = plan/left.feed.png", LEFT))
        self.assertIn("left.feed.png", self.run_render("scene.ini", "--plan", "plan", status=2).err)
        self.assertEqual(self.planned("left.feed.png"), original)

    def test_a_folder_that_cannot_be_written_is_status_4(self):
        self.write("plan", "a file")
        self.run_render(self.write("scene.ini", scene(WALL, LEFT)), "--plan", "plan", status=4)


if __name__ == "__main__":
    main()
