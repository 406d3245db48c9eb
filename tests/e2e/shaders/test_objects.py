"""Shaders on objects: matrices, attributes, draw keys, models and the views."""
import math
import struct

from harness import Picture, main
from shading import ShaderCase

PLAIN_VERTEX = """
    attribute vec4 a_position, a_color;
    attribute vec2 a_texcoord;
    uniform mat4 u_matrix;
    varying vec2 v_texcoord;
    varying vec4 v_color;
    void main() { gl_Position = u_matrix * a_position; v_texcoord = a_texcoord; v_color = a_color; }
"""
PLAIN_FRAGMENT = """
    uniform sampler2D u_texture;
    uniform vec4 u_color;
    varying vec2 v_texcoord;
    varying vec4 v_color;
    void main() { gl_FragColor = u_color * v_color * texture2D(u_texture, v_texcoord); }
"""
FLAT = "[scene]\nsize = 8 8\n[camera]\nprojection = clip\n"


class Objects(ShaderCase):
    def setUp(self):
        super().setUp()
        self.write("plain.vert", PLAIN_VERTEX)
        self.write("plain.frag", PLAIN_FRAGMENT)

    def assert_as_built_in(self, scene, *arguments, vertex=""):
        """Its objects are a and b."""
        scene += f"\n[shader plain]\nfragment = plain.frag\n{vertex}"
        pictures = [
            Picture.decoded(self.run_render(self.write("scene.ini", scene), "-s", "32x24", "-o", "-", *arguments, *more).stdout)
            for more in (["-D", "object.a.shader=plain", "-D", "object.b.shader=plain"], [])
        ]
        self.assert_alike(*pictures)

    def test_a_plain_shader_gives_the_built_in_picture_and_views(self):
        scene = """
            [camera]
            position = 1 1 2
            [object a]
            shape = cube
            texture = checker
            tile = 0.3 0.4
            offset = 0.21 0.13
            cull = front
            [object b]
            shape = quad
            position = 0.2 0 0.3
            rotation = 10 20 30
            colors = red lime blue white
            color = 1 1 1 0.5
        """
        for view in ("color", "uv", "depth", "objects", "warp"):
            for vertex in ("", "vertex = plain.vert"):
                with self.subTest(view=view, vertex=vertex):
                    self.assert_as_built_in(scene, "--view", view, vertex=vertex)

    def test_the_built_in_vertex_shader_has_the_usual_strokes(self):
        self.assert_as_built_in(
            "[object a]\nshape = cube\nsize = 3\nrotation = 20 30 0\nwireframe = true\nline_width = 2\ncull = back\n"
            "[object b]\nshape = quad\nsize = 4 4\ndraw = points\npoint_size = 3\ncolor = red"
        )

    def test_own_vertices_keep_the_draw_keys(self):
        def covered(keys):
            picture = self.draw_quietly(f"{FLAT}[shader s]\nvertex = plain.vert\nfragment = plain.frag\n[object a]\nshader = s\n{keys}")
            return {(x, y) for x in range(8) for y in range(8) if picture[x, y][0] > 0}

        self.assertEqual(covered("vertices = 0.5 0.5 0\ndraw = points\npoint_size = 2"), {(5, 1), (6, 1), (5, 2), (6, 2)})
        line = covered("vertices = -2 0.5 0  2 0.5 0\ndraw = lines\nline_width = 2")
        self.assertEqual(line, {(x, y) for x in range(8) for y in (1, 2)})
        # Of each triangle, one edge crosses the picture. The lower one is seen from behind.
        wires = "vertices = -2 0.625 0  2 0.625 0  0 9 0  -2 -0.625 0  2 -0.625 0  0 -9 0\nwireframe = true"
        self.assertEqual(covered(wires + "\ncull = back"), {(x, 1) for x in range(8)})

    def test_a_point_has_its_size_and_coordinates_under_antialias(self):
        self.write("point.vert", "void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 4.0; }")
        self.write("point.frag", "void main() { gl_FragColor = vec4(gl_PointCoord, 1, 1); }")
        scene = FLAT + "[shader s]\nvertex = point.vert\nfragment = point.frag\n[object a]\nvertices = 0 0 0\ndraw = points\nshader = s"
        picture = self.draw_quietly(scene, "-D", "scene.antialias=2")
        eighth_of_a_sample = 4  # by which softpipe's gl_PointCoord is off
        self.assert_painted(picture, lambda x, y: ((x - 1.5) / 4, (y - 1.5) / 4, 1) if 2 <= min(x, y) <= max(x, y) < 6 else (0, 0, 0), eighth_of_a_sample)

    def test_matrices_and_the_eye(self):
        # The camera looks along -x, so its right is -z. The object's origin is 4 ahead and 1 to the right.
        scene = """
            [scene]
            size = 1 1
            [camera]
            position = 5 2 0
            target = 0 2 0
            fov = 90
            near = 1
            far = 9
            [projector lens]
            texture = checker
            position = 1 1 3
            target = 1 1 0
            fov = 90
            aspect = 2
            near = 2
            far = 10
            [object a]
            shape = quad
            position = 1 2 -1
            scale = 2 4 1
            rotation = 0 0 90
            shader = s
            [shader s]
            vertex = main.vert
            fragment = main.frag
        """
        self.write("main.vert", "attribute vec2 position; void main() { gl_Position = vec4(4.0 * position, 0, 1); }")
        for name, kind, product, expected in (
            ("model", "mat4", "m * vec4(1, 0, 0, 1)", (1, 4, -1, 1)),
            ("view", "mat4", "m * vec4(1, 2, -1, 1)", (1, 0, -4, 1)),
            ("projection", "mat4", "m * vec4(1, 0, -4, 1)", (1, 0, 2.75, 4)),
            ("model_view", "mat4", "m * vec4(1, 0, 0, 1)", (1, 2, -4, 1)),
            ("model_view_projection", "mat4", "m * vec4(1, 0, 0, 1)", (1, 2, 2.75, 4)),
            ("world_normal", "mat3", "vec4(m * vec3(4, 4, 4), 0)", (-1, 2, 4, 0)),
            ("view_normal", "mat4", "vec4((m * vec4(4, 4, 4, 0)).xyz, 0)", (-4, 2, -1, 0)),
            ("eye", "vec3", "vec4(m, 0)", (5, 2, 0, 0)),
            ("lens", "mat4", "m * vec4(3, 2, -1, 1)", (2.5, 1.5, 2.5, 4)),
        ):
            with self.subTest(name):
                self.write("main.frag", f"uniform {kind} m; uniform vec4 goal; void main() {{ gl_FragColor = vec4(vec3(0.5 + distance({product}, goal) * 100.0), 1); }}")
                picture = self.draw_quietly(scene + f"m = {name}\ngoal = {' '.join(map(str, expected))}")
                self.assert_color(picture[0, 0], (0.5, 0.5, 0.5))

    def test_the_built_in_varyings_are_in_the_world(self):
        self.write("main.frag", "varying vec4 v_position; varying vec3 v_normal; void main() { gl_FragColor = vec4(v_position.xy, v_normal.z, 1); }")
        picture = self.draw_quietly(FLAT + "[object a]\nshape = quad\nscale = 3\nposition = 0.1 0 0\nrotation = 0 20 0\nshader = main.frag")
        self.assert_painted(picture, lambda x, y: ((x - 3.5) / 4, (3.5 - y) / 4, math.cos(math.radians(20))))

    def test_keys_give_attributes_for_each_vertex(self):
        self.write(
            "main.vert",
            """#version 330
            layout(location = 3) in vec3 corner;
            layout(location = 0) in float w;
            in mat2 pair;
            in int steps;
            in vec3 tint;
            out vec3 color;
            void main() { gl_Position = vec4(corner, 1) * w; color = tint * pair[1].x * float(steps); }
            """,
        )
        self.write("main.frag", "varying vec3 color; void main() { gl_FragColor = vec4(color, 1); }")
        # The quad is bent in depth, so its vertices are split for their normals.
        picture = self.draw_quietly(
            FLAT + "[shader s]\nvertex = main.vert\nfragment = main.frag\ncorner = position\nw = 1 3 3 1\n"
            f"tint = black red red black\npair = {'0 0 0.5 0 ' * 4}\nsteps = 2 2 2 2\n"
            "[object a]\ncorners = -1 1 0  1 1 0  1 -1 0.5  -1 -1 0\nshader = s"
        )
        self.assert_painted(picture, lambda x, y: ((x + 0.5) / 3 / ((x + 0.5) / 3 + 7.5 - x), 0, 0))

    def test_only_discard_spares_the_depth_and_the_views_follow(self):
        self.write("main.vert", "attribute vec4 a_position; void main() { gl_Position = a_position - vec4(0, 0, 0.5, 0); }")
        self.write("main.frag", "void main() { if (gl_FragCoord.x < 4.0) discard; gl_FragColor = vec4(0); }")
        scene = FLAT + "[shader s]\nvertex = main.vert\nfragment = main.frag\n[object a]\nshape = quad\nsize = 2 2\nshader = s\n"
        scene += "[object b]\nshape = quad\nsize = 2 2\nposition = 0 0 -0.25"
        self.assert_painted(self.draw_quietly(scene), lambda x, y: [x < 4] * 3)
        self.run_render("scene.ini", "--view", "depth", "-o", "depth.pfm")
        depths = struct.unpack("<8f", (self.folder / "depth.pfm").read_bytes()[-32:])
        self.assertEqual([round(depth, 4) for depth in depths], [-0.25] * 4 + [-0.5] * 4)

    def test_a_models_parts_have_their_own_colours_and_textures(self):
        self.write("map.png", Picture(1, 1, [(0, 255, 128, 255)]))
        self.write("two.mtl", "newmtl a\nKd 1 0.5 0\nnewmtl b\nKd 0 0.2 1\nnewmtl c\nKd 1 1 1\nmap_Kd map.png\n")
        lines = ["mtllib two.mtl", "vt 0 0"] + [f"v {x} {y} 0" for x in (-1, -1 / 3, 1 / 3, 1) for y in (-1, 1)]
        for i, name in zip((1, 3, 5), "abc"):
            lines += [f"usemtl {name}", f"f {i}/1 {i + 2}/1 {i + 3}/1 {i + 1}/1"]
        self.write("two.obj", "\n".join(lines))
        self.write("main.frag", PLAIN_FRAGMENT.replace("* v_color", ""))
        picture = self.draw_quietly(FLAT + "[object a]\nfile = two.obj\ncolor = 0.5 1 1\nshader = main.frag", "-s", "3x1")
        self.assert_painted(picture, lambda x, y: [(0.5, 0.5, 0), (0, 0.2, 1), (0, 1, 0.5)][x])

    def test_shaded_and_built_in_objects_take_turns(self):
        self.write("red.png", Picture(1, 1, [(255, 0, 0, 255)]))
        self.write("blue.png", Picture(1, 1, [(0, 0, 255, 255)]))
        self.write("main.frag", "uniform sampler2D a, b, c, d; void main() { vec2 p; gl_FragColor = texture2D(a, p) * texture2D(b, p) * texture2D(c, p) * texture2D(d, p); }")
        scene = FLAT + "[light]\n[projector p]\ntexture = red.png\nshadows = true\n[shader s]\nfragment = main.frag\n"
        scene += "".join(f"{name} = blue.png\n" for name in "abcd")
        for x in range(4):
            scene += f"[object {x}]\nshape = quad\nsize = 0.5 2\nposition = {x / 2 - 0.75} 0 0\n" + "shader = s\n" * (x % 2)
        self.assert_painted(self.draw_quietly(scene), lambda x, y: (0, 0, 1) if x // 2 % 2 else (1, 0, 0))


if __name__ == "__main__":
    main()
