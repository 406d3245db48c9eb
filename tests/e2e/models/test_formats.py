"""What OBJ, PLY and STL add, and the formats that Assimp reads."""
import json
import struct

import samples
from harness import Picture, main
from samples import OBJ, SQUARE, Gltf
from viewer import BLACK, ModelCase

GREEN = 0, 255, 0


class Obj(ModelCase):
    def look_with(self, library, **options):
        self.write("a.mtl", library)
        return self.look(OBJ, "a.obj", **options)

    def test_map_d_is_grey_or_alpha_and_is_found_by_the_tail_of_its_path_in_any_case(self):
        for texels in [(102, 102, 102, 255), (255,) * 4], [(0, 0, 0, 102), (0, 0, 0, 255)]:
            self.write("maps/mask.png", Picture(4, 1, [texels[0]] * 2 + [texels[1]] * 2))
            picture = self.look_with(samples.MTL)
            self.assert_color(picture, -0.75, 0, (0, 102, 0))
            self.assert_color(picture, 0.75, 0, GREEN)
            self.assertEqual(self.messages, "")

    def test_what_would_surprise_is_named(self):
        for library, message in (
            ("newmtl a\n\nTr 1\n", r"invisible material 'a': a.mtl:3 says Tr 1"),
            ("newmtl b\n", r"uses 'a', a material its MTL lacks"),
            ("newmtl a\nmap_Ka a.png\nmap_Normal n.png\n", r"without map_Normal \(material 'a'\)$"),
            ("newmtl a\nKe 1 0 0\nbump b.png\nnewmtl b\nnorm n.png\n", r"without Ke \(material 'a'\), bump [^,]*$"),
            ("newmtl a\nmap_d gone.png\n", r"without the missing texture 'gone.png'"),
        ):
            self.look_with(library)
            self.assertRegex(self.messages, message)

    def test_a_comment_may_be_in_any_encoding(self):
        comment = "# 表示 ソ\n".encode("shift_jis") + b"# \x81\x8d\xff\n"
        self.write("a.mtl", comment + b"newmtl a\nKd 0 1 0\n")
        self.assert_color(self.look(comment + OBJ.encode(), "a.obj"), 0, 0, GREEN)


class Precision(ModelCase):
    def test_a_millimetre_keeps_its_shape_at_5000_km(self):
        points = [(5e6 + x / 1000, 4e5 + y / 2000, 30) for x, y, _ in SQUARE]
        moved = Gltf([(x / 1000, y / 2000, 0) for x, y, _ in SQUARE])
        moved["nodes"][0]["translation"] = [5e6, 4e5, 30]
        for name, content in (
            ("a.obj", "".join(f"v {x} {y} {z}\n" for x, y, z in points) + "f 1 2 3 4\n"),
            ("a.ply", samples.ply(points)),
            ("a.ply", samples.ply(points, ">")),
            ("a.stl", samples.stl(points)),
            ("a.glb", moved),
        ):
            self.assert_box(self.look(content, name, "fit = 6"), -3, -1.5, 3, 1.5)


def glb_1():
    document = json.loads(samples.gltf_1())
    body = Gltf().body
    document["buffers"] = {"binary_glTF": {"byteLength": len(body), "uri": "data:,"}}
    document["extensionsUsed"] = ["KHR_binary_glTF"]
    for view in document["bufferViews"].values():
        view["buffer"] = "binary_glTF"
    text = json.dumps(document).encode()
    text += b" " * (-len(text) % 4)
    return struct.pack("<4s4I", b"glTF", 1, 20 + len(text) + len(body), len(text), 0) + text + body


class ThroughAssimp(ModelCase):
    def test_each_format_shows_its_colour_as_stored_from_both_sides(self):
        for name, content in (
            ("a.gltf", samples.gltf_1()),
            ("a.glb", glb_1()),
            ("a.DAE", samples.collada()),
            ("a.fbx", samples.fbx()),
            ("a.3ds", samples.three_ds()),
            ("a.3mf", samples.three_mf()),
        ):
            with self.subTest(name):
                picture = self.look(content, name, "rotation = 0 180 0")
                self.assert_box(picture, -1, -1, 1, 1)
                self.assert_color(picture, 0, 0, (51, 102, 153))
                self.assert_color(picture, 2, 0, BLACK)
                self.assertEqual(self.messages, "")


main()
