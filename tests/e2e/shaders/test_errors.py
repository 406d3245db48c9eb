"""What a shader's author is told."""
from harness import Picture, main
from shading import ShaderCase

UNIFORMS = """\
    uniform float u_speed;
    uniform vec2 u_points[3];
    uniform int u_count;
    uniform mat4 u_lens;
    uniform sampler2D u_map;
    uniform samplerCube u_sky;
    uniform float gain, Gain;
    // u_remark
    void main() { const float fixed_here = 1.0; gl_FragColor = vec4(fixed_here); }
"""


class Errors(ShaderCase):
    def refusal(self, source, *arguments):
        self.write("main.frag", source)
        errors = self.run_render("main.frag", "-s", "2x2", *arguments, status=2).err
        self.assertFalse((self.folder / "main.png").exists())
        return errors

    def test_a_compilers_error_has_the_users_file_line_and_text(self):
        self.write("lib/noise.glsl", "/* Two\nlines. */\n#define TWICE(x) \\\n  (x + x)\nfloat noise(float speed) {\n    return TWICE(sped);\n}\n")
        errors = self.refusal('#include "lib/noise.glsl"\n#line 70\nvoid main() {\n    vec3 v = vec4(1);\n}')
        self.assertRegex(errors, r"lib/noise.glsl:6: error: .*sped.*; did you mean 'speed'\?\n    6 \| return TWICE\(sped\);\n")
        self.assertRegex(errors, r"main.frag:4: error: .*\n    4 \| vec3 v = vec4\(1\);\n")
        self.assertEqual(errors.count("error:"), 2)

    def test_common_mistakes_get_advice(self):
        for body, advice in (
            ("float a = 1;", "GLSL ES turns no int into a float"),
            ("float a = u_time;", "add 'uniform float u_time;'"),
            ("float a = 1.0\n a++;", "is a ';' missing at the end of line 2?"),
            ("flaot a = 1.0;", "'flaot' is no type; did you mean 'float'?"),
        ):
            with self.subTest(body):
                self.assertIn(advice, self.refusal(f"void main() {{\n{body}\n}}"))
        errors = self.refusal("#version 300 es\nvarying vec2 v_texcoord;\nvoid main() { gl_FragColor = vec4(1); }", "--check")
        self.assertIn("main.frag:2: error: 'varying' belongs to GLSL ES 1.00; under '#version 300 es' write 'in'", errors)
        self.assertIn("main.frag:3: error: 'gl_FragColor' belongs to GLSL ES 1.00", errors)
        self.assertIn("main.frag:2: error: extension", self.refusal("\n#extension GL_NO_such : require\nvoid main() {}"))

    def test_a_link_error_names_both_files(self):
        source = "\nvarying vec2 vUv;\nvoid main() { gl_FragColor = vUv.xyxy; }"
        self.write("main.vert", "varying vec3 vUv; void main() { vUv = vec3(1); gl_Position = vec4(0); }")
        self.assertIn("main.frag:2: error: cannot link main.frag with main.vert: ", self.refusal(source, "-D", "shader.main.vertex=main.vert"))
        self.assertIn("but no 'vUv'; give the [shader] a 'vertex' file, or a line such as 'defines = vUv=v_texcoord'", self.refusal(source))
        self.run_render("main.frag", "-D", "shader.main.defines=vUv=v_texcoord", "-s", "2x2")

    def test_advice_fits_the_variable(self):
        for name, meant in ("vNormal", "v_normal"), ("vWorldPos", "v_position"), ("vColor", "v_color"), ("vUv", "v_texcoord"):
            self.assertIn(f"'defines = {name}={meant}'", self.refusal(f"varying vec3 {name};\nvoid main() {{ gl_FragColor = {name}.xyzz; }}"))
        self.write("main.vert", "varying vec2 vUv;\nvoid main() {\nvUv = uv;\n}")
        self.assertIn("add 'attribute vec2 uv;'", self.refusal("void main() {}", "-D", "shader.main.vertex=main.vert"))
        self.assertIn("set it with a key", self.refusal("#version 330\nuniform float gain = 2.0;\nvoid main() {}"))

    def test_a_key_that_is_nearly_right_is_put_right(self):
        source = "uniform float alpha; uniform vec3 tint;\n#define N 2\nvoid main() { gl_FragColor = vec4(tint + 1.0, 1.0 - alpha); }"
        for key, advice in (
            ("shader.main.alpha=0.5", "write 'uniform.alpha'"),
            ("shader.main.tint=vec3(1.0, 0.5, 0.0)", "'tint' takes plain numbers"),
            ("shader.tint=red", "as in shader.main.KEY"),
            ("shader.main.defines=N=3", "defined otherwise at -D shader.main.defines=N=3; put"),
        ):
            self.assertIn(advice, self.refusal(source, "-D", key))
        self.assertIn("with 'uniform.' before it", self.run_render("main.frag", "-s", "1x1").err)

    def test_the_frame_is_not_added_to_the_quoted_line(self):
        self.assertRegex(self.refusal("void main() { x; }", "-D", "scene.frames=2"), r"\(at frame 0\)\n    1 \| void main\(\) { x; }\n")

    def test_keys_are_checked_with_no_gl(self):
        self.write("main.frag", UNIFORMS)
        cases = {
            "u_sped = 1": "error: 'u_sped' is no uniform or attribute of main.frag; did you mean 'u_speed'?",
            "u_remark = 1": "error: 'u_remark' is no uniform",
            "fixed_here = 1": "warning: 'fixed_here' is no uniform",
            "u_speed = 1 2": "error: 'u_speed' is a float (main.frag:1), so it takes 1 number, not 2",
            "u_points = 1 2 3 4 5 6 7 8": "error: 'u_points' is a vec2[3] (main.frag:2), so this key takes up to 6 numbers",
            "u_points[3] = 1 2": "error: 'u_points[3]' is no uniform",
            "u_count = 1.5": "error: 'u_count' is an int (main.frag:3), so it takes whole numbers",
            "u_lens = veiw": "error: 'u_lens' is a mat4 (main.frag:4) and cannot be 'veiw'",
            "u_map = 3": "error: 'u_map' is a sampler2D (main.frag:5) and cannot be '3'",
            "u_sky = checker": "error: 'u_sky' is a samplerCube (main.frag:6), but only a sampler2D",
            "GAIN = 1": "error: several names differ from 'GAIN' only in letter case",
        }
        scene = self.write("scene.ini", "[shader unused]\nfragment = main.frag\n" + "\n".join(cases))
        errors = self.run_render(scene.name, "--check", status=2).err
        for line, message in enumerate(cases.values(), 3):
            self.assertIn(f"scene.ini:{line}: {message}", errors)

    def test_an_attribute_needs_numbers_for_each_vertex(self):
        self.write("main.vert", "attribute vec2 a_spot; void main() { gl_Position = a_spot.xyxy; }")
        self.write("main.frag", "void main() {}")
        scene = "[shader s]\nvertex = main.vert\nfragment = main.frag\na_spot = 1 2 3 4\n"
        self.write("scene.ini", scene + "[object a]\nshape = quad\nshader = s\n[object b]\nshape = cube\nshader = s")
        errors = self.run_render("scene.ini", "--check", status=2).err
        self.assertIn("takes 2 numbers for each of the 4 vertices of [object a], which makes 8, not 4", errors)
        self.assertIn("only for a mesh or a quad, and [object b] is neither", errors)

    def test_a_blank_picture_is_explained(self):
        self.write("main.frag", "void main() { gl_FragColor = vec4(0); }")
        self.assertIn("try 'alpha = opaque'", self.run_render("main.frag", "-s", "2x2").err)
        self.assertRegex(self.run_render("main.frag", "-s", "2x2", "-D", "shader.main.alpha=opaque").err, "colour, or nothing\n")
        self.write("scene.ini", "[scene]\nsize = 2 2\n[shader s]\nfragment = main.frag")
        self.assertIn("scene.ini:3: warning: nothing uses [shader s]", self.run_render("scene.ini").err)

    def test_what_nothing_sets_is_zero_or_black_with_a_warning(self):
        self.write("main.frag", "uniform float idle, gain;\nvoid mainImage(out vec4 c, vec2 p) {\nc = vec4(gain, texture(iChannel1, p).ra, 1);\n}")
        done = self.run_render("main.frag", "-s", "1x1", "-o", "-")
        self.assertEqual(Picture.decoded(done.stdout).pixels, [(0, 0, 255, 255)])
        self.assertEqual(
            done.err.splitlines(),
            [
                "main.frag:1: warning: nothing sets the uniform 'gain', so it is 0; give [shader main] a key of that name",
                "main.frag:3: warning: nothing sets the sampler 'iChannel1', so it is black; give [shader main] a key of that name",
            ],
        )


if __name__ == "__main__":
    main()
