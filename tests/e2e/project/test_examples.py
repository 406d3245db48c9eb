"""The examples in the manual, the README and docs/ do what the text says."""
import os
import re
import shutil
import subprocess
import textwrap

from harness import RENDER, ROOT, Case, main

PAGES = sorted([*ROOT.glob("man/*.scd"), *ROOT.glob("README.md"), *ROOT.glob("docs/*.md")])
# These are followed from start to end by tests of their own, in the folder of their job.
OWN_TESTS = {"ci.md", "models.md", "projection.md", "shaders.md"}
EXAMPLE_PAGES = [page for page in PAGES if page.name not in OWN_TESTS]
FENCED = re.compile(r"^```\w*\n(.*?)^```$", re.M | re.S)
INDENTED = re.compile(r"(?<=\n\n)(?: {4}.*\n|\n(?= {4}))+")

# A line that runs the program: at a shell or through ./dev.
COMMAND = re.compile(r"^ *((?:\w+=\w+ )*)(?:\./dev |(?:\./)?build/)?(render .*)", re.M)


def blocks(page):
    text = page.read_text()
    if page.suffix == ".scd":
        return [block.replace("\\\\", "\\") for block in FENCED.findall(text)]
    return FENCED.findall(text) + [textwrap.dedent(block) for block in INDENTED.findall(FENCED.sub("", text))]


def block_starting(page, start):
    (block,) = (block for block in blocks(ROOT / page) if block.startswith(start))
    return block


def is_scene(block):
    return re.match(r"(;.*\n|\n)*\[(scene|camera|texture|object|projector|light|shader|test|probe)\b", block)


class Examples(Case):
    def setUp(self):
        super().setUp()
        for name in ("scenes", "golden"):
            shutil.copytree(ROOT / name, self.folder / name)
        for name in ("approved", "shots"):
            self.write(f"{name}/mug.png", (ROOT / "golden/photo-mug.png").read_bytes())
        (self.folder / "bin").mkdir()
        (self.folder / "bin" / "render").symlink_to(RENDER)

    def shell(self, command, status=0):
        environment = {
            **os.environ,
            "PATH": f"{self.folder / 'bin'}:{os.environ['PATH']}",
            "HOME": str(self.folder),
        }
        done = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            cwd=self.folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=600,
        )
        self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}\n{done.stderr}")
        return done

    def need(self, program):
        if not shutil.which(program):
            self.skipTest(f"{program} is not installed")

    def run_commands(self, with_ffmpeg):
        count = 0
        for page in EXAMPLE_PAGES:
            for variables, command in COMMAND.findall("\n".join(blocks(page)).replace("\\\n", "")):
                if bool(re.search(r"ffmpeg|\.(mp4|webm|gif)\b", command)) == with_ffmpeg:
                    count += 1
                    with self.subTest(page=page.name, command=command):
                        self.shell(variables + command)
        self.assertGreater(count, 0)

    def test_scenes_draw_without_a_warning(self):
        scenes = [(page, block) for page in EXAMPLE_PAGES for block in blocks(page) if is_scene(block)]
        self.assertGreater(len(scenes), 0)
        for page, scene in scenes:
            with self.subTest(page=page.name, scene=scene):
                self.assertEqual(self.run_render(self.write("scenes/example.ini", scene)).err, "")

    def test_commands_succeed(self):
        self.run_commands(with_ffmpeg=False)

    def test_ffmpeg_takes_the_stream(self):
        self.need("ffmpeg")
        self.run_commands(with_ffmpeg=True)
        self.assertGreater((self.folder / "sweep.mp4").stat().st_size, 1000)

    def test_the_readme_shows_a_real_failure(self):
        self.shell("render scenes/photo-mug.ini -D projector.wrap.span=96 --device software -o shots/mug.png")
        printed = self.shell(block_starting("README.md", "render --compare"), status=1).stdout
        self.assertEqual(printed, block_starting("README.md", "FAIL") + "0 passed, 1 failed\n")

    def test_the_worked_example_has_the_right_figures(self):
        page = "man/render-scene.5.scd"
        self.write("room.ini", block_starting(page, "; room.ini"))
        command, printed = block_starting(page, "$ render -v room.ini")[2:].splitlines()
        self.assertIn(printed, self.shell(command).stderr.splitlines())

        room = self.read("room.png")
        lit = [(x, y) for y in range(room.height) for x in range(room.width) if room[x, y] != room[0, 0]]
        (left, top), (right, bottom) = lit[0], lit[-1]
        self.assertIn(
            f"is {right - left + 1} by {bottom - top + 1} pixels, and its top-left corner is at ({left}, {top})",
            " ".join((ROOT / page).read_text().split()),
        )

    def test_links_and_pictures_exist(self):
        for page in (page for page in PAGES if page.suffix == ".md"):
            for target in re.findall(r"\]\(([^):#]+)(?:#[^)]*)?\)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name} links to {target}")


if __name__ == "__main__":
    main()
