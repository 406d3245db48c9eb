"""For tests that need the ffmpeg program, or a stand-in for it."""
import os
import shutil
import subprocess
import unittest

from harness import Case, Picture

FFMPEG = shutil.which("ffmpeg")


@unittest.skipUnless(FFMPEG, "ffmpeg is not installed")
class FfmpegCase(Case):
    def ffmpeg(self, *arguments, data=None):
        command = [FFMPEG, "-v", "error", "-y", *map(str, arguments)]
        return subprocess.run(command, cwd=self.folder, input=data, stdout=subprocess.PIPE, check=True).stdout

    def encode(self, name, pictures, rate, *options):
        first = pictures[0]
        data = bytes(value for picture in pictures for pixel in picture.pixels for value in pixel)
        size = f"{first.width}x{first.height}"
        self.ffmpeg("-f", "rawvideo", "-pix_fmt", "rgba", "-s", size, "-r", rate, "-i", "-", *options, f"file:{name}", data=data)

    def stand_in(self, script):
        """An environment in which `ffmpeg` is this shell script. $FFMPEG is the real one."""
        self.write("bin/ffmpeg", f"#!/bin/sh\n{script}\n").chmod(0o755)
        return {**os.environ, "FFMPEG": FFMPEG, "PATH": f"{self.folder / 'bin'}:{os.environ['PATH']}"}

    def assert_close(self, actual, expected, tolerance):
        self.assertLessEqual(max(abs(a - b) for a, b in zip(actual, expected)), tolerance, (actual, expected))


def flat(color, width=16, height=16):
    return Picture.painted(width, height, lambda x, y: color)
