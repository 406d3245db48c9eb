"""The commands in docs/ci.md, run with the program that is already built."""
import shutil

import harness
from harness import Picture
from program.program import BLUE, RED
from recipes import Case, block


class Recipes(Case):
    def setUp(self):
        super().setUp()
        self.use_the_built_program()

    def test_github(self):
        self.run_github()

    def test_gitlab(self):
        self.run_gitlab()

    def test_gnu_parallel(self):
        if not shutil.which("parallel"):
            self.skipTest("parallel is not installed")
        for command in block("parallel ").splitlines():
            self.shell(command, status=1, cwd=self.folder / "project", env=self.variables)
        shutil.move(self.folder / "project/junit.xml", self.folder / "project/report")
        self.check_merged(self.folder / "project/report")

    def test_a_second_driver(self):
        self.shell(block("GALLIUM_DRIVER="), cwd=harness.ROOT, env=self.variables)

    def test_any_programs_pictures(self):
        accept, compare = block("render --compare ").splitlines()
        self.write("shots/home.png", Picture.painted(1920, 24, lambda x, y: RED))
        self.shell(accept, env=self.variables)
        self.write("shots/home.png", Picture.painted(1920, 24, lambda x, y: BLUE if 1750 < x < 1850 and y > 20 else RED))
        self.shell(compare, status=1, env=self.variables)
        self.write("approved/home.test.ini", block("; approved/home.test.ini"))
        self.shell(compare, env=self.variables)


if __name__ == "__main__":
    harness.main()
