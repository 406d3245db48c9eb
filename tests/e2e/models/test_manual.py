"""Follows docs/models.md from start to end."""
import re
import subprocess

import samples
from harness import RENDER, ROOT, main
from viewer import ModelCase

PAGE = (ROOT / "docs" / "models.md").read_text()
COMMANDS = [line for block in re.findall(r"^```sh\n(.*?)^```", PAGE, re.M | re.S) for line in block.splitlines()]


class Manual(ModelCase):
    def shell(self, command, status=0):
        arguments = ["bash", "-c", '"$0"' + command.removeprefix("render"), RENDER]
        done = subprocess.run(arguments, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}{done.stderr}")
        return done.stdout

    def test_the_commands_work_and_the_guard_tells_harmless_from_harmful(self):
        for name in "chair.glb", "assets/a.glb", "assets/b.glb":
            self.write(name, samples.textured().glb())
        for command in COMMANDS:
            self.shell(command)
        self.assertGreater(len(set(self.read("chair.png").pixels)), 2)

        (guard,) = (command for command in COMMANDS if "--report" in command)
        self.write("assets/a.glb", samples.with_meshopt().glb())
        self.shell(guard)
        self.write("assets/b.glb", samples.Gltf().glb())
        self.assertIn("1 passed, 1 failed", self.shell(guard, status=1))
        self.write("assets/b.glb", samples.textured().glb()[:-8])
        self.assertIn("1 passed, 1 failed", self.shell(guard, status=2))

    def test_the_scene(self):
        self.write("chair.glb", samples.Gltf().glb())
        picture = self.draw(re.search(r"^```ini\n(.*?)^```", PAGE, re.M | re.S)[1])
        self.assertEqual(picture[256, 256][0], round(255 * (0.2 + 2 / 3)))


main()
