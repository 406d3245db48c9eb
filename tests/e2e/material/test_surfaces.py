"""Quads with uvs, the open cylinder, the order of translucent triangles, and large meshes."""
import itertools
from math import cos, radians, sin

from harness import Picture
from material import MaterialCase, main, section, words

CLIP = section("camera", projection="clip")
SQUARE = (0, 0), (1, 0), (1, 1), (0, 1)


def homography(a, b, c, d, e, f, g, h):
    return lambda s, t: ((a * s + b * t + c) / (g * s + h * t + 1), (d * s + e * t + f) / (g * s + h * t + 1))


def listed(points):
    return words(itertools.chain(*points))


class QuadUvs(MaterialCase):
    TO_UV = staticmethod(homography(1.1, 0.1, 0.05, 0.15, 0.6, 0.1, 0.5, -0.3))

    def test_uvs_are_those_of_the_mesh_with_the_same_corners(self):
        corners, uvs = "-0.9 0.8 0  0.8 0.9 0  0.9 -0.7 0  -0.8 -0.9 0", "0.1 0.2  0.9 0  0.7 0.9  0 1"
        mesh = CLIP + section("object a", vertices=corners, indices="0 3 1  3 2 1", uvs=uvs, texture="tiles")
        self.check(mesh, CLIP + section("object a", corners=corners, uvs=uvs, texture="tiles"))
        in_pixels = dict(uvs="0.4 0.6  3.6 0  2.8 2.7  0 3", uv_units="pixels", texture="tiles")
        self.check(mesh, CLIP + section("object a", corners=corners, **in_pixels))
        self.check(mesh, CLIP + section("object a", vertices=corners, indices="0 3 1  3 2 1", **in_pixels))

    def test_w_auto_is_the_homography_from_the_uvs_to_the_corners(self):
        for to_screen in homography(200, 0, 0, 0, 200, 0, 0, 0), homography(130, 20, 10, -10, 260, 20, -0.2, 0.6):
            for order in SQUARE, SQUARE[::-1]:
                corners, uvs = (listed(f(*corner) for corner in order) for f in (to_screen, self.TO_UV))
                quad = section("object a", corners=corners, uvs=uvs, w="auto")
                picture = self.picture(section("camera", projection="pixels") + quad, "--view", "uv", size="200 200")
                for s, t in itertools.product((0.1, 0.3, 0.5, 0.7, 0.9), repeat=2):
                    x, y = to_screen(s, t)
                    # One pixel is worth up to three levels.
                    for found, expected in zip(picture[int(x), int(y)], self.TO_UV(s, t)):
                        self.assertAlmostEqual(found, 255 * expected, delta=2.5)

    def test_uvs_that_are_not_convex_are_named(self):
        quad = section("object a", shape="quad", uvs="0 0  1 0  0 1  1 1", w="auto")
        self.assertIn("w = auto needs convex uvs", self.warnings(quad, status=2))


class OpenCylinder(MaterialCase):
    @staticmethod
    def strip(angles, us):
        """The side of a cylinder of radius 1 and height 1, with angles counted from -z toward +x."""
        points = [(sin(radians(a)), y, -cos(radians(a))) for a in angles for y in (0.5, -0.5)]
        indices = [2 * i + k for i in range(len(angles) - 1) for k in (0, 2, 1, 1, 2, 3)]
        keys = dict(vertices=listed(points), normals=listed((x, 0, z) for x, _, z in points), indices=words(indices))
        return section("object a", uvs=listed((u, v) for u in us for v in (0, 1)), texture="tiles", **keys)

    def test_an_arc_is_a_screen_that_reads_from_inside(self):
        view = section("camera", position="0.2 0.9 1.2", target="0 0 -0.6") + section("light a", position="0.3 0 0")
        screen = section("object a", shape="cylinder", radius=1, arc=150, segments=3, texture="tiles")
        self.check(view + self.strip((-75, -25, 25, 75), (0, 1 / 3, 2 / 3, 1)), view + screen)

    def test_without_caps_it_is_the_same_side(self):
        view = section("camera", position="0.3 2 1.5")
        tube = section("object a", shape="cylinder", radius=1, caps="false", segments=4, texture="tiles")
        self.check(view + self.strip((90, 180, 270, 360, 450), (1, 0.75, 0.5, 0.25, 0)), view + tube)


class Translucency(MaterialCase):
    COLORS = dict(red=(1, 0, 0, 0.5), blue=(0, 0, 1, 0.25), wall=(0, 0.6, 0, 1))

    def panes(self, order):
        """A model of triangles that fill the view. Blue has a texture, so it is a part of its own."""
        self.write("white.png", Picture(1, 1, [(255, 255, 255, 255)]))
        materials = (f"newmtl {name}\nKd {words(color[:3])}\nd {color[3]}\n" for name, color in self.COLORS.items())
        self.write("a.mtl", "".join(materials).replace("newmtl blue\n", "newmtl blue\nmap_Kd white.png\n"))
        faces = (f"usemtl {name}\nv -9 -9 {z}\nv 9 -9 {z}\nv 0 9 {z}\nf -3/1 -2/1 -1/1\n" for name, z in order)
        self.write("a.obj", "mtllib a.mtl\nvt 0 0\n" + "".join(faces))
        return section("object a", file="a.obj")

    def assert_blend(self, pixel, names):
        color = (0, 0, 0)
        for *rgb, alpha in map(self.COLORS.get, names):
            color = [old + alpha * (new - old) for old, new in zip(color, rgb)]
        for found, expected in zip(pixel, color):
            self.assertAlmostEqual(found, 255 * expected, delta=1)

    def test_triangles_blend_from_far_to_near_across_parts(self):
        for order in list(itertools.permutations([("red", 1), ("blue", 0.5), ("red", 0), ("wall", -1)]))[::5]:
            self.assert_blend(self.picture(self.panes(order))[24, 18], ["wall", "red", "blue", "red"])

    def test_the_order_follows_the_camera(self):
        model = self.panes([("red", 1), ("blue", 0)])
        self.assert_blend(self.picture(model)[24, 18], ["blue", "red"])
        self.assert_blend(self.picture(section("camera", orbit="180 0") + model)[24, 18], ["red", "blue"])

    def test_a_listed_mesh_keeps_its_order(self):
        vertices = "-9 -9 1  9 -9 1  0 9 1  -9 -9 0  9 -9 0  0 9 0"
        mesh = section("object a", vertices=vertices, colors="#ff000080 " * 3 + "#0000ff80 " * 3)
        self.assertEqual(self.picture(mesh)[24, 18], (128, 0, 0, 255))


class LargeModels(MaterialCase):
    def test_one_that_is_not_copied_looks_like_a_small_one(self):
        def pyramid(spare):
            """Points that no one sees make it large."""
            faces = "v 0 0 1\nv 1 0 0\nv 0 1 0\nv -1 0 0\nv 0 -1 0\nf 1 2 3\nf 1 3 4\nf 1 4 5\nf 1 5 2\n"
            self.write("a.obj", faces + "".join(f"v {i * 1e-7} 0 0.1\np -1\n" for i in range(spare)))
            model = section("object a", file="a.obj", fit=4, rotation="10 20 5", position="0.2 0 0")
            return self.picture(model + section("light a", direction="-1 -2 -3"))

        small = pyramid(0)
        self.assertEqual(len(set(small.pixels)), 5)
        self.assert_alike(small, pyramid(260000), 1)


main()
