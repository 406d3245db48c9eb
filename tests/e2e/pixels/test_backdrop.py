"""A texture behind everything else."""
import random

from harness import Picture, main
from reference import PixelCase, section

CHANCE = random.Random(1)
NOISE = Picture.painted(37, 23, lambda x, y: CHANCE.randbytes(3))


class Backdrop(PixelCase):
    def test_at_its_own_size_it_comes_out_pixel_for_pixel(self):
        self.write("noise.png", NOISE)
        for antialias in 1, 2, 3, 4:
            self.assertEqual(self.picture([], size="37 23", backdrop="noise.png", antialias=antialias), NOISE)

    def test_it_is_stretched_over_the_picture(self):
        cover = section("camera", projection="clip") + section("object", shape="quad", size="2 2", texture="tiles")
        self.assertEqual(self.picture([], backdrop="tiles"), self.check(cover))

    def test_it_lies_over_the_background_and_under_the_objects(self):
        camera = section("camera", projection="clip")
        cover = section("object cover", shape="quad", size="2 2", texture="glass", depth_test="false")
        card = section("object card", shape="quad", position="0.2 0 0.99", color="0 1 0 0.5")
        for background in "0.5 0 0", "0 0 0 0":
            drawn = self.picture(camera + card, backdrop="glass", background=background)
            self.assert_alike(drawn, self.check(camera + cover + card, background=background), 0)


main()
