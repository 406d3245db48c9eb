"""Shadows, held pixel by pixel to rays in double precision: so no speckle, and no gap at contact."""
from harness import main
from reference import PixelCase, section
from sets import KINDS, ROOM, kinds, room


def caster(name="p", **keys):
    return section(f"projector {name}", **{"texture": "tiles", "shadows": "true", **keys})


class Shadows(PixelCase):
    def test_each_kind_at_each_scale(self):
        for scale in 0.001, 1, 1000:
            for keys in kinds(scale):
                with self.subTest(scale=scale, **keys):
                    self.check(room(scale) + caster(**keys))

    def test_each_kind_casts_a_shadow_in_this_room(self):
        for keys in KINDS:
            self.assertNotEqual(
                self.picture(ROOM + caster(**keys)), self.picture(ROOM + caster(shadows="false", **keys))
            )

    def test_grazing_angles(self):
        for height in 0.3, 0.02:
            for kind in "perspective", "orthographic":
                with self.subTest(height=height, kind=kind):
                    self.check(ROOM + caster(projection=kind, position=f"6 {height} 1"), size="64 48")

    def test_a_slanted_sheet_never_shades_itself(self):
        for tilt in 0, 60, 88, 89.8:
            sheet = section(
                "object a",
                shape="plane",
                size="5 5",
                segments="9 9",
                rotation=f"{90 - tilt} 0 17",
                position="0.1 0 0.3",
            )
            # A sheet that is alone gets no shadow rays at all.
            scene = section("camera", position="1 4 3") + sheet + section("object b", shape="cube", position="0 0 50")
            lens = dict(position="0.1 0 9")
            self.assertEqual(
                self.picture(scene + caster(**lens), size="128 96"),
                self.picture(scene + caster(shadows="false", **lens), size="128 96"),
            )

    def test_a_fine_ball_and_the_corners_of_a_room_have_no_speckle(self):
        lamp = section("texture white", pattern="checker", colors="white white") + caster(texture="white", fov=90)
        for keys in dict(shape="sphere", radius=4, segments="200 100"), dict(shape="cube", size=12):
            scene = lamp + section("object a", rotation="20 40 10", color="red", **keys)
            self.assertEqual(set(self.picture(scene, size="128 96").pixels), {(255,) * 4})

    def test_far_from_the_origin(self):
        scene = section("camera", position="498.5 3 305", target="500 0.4 300", fov=45)
        scene += section("object floor", shape="plane", size="7 6", position="500 0 300", rotation="0 20 3")
        scene += section("object box", shape="cube", position="500 0.5 300", rotation="0 30 3", color="0.4 0.4 0.4")
        self.check(scene + caster(position="502.5 2.5 303", target="500 0.5 300"))

    def test_a_huge_floor_under_a_small_box(self):
        scene = section("camera", position="-1.5 3 5", fov=30) + section(
            "object floor", shape="plane", size="2000 2000", rotation="1 20 0"
        )
        self.check(
            scene + section(
                "object box", shape="cube", position="0 0.5 0", color="0.4 0.4 0.4"
            ) + caster(position="2.5 2.5 3")
        )

    def test_curved_shapes_shade_themselves(self):
        ring = section("object ring", shape="torus", segments="8 5", scale=2, rotation="-40 10 0", color="0.4 0.4 0.4")
        self.check(ring + caster(position="4 1 3", fov=60))

    def test_a_thin_screen_shows_the_picture_on_both_sides(self):
        screen = section("object screen", shape="quad", size="3 2", rotation="0 20 0")
        self.check(screen + section("object hand", shape="quad", position="0.5 0 -2") + caster(position="0 0 -5"))

    def test_an_object_blocks_though_it_does_not_receive_or_is_culled(self):
        card = section("object card", shape="quad", position="1.5 1.5 1.5", rotation="0 180 0", cull="back")
        self.check(ROOM + card + caster(objects="floor wall", **KINDS[0]))

    def test_nothing_blocks_behind_the_lens_or_before_near(self):
        lid = section("object lid", shape="quad", size="0.3 0.3", position="2.3 2.3 2.75")
        back = section("object back", shape="quad", size="3 3", position="4 3 5.5")
        self.check(ROOM + lid + back + caster(**{**KINDS[0], "near": 1}))

    def test_a_poster_and_its_wall_both_receive(self):
        pose = dict(shape="quad", rotation="10 40 0")
        scene = section(
            "object wall", size="5 4", color="0.5 0.5 0.5", **pose
        ) + section("object poster", size="2 2", overlay="true", **pose)
        self.check(scene + caster(position="1 1 5", blend="multiply"))

    def test_cut_outs(self):
        for wrap in "repeat", "mirror", "clamp":
            holes = section("texture holes", file="glass.png", filter="nearest", mipmap="false", wrap=wrap)
            keys = dict(
                size="2.5 2", position="1 1.2 1.2", texture="holes", tile="1.5 2", offset="-0.3 -0.4", w="1 2 1.5 1"
            )
            self.check(ROOM + holes + section("object screen", shape="quad", **keys) + caster(**KINDS[0]))

    def test_what_is_transparent_casts_no_shadow(self):
        self.check(
            ROOM + section("object ghost", shape="cube", position="1.5 1.5 1.5", color="1 1 1 0") + caster(**KINDS[0])
        )

    def test_eight_projectors_each_with_its_own_slide(self):
        scene = ROOM
        for i in range(8):
            scene = scene + section(
                f"texture {i}",
                pattern="checker",
                size=f"{i + 1} 2",
                mipmap="false",
                colors=f"#{i * 30:02x}40ff #ff{i * 30:02x}00",
            )
            keys = KINDS[i] if i < len(KINDS) else dict(position=f"{-i / 2} 3 {i - 4}")
            scene = scene + caster(str(i), texture=str(i), blend="add", intensity=0.09, **keys)
        self.check(scene, size="40 30")

    def test_distant_and_near_lights(self):
        sun = section("light sun", direction="-1 -2 -1.5", intensity=0.5, shadows="true")
        lamp = section("light lamp", position="-3 2 3", color="1 0.8 0.5", intensity=0.5, shadows="true")
        fill = section("light fill", direction="1 -1 -1", intensity=0.3)
        # What lies beyond a lamp is not on the way to it.
        beyond = section("object beyond", shape="quad", size="3 3", position="-4 3 4")
        for lights in sun, fill + lamp + beyond, sun + fill + lamp + caster(blend="add", intensity=0.3, **KINDS[0]):
            self.check(ROOM + lights)

    def test_rays_that_pass_close_to_more_triangles_than_a_driver_has_turns_for(self):
        # Each triangle's box lies across the rays, and only one triangle does: on the left, and last.
        near_misses = "".join(f"-1 3 {z} 3 -1 {z} 3 3 {z}\n" for z in (1 + i / 2**17 for i in range(120000)))
        scene = section("camera", projection="orthographic", height=0.2, position="0 0 0.3")
        scene += section("texture white", pattern="checker", colors="white white")
        scene += section("object many", vertices=near_misses + "0 -3 2  0 3 2  -3 0 2")
        scene += caster(texture="white", projection="orthographic", objects="wall")
        for color, shaded, lit in ("0 0 1", (0, 0, 255), 255), ("0 0 1 0.4", (0, 0, 102), 102):
            picture = self.picture(scene + section("object wall", shape="quad", color=color), size="4 2")
            self.assertEqual(picture.pixels, ([(*shaded, 255)] * 2 + [(lit, lit, lit, 255)] * 2) * 2)


main()
