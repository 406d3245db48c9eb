"""Small scenes whose pixels are known, and ways to look at what a run left behind."""
import os
import pathlib
import random
import resource
import shutil
import signal
import subprocess

import harness

RED, GREEN, BLUE, BLACK = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255), (0, 0, 0, 255)


def plain(color, more=""):
    """An 8x8 picture of one colour. `more` goes on in [scene]."""
    return f"[scene]\nsize = 8 8\nbackground = {color}\n{more}\n"


def box(x=2, y=3, color="red", more=""):
    """A 16x16 picture, black but for 4x2 pixels from (x, y). `more` goes on in [object box]."""
    return (
        "[scene]\nsize = 16 16\n[camera]\nprojection = pixels\n"
        f"[object box]\ncorners = 0 0  4 0  4 2  0 2\nposition = {x} {y} 0\ncolor = {color}\n{more}\n"
    )


def flat(color, width=8, height=8):
    return harness.Picture.painted(width, height, lambda x, y: color)


def noise(side):
    """A picture that does not compress."""
    chance = random.Random(side)
    return harness.Picture.painted(side, side, lambda x, y: chance.randbytes(3))


def environment(**changes):
    """This process's, with changes. None removes a variable."""
    return {name: value for name, value in {**os.environ, **changes}.items() if value is not None}


WITHOUT_GL = environment(__EGL_VENDOR_LIBRARY_FILENAMES="/nonexistent.json")


def capped(**limits):
    """A preexec_fn: capped(AS=bytes, CPU=seconds)."""

    def apply():
        for name, most in limits.items():
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (most, most))

    return apply


def interruptible_on_one_core():
    """A preexec_fn. The run has one worker, and takes Ctrl-C even if the tests were started in the background."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})


def processes_of(session):
    """The ids of those that still run."""
    found = []
    for path in pathlib.Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, _, its_session = path.read_text().rpartition(")")[2].split()[:4]
        except OSError:
            continue
        if int(its_session) == session and state != "Z":
            found.append(int(path.parent.name))
    return found


class Case(harness.Case):
    def files(self, folder="."):
        """The content of every file below a folder, by relative name."""
        root = self.folder / folder
        return {str(path.relative_to(root)): path.read_bytes() for path in root.rglob("*") if path.is_file()}

    def refuses(self, arguments, message, status=2, **options):
        """The run fails with that message, and touches no file."""
        before = self.files()
        done = self.run_render(*arguments, status=status, **options)
        self.assertIn(message, done.err)
        self.assertEqual(self.files(), before)
        return done

    def tool(self, name, *arguments):
        """Runs another program, which must succeed, and returns what it printed."""
        if not shutil.which(name):
            self.skipTest(f"{name} is not installed")
        done = subprocess.run([name, *arguments], cwd=self.folder, capture_output=True, text=True, errors="replace")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def start(self, *arguments, **options):
        options = {"cwd": self.folder, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        child = subprocess.Popen([harness.RENDER, *arguments], **options)
        self.addCleanup(child.__exit__, None, None, None)
        self.addCleanup(child.kill)
        return child
