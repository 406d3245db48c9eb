"""Looks at a model straight on: 64 pixels span -4 to 4, so the square is 16 pixels wide."""
import os

from harness import ROOT, Case

BLACK, WHITE = (0, 0, 0, 255), (255, 255, 255, 255)
STAND_IN = os.environ.get("STAND_IN_ASSIMP", str(ROOT / "build/tests/e2e/models"))
WITH_STAND_IN = {**os.environ, "LD_LIBRARY_PATH": STAND_IN}


def srgb(linear):
    return round(255 * (12.92 * linear if linear <= 0.0031308 else 1.055 * linear ** (1 / 2.4) - 0.055))


class ModelCase(Case):
    def look(self, content, name="a.glb", keys="", status=0):
        """The picture, if `status` is 0. `self.messages` is what was said."""
        self.write(name, content.glb() if hasattr(content, "glb") else content)
        camera = "[scene]\nsize = 64 64\n[camera]\nprojection = orthographic\nheight = 8\n"
        self.write("scene.ini", f"{camera}[object a]\nfile = {name}\n{keys}\n")
        self.messages = self.run_render("scene.ini", status=status).err
        return self.read("scene.png") if status == 0 else None

    def assert_color(self, picture, x, y, expected):
        """In the pixel whose top-left corner is the point (x, y)."""
        actual = picture[round(32 + 8 * x), round(32 - 8 * y)]
        self.assertLessEqual(max(abs(a - b) for a, b in zip(actual, expected)), 1, (actual, expected))

    def assert_box(self, picture, left, bottom, right, top):
        """What is not black fills this box to the nearest pixel."""
        xs, ys = zip(*((x, y) for x in range(64) for y in range(64) if picture[x, y] != BLACK))
        actual = min(xs) - 32, 31 - max(ys), max(xs) - 31, 32 - min(ys)
        for found, wanted in zip(actual, (left, bottom, right, top)):
            self.assertLessEqual(abs(found - 8 * wanted), 1, [number / 8 for number in actual])
