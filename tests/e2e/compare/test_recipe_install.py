"""The recipes' install command and the Dockerfile's commands, on what is committed. Both install
below the test's own folder."""
import re
import shutil

import harness
from recipes import BLOCKS, Case, block


class Install(Case):
    def setUp(self):
        super().setUp()
        if not (harness.ROOT / ".git").exists() or not shutil.which("dpkg-shlibdeps"):
            self.skipTest("needs a git checkout, and dpkg-dev")
        self.write("bin/sudo", '#!/bin/sh\nexec "$@"\n').chmod(0o755)
        self.root = self.folder / "root"
        self.variables["PATH"] = f"{self.root}/usr/local/bin:{self.root}/usr/bin:{self.variables['PATH']}"
        self.variables["RENDER_URL"] = harness.ROOT.as_uri()

    def test_one_command_installs_for_every_job(self):
        (command,) = set(re.findall(r"git clone .*", "".join(BLOCKS)))
        self.shell(command, env={**self.variables, "DESTDIR": str(self.root)})
        shutil.rmtree(self.folder / "render")
        self.assertEqual(self.shell("command -v render", env=self.variables), f"{self.root}/usr/local/bin/render\n")
        self.run_gitlab()

    def test_the_dockerfile_makes_a_package_and_installs_it(self):
        """Its absolute paths are moved into `root`, and `apt-get install` only unpacks."""
        self.write("bin/apt-get", f'#!/bin/sh\nfor last; do :; done\ncase $last in *.deb) dpkg-deb -x "$last" {self.root};; esac\n')
        self.shell('git clone -q "$RENDER_URL" context && mkdir -p root/tmp', env=self.variables)
        text = (harness.ROOT / "Dockerfile").read_text().replace("\\\n", "").replace(" /", f" {self.root}/")
        for instruction, rest in re.findall(r"^(COPY|RUN) (?:--from=\w+ )?(.*)", text, re.M):
            self.shell(f"cp -R {rest}" if instruction == "COPY" else rest, cwd=self.folder / "context", env=self.variables)
        self.assertEqual(self.shell("command -v render", env=self.variables), f"{self.root}/usr/bin/render\n")
        inside = block("docker build ").splitlines()[1].partition(" render ")[2]
        self.assertIn("4 passed, 1 failed", self.shell(inside, 1, cwd=self.folder / "project", env=self.variables))


if __name__ == "__main__":
    harness.main()
