"""Lux, pixel size and overlap against closed forms."""
import math

from harness import main
from rig import WALL, Case, Lens, front_view, scene

# 3.2 by 2 m at 4 m.
SQUARE_ON = Lens("a", (0, 0, 4), (0, 0, 0), lumens=6400)


def wall_point(grid, height, x, y):
    return (x + 0.5 - grid.width / 2) * height / grid.height, (grid.height / 2 - y - 0.5) * height / grid.height, 0


class Light(Case):
    def test_6400_lumens_on_3_2_by_2_metres_are_1000_lux(self):
        lux = self.numbers(scene(front_view(4, (40, 40)), WALL, SQUARE_ON), "lux")
        for x, y in lux.places():
            self.assert_close(lux[x, y][0], 1000 if 4 <= x < 36 and 10 <= y < 30 else 0)

    def test_units_change_neither_lux_nor_millimetres(self):
        for name, metre in ("cm", 100), ("mm", 1000), ("ft", 1 / 0.3048), ("in", 1 / 0.0254):
            text = f"""[scene]\nsize = 8 8\nunit = {name}\n[camera]\nposition = 0 0 {metre}
                [object]\nshape = quad\nsize = {9 * metre} {9 * metre}
                {Lens("a", (0, 0, 4 * metre), (0, 0, 0), lumens=6400)}"""
            self.assert_close(self.numbers(text, "lux")[3, 3][0], 1000)
            self.assert_close(self.numbers(text, "pixel_size")[3, 3][0], 3200 / 64)

    def test_a_slanted_beam_follows_the_formulas_and_keeps_its_lumens(self):
        lens = Lens("a", (-2, 1, 3), (0, 0, 0), 1.5, shift=(0.1, -0.2), lumens=5000)
        text = scene(front_view(6, (240, 240)), WALL, lens)
        lux, size = self.numbers(text, "lux"), self.numbers(text, "pixel_size")
        for x, y in lux.places()[::7]:
            point = wall_point(lux, 6, x, y)
            if lens.edge(point) > 1e-4:
                self.assert_close(lux[x, y][0], 5000 / lens.area_on_wall(point))
                self.assert_close(size[x, y][0], 1000 * math.sqrt(lens.area_on_wall(point) / 64 / 40))
        self.assert_close(sum(value for value, in lux.pixels) * (6 / 240) ** 2, 5000, 0.003)

    def test_a_curved_screen_keeps_the_lumens(self):
        screen = "[object]\nshape = cylinder\nradius = 3\nheight = 6\narc = 170\nsegments = 256\n"
        lens = Lens("a", (0.5, 0.3, 1), (-0.3, 0, -3), lumens=5000)
        lux = self.numbers(scene(front_view(5, (250, 250)), screen, lens), "lux")
        # A pixel's square stands for more of the screen where the screen slants.
        total = sum(lux[x, y][0] / math.sqrt(1 - (wall_point(lux, 5, x, y)[0] / 3) ** 2) for x, y in lux.places())
        self.assert_close(total * (5 / 250) ** 2, 5000, 0.005)

    def test_lux_add_and_the_smallest_pixel_wins(self):
        near = Lens("b", (1.6, 0, 2), (1.6, 0, 0), lumens=800)
        text = scene(front_view(4, (80, 40)), "[object]\nshape = quad\nsize = 7 4\n", SQUARE_ON, near)
        views = [self.numbers(text, view) for view in ("lux", "pixel_size", "overlap")]
        for x, expected in (10, (0, 0, 0)), (40, (1000, 50, 1)), (52, (1500, 25, 2)), (60, (500, 25, 1)):
            for view, value in zip(views, expected):
                self.assert_close(view[x, 20][0], value)
        self.assertTrue(all(math.isnan(view[1, 20][0]) for view in views))

    def test_the_picture_has_the_colours_that_the_legend_names(self):
        self.write("scene.ini", scene(front_view(4, (40, 40)), WALL, SQUARE_ON, Lens("b", (0, 0, 2), (0, 0, 0), lumens=1000)))
        legend = self.run_render("scene.ini", "--view", "lux").err
        self.assertIn("red 1000 and pale yellow 2000 lux", legend)
        self.assertIn("1000 to 1625 lux", legend)
        picture = self.read("scene.png")
        self.assertEqual([picture[6, 20], picture[0, 0]], [(216, 64, 72, 255), (84, 84, 84, 255)])

    def test_what_is_missing_is_named(self):
        self.write("plain.ini", scene(WALL, "[projector beam]\ntexture = checker\n"))
        for option in ("--view", "lux"), ("--view", "pixel_size"), ("--view", "overlap"), ("--feed", "beam"), ("--plan", "p"):
            self.assertRegex(self.run_render("plain.ini", *option, status=2).err, r"plain.ini:5: .*add 'resolution'")
        self.write("dark.ini", scene(WALL, Lens("a", (0, 0, 4), (0, 0, 0))))
        self.assertIn("add 'lumens'", self.run_render("dark.ini", "--view", "lux", status=2).err)
        self.assertEqual(list(self.folder.glob("*.png")), [])


class Numbers(Case):
    SCENE = front_view(2, (4, 4)) + "[object far]\nshape = cube\nposition = 9 0 0\n[object]\nshape = quad\ncolor = 1 0.2 0\ntile = 3 1\n"

    def test_each_view_gives_its_numbers_and_nan_beside_the_surface(self):
        for view, expected in ("depth", (5,)), ("uv", (2.25, 0.25, 0)), ("objects", (1,)), ("warp", (0,)):
            grid = self.numbers(self.SCENE, view)
            self.assertEqual(len(grid[2, 1]), len(expected))
            for actual, value in zip(grid[2, 1], expected):
                self.assertAlmostEqual(actual, value, places=4)
            self.assertTrue(all(map(math.isnan, grid[0, 0])))

    def test_colours_run_from_0_to_1(self):
        self.assertEqual([round(value, 6) for value in self.numbers(self.SCENE, "color")[1, 1]], [1, 0.2, 0])


if __name__ == "__main__":
    main()
