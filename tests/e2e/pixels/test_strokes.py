"""Points, lines, wireframes and projectors' outlines."""
import itertools
from math import hypot

from harness import main
from optics import Lens, blend, clip_position, dot, minus
from reference import HAIR, PixelCase, Reference, section
from shapes import groups

PIXELS = section("camera", projection="pixels")
BLACK, WHITE = (0, 0, 0, 255), (255, 255, 255, 255)
PATH = [(6.3, 5.2), (40.6, 8.1), (36.2, 29.4), (22.7, 20.3), (9.1, 30.8), (4.4, 17.6)]


def flat(points, **keys):
    return PIXELS + section("object a", dimensions=2, vertices=" ".join(f"{x} {y}" for x, y in points), **keys)


def lit(picture):
    return {(x, y) for x in range(picture.width) for y in range(picture.height) if picture[x, y] != BLACK}


def measure(pixel, a, b):
    """How far a pixel's centre is past the nearer end of a segment, and how far to its side."""
    way, offset = minus(b, a), minus((pixel[0] + 0.5, pixel[1] + 0.5), a)
    length = hypot(*way)
    along = dot(way, offset) / length
    return max(-along, along - length), abs(way[0] * offset[1] - way[1] * offset[0]) / length


def distance(pixel, a, b):
    past, beside = measure(pixel, a, b)
    return hypot(max(past, 0), beside)


def on_screen(clip):
    return (1 + clip[0] / clip[3]) * 24, (1 - clip[1] / clip[3]) * 18


class Strokes(PixelCase):
    def assert_covers(self, picture, segments, width, joints=()):
        """Each segment is a rectangle, and all else is in a mitre at one of the joints."""
        drawn = lit(picture)
        for pixel in itertools.product(range(picture.width), range(picture.height)):
            outside = min(max(past, beside - width / 2) for past, beside in (measure(pixel, *s) for s in segments))
            at_joint = any(hypot(pixel[0] + 0.5 - x, pixel[1] + 0.5 - y) <= width for x, y in joints)
            if outside < -HAIR or (outside > HAIR and not at_joint):
                self.assertEqual(pixel in drawn, outside < 0, pixel)

    def test_points_are_squares(self):
        points = PATH + [(-1.2, 24.3), (49.1, 37.1)]
        for size in 1, 4, 7:
            near = lambda x, y: any(max(abs(x + 0.5 - a), abs(y + 0.5 - b)) < size / 2 for a, b in points)
            expected = {(x, y) for x in range(48) for y in range(36) if near(x, y)}
            self.assertEqual(lit(self.picture(flat(points, draw="points", point_size=size))), expected)

    def test_a_point_on_a_tie_has_its_full_size(self):
        for size, place in itertools.product((1, 2, 3), (10, 10.5, 24)):
            self.assertEqual(len(lit(self.picture(flat([(place, place)], draw="points", point_size=size)))), size**2)

    def test_line_modes_and_widths(self):
        steps = list(zip(PATH, PATH[1:] + PATH[:1]))
        for draw, segments, joints in ("lines", steps[::2], ()), (
            "line_strip", steps[:-1], PATH[1:-1]
        ), ("line_loop", steps, PATH):
            for width in 2, 4.5:
                self.assert_covers(self.picture(flat(PATH, draw=draw, line_width=width)), segments, width, joints)

    def test_a_thin_line_has_one_pixel_in_each_column_or_row(self):
        for a, b in ((2, 3), (44, 20)), ((44, 10), (2, 10)), (
            (2, 10.5), (44, 10.5)
        ), ((9, 2), (20, 33)), ((24, 2), (24, 33)), ((3, 3), (30, 30)):
            axis = abs(b[1] - a[1]) > abs(b[0] - a[0])
            drawn = lit(self.picture(flat((a, b), draw="lines")))
            self.assertEqual(sorted(pixel[axis] for pixel in drawn), list(range(*sorted((a[axis], b[axis])))))
            self.assertLessEqual(max(distance(pixel, a, b) for pixel in drawn), 0.5)

    def test_a_square_has_mitred_corners_that_are_drawn_once(self):
        picture = self.picture(
            flat([(10, 8), (30, 8), (30, 28), (10, 28)], draw="line_loop", line_width=4, color="1 1 1 0.4")
        )
        frame = set(itertools.product(range(8, 32), range(6, 30))) - set(
            itertools.product(range(12, 28), range(10, 26))
        )
        self.assertEqual(lit(picture), frame)
        self.assertEqual({picture[pixel] for pixel in frame}, {(102, 102, 102, 255)})

    def test_a_thin_square_is_closed_at_its_corners(self):
        for shift in 0, 0.3, 0.5, 0.7:
            corners = [(x + shift, y + shift) for x, y in ((10, 8), (30, 8), (30, 28), (10, 28))]
            drawn = lit(self.picture(flat(corners, draw="line_loop")))
            xs, ys = ({pixel[axis] for pixel in drawn} for axis in (0, 1))
            box = {(x, y) for x in xs for y in ys if x in (min(xs), max(xs)) or y in (min(ys), max(ys))}
            self.assertEqual(drawn, box, shift)

    def test_a_sharp_corner_has_no_spike(self):
        drawn = lit(self.picture(flat([(2, 15), (30, 18), (2, 21)], draw="line_strip", line_width=5)))
        self.assertIn(max(x for x, _ in drawn), (29, 30))

    def test_a_repeated_vertex_does_not_break_a_join(self):
        corner = [(10, 8), (30, 8), (30, 28)]
        plain, repeated = (
            self.picture(flat(path, draw="line_strip", line_width=6)) for path in (corner, corner[:2] + corner[1:])
        )
        self.assertEqual(repeated, plain)

    def test_sizes_are_in_output_pixels_at_any_antialias(self):
        for side in 2, 3, 4:
            for scene, area in (
                flat([(5, 9), (35, 9)], draw="lines", line_width=3), 90
            ), (flat([(5, 9)], draw="points", point_size=5), 25):
                self.assertAlmostEqual(
                    sum(pixel[0] for pixel in self.picture(scene, antialias=side).pixels) / 255, area, delta=0.5
                )

    def test_values_along_a_line_that_crosses_the_near_plane(self):
        a, b = (-0.8, 0, 0.5, 1), (2.4, 0, -4.6, 3)
        for mode, multiplier in ("perspective", 1), ("perspective", 3), ("affine", 1), ("flat", 1):
            keys = dict(dimensions=4, vertices=" ".join(map(str, a + b)), colors="#000000 #ffffff", w=f"1 {multiplier}")
            scene = section("camera", projection="clip") + section(
                "object a", draw="lines", line_width=2, interpolation=mode, **keys
            )
            picture = self.picture(scene, background="#0000ff")
            for x in range(48):
                s = ((x + 0.5) / 24 - 1 + 0.8) / 1.6
                far = s / 3 / multiplier
                value = {"perspective": far / (far + 1 - s), "affine": s, "flat": 1}[mode]
                shows = s >= 0 and 0.5 + s * (-4.6 / 3 - 0.5) >= -1
                for channel, expected in zip(picture[x, 18], [255 * value] * 3 if shows else (0, 0, 255)):
                    self.assertAlmostEqual(channel, expected, delta=1, msg=(mode, x))

    def test_a_line_that_passes_behind_the_camera(self):
        camera = section("camera")
        ends = [on_screen(clip_position(camera[0][1], None, (48, 36), (0.7, -0.5, z, 1))) for z in (-5, 4.9)]
        picture = self.picture(
            camera + section("object a", vertices="0.7 -0.5 -5  0.7 -0.5 20", draw="lines", line_width=3)
        )
        self.assert_covers(picture, [ends], 3)

    def test_strokes_take_neither_light_nor_projection(self):
        extras = section("light a", direction="1 0 0") + section("projector p", texture="tiles", fov=120)
        for keys in dict(wireframe="true"), dict(draw="points"), dict(draw="line_loop"):
            scene = extras + section("object a", shape="cube", size=2, rotation="20 30 0", **keys)
            self.assertEqual(set(self.picture(scene).pixels), {BLACK, WHITE})

    def test_wireframe_and_its_culling(self):
        for cull in "none", "back", "front":
            scene = section(
                "object a", shape="cube", size=2.7, rotation="20 30 0", wireframe="true", line_width=2, cull=cull
            )
            triangles = [t for t in Reference(section("scene", size="48 36") + scene, {}).triangles if t.rows(36)]
            edges = [(on_screen(t.clip[i - 1]), on_screen(t.clip[i])) for t in triangles for i in range(3)]
            self.assert_covers(self.picture(scene), edges, 2, [edge[0] for edge in edges])

    def test_an_overlay_wireframe_is_whole_on_its_solid_and_hidden_behind_it(self):
        for projection, height in ("perspective", None), ("orthographic", 5):
            for width in 1, 3:
                camera, pose = section(
                    "camera", projection=projection, height=height
                ), dict(shape="cube", size=2.5, rotation="25 35 0")
                wires = dict(wireframe="true", line_width=width, **pose)
                over = camera + section("object solid", color="0 0 0", **pose) + section(
                    "object wires", overlay="true", **wires
                )
                front = camera + section("object wires", cull="back", **wires)
                drawn, expected = (lit(self.picture(scene, size="160 120")) for scene in (over, front))
                self.assertEqual(expected - drawn, set())
                reach = range(-2 * width - 1, 2 * width + 2)
                stray = [
                    (x, y)
                    for x, y in drawn - expected if not any((x + i, y + j) in expected for i in reach for j in reach)
                ]
                self.assertEqual(stray, [])

    def test_lines_obey_the_depth_test(self):
        card = section("object card", corners="20 0 -9  30 0 -9  30 36 -9  20 36 -9", color="0 0 0")
        for flag, count in ("true", 30), ("false", 40):
            self.assertEqual(
                len(lit(self.picture(card + flat([(4, 9.5), (44, 9.5)], draw="lines", depth_test=flag)))), count
            )


class Outlines(PixelCase):
    CAMERA = section("camera", position="1 2 6")

    def assert_outlines(self, keys, curves):
        """`curves` are lists of points at right, up and ahead of the projector."""
        projector = section(
            "projector p", position="-1 0 1", target="1 0.3 0", near=0.7, far=2.5, frustum="#00ff00", **keys
        )
        pose, picture = Lens(projector[0][1], 1).pose, self.picture(self.CAMERA + projector)
        place = lambda local: (*blend((1, *local), (pose.position, pose.right, pose.up, pose.ahead)), 1)
        seen = [
            [on_screen(clip_position(self.CAMERA[0][1], None, (48, 36), place(point))) for point in curve]
            for curve in curves
        ]
        drawn = lit(picture)
        self.assertEqual({picture[pixel] for pixel in drawn}, {(0, 255, 0, 255)})
        for x, y in itertools.chain(*seen):
            self.assertLess(min(hypot(a + 0.5 - x, b + 0.5 - y) for a, b in drawn), 1.5)
        return drawn, [segment for curve in seen for segment in zip(curve, curve[1:])]

    def test_flat_volumes(self):
        ring = groups((-0.8, -0.15, 1.2, -0.15, 1.2, 0.35, -0.8, 0.35, -0.8, -0.15), 2)
        for keys, grows in (dict(throw_ratio=1), True), (dict(projection="orthographic", height=0.5), False):
            near, far = (
                [(x * (z / 2 if grows else 1), y * (z / 2 if grows else 1), z) for x, y in ring] for z in (0.7, 2.5)
            )
            drawn, edges = self.assert_outlines(dict(aspect=4, shift="0.1 0.2", **keys), [near, far, *zip(near, far)])
            self.assertLess(max(min(distance(pixel, *edge) for edge in edges) for pixel in drawn), 0.75)

    def test_round_volumes(self):
        arc = [(-0.8660254, 0.5), (-0.5, 0.8660254), (0, 1), (0.5, 0.8660254), (0.8660254, 0.5)]
        rims = [[(x * r, y, z * r) for x, z in arc] for r in (0.7, 2.5) for y in (-0.6, 0.6)]
        self.assert_outlines(dict(projection="cylindrical", span=120, height=1.2), rims)
        rims = [
            [(x * r * 0.8660254, y * r, z * r * 0.8660254) for x, z in arc] for r in (0.7, 2.5) for y in (-0.5, 0.5)
        ]
        self.assert_outlines(dict(projection="spherical", span="120 60"), rims)

    def test_a_matrix_has_the_outline_of_the_same_lens(self):
        by_matrix = section(
            "projector p", projection="matrix", matrix="1 0 0 0  0 1 0 0  0 0 -3 -1  0 0 -1 1", frustum="true"
        )
        by_lens = section("projector p", position="0 0 1", fov=90, near=1, far=2, frustum="true")
        drawn = lit(self.picture(self.CAMERA + by_matrix))
        self.assertEqual(drawn, lit(self.picture(self.CAMERA + by_lens)))
        self.assertGreater(len(drawn), 80)

    def test_a_translucent_line_blends_once_at_its_joins(self):
        zigzag = section("camera", projection="pixels")
        for i, width in enumerate((1, 3, 7)):
            points = " ".join(f"{x + 0.3} {y + 30 * i}" for x, y in ((5, 5), (40, 9), (8, 15), (30, 25), (33, 6)))
            zigzag += section(
                f"object {i}", dimensions=2, vertices=points, draw="line_loop", line_width=width, color="1 1 1 0.4"
            )
        self.assertEqual(set(self.picture(zigzag, size="48 96").pixels), {(0, 0, 0, 255), (102, 102, 102, 255)})

    def test_each_of_many_translucent_lines_blends_over_the_last(self):
        line = dict(dimensions=2, vertices="0 4  6 4  6 8", draw="line_strip", line_width=4)
        scene = section("camera", projection="pixels")
        for i in range(300):
            scene += section(f"object {i}", color="1 0 0 0.5" if i < 299 else "0 0 1 0.4", **line)
        self.assert_alike(self.picture(scene, size="1 8"), self.picture(scene[:40] + scene[-1:], size="1 8"), 1)
        self.assertEqual(self.picture(scene, size="1 8")[0, 4][2], 102)


main()
