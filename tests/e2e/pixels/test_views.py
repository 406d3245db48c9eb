"""--view, and the warnings that explain a blank picture or an idle projector."""
import itertools
import re
from math import dist

from harness import Picture, main
from optics import blend
from reference import PICTURES, PixelCase, Reference, section, text_of
from sets import KINDS, ROOM

BLACK = 0, 0, 0, 255
SHEET = dict(shape="quad", size="4 3", rotation="-20 55 10")


class Views(PixelCase):
    def view(self, name, scene, **settings):
        """The picture, its legend, and for each pixel that is well inside one triangle, that and its shares."""
        whole = self.completed(scene, background="#336699", **settings)
        self.write("a.ini", text_of(whole))
        done = self.run_render("a.ini", "--view", name, "-o", "-")
        picture, reference, hits = Picture.decoded(done.stdout), Reference(whole, PICTURES), {}
        for x, y in itertools.product(range(48), range(36)):
            tops = [
                list(reference.fragments(x + 0.5 + i, y + 0.5 + j))[-1:]
                for i, j in ((0, 0), (-0.02, -0.02), (0.02, -0.02), (0, 0.02))
            ]
            if not any(tops):
                self.assertEqual(picture[x, y], BLACK)
            elif all(top and top[0][0] is tops[0][0][0] for top in tops):
                hits[x, y] = tops[0][0][:2]
        self.assertGreater(len(hits), 100)
        return picture, done.err, hits

    def test_uv(self):
        for mode in "perspective", "affine":
            picture, legend, hits = self.view(
                "uv", section("object a", interpolation=mode, texture="glass", **SHEET), antialias=2
            )
            self.assertIn("red is u and green is v", legend)
            for at, (triangle, shares) in hits.items():
                for channel, expected in zip(picture[at], (*triangle.value(shares, mode)[:2], 0, 1)):
                    self.assertAlmostEqual(channel, 255 * expected, delta=1)

    def test_depth(self):
        picture, legend, hits = self.view("depth", ROOM)
        nearest, farthest = map(
            float, re.search(r"white is (\S+) along the view, and grey 48 is (\S+)", legend).groups()
        )
        for at, (triangle, shares) in hits.items():
            share = (1 / sum(shares) - nearest) / (farthest - nearest)
            self.assertAlmostEqual(picture[at][0], 255 - share * (255 - 48), delta=1)
        self.assertLessEqual({(255,) * 4, (48, 48, 48, 255)}, set(picture.pixels))

    def test_depth_of_a_face_seen_head_on(self):
        picture, legend, _ = self.view("depth", section("object a", shape="quad", size="3 3", position="0 0 1"))
        self.assertEqual(set(picture.pixels), {BLACK, (255,) * 4})
        self.assertIn("white is 4 ", legend)

    def test_objects(self):
        picture, legend, hits = self.view("objects", ROOM + section("object unseen", shape="quad", position="0 0 50"))
        key = {name: (*bytes.fromhex(color), 255) for color, name in re.findall(r"#(\w{6})  object (\w+)", legend)}
        self.assertEqual((set(key), len(set(key.values()))), ({"floor", "wall", "box"}, 3))
        for at, (triangle, _) in hits.items():
            self.assertEqual(picture[at], key[triangle.owner.name])
        self.assertEqual(self.view("objects", ROOM[::-1])[0], picture, "a colour follows its name")

    def test_warp(self):
        picture, legend, hits = self.view("warp", section("object a", **SHEET))
        warps = {
            at: dist(t.value(shares, "affine")[:2], t.value(shares, "perspective")[:2])
            for at, (t, shares) in hits.items()
        }
        worst = float(re.search(r"the worst is ([\d.]+), at", legend)[1])
        self.assertAlmostEqual(worst, max(warps.values()), delta=0.002)
        brightness = [blend((0.3, 0.59, 0.11), zip(picture[at]))[0] for at in sorted(warps, key=warps.get)]
        self.assertLess(max(a - b for a, b in zip(itertools.accumulate(brightness, max), brightness)), 2)
        self.assertGreater(brightness[-1] - brightness[0], 100)

    def test_warp_of_a_face_seen_head_on(self):
        picture, legend, hits = self.view("warp", section("object a", shape="quad", size="3 3", rotation="0 0 20"))
        self.assertEqual(len({picture[at] for at in hits} - {BLACK}), 1)
        self.assertIn("the worst is 0\n", legend)


class Warnings(PixelCase):
    def warnings(self, scene, *arguments):
        self.write("a.ini", text_of(self.completed(scene)))
        return self.run_render("a.ini", *(arguments or ("-o", "a.png"))).err

    def test_each_reason_for_a_blank_picture(self):
        self.write("clear.png", Picture(1, 1, [(9, 9, 9, 0)]))
        cases = [
            (dict(position="0 0 9"), "behind the camera"),
            (dict(position="0 0 4.95"), "nearer than the camera's near"),
            (dict(position="0 0 -2000"), "beyond the camera's far"),
            (dict(position="9 0 0"), "off screen"),
            (dict(rotation="0 90 0"), "edge-on"),
            (dict(scale=0), "no size"),
            (dict(cull="front"), "culled"),
            (dict(color="transparent"), "transparent"),
            (dict(texture="clear.png"), "transparent"),
            (dict(colors="transparent " * 4), "transparent"),
            (dict(color="black"), "background's colour"),
            (dict(scale=0.001), "covers no pixel"),
        ]
        scene = sum((section(f"object {i}", shape="quad", **keys) for i, (keys, _) in enumerate(cases)), [])
        lines = self.warnings(scene).splitlines()
        self.assertEqual(len(lines), len(cases))
        for i, (line, (_, reason)) in enumerate(zip(lines, cases)):
            self.assertRegex(line, rf"a.ini:\d+: warning: \[object {i}\] does not show: .*{reason}")

    def test_one_object_that_shows_is_enough(self):
        hidden = section("object hidden", shape="quad", position="0 0 9")
        for keys in dict(size="1 1"), dict(size="99 99"), dict(draw="points"):
            for arguments in (), ("--check",):
                self.assertEqual(self.warnings(hidden + section("object a", shape="quad", **keys), *arguments), "")
        self.assertEqual(self.warnings([]), "")

    def test_an_animation_is_blank_only_if_every_frame_is(self):
        def moving(position):
            return self.warnings(section("object a", shape="quad", position=position), "-D", "scene.frames=3")

        self.assertEqual(moving("9 0 0 -> 0 0 0"), "")
        self.assertEqual(moving("0 0 0 -> 9 0 0"), "")
        self.assertIn("off screen", moving("9 0 0 -> 8 0 0"))

    def test_a_wide_point_that_reaches_in_from_off_screen_shows(self):
        scene = section("camera", projection="pixels") + section(
            "object a", vertices="-2 9 0", draw="points", point_size=9
        )
        for arguments in (), ("--check",):
            self.assertEqual(self.warnings(scene, *arguments), "")

    def test_each_reason_for_a_projector_that_reaches_nothing(self):
        wall = section("object wall", shape="quad", size="2 2") + section(
            "object wires", shape="cube", wireframe="true"
        )
        for keys, reason in [
            (dict(objects="wires"), "no surface to land on"),
            (dict(target="0 0 9"), "behind the lens"),
            (dict(target="0 0 9", projection="orthographic"), "behind the lens"),
            (dict(near=6), "nearer than its 'near'"),
            (dict(far=4), "beyond its 'far'"),
            (dict(shift="2 0"), "outside its beam"),
            (dict(position="5 0 1", max_angle=30), "'max_angle'"),
            (dict(position="0 0 -5", max_angle=80), "'max_angle'"),
            (dict(projection="cylindrical", target="0 0 9", span=180), "outside its beam"),
            (dict(projection="cylindrical", position="0 4 5", target="0 4 0"), "outside its beam"),
            (dict(projection="cylindrical", far=4), "beyond its 'far'"),
            (dict(projection="cylindrical", position="0 0 -5", max_angle=80), "'max_angle'"),
            (dict(projection="spherical", position="0 9 2", target="0 9 0", span="360 60"), "outside its beam"),
            (dict(projection="spherical", near=6), "nearer than its 'near'"),
            (dict(projection="spherical", position="5 0 1", max_angle=30), "'max_angle'"),
            (dict(projection="matrix", matrix="1 0 0 5  0 1 0 0  0 0 1 0  0 0 0 1"), "outside its beam"),
        ]:
            with self.subTest(**keys):
                text = self.warnings(wall + section("projector p", texture="tiles", **keys), "--check")
                self.assertRegex(text, rf"\[projector p\] reaches nothing: .*{reason}")

    def test_a_projector_whose_objects_are_all_in_shadow(self):
        def warnings(screen_width, **keys):
            scene = section("object wall", shape="quad")
            scene += section("object screen", shape="quad", size=f"{screen_width} 9", position="0 0 -2")
            beam = section("projector p", texture="tiles", position="0 0 -5", shadows="on", objects="wall", **keys)
            return self.warnings(scene + beam, "--check")

        # The screen is 3/5 of the way from the lens, so 0.6 of it just hides the wall.
        for kind, hiding in ("perspective", 0.6), ("orthographic", 1), ("cylindrical", 0.6), ("spherical", 0.6):
            with self.subTest(kind):
                self.assertIn("in the shadow of others", warnings(hiding * 1.01, projection=kind))
                self.assertEqual(warnings(hiding * 0.95, projection=kind), "")
                self.assertEqual(warnings(9, projection=kind, near=4.9), "")

    def test_a_transparent_slide_reaches_nothing(self):
        scene = section("object wall", shape="quad") + section("projector p", texture="clear")
        scene += section("texture clear", pattern="checker", colors="transparent transparent")
        self.assertIn("its slide is transparent", self.warnings(scene))

    def test_a_room_round_the_camera_is_beyond_far_not_off_screen(self):
        self.assertIn("beyond the camera's far plane", self.warnings(section("object room", shape="cube", size=4000)))

    def test_no_warning_for_a_projector_that_lands(self):
        for keys in KINDS + [dict(fov=0.01), dict(projection="spherical", span="0.1 0.1")]:
            self.assertEqual(
                self.warnings(ROOM + section("projector p", texture="tiles", max_angle=45, **keys), "--check"), ""
            )


main()
