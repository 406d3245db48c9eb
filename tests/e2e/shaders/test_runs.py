"""Shaders in batches, under goldens and in reports."""
import os

from harness import Picture, main
from shading import ShaderCase

TINTED = """
    uniform vec3 tints[2];
    uniform sampler2D map;
    void main() { gl_FragColor = vec4(tints[0] + tints[1] + texture2D(map, vec2(0)).rgb, 1); }
"""


class Runs(ShaderCase):
    def write_scenes(self, **keys):
        self.write("green.png", Picture(1, 1, [(0, 255, 0, 255)]))
        self.write("tinted.frag", TINTED)
        for name, text in keys.items():
            self.write(f"scenes/{name}.ini", f"[scene]\nsize = 1 1\nbackground = white\nshader = s\n[shader s]\nfragment = ../tinted.frag\n{text}")

    def test_uniforms_do_not_leak_and_a_program_is_compiled_once(self):
        self.write_scenes(a="tints = 0 0 0 1 0 0\nmap = ../green.png", b="tints = 0 0 1", c="")
        # Mesa writes a file for each program that is linked.
        (self.folder / "linked").mkdir()
        self.run_render("scenes", "-o", "out/", env={**os.environ, "MESA_SHADER_CAPTURE_PATH": str(self.folder / "linked")})
        self.assertEqual([self.read(f"out/{name}.png")[0, 0][:3] for name in "abc"], [(255, 255, 0), (0, 0, 255), (0, 0, 0)])
        self.assertEqual(sum("tints" in path.read_text() for path in (self.folder / "linked").iterdir()), 1)

    def test_a_bad_shader_fails_alone(self):
        for name, body in (("a", "gl_FragColor = vec4(1);"), ("b", "nonsense;"), ("c", "gl_FragColor = vec4(1);")):
            self.write(f"{name}.frag", f"void main() {{ {body} }}")
        done = self.run_render("a.frag", "b.frag", "c.frag", "-s", "2x2", "--golden", "golden", "--update", status=2)
        self.assertIn("2 passed, 1 failed", done.out)
        self.assertEqual(sorted(path.name for path in (self.folder / "golden").iterdir()), ["a.png", "c.png"])

    def test_a_failed_golden_blames_the_changed_include_and_names_the_owner(self):
        self.write("ink.glsl", "const vec4 INK = vec4(1);")
        self.write("main.frag", '#include "ink.glsl"\nvoid main() { gl_FragColor = INK; }')
        self.run_render("main.frag", "-s", "2x2", "--golden", "golden", "--update")
        self.write("ink.glsl", "const vec4 INK = vec4(0.5);")
        done = self.run_render("main.frag", "-s", "2x2", "--golden", "golden", status=1)
        self.assertRegex(done.out, r"cause .*shader")
        self.assertRegex(done.out, r"owners .*main")

    def test_an_include_is_not_overwritten(self):
        self.write("ink.glsl", "// Kept.")
        self.write("main.frag", '#include "ink.glsl"\nvoid main() {}')
        self.run_render("main.frag", "-o", "ink.glsl", status=2)
        self.assertEqual((self.folder / "ink.glsl").read_text(), "// Kept.")

    def test_a_probe_reads_a_shaders_pixel(self):
        self.write_scenes(a="tints = red\nmap = ../green.png\n[probe middle]\nat = 0 0\ncolor = yellow")
        self.run_render("scenes/a.ini")
        self.run_render("scenes/a.ini", "-D", "shader.s.tints=blue", status=1)


if __name__ == "__main__":
    main()
