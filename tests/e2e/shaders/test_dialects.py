"""Each dialect, and all that WebGL runs though a driver may not. Every shader here computes GOAL."""
import os

from harness import Picture, main
from shading import ShaderCase

GOAL = (0.25, 0.5, 0.75, 1)
ONLY_ES_30 = "MESA_GLES_VERSION_OVERRIDE" in os.environ


class Dialects(ShaderCase):
    def assert_reaches_goal(self, source, keys=""):
        self.assert_color(self.shade(source, keys)[0, 0], GOAL)

    def test_versions_and_outputs(self):
        value = "vec4(0.25, 0.5, 0.75, 1)"
        for source in (
            f"/* first */\n// second\n#version 100\nvoid main() {{ gl_FragColor = {value}; }}",
            f"#extension GL_EXT_draw_buffers : require\nvoid main() {{ gl_FragData[1] = vec4(1); gl_FragData[0] = {value}; }}",
            f"out vec3 color; void main() {{ color = {value}.rgb; }}",
            f"#version 300 es\nlayout(location = 1) out vec4 a; layout(location = 0) out vec4 b; void main() {{ a = vec4(1); b = {value}; }}",
            f"#version 120\nvoid main() {{ gl_FragColor = {value}; }}",
            f"#version 450 core\n#extension GL_ARB_separate_shader_objects : enable\nout vec4 sample; void main() {{ sample = {value}; }}",
            f"void mainImage(out vec4 color, in vec2 at) {{ color = {value}; color.a = 0.0; }}",
            f"void mainImage(out vec4 color, in vec2 at) {{ vec4 main = {value}; color = main; }}",
            f"#define mainImage(O, U) O = {value}",
        ):
            with self.subTest(source):
                self.assert_reaches_goal(source)

    def test_the_version_macro_is_the_sources_own(self):
        self.assert_reaches_goal("void main() { gl_FragColor = vec4(vec3(1, 2, 3) * float(__VERSION__) / 400.0, 1); }")
        self.assert_reaches_goal("out vec4 c; void main() { c = vec4(vec3(1, 2, 3) * float(__VERSION__) / 1200.0, 1); }")

    def test_later_versions_run_where_the_driver_has_them(self):
        source = "#version 310 es\nout vec4 c; void main() { c = vec4(bitCount(ivec4(1, 3, 7, 15))) / 4.0; }"
        if ONLY_ES_30:
            done = self.run_render(self.write("main.frag", source), status=2)
            self.assertIn("main.frag:1: error: this driver goes only as far as '#version 300 es'", done.err)
        else:
            self.assert_reaches_goal(source)
            self.assert_reaches_goal("#version 330\nout vec4 c; void main() { c = vec4(1, 2, 3, 4) / 4; }")

    def test_globals_begin_with_any_value_in_their_order(self):
        self.assert_reaches_goal(
            """
            precision mediump float;
            #extension GL_OES_standard_derivatives : enable
            uniform float quarter;
            float twice(float x) { return 2.0 * x; };
            lowp float a = quarter, unset, b = twice(a);
            struct Pair { float c; vec2 d; } pair = Pair(a + b, vec2(gl_FragCoord.x) * 2.0);
            void main() { gl_FragColor = vec4(a + unset, b, pair.c, pair.d.x); }
            """,
            "quarter = 0.25",
        )

    def test_variables_start_at_zero(self):
        self.assert_reaches_goal(
            """
            int count;
            #define V vec4
            void mainImage(out V O, vec2 U) {
                vec2 part;
                V total;
                for (float i, t; i++ < 3.; t += U.x) part += t, count++;
                total.xy += part / vec2(6, 3);
                O += total + V(0, 0, count, 0) / 4.;
            }
            """
        )

    def test_arrays_structs_and_out_parameters_start_at_zero(self):
        self.assert_reaches_goal(
            """
            const int N = 2;
            struct Part { float weights[N]; };
            struct Whole { Part parts[N + 1]; vec2 sum, spare; } kept;
            void add(float step, out highp Whole whole, out float rest[N]) { whole.sum.x += step; rest[1] += step; }
            void main() {
                const int M = 3;
                float Part = 0.25, list[M], rest[2];
                Whole whole, other;
                add(Part, other, rest);
                for (int i = 0; i < M; i++) whole.parts[i].weights[1] += Part, list[i] += Part;
                kept.spare.y += 0.5;
                gl_FragColor = vec4(whole.parts[2].weights[1], other.sum.x + rest[1], list[2] + kept.spare.y, 1);
            }
            """
        )
        self.assert_reaches_goal(
            """
            const int N = 2;
            void mainImage(out vec4 O, vec2 U) {
                { const int N = 3; float hidden[N]; }
                struct Local { vec3 v; };
                switch (iFrame) { case 0: Local[2] pair; pair[1].v += vec3(1, 2, 3); O.rgb += pair[1].v / 4.; }
            }
            """
        )

    def test_a_long_array_does_not_hold_up_the_compiler(self):
        self.assert_reaches_goal(
            """
            struct Row { float cells[60]; };
            void main() {
                float list[4000];
                Row rows[60];
                int i = int(gl_FragCoord.x);
                list[i] = 0.25, rows[i].cells[i] = 0.5;
                gl_FragColor = vec4(list[i], rows[i].cells[i], 0.75, 1);
            }
            """
        )

    def test_es_1_may_use_the_words_of_es_3(self):
        self.write("dot.png", Picture(1, 1, [(64, 0, 0, 255)]))
        self.assert_reaches_goal(
            """
            uniform sampler2D texture;
            struct Filter { float sample; };
            uniform Filter filter;
            float fwidth = 4.0;
            float round(float x) { return x / fwidth; }
            float render_run(float flat) { float flat = 1.0; return flat; }
            void main() {
                float clamp = render_run(0.0);
                gl_FragColor = vec4(texture2D(texture, vec2(0)).r, filter.sample, round(3.0), clamp);
            }
            """,
            "texture = dot.png\nfilter.sample = 0.5",
        )

    def test_es_1_may_overload_built_in_functions(self):
        self.assert_reaches_goal(
            """
            int mod(int a, int b) { return int(mod(float(a), float(b))); }
            int max(int a, int b) { return a > b ? a : b; }
            void main() { gl_FragColor = vec4(mod(9, 4), mod(vec2(6, 7), 4.0), max(4, 1)) / max(vec4(4), 1.0); }
            """
        )

    def test_es_1_may_choose_a_sampler_in_a_loop(self):
        if ONLY_ES_30 or os.environ.get("GALLIUM_DRIVER") == "softpipe":
            self.skipTest("needs OpenGL ES 3.2")
        self.write("a.png", Picture(1, 1, [(64, 128, 0, 255)]))
        self.write("b.png", Picture(1, 1, [(0, 0, 191, 255)]))
        self.assert_reaches_goal(
            "uniform sampler2D maps[2]; void main() { for (int i = 0; i < 2; i++) gl_FragColor += texture2D(maps[i], vec2(0)); }",
            "maps[0] = a.png\nmaps[1] = b.png",
        )

    def test_es_1_chooses_a_mip_level(self):
        self.write("pair.png", Picture(2, 1, [(0, 0, 127, 255), (128, 255, 255, 255)]))
        self.assert_reaches_goal(
            """
            #extension GL_EXT_shader_texture_lod : require
            uniform sampler2D map;
            void main() {
            #ifdef GL_EXT_shader_texture_lod
                gl_FragColor = texture2DLodEXT(map, vec2(0), 1.0);
            #endif
            }
            """,
            "map = pair.png",
        )

    def test_mediump_runs_as_highp(self):
        source = "precision mediump float; uniform lowp vec3 big; void main() { vec3 sum = big + 0.125; gl_FragColor = vec4(fract(sum), 1); }"
        self.assert_reaches_goal(source, "big = 4096.125 4096.375 4096.625")
        if os.environ.get("GALLIUM_DRIVER") == "llvmpipe":  # half floats step by 4 here
            declared = self.shade(source, "big = 4096.125 4096.375 4096.625\nprecision = declared", "-D", "scene.background=red")
            self.assertEqual(declared[0, 0], (0, 0, 0, 255))

    def test_uniform_blocks_take_keys(self):
        self.assert_reaches_goal(
            """#version 300 es
            layout(std140) uniform Bare { float r; layout(row_major) mat2 m; };
            uniform Named { float b; } named;
            out vec4 c;
            void main() { c = vec4(r, m[0][1], named.b, 1); }
            """,
            "r = 0.25\nm = 0 0.5 0 0\nnamed.b = 0.75",
        )

    def test_files_as_editors_save_them(self):
        self.write("lib/goal.glsl", "// 目標の表\nconst vec3 GOAL = vec3(1, 2, 3) / FOUR;\n".encode("shift_jis"))
        text = '// größer\r\n#version 300 es\r\n#include "goal.glsl"\r\nout vec4 c;\r\nvoid main() { c = vec4(GOAL, ONE); }'
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
            with self.subTest(encoding):
                self.assert_reaches_goal(text.encode(encoding), "include_path = lib\ndefines = FOUR=4.0, ONE")


if __name__ == "__main__":
    main()
