"""What these tests share. They use the reference renderer of tests/e2e/pixels."""
import sys

from harness import ROOT, main

sys.path.insert(0, str(ROOT / "tests" / "e2e" / "pixels"))
from reference import PixelCase, section, text_of

__all__ = ["MaterialCase", "main", "section", "words"]


def words(numbers):
    return " ".join(f"{number:.12g}" for number in numbers)


class MaterialCase(PixelCase):
    def warnings(self, scene, status=0, **settings):
        self.write("a.ini", text_of(self.completed(scene, **settings)))
        return self.run_render("a.ini", "-o", "a.png", status=status).err
