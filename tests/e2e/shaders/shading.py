"""What the shader tests share."""
import textwrap

from harness import Case, Picture


def levels(color):
    return [round(255 * min(max(value, 0), 1)) for value in color]


class ShaderCase(Case):
    def shade(self, source, keys="", *arguments, size="2x2", more=""):
        """The picture of a picture shader, which must draw without a word."""
        self.write("main.frag", source)
        scene = f"[scene]\nsize = {size}\nshader = main\n[shader main]\nfragment = main.frag\n"
        return self.draw_quietly(scene + textwrap.dedent(keys) + "\n" + more, *arguments)

    def draw_quietly(self, scene, *arguments):
        done = self.run_render(self.write("scene.ini", scene), "-o", "-", *arguments)
        self.assertEqual(done.err, "")
        return Picture.decoded(done.stdout)

    def assert_color(self, pixel, color, tolerance=1):
        """`color` has three or four numbers from 0 to 1."""
        expected = levels(color)
        self.assertLessEqual(max(abs(a - b) for a, b in zip(pixel, expected)), tolerance, f"{pixel} is not {expected}")

    def assert_painted(self, picture, color_at, tolerance=1):
        for y in range(picture.height):
            for x in range(picture.width):
                self.assert_color(picture[x, y], color_at(x, y), tolerance)

    def assert_alike(self, first, second):
        self.assertGreater(len(set(first.pixels)), 1)
        self.assert_painted(first, lambda x, y: [level / 255 for level in second[x, y]])
