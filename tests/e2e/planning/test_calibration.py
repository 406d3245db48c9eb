"""`points`, from the scene file to the picture and the messages. The solver has unit tests."""
import math

from harness import Picture, main
from rig import WALL, Case, Lens, scene, words

TRUTH = Lens("beam", (-1.5, 2, 5), (0, 0.5, 0), 1.4, (192, 108), (0.05, -0.3))
PLACES = [(-2, 1, 0), (2, 1.2, 0), (1.8, -1, 0), (-1.7, -1.1, 0), (0, 0, 1), (1, -0.5, 1.5), (-1, 0.4, 0.8), (0.3, 1, 0.4)]
ROOM = "[scene]\nsize = 64 48\n" + WALL


def points(rows):
    return "points =\n" + "".join(f"  {words(row)}\n" for row in rows)


def rows_of(places, lens=TRUTH):
    return [[*place, *lens.pixel(place)] for place in places]


def projector(rows, more=""):
    return f"[projector beam]\n{points(rows)}resolution = 192 108\ntexture = testcard\n{more}"


class Calibration(Case):
    def assert_alike(self, a, b):
        self.assertLessEqual(sum(max(abs(p - q) for p, q in zip(*pair)) > 2 for pair in zip(a.pixels, b.pixels)), 2)
        self.assertGreater(len(set(a.pixels)), 10)

    def message(self, rows, more="", status=2):
        return self.run_render(self.write("scene.ini", projector(rows, more) + WALL), "--check", status=status).err

    def test_points_give_the_picture_of_the_true_pose(self):
        true = self.draw(scene(ROOM, f"{TRUTH}texture = testcard"))
        self.assert_alike(self.draw(scene(ROOM, projector(rows_of(PLACES)))), true)
        self.assert_alike(self.draw(scene(ROOM, projector(rows_of(PLACES[:4]), "throw_ratio = 1.4:1\nshift = 5% -30%"))), true)

    def test_the_printed_keys_can_replace_the_points(self):
        solved = self.draw(scene(ROOM, projector(rows_of(PLACES))))
        said = self.run_render("scene.ini", "-v", "--check").err
        self.assertIn("RMS error of 0.000 pixels; the worst is row", said)
        keys = [line for line in said.splitlines() if " = " in line]
        self.assertEqual(len(keys), 5)
        self.assert_alike(self.draw(scene(ROOM, "[projector]\nresolution = 192 108\ntexture = testcard", *keys)), solved)

    def test_the_plan_has_the_solution_in_millimetres_and_in_map_coordinates(self):
        for unit, metre, origin in ("mm", 1000, (0, 0, 0)), ("m", 1, (500000, 40, -5000000)):
            def moved(place):
                return [start + metre * length for start, length in zip(origin, place)]

            wall = f"[object]\nshape = quad\nsize = {12 * metre} {8 * metre}\nposition = {words(origin)}"
            (found,) = self.plan(scene(f"[scene]\nunit = {unit}", wall, projector([moved(row[:3]) + row[3:] for row in rows_of(PLACES)])))
            self.assertLess(math.dist(found["position"], moved(TRUTH.position)), 0.001 * metre)
            self.assert_close(found["throw_ratio"], 1.4)
            self.assert_close(found["shift"][1], -0.3, 1e-3)
            self.assert_close(found["distance"], metre * math.dist(TRUTH.position, TRUTH.target), 1e-3)
            self.assertLess(found["rms"], 0.001)

    def test_a_cameras_points_count_the_scenes_own_size(self):
        lens = Lens("", (2, 1, 4), (0, 0, 0), 1, (64, 48))
        fov = 2 * math.degrees(math.atan(lens.extent[1] / 2))
        wall = ROOM + "texture = testcard\n"
        self.assert_alike(self.draw(f"{wall}[camera]\n{points(rows_of(PLACES, lens))}", "-s", "96x72"),
                          self.draw(f"{wall}[camera]\nposition = 2 1 4\nfov = {fov}", "-s", "96x72"))

    def test_a_camera_stays_matched_to_a_backdrop_that_is_stretched(self):
        lens = Lens("", (2, 1, 4), (0, 0, 0), 1, (64, 48))
        self.write("photo.png", Picture.painted(64, 48, lambda x, y: (0, 0, 255)))
        spot = (-1, 0.4, 0.8)
        text = f"[scene]\nbackdrop = photo.png\n[camera]\n{points(rows_of(PLACES, lens))}[object]\nvertices = {words(spot)}\ndraw = points"
        x, y = lens.pixel(spot)
        self.assertEqual(self.draw(text, "-s", "128x48")[int(2 * x), int(y)], (255, 255, 255, 255))
        self.write("scene.ini", text.replace("photo.png", "foto.png").replace("points =", "fov = 41.1\nshift = 0 0\npoints =", 1))
        self.assertRegex(self.run_render("scene.ini", status=2).err, r"\A.*cannot load the texture 'foto.png'.*\n\Z")

    def test_a_mistyped_point_is_named_by_its_row_and_line(self):
        rows = rows_of(PLACES)
        rows[4][3] += 40
        self.assertRegex(self.message(rows, status=0), r"scene.ini:7: warning: .*row 5 looks mistyped: it is 40.0 pixels")

    def test_nearly_flat_points_leave_the_position_in_doubt(self):
        def rounded(relief):
            rows = rows_of([(x, y, relief * z) for x, y, z in PLACES])
            return [[*row[:3], round(row[3], 1), round(row[4], 1)] for row in rows]

        self.assertIn("leave its position in doubt", self.message(rounded(0.01), status=0))
        self.assertEqual(self.message(rounded(0.01), "throw_ratio = 1.4\nshift = 0.05 -0.3\n", status=0), "")
        self.assertEqual(self.message(rounded(1), status=0), "")

    def test_points_that_cannot_tell_say_what_to_do(self):
        lens = "throw_ratio = 1.4\nshift = 0.05 -0.3\n"
        flat = [(x, y, 0) for x, y, _ in PLACES]
        for rows, more, expected in [
            (rows_of(PLACES[:5]), "", "add 1 more, or give 'throw_ratio' and 'shift'"),
            (rows_of(PLACES[:3]), lens, "needs 4; add 1 more"),
            (rows_of([(x, x, 0) for x in range(4)]), lens, "lie in a line"),
            (rows_of(flat), "shift = 0 0\n", "lie in one plane.*or give 'throw_ratio'"),
            ([[*row[:4], 108 - row[4]] for row in rows_of(PLACES)], "", "mirrored.*count py down from the top"),
            ([[*row[:4], 108 - row[4]] for row in rows_of(PLACES)], lens, "mirrored"),
            (rows_of([*PLACES, (-2, 2.2, 8)]), "", "scene.ini:11: error: the point in row 9 .* behind the lens"),
            ([[-2000, 1000, 0, 9, 9], *rows_of(PLACES)], "", "scene.ini:3: error: the point in row 1 .* another unit"),
            ([*rows_of(PLACES), [-2000, 1000, 0, 9, 9]], "", "scene.ini:11: error: the point in row 9 .* another unit"),
            (rows_of(PLACES), "aspect = 4:3\n", "square pixels"),
        ]:
            self.assertRegex(self.message(rows, more), expected)


if __name__ == "__main__":
    main()
