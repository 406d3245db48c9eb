"""-o chooses the format by the name's extension."""
import struct
import subprocess

import harness
from program import Case, environment, plain

GREYS = 0, 128, 255


class Formats(Case):
    def setUp(self):
        super().setUp()
        self.write("a.ini", plain("black -> white", "frames = 3\nfps = 10"))

    def assert_greys(self, name, expected):
        """Of each frame, as ffmpeg reads them."""
        self.tool("ffmpeg", "-version")
        command = ["ffmpeg", "-v", "error", "-i", name, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"]
        frames = subprocess.run(command, cwd=self.folder, stdout=subprocess.PIPE, check=True).stdout[:: 8 * 8 * 3]
        self.assertEqual(len(frames), len(expected))
        for grey, wanted in zip(frames, expected):
            self.assertAlmostEqual(grey, wanted, delta=3)

    def test_a_jpeg_holds_one_frame(self):
        for more in [], ["--check"]:
            self.refuses(["a.ini", "-o", "a.jpg", *more], "'a.jpg' can hold one frame, and the scene has 3")
        self.run_render("a.ini", "-o", "f/%d.JPEG")
        self.run_render("a.ini", "-o", "one.jpg", "--frame", "1")
        files = self.files()
        self.assertEqual(set(self.files("f")), {"0.JPEG", "1.JPEG", "2.JPEG"})
        self.assertEqual((files["one.jpg"][:2], files["one.jpg"]), (b"\xff\xd8", files["f/1.JPEG"]))
        self.assert_greys("one.jpg", [128])

    def test_a_movie_holds_all_frames_or_one(self):
        self.tool("ffmpeg", "-version")
        for arguments, name, greys in [
            (["all.mp4"], "all.mp4", GREYS),
            (["one.webm", "--frame", "1"], "one.webm", [128]),
            (["f/%02d.gif"], "f/02.gif", [255]),
        ]:
            with self.subTest(name):
                self.run_render("a.ini", "-o", *arguments)
                self.assert_greys(name, greys)

    def test_a_movie_needs_ffmpeg(self):
        self.refuses(["a.ini", "-o", "a.mp4"], "ffmpeg", status=4, env=environment(PATH="/nonexistent"))

    def test_a_pfm_holds_the_numbers_of_one_frame(self):
        self.write("a.ini", plain("black", "frames = 3\n[object]\nshape = quad\nsize = 9 9\nposition = 0 0 1 -> 0 0 3"))
        self.refuses(["a.ini", "-o", "a.pfm"], "can hold one frame")
        self.run_render("a.ini", "--view", "depth", "-o", "%d.pfm")
        for frame, distance in enumerate([4, 3, 2]):
            data = self.files()[f"{frame}.pfm"]
            self.assertTrue(data.startswith(b"Pf\n8 8\n-1"))
            self.assertAlmostEqual(struct.unpack("<f", data[-4:])[0], distance, places=4)

    def test_a_batch_does_not_take_such_a_name_for_a_folder(self):
        self.write("b.ini", plain("red"))
        self.refuses(["a.ini", "b.ini", "-o", "all.mp4"], "would both write the same file")


if __name__ == "__main__":
    harness.main()
