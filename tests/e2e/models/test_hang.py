"""Waits out the time that Assimp is given."""
import samples
from harness import main
from viewer import WITH_STAND_IN, ModelCase


class Hang(ModelCase):
    def test_a_file_that_hangs_assimp_fails_alone(self):
        for name in "hang.3ds", "z.stl":
            self.write(name, samples.stl())
        done = self.run_render("hang.3ds", "z.stl", "-o", "out/", "-s", "8x8", status=2, env=WITH_STAND_IN)
        self.assertRegex(done.err, "hang.3ds.*Assimp was stopped after 15 seconds")
        self.assertIn("1 passed, 1 failed", done.out)


main()
