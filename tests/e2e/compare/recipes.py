"""Reads the recipes in docs/ci.md, and runs their jobs as a CI server would."""
import os
import re
import shutil

import harness
import pairs
from program.program import BLUE, flat, plain

BLOCKS = re.findall(r"^```\w*\n(.*?)^```$", (harness.ROOT / "docs/ci.md").read_text(), re.M | re.S)


def block(start):
    (found,) = (text for text in BLOCKS if text.startswith(start))
    return found


def entry(text, key):
    """The lines below `key:` that are indented further than it."""
    return re.search(rf"^( *){key}:\n((?:\1 .*\n)*)", text, re.M)[2]


def value(text, key):
    return re.search(rf"^[ -]*{key}: \[?(.*?)\]?$", text, re.M)[1]


def items(text):
    return re.findall(r"^ *- (.*)", text, re.M)


class Case(pairs.Case):
    """`project` is the user's repository: five scenes, of which `c` fails."""

    def setUp(self):
        super().setUp()
        for name in "abcde":
            self.write(f"project/scenes/{name}.ini", plain("red"))
        self.run_render("scenes", "--golden", "golden", "--update", cwd=self.folder / "project")
        self.write("project/golden/c.png", flat(BLUE))
        self.write("bin/apt-get", f'#!/bin/sh\necho "$@" >>"{self.folder}/apt-get.log"\n').chmod(0o755)
        self.variables = {**os.environ, "HOME": str(self.folder), "PATH": f"{self.folder}/bin:{os.environ['PATH']}"}

    def use_the_built_program(self):
        (self.folder / "bin/render").symlink_to(harness.RENDER)

    def step(self, command, folder, fails=False, **variables):
        """Only `render` may fail. The install has a test of its own, as it takes minutes."""
        if "dev install" not in command:
            status = int(fails and command.startswith("render "))
            self.shell(command, status, cwd=folder, env={**self.variables, **variables})

    def check_merged(self, report):
        files = self.files(report)
        page = files["index.html"].decode()
        self.assertIn("<h1>4 passed, 1 failed</h1>", page)
        self.assertIn('tests="5" failures="1"', files["junit.xml"].decode())
        self.assertEqual(self.read(report / re.search('alt="expected" src="(.*?)"', page)[1]), flat(BLUE))

    def run_github_job(self, steps, folder, fails):
        folder.mkdir()
        artifacts = self.folder / "artifacts"
        has_failed = False
        for step in re.split(r"^ *- ", steps, flags=re.M)[1:]:
            if has_failed and "if: ${{ !cancelled() }}" not in step:
                continue
            if step.startswith("run: "):
                self.step(value(step, "run"), folder, fails)
                has_failed = fails and step.startswith("run: render ")
            elif step.startswith("uses: actions/checkout@"):
                shutil.copytree(self.folder / "project", folder, dirs_exist_ok=True)
            elif step.startswith("uses: actions/upload-artifact@"):
                shutil.copytree(folder / value(step, "path"), artifacts / value(step, "name"))
            else:
                self.assertRegex(step, "^uses: actions/download-artifact@")
                for artifact in artifacts.glob(value(step, "pattern")):
                    shutil.copytree(artifact, folder / value(step, "path") / artifact.name)

    def run_github(self):
        jobs = entry(block("# .github/"), "jobs")
        for shard in value(jobs, "shard").split(", "):
            steps = entry(entry(jobs, "pictures"), "steps").replace("${{ matrix.shard }}", shard)
            self.run_github_job(steps, self.folder / f"job{shard}", fails=shard == "3")
        self.run_github_job(entry(entry(jobs, "report"), "steps"), self.folder / "last", fails=True)
        self.check_merged(self.folder / "artifacts/report")

    def run_gitlab(self):
        recipe = block("# .gitlab-ci.yml")
        count = value(recipe, "parallel")
        artifacts = self.folder / "artifacts"
        artifacts.mkdir()
        for name, number in [*(("pictures", i + 1) for i in range(int(count))), ("report", 0)]:
            job, folder = entry(recipe, name), self.folder / f"job{number}"
            shutil.copytree(self.folder / "project", folder)
            if "needs: [pictures]" in job:
                shutil.copytree(artifacts, folder, dirs_exist_ok=True)
            for command in items(entry(recipe, "before_script")) + items(entry(job, "script")):
                self.step(command, folder, fails=number in (0, 3), CI_NODE_INDEX=str(number), CI_NODE_TOTAL=count)
            self.assertEqual(value(entry(job, "artifacts"), "when"), "always")
            shutil.copytree(folder / value(job, "paths"), artifacts / value(job, "paths"), dirs_exist_ok=True)
        self.check_merged((artifacts / value(recipe, "junit")).parent)
