"""docs/shaders.md tells the truth. Its commands and scenes are run by project/test_examples.py."""
import re

from harness import ROOT, main
from shading import ShaderCase

PAGE = (ROOT / "docs" / "shaders.md").read_text()


def block(language):
    return re.search(rf"^```{language}\n(.*?)^```", PAGE, re.M | re.S)[1]


class Docs(ShaderCase):
    def test_the_first_shader_is_the_gallerys(self):
        self.assertEqual(block("glsl"), (ROOT / "scenes" / "_shaders" / "waves.frag").read_text())

    def test_the_mistake_gets_the_message_shown(self):
        self.write("waves.frag", block("glsl").replace("- u_resolution", "- u_resolutoin"))
        self.assertEqual(self.run_render("waves.frag", status=2).err, block("text"))

    def test_each_name_gets_the_word_beside_it(self):
        rows = re.findall(r"^\| `(\w+)` \| `(\w+)`.* \| (`.*`) \|$", PAGE, re.M)
        self.assertEqual(len(rows), 14)
        declarations, keys, tests = "", "", ["true"]
        for word, kind, names in rows:
            keys += f"by_{word} = {word}\n"
            for name in [f"by_{word}", *re.findall(r"\w+", names)]:
                read = "texture2D({}, vec2(0))".format if kind == "sampler2D" else str
                declarations += f"uniform {kind} {name};\n"
                tests.append(f"{read(name)} == {read('by_' + word)}")
        self.write("main.frag", f"{declarations}void main() {{ gl_FragColor = vec4({' && '.join(tests)}); }}")
        picture = self.draw_quietly(
            "[scene]\nsize = 3 1\nframes = 4\n[camera]\nposition = 0.1 0.2 3\n[object a]\nshape = quad\nscale = 9 8 7\n"
            f"rotation = 1 2 3\ncolor = red\ntexture = checker\nshader = s\n[shader s]\nfragment = main.frag\n{keys}",
            "--frame",
            3,
        )
        self.assertEqual(picture[1, 0], (255, 255, 255, 255))


if __name__ == "__main__":
    main()
