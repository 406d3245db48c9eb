"""A scene in map coordinates looks as it does at the origin."""
from material import MaterialCase, main, section, words

SITE = 412345.678, 5012345.678, 321.5


def placed(origin, *points):
    return words(o + c for point in points for o, c in zip(origin, point))


class MapCoordinates(MaterialCase):
    def test_typed_positions_and_vertices(self):
        def scene(at):
            return (
                section("camera", position=placed(at, (0.03, 0.12, 0.3)), target=placed(at, (0, 0, 0)), near=0.01)
                + section("object floor", vertices=placed(at, (-0.3, 0, 0.2), (0.3, 0, 0.2), (0, 0, -0.4)), color="0.6 0.6 0.6")
                + section("object box", shape="cube", size=0.06, position=placed(at, (0.01, 0.04, 0)), rotation="0 30 0")
                + section("light a", position=placed(at, (0.2, 0.3, 0.1)))
                + section("projector p", texture="tiles", shadows="true", blend="multiply", near=0.01,
                          position=placed(at, (-0.2, 0.3, 0.1)), target=placed(at, (0, 0, 0)))
            )

        self.check(scene((0, 0, 0)), scene(SITE))

    def test_a_millimetre_under_fit(self):
        corners = (0, 0.01, 0), (0.011, 0.009, 0), (0.01, 0.001, 0), (0.001, 0, 0)
        camera = section("camera", fit="true", orbit="20 10")
        expected = self.picture(camera + section("object a", corners=placed((0, 0, 0), *corners)))
        self.assertGreater(expected.pixels.count((255, 255, 255, 255)), 300)
        self.write("a.obj", "".join(f"v {placed(SITE, corner)}\n" for corner in corners) + "f 1 2 3 4\n")
        for keys in dict(corners=placed(SITE, *corners)), dict(file="a.obj"):
            self.assertEqual(self.picture(camera + section("object a", **keys)), expected)

    def test_two_models_keep_their_places(self):
        def picture(at):
            for name, x in ("a", 0), ("b", 0.004):
                points = (x, 0, 0), (x + 0.003, 0, 0), (x, 0.005, 0)
                self.write(f"{name}.obj", "".join(f"v {placed(at, point)}\n" for point in points) + "f 1 2 3\n")
            models = (section(f"object {name}", file=f"{name}.obj", rotation="-10 20 0") for name in "ab")
            return self.picture(sum(models, section("camera", fit="true")))

        self.assertEqual(picture(SITE), picture((0, 0, 0)))

    def test_calibration_points(self):
        # With a throw ratio of 1 and 40x30 pixels, a point z ahead moves 40/z pixels for each unit.
        spots = (-1, 0.5, 0), (1, 0.7, 0), (0.8, -0.6, 0), (-0.9, -0.5, 0), (0.2, 0.1, 1), (-0.3, 0.3, -1)
        rows = (f"{placed(SITE, (x, y, z))} {words((20 + 40 * x / (4 - z), 15 - 40 * y / (4 - z)))}" for x, y, z in spots)

        def room(at):
            camera = section("camera", position=placed(at, (1, 0.5, 5)), target=placed(at, (0, 0, 0)))
            return camera + section("object wall", shape="quad", size="6 5", color="0.3 0.3 0.3", position=words(at))

        posed = section("projector p", texture="tiles", position="0 0 4", throw_ratio=1)
        solved = section("projector p", texture="tiles", resolution="40 30", points="  ".join(rows))
        self.check(room((0, 0, 0)) + posed, room(SITE) + solved)


main()
