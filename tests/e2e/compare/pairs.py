"""Folders of pictures whose differences are known."""
import json
import subprocess

import harness
from program import program
from program.program import BLUE, RED, WITHOUT_GL, flat


def marked(*places, size=8):
    """A red square with blue pixels at those places."""
    return harness.Picture.painted(size, size, lambda x, y: BLUE if (x, y) in places else RED)


class Case(program.Case):
    def pair(self, name, actual, golden=flat(RED)):
        self.write(f"g/{name}", golden)
        self.write(f"a/{name}", actual)

    def compare(self, *arguments, status=0):
        return self.run_render("--compare", "g", "a", *arguments, status=status, env=WITHOUT_GL)

    def results(self, *arguments, status=0):
        """The JSON report's scenes, by name."""
        report = json.loads(self.compare("--json", "-", *arguments, status=status).out)
        return {scene["name"]: scene for scene in report["scenes"]}

    def statuses(self, *arguments, status=0):
        return {name: scene["status"] for name, scene in self.results(*arguments, status=status).items()}

    def shell(self, command, status=0, **options):
        options = {"cwd": self.folder, "capture_output": True, "text": True, "errors": "replace", **options}
        done = subprocess.run(["bash", "-e", "-c", command], stdin=subprocess.DEVNULL, **options)
        self.assertEqual(done.returncode, status, f"{command}\n{done.stdout[-4000:]}{done.stderr[-4000:]}")
        return done.stdout
