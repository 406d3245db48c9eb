"""Feeds and their blends."""
from harness import Picture, main
from rig import WALL, Case, Lens, front_view, scene

LEFT = Lens("left", (-1.2, 0.1, 4), (-1, 0, 0))
RIGHT = Lens("right", (1.3, 0, 4), (1, 0.1, 0), gamma=1.8)
PILLAR = "[object pillar]\nshape = quad\nsize = 0.1 8\nposition = 0.65 0 2\ncolor = black\n"


def weight(lens, point):
    return lens.edge(point) ** 2 / (LEFT.edge(point) ** 2 + RIGHT.edge(point) ** 2)


class Feeds(Case):
    def assert_feed(self, picture, lens, level_at):
        self.assertEqual((picture.width, picture.height), lens.size)
        for y in range(picture.height):
            for x in range(picture.width):
                level = level_at(lens.on_wall(x, y))
                if level is not None:
                    self.assertAlmostEqual(picture[x, y][0], level, delta=1, msg=(x, y))

    def test_a_feed_is_the_surface_times_its_weight_through_the_gamma(self):
        text = scene(WALL + "color = 0.8 0 0\n", LEFT, RIGHT)
        for lens, gamma in (LEFT, 2.2), (RIGHT, 1.8):
            self.assert_feed(self.draw(text, "--feed", lens.name), lens, lambda p: 204 * weight(lens, p) ** (1 / gamma))

    def test_behind_a_pillar_the_other_gives_all(self):
        def level(point):
            from_shadow = abs(point[0]) - 0.1  # the pillar is halfway from the right lens to x = 0
            return None if abs(from_shadow) < 0.01 else 255 * (1 if from_shadow < 0 else weight(LEFT, point) ** (1 / 2.2))

        self.assert_feed(self.draw(scene(WALL, PILLAR, LEFT, RIGHT), "--feed", "left"), LEFT, level)

    def test_two_feeds_thrown_back_leave_no_seam(self):
        keys = {"size": (320, 200), "gamma": 1, "blend": "add"}
        lenses = [Lens(name, (x, 0, 4), (x, 0, 0), **keys) for name, x in (("a", -1), ("b", 1))]
        for lens in lenses:
            self.run_render(self.write("room.ini", scene(WALL + "color = 0.8 0.8 0.8\n", *lenses)), "--feed", lens.name, "-o", f"{lens.name}.png")
        for lens in lenses:
            lens.keys["texture"] = f"{lens.name}.png"
        thrown = self.draw(scene(front_view(1.8, (96, 36)), WALL + "color = black\n", *lenses))
        self.assertLessEqual(max(abs(pixel[0] - 204) for pixel in thrown.pixels), 2)

    def test_it_is_black_where_it_reaches_nothing_and_shows_no_real_slide_or_outline(self):
        lens = Lens("a", (0, 0, 4), (0, 0, 0), texture="testcard", frustum="red", objects="near")
        text = scene("[scene]\nbackground = #0000ff80\nsize = 9 9\n[object near]\nshape = quad\nsize = 1.6 1\ncolor = lime",
                     "[object spared]\nshape = quad\nposition = 1.4 0 0\nsize = 0.2 0.2", lens)
        expected = Picture.painted(64, 40, lambda x, y: (0, 255 * (16 <= x < 48 and 10 <= y < 30), 0))
        self.assertEqual(self.draw(text, "--feed", "A"), expected)

    def test_a_texture_that_is_left_out_is_pointed_out_if_the_feed_has_no_picture(self):
        for wall, warns in (WALL, True), (WALL + "texture = checker", False):
            self.write("room.ini", scene(wall, f"{LEFT}texture = testcard"))
            self.assertEqual("not this 'texture'" in self.run_render("room.ini", "--feed", "left").err, warns)

    def test_a_rear_projection_is_mirrored(self):
        self.write("halves.png", Picture(2, 1, [(255, 0, 0, 255), (0, 0, 255, 255)]))
        screen = "[texture t]\nfile = halves.png\nfilter = nearest\n" + WALL + "texture = t"
        mirrored = Picture.painted(64, 40, lambda x, y: (0, 0, 255) if x < 32 else (255, 0, 0))
        self.assertEqual(self.draw(scene(screen, Lens("rear", (0, 0, -4), (0, 0, 0))), "--feed", "rear"), mirrored)

    def test_a_panel_of_two_one_sided_faces_shows_the_one_that_is_turned_to_it(self):
        back = "[object back]\nshape = quad\nsize = 12 8\nrotation = 0 180 0\ncolor = blue\ncull = back"
        self.assert_feed(self.draw(scene(WALL + "color = red\ncull = back", back, LEFT), "--feed", "left"), LEFT, lambda point: 255)

    def test_pixels_that_are_not_square_still_fill_the_feed(self):
        lens = Lens("a", (0, 0, 4), (0, 0, 0), size=(32, 32), aspect="2:1")
        expected = Picture.painted(32, 32, lambda x, y: [255 * (8 <= x < 24 and 8 <= y < 24)] * 3)
        self.assertEqual(self.draw(scene("[object]\nshape = quad\nsize = 1.6 0.8", lens), "--feed", "a"), expected)

    def test_an_animation_follows_what_moves_and_keeps_the_rest(self):
        for moving in "object.wall.color=white -> red", "object.pillar.position=0.6 0 2 -> 0.8 0 2", "projector.right.shift=0 0 -> 0.1 0":
            self.write("room.ini", scene("[scene]\nframes = 3", WALL, PILLAR, LEFT, RIGHT))
            self.run_render("room.ini", "--feed", "left", "-D", moving, "-o", "%d.png")
            self.run_render("room.ini", "--feed", "left", "-D", moving, "-o", "alone.png", "--frame", 2)
            self.assertEqual(self.read("2.png"), self.read("alone.png"))
            self.assertNotEqual(self.read("2.png"), self.read("0.png"))

    def test_a_golden_guards_a_feed(self):
        self.write("room.ini", scene(WALL, LEFT, RIGHT))
        self.run_render("room.ini", "--feed", "left", "--golden", "golden", "--update")
        self.run_render("room.ini", "--feed", "left", "--golden", "golden")
        failed = self.run_render("room.ini", "--feed", "left", "--golden", "golden", "-D", "projector.right.shift=0.1 0", status=1)
        self.assertIn("--feed left", failed.out)
        self.assertIn("--feed or the scene changed", self.run_render("room.ini", "--feed", "right", "--golden", "golden", status=1).out)

    def test_a_misspelt_name_gets_a_suggestion(self):
        self.write("room.ini", scene(WALL, LEFT, RIGHT))
        self.assertIn("did you mean 'left'", self.run_render("room.ini", "--feed", "lefft", status=2).err)


if __name__ == "__main__":
    main()
