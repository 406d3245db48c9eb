"""More projectors on one object than can be bound at once."""
import random
import struct

from harness import Picture, main
from reference import PixelCase, section, text_of
from sets import KINDS, ROOM

BLENDS = "replace", "add", "multiply", "light"
WALL = section("object wall", shape="quad", size="8 6", color="0.4 0.5 0.6")


def decals(count, height=1.2, **keys):
    chance, scene = random.Random(count), []
    for i in range(count):
        x, y = chance.uniform(-3, 3), chance.uniform(-2, 2)
        own = dict(position=f"{x} {y} 3", target=f"{x + 0.3} {y} 0", texture=("tiles", "glass")[i % 2])
        own.update(blend=BLENDS[i // 2 % 4], feather=0.2 * (i % 3), intensity=chance.uniform(0.3, 1.2))
        scene += section(f"projector d{i}", projection="orthographic", height=height, **{**own, **keys})
    return scene


def idle(count):
    """Projectors that count toward an object's number, and change nothing."""
    keys = dict(texture="tiles", projection="spherical", position="0 1 3", blend="add", intensity=0)
    return [entry for i in range(count) for entry in section(f"projector idle{i}", **keys)]


class Decals(PixelCase):
    def test_they_blend_in_file_order(self):
        for count in 9, 70:
            self.check(WALL + decals(count))

    def test_the_sum_is_clamped_once_at_the_end(self):
        lens = dict(texture="tiles", projection="orthographic", height=4)
        bright = section("projector bright", blend="add", intensity=5, **lens)
        self.check(WALL + bright + idle(40) + section("projector dim", blend="multiply", intensity=0.15, **lens))

    def test_each_layer_of_a_translucent_object_takes_its_own(self):
        box = section("object box", shape="cube", size=2.5, rotation="20 30 0", color="0.8 0.6 0.2 0.6")
        self.check(WALL + box + decals(12, height=2.5), background="0 0 0 0")

    def test_each_kind_with_shadows_and_angles(self):
        scene = ROOM
        for i, keys in enumerate(KINDS * 2):
            more = dict(shadows="true") if i < len(KINDS) else dict(max_angle=50)
            scene = scene + section(f"projector {i}", texture="tiles", blend="add", intensity=0.07, **more, **keys)
        self.check(scene, size="40 30")

    def test_narrow_round_lenses_reach_all_of_their_span(self):
        for kind, span in ("cylindrical", "70"), ("spherical", "80 50"), ("spherical", "170 170"):
            lens = section("projector p", texture="tiles", projection=kind, span=span, position="1 0.5 2", far=3)
            self.check(WALL + lens, drawn=WALL + lens + idle(8), size="96 72")

    def test_each_object_takes_only_its_own(self):
        other = section("object card", shape="quad", size="3 3", position="1 0 1", color="0.5 0.5 0.5")
        mine = [(title + "w", keys) for title, keys in decals(10, height=2.5, objects="wall")]
        self.check(WALL + other + mine + decals(11, height=5.5, objects="card"))

    def test_slides_are_filtered_as_a_texture_unit_does(self):
        self.write("ramp.png", Picture.painted(75, 41, lambda x, y: (3 * x, 6 * y, 100 * (x // 9 % 2), 255 - 2 * x)))
        floor = section("camera", position="0 2 5") + section("object floor", shape="plane", size="9 9")
        for keys in dict(filter="linear"), dict(filter="linear", mipmap="false"):
            for lens in dict(position="0 4 1", fov=50), dict(position="0 1 0", projection="spherical", target="0 1 -1"):
                scene = floor + section("texture t", file="ramp.png", **keys) + section("projector", texture="t", **lens)
                tabled, bound = self.picture(scene + idle(8), size="96 64"), self.picture(scene, size="96 64")
                errors = sorted(abs(a - b) for pair in zip(tabled.pixels, bound.pixels) for a, b in zip(*pair))
                # A driver may approximate the mip level, and take it once for four pixels.
                self.assertLessEqual(errors[len(errors) * 99 // 100], 3, (keys, lens))

    def test_4096_of_them_each_light_their_own_pixel(self):
        scene = section("camera", projection="orthographic", height=64) + section("object", shape="quad", size="64 64")
        for i in range(64):
            scene += section(f"texture {i}", pattern="checker", size=f"{i + 1} 1", colors=f"#{4 * i:02x}ffff " * 2)
        for y in range(64):
            for x in range(64):
                pose = dict(position=f"{x - 31.5} {31.5 - y} 1", target=f"{x - 31.5} {31.5 - y} 0")
                scene += section(f"projector {x} {y}", texture=x ^ y, projection="orthographic", height=1, aspect=1, **pose)
        expected = Picture.painted(64, 64, lambda x, y: (4 * (x ^ y), 255, 255))
        self.assertEqual(self.picture(scene, size="64 64", antialias=2), expected)

    def test_4096_with_shadows_on_one_spot_all_count(self):
        scene = section("texture white", pattern="checker", colors="white white")
        scene += section("object", shape="sphere", radius=3, color="black")
        for i in range(4096):
            scene += section(f"projector {i}", texture="white", blend="add", fov=99, intensity=0.8 / 4096, shadows="on")
        self.assertEqual(self.picture(scene, size="1 1").pixels, [(204, 204, 204, 255)])

    def test_many_real_projectors_are_measured_together(self):
        # Projector i lights the wall from x = i - 6 to i - 4 with 100 (i + 1) lux, unless the card is in its way.
        scene = section("scene", size="12 1") + section("camera", projection="orthographic", height=1, position="0 0 0.5")
        scene += section("object wall", shape="quad", size="20 4")
        scene += section("object card", shape="quad", size="0.2 0.2", position="2 0 1.85")
        for i in range(11):
            pose = dict(position=f"{i - 5} 0 2", target=f"{i - 5} 0 0", throw_ratio=1)
            scene += section(f"projector {i}", resolution=f"{10 + i} {10 + i}", lumens=400 * (i + 1), **pose)
        reaching = [[i for i in (x - 1, x) if 0 <= i < 11 and i != 7] for x in range(12)]
        for view, formula in dict(
            overlap=len,
            lux=lambda these: sum(100 * (i + 1) for i in these),
            pixel_size=lambda these: 2000 / (10 + max(these)),
        ).items():
            self.run_render(self.write("a.ini", text_of(scene)), "--view", view, "-o", "a.pfm")
            for value, these in zip(struct.unpack("<12f", (self.folder / "a.pfm").read_bytes()[-48:]), reaching):
                self.assertAlmostEqual(value, formula(these), delta=0.01, msg=view)


main()
