"""Warnings for what vanishes while the rest shows, and for decals that reach nothing."""
import re

from harness import Picture
from material import MaterialCase, main, section

SHOWN = section("object shown", shape="quad", position="-1 0 0")


class Parts(MaterialCase):
    def test_an_object_that_a_default_plane_takes(self):
        for z, size, words in (-2000, 500, "far plane; try far = auto"), (4.95, 0.01, "near plane; try near = auto"):
            lost = section("object lost", shape="cube", size=size, position=f"0 0 {z}")
            self.assertRegex(self.warnings(SHOWN + lost), rf"\[object lost\] does not show: .*{words}")
            self.assertEqual(self.warnings(section("camera", near="auto", far="auto") + SHOWN + lost), "")

    def test_a_part_of_one(self):
        road = section("object road", shape="plane", size="2 5000", segments="1 10", position="0 -1 0")
        self.assertRegex(self.warnings(road), r"a part of \[object road\] does not show: .*far plane")

    def test_what_the_scene_asks_for_is_no_loss(self):
        far = section("object a", shape="cube", size=500, position="0 0 -2000")
        self.assertEqual(self.warnings(section("camera", far=1000) + SHOWN + far), "")
        for keys in dict(cull="front"), dict(color="transparent"), dict(position="9000 0 -2000"):
            self.assertEqual(self.warnings(SHOWN + section("object a", shape="quad", **keys)), "")

    def test_transparent_things(self):
        self.write("clear.png", Picture(1, 1, [(9, 9, 9, 0)]))
        self.write("a.mtl", "newmtl solid\nKd 1 1 1\nnewmtl gone\nmap_Kd clear.png\n")
        faces = "usemtl solid\nf 1/1 2/1 3/1\nusemtl gone\nf 2/1 4/1 3/1\n"
        self.write("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nvt 0 0\n" + faces)
        for keys, words in [
            (dict(file="a.obj"), "a part of [object a] does not show: it is transparent"),
            (dict(shape="quad", texture="clear.png"), "warning: [object a] does not show: it is transparent"),
        ]:
            self.assertIn(words, self.warnings(SHOWN + section("object a", **keys)))


class Decals(MaterialCase):
    def test_each_that_misses_a_dense_mesh_is_named(self):
        scene = section("object floor", shape="plane", size="4 4", segments="120 120", rotation="90 0 0")
        kinds = [
            (0, {}, None),
            (9, {}, "its objects are outside its beam"),
            (0, dict(far=2), "what is in its beam is beyond its 'far'"),
            (0, dict(near=4), "its objects are nearer than its 'near'"),
        ]
        expected = {}
        for i in range(60):
            y, keys, reason = kinds[i % 4]
            x = i / 16 - 1.9
            pose = dict(position=f"{x} {y} 3", target=f"{x} {y} 0")
            scene += section(f"projector {i}", texture="tiles", projection="orthographic", height=0.01, **pose, **keys)
            expected.update({str(i): reason} if reason else {})
        self.assertEqual(dict(re.findall(r"\[projector (\d+)\] reaches nothing: (.*)", self.warnings(scene))), expected)


main()
