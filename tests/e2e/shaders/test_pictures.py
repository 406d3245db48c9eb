"""Picture shaders: where they are, what their uniforms hold, and how they blend."""
from harness import Picture, main
from shading import ShaderCase

WINDOW = """
    uniform vec2 u_resolution;
    varying vec2 v_texcoord;
    void main() {
        vec2 slope = vec2(dFdx(v_texcoord.x), dFdy(v_texcoord.y)) * u_resolution;
        bool is_upright = gl_FrontFacing && distance(slope, vec2(1)) < 0.1 &&
                          distance(v_texcoord * u_resolution, gl_FragCoord.xy) < 0.1;
        gl_FragColor = vec4(mod(gl_FragCoord.xy, 10.0) / 10.0, is_upright, 1);
    }
"""


def showing(declarations, color):
    return f"#version 300 es\n{declarations}\nout vec4 c; void main() {{ c = vec4({color}, 1); }}"


class Pictures(ShaderCase):
    def test_it_sees_an_upright_window_under_antialias_and_in_tiles(self):
        for size, antialias in (("13x11", 1), ("13x11", 3), ("3x1100", 4), ("4200x3", 1), ("2x17000", 1)):
            with self.subTest(size=size, antialias=antialias):
                picture = self.shade(WINDOW, "", "-D", f"scene.antialias={antialias}", size=size)
                self.assert_painted(picture, lambda x, y: ((x + 0.5) % 10 / 10, (picture.height - y - 0.5) % 10 / 10, 1))

    def test_time_counts_frames(self):
        when = ("-D", "scene.frames=9", "-D", "scene.fps=8", "--frame", 6)
        source = showing("uniform float u_time, u_delta, mine; uniform int u_frame;", "u_time, u_delta + mine, float(u_frame) / 10.0")
        self.assert_color(self.shade(source, "mine = time-step", *when)[0, 0], (6 / 8, 2 / 8, 0.6))
        toy = """void mainImage(out vec4 c, vec2 p) {
            c.rgb = vec3(iTime * iGlobalTime * iChannelTime[3], iFrameRate / 10.0 * iResolution.z, 22050.0 / iSampleRate);
            c += iMouse + iDate + float(iFrame) * iTimeDelta - 0.75;
        }"""
        self.assert_color(self.shade(toy, "", *when)[0, 0], (0.75**3, 0.8, 0.5))

    def test_keys_fill_each_type(self):
        for declarations, color, keys, expected in (
            ("uniform vec4 a;", "a.gba", "a = 0.1 0.2 0.3", (0.2, 0.3, 1)),
            ("uniform vec3 a[3];", "a[1] + a[2]", "a = red #336699", (0.2, 0.4, 0.6)),
            ("uniform float a[4];", "a[0], a[2], a[3]", "a = 0.1 0.2\na[2] = 0.7", (0.1, 0.7, 0)),
            ("uniform mat2x3 m;", "m[1]", "m = 0 0 0  0.2 0.4 0.6", (0.2, 0.4, 0.6)),
            ("uniform ivec2 i; uniform uint u;", "vec2(i) / -10.0, float(u - 4000000000u) / 10.0", "i = -2 -4\nu = 4000000006", (0.2, 0.4, 0.6)),
            ("uniform bvec2 b; uniform bool on;", "b, on", "b = 1 0\non = yes", (1, 0, 1)),
            ("struct L { vec3 color; }; uniform L lights[2];", "lights[1].color", "lights[0].color = red\nLIGHTS[1].Color = #369", (0.2, 0.4, 0.6)),
            ("uniform float alpha, k, K;", "alpha, k, K", "uniform.alpha = 0.2\nk = 0.4\nK = 0.6", (0.2, 0.4, 0.6)),
            ("uniform float a[int(3.0)];", "a[0], a[1], a[2]", "a = 0.2 0.4 0.6", (0.2, 0.4, 0.6)),
            ("uniform vec3 u_resolution;", "u_resolution", "u_resolution = 0.2 0.4 0.6", (0.2, 0.4, 0.6)),
            ("#ifdef OFF\nuniform float a;\n#endif", "vec3(1)", "a = 1", (1, 1, 1)),
        ):
            with self.subTest(keys):
                self.assert_color(self.shade(showing(declarations, color), keys)[0, 0], expected)

    def test_numbers_and_colours_move_and_the_command_line_overrides(self):
        source = showing("uniform vec3 tint; uniform int count; uniform float speed;", "tint.r, float(count) / 10.0, speed")
        keys = "tint = black -> red\ncount = 0 -> 7\nspeed = 1"
        picture = self.shade(source, keys, "-D", "scene.frames=5", "--frame", 1, "-D", "shader.main.SPEED=0.5")
        self.assert_color(picture[0, 0], (0.25, 0.2, 0.5))

    def test_samplers_start_at_the_bottom_left_clamp_and_have_straight_alpha(self):
        self.write("t.png", Picture(1, 2, [(200, 100, 50, 0), (10, 20, 30, 255)]))
        source = "void mainImage(out vec4 c, vec2 p) { c = texture(iChannel2, p / iChannelResolution[2].xy); }"
        picture = self.shade(source, "iChannel2 = t.png", size="1x3")
        self.assertEqual(picture.pixels, [(200, 100, 50, 255), (200, 100, 50, 255), (10, 20, 30, 255)])
        source = showing("uniform sampler2D map; uniform vec2 mapResolution;", "mapResolution / 4.0, texture(map, vec2(0.5)).r")
        self.assert_color(self.shade(source, "map = t.png")[0, 0], (0.25, 0.5, 105 / 255))

    def test_alpha_says_how_the_colour_blends(self):
        source = "void main() { gl_FragColor = vec4(0.4, 0.2, 0, 0.5); }"
        for alpha, background, expected in (
            ("straight", "blue", (0.2, 0.1, 0.5, 1)),
            ("premultiplied", "blue", (0.4, 0.2, 0.5, 1)),
            ("opaque", "blue", (0.4, 0.2, 0, 1)),
            ("straight", "transparent", (0.4, 0.2, 0, 0.5)),
            ("premultiplied", "transparent", (0.8, 0.4, 0, 0.5)),
        ):
            with self.subTest(alpha=alpha, background=background):
                self.assert_color(self.shade(source, f"alpha = {alpha}", "-D", f"scene.background={background}")[0, 0], expected)

    def test_it_lies_under_the_objects_and_is_named_in_the_views(self):
        more = "[camera]\nprojection = clip\n[object half]\ncorners = 0 1 0.9  1 1 0.9  1 -1 0.9  0 -1 0.9\ncolor = blue"
        picture = self.shade(showing("", "1, 0, 0"), size="2x1", more=more)
        self.assertEqual(picture.pixels, [(255, 0, 0, 255), (0, 0, 255, 255)])
        self.assertIn("shader main", self.run_render("scene.ini", "--view", "objects", "-v").err)

    def test_its_vertex_shader_gets_a_quad_that_the_matrices_leave_alone(self):
        self.write("main.vert", "varying vec2 at; void main() { at = uv; gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }")
        source = "varying vec2 at; void main() { gl_FragColor = vec4(at, cameraPosition.z / 10.0, 1); }"
        picture = self.shade(source, "vertex = main.vert", size="4x4")
        self.assert_painted(picture, lambda x, y: ((x + 0.5) / 4, 1 - (y + 0.5) / 4, 0.5))


if __name__ == "__main__":
    main()
