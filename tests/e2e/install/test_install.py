"""The committed source, cloned from a git URL, installs and does each job away from any checkout."""
import json
import pathlib
import shutil
import subprocess
import tempfile
import unittest

import harness

DOCUMENTS = ["bash-completion/completions/render", "fish/vendor_completions.d/render.fish"]

# A cube of side 1, under a camera that shows 2 units, covers the middle half.
SCENE = """
[scene]
size = 8 8
[camera]
projection = orthographic
[object]
shape = cube
color = red
"""


def run(*command, **options):
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
    assert done.returncode == 0, f"{command}\n{done.stdout[-4000:]}"
    return done.stdout


class Installed(harness.Case):
    def clone(self):
        if not (harness.ROOT / ".git").exists():
            raise unittest.SkipTest("not a git checkout")
        scratch = tempfile.TemporaryDirectory(prefix="render-clone-")
        self.addCleanup(scratch.cleanup)
        run("git", "clone", "--quiet", harness.ROOT.as_uri(), scratch.name)
        return pathlib.Path(scratch.name)

    def check_jobs(self, prefix, documents):
        for document in DOCUMENTS + documents:
            self.assertGreater((prefix / "share" / document).stat().st_size, 200, document)
        program = prefix / "bin" / "render"
        run(program, self.write("cube.ini", SCENE), cwd=self.folder, env={})
        inside = range(2, 6)
        expected = harness.Picture.painted(8, 8, lambda x, y: (255 * (x in inside and y in inside), 0, 0))
        self.assertEqual(self.read("cube.png"), expected)
        examples = prefix / "share/render/scenes"
        run(program, examples, "--golden", harness.ROOT / "golden", cwd=self.folder, env={})

        self.write("ramp.frag", "void main() { gl_FragColor = vec4(floor(gl_FragCoord.x) / 5.0, 0.0, 0.0, 1.0); }")
        run(program, "ramp.frag", "-s", "6x1", "--golden", "approved", "--update", cwd=self.folder, env={})
        self.write("made/ramp.png", harness.Picture.painted(6, 1, lambda x, y: (51 * x, 0, 0)))
        self.assertIn("1 passed, 0 failed", run(program, "--compare", "approved", "made", cwd=self.folder, env={}))

        run(program, examples / "plan-wall.ini", "--plan", "plan", "-D", "projector.left.resolution=64x40",
            "-D", "projector.right.resolution=64x40", cwd=self.folder, env={})
        left = json.loads((self.folder / "plan/plan.json").read_text())["projectors"][0]
        self.assertAlmostEqual(left["lux"]["mean"], 1000, places=0)

    def test_install_into_an_empty_prefix(self):
        source, prefix = self.clone(), self.folder / "prefix"
        run("./dev", "install", prefix, cwd=source)
        shutil.rmtree(source)
        self.check_jobs(prefix, ["man/man1/render.1", "man/man5/render-scene.5", "zsh/site-functions/_render"])

    def test_debian_package(self):
        if not shutil.which("dpkg-shlibdeps"):
            self.skipTest("needs dpkg-dev")
        source = self.clone()
        run("./dev", "package", cwd=source)
        (package,) = (source / "build-package").glob("*.deb")
        needed = [name.split()[0] for name in run("dpkg-deb", "--field", package, "Depends").split(",")]
        for part in "libegl1", "libegl-mesa0", "libgl1-mesa-dri", "libassimp", "libpng", "libinih", "libjpeg":
            self.assertTrue(any(name.startswith(part) for name in needed), f"{part} is not in {needed}")
        run("dpkg-deb", "--extract", package, self.folder / "root")
        shutil.rmtree(source)
        self.check_jobs(self.folder / "root/usr",
                            ["man/man1/render.1.gz", "man/man5/render-scene.5.gz", "zsh/vendor-completions/_render"])


if __name__ == "__main__":
    harness.main()
