"""Orbit, fit, shift, roll and automatic planes, each against a plain camera worked out by hand."""
from math import atan, cos, radians, sin, sqrt, tan

from material import MaterialCase, main, section, words

BOX = section("object box", shape="cube", size="1.2 1 0.8", rotation="25 35 10", texture="tiles")
WALL = section("object wall", shape="quad", size="6 6", color="0.3 0.3 0.3")


def on_sphere(radius, around, up):
    around, up = radians(around), radians(up)
    return radius * sin(around) * cos(up), radius * sin(up), radius * cos(around) * cos(up)


def camera(**keys):
    return section("camera", **keys)


class Orbit(MaterialCase):
    def test_it_goes_up_and_then_round(self):
        for around, up in (90, 0), (0, 40), (-130, -25):
            for projection in "perspective", "orthographic":
                plain = camera(projection=projection, position=words(on_sphere(3, around, up)))
                self.check(plain + BOX, camera(projection=projection, position="0 0 3", orbit=f"{around} {up}") + BOX)

    def test_it_turns_about_the_target_and_the_given_up(self):
        plain = camera(position="3.2 0 0.1", target="0.2 0 0.1", up="0 0 1")
        self.check(plain + BOX, camera(position="0.2 -3 0.1", target="0.2 0 0.1", up="0 0 1", orbit="90 0") + BOX)

    def test_it_passes_over_the_top(self):
        for up, plain in (90, camera(position="0 3 0", up="0 0 -1")), (180, camera(position="0 0 -3", up="0 -1 0")):
            self.check(plain + BOX, camera(position="0 0 3", orbit=f"0 {up}") + BOX)


class ShiftAndRoll(MaterialCase):
    def test_shift_slides_the_view_by_shares_of_the_picture(self):
        for projection in "perspective", "orthographic":
            keys = dict(projection=projection, position="0 0 3")
            plain = self.picture(camera(**keys) + BOX)
            shifted = self.picture(camera(shift="0.125 0.25", **keys) + BOX)
            moved = [plain[x + 6, y - 9] for y in range(9, 36) for x in range(42)]
            self.assertEqual(moved, [shifted[x, y] for y in range(9, 36) for x in range(42)])
            self.assertGreater(len(set(moved)), 8)

    def test_roll_tilts_up_to_the_right(self):
        up = words((sin(radians(25)), cos(radians(25)), 0))
        self.check(camera(position="0 0 2", up=up) + BOX, camera(position="0 0 2", roll=25) + BOX)
        for projection in "perspective", "orthographic", "spherical":
            keys = dict(texture="tiles", projection=projection)
            self.check(WALL + section("projector p", up=up, **keys), WALL + section("projector p", roll=25, **keys))

    def test_a_pixel_camera_with_a_size_scales_with_the_picture(self):
        def quad(scale):
            corners = words(scale * c for c in (5.2, 4.1, 40.3, 8.2, 37.1, 30.3, 9.2, 26.4))
            return section("object a", corners=corners, texture="tiles")

        self.check(camera(projection="pixels") + quad(1), camera(projection="pixels", size="480 360") + quad(10))


class Fit(MaterialCase):
    # Together they fill the box from (1, -1, 0) to (5, 2, 2).
    PAIR = section("object a", shape="cube", size=2, position="2 0 1", texture="tiles") + section(
        "object b", shape="cube", position="4.5 1.5 0.5", texture="tiles"
    )
    CENTER, RADIUS = (3, 0.5, 1), sqrt(4**2 + 3**2 + 2**2) / 2

    def backed_off(self, distance, **keys):
        position = (c + d for c, d in zip(self.CENTER, on_sphere(distance, 30, 20)))
        return camera(position=words(position), target=words(self.CENTER), **keys)

    def test_the_ball_touches_the_nearer_sides(self):
        for size, narrower in ("48 36", 1), ("30 48", 30 / 48):
            distance = self.RADIUS / sin(atan(tan(radians(20)) * narrower))
            fitted = camera(fit="true", orbit="30 20", fov=40)
            self.check(self.backed_off(distance, fov=40) + self.PAIR, fitted + self.PAIR, size=size)
            plain = self.backed_off(9, projection="orthographic", height=2 * self.RADIUS / narrower)
            fitted = camera(fit="true", orbit="30 20", projection="orthographic")
            self.check(plain + self.PAIR, fitted + self.PAIR, size=size)

    def test_the_box_is_round_the_vertices_where_they_stand(self):
        triangle = section("object a", vertices="0 0 0  2 0 0  0 2 0", rotation="0 0 45", colors="#ff0000 #00ff00 #0000ff")
        half = sqrt(2) / 2
        plain = camera(projection="orthographic", position=f"0 {half} 5", target=f"0 {half} 0", height=sqrt(10))
        self.check(plain + triangle, camera(projection="orthographic", fit="true") + triangle)

    def test_any_size_fits_and_an_outline_does_not_count(self):
        fitted = camera(fit="true", orbit="30 20")
        expected = self.picture(fitted + section("object a", shape="cube", texture="tiles"))
        for size in 1e-6, 1e7:
            self.assertEqual(self.picture(fitted + section("object a", shape="cube", size=size, texture="tiles")), expected)
        aside = section("projector p", position="0 -90 0", target="0 -99 0", frustum="true")
        self.assertEqual(self.picture(fitted + section("object a", shape="cube", texture="tiles") + aside), expected)

    def test_nothing_or_one_point_is_no_error(self):
        self.assertEqual(set(self.picture(camera(fit="true")).pixels), {(0, 0, 0, 255)})
        point = section("object a", vertices="7 8 9", draw="points", point_size=2)
        self.assertEqual(self.picture(camera(fit="true") + point)[24, 18], (255, 255, 255, 255))


class AutomaticPlanes(MaterialCase):
    def test_they_cut_nothing_away(self):
        floor = section("object floor", shape="plane", size="9000 9000", position="0 -0.8 0", color="0.4 0.4 0.4")
        speck = section("object speck", shape="quad", size="0.004 0.004", position="0.005 0 4.98", color="#00ff00")
        for scene in BOX + speck, floor + BOX:
            self.check(camera(near=0.01, far=9000) + scene, camera(near="auto", far="auto") + scene)
        keys = dict(projection="orthographic", position="0 0 5000")
        self.check(camera(far=9000, **keys) + BOX, camera(near="auto", far="auto", **keys) + BOX)

    def test_a_plane_that_is_given_holds(self):
        for given in dict(near=4.7), dict(far=4.9):
            self.check(camera(**given) + BOX, camera(**{"near": "auto", "far": "auto", **given}) + BOX)


class DepthPrecision(MaterialCase):
    # In millimetres: a sign just before a wall, and drawn first, so that it loses any tie.
    ROOM = section("object sign", shape="quad", size="4000 3000", position="0 0 2", color="#00ff00") + section(
        "object wall", shape="quad", size="30000 30000", color="#ff0000"
    )
    KEYS = dict(position="1500 700 7000", far=60000)

    def test_a_near_plane_that_wastes_the_buffer_is_moved(self):
        self.check(camera(**self.KEYS) + self.ROOM)

    def test_one_that_cannot_move_is_named(self):
        speck = section("object speck", shape="cube", size=0.1, position="1499.8 700 6999")
        text = self.warnings(camera(**self.KEYS) + self.ROOM + speck)
        self.assertRegex(text, r"\[object sign\] lies 2\S* before \[object wall\].*raise 'near'")
        self.assertEqual(self.warnings(camera(**self.KEYS) + self.ROOM[1:] + speck), "")

    def test_so_is_a_vast_orthographic_range(self):
        scene = camera(projection="orthographic", height=9000, position="0 0 7000", far=1e9) + self.ROOM
        self.assertIn("bring 'near' and 'far' closer", self.warnings(scene))


main()
