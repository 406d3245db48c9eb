"""GIF, MP4 and WebM output, read back by ffmpeg."""
import os

from ffmpeg_case import FfmpegCase
from harness import Picture, main

SCENE = """
    [scene]
    size = 33 17
    frames = 5
    fps = 10
    background = #f02040 -> #20e0c0
    """


def background(frame):
    return [a + (b - a) * frame / 4 for a, b in zip((0xF0, 0x20, 0x40), (0x20, 0xE0, 0xC0))]


class Writing(FfmpegCase):
    def setUp(self):
        super().setUp()
        self.write("scene.ini", SCENE)

    def decode(self, name, width, height, *options):
        exact = ("-sws_flags", "accurate_rnd+full_chroma_int")
        data = self.ffmpeg(*options, "-i", f"file:{name}", *exact, "-f", "rawvideo", "-pix_fmt", "rgba", "-")
        size = width * height * 4
        self.assertEqual(len(data) % size, 0)
        frames = (data[at : at + size] for at in range(0, len(data), size))
        return [Picture(width, height, zip(*(frame[i::4] for i in range(4)))) for frame in frames]

    def test_each_format_holds_every_frame_in_its_colours_at_an_odd_size(self):
        for name, width, height, tolerance in (("-a b.gif", 33, 17, 1), ("http:a.mp4", 34, 18, 5), ("a.webm", 33, 17, 5)):
            with self.subTest(name):
                self.assertEqual(self.run_render("scene.ini", "-o", f"./{name}").err, "")
                frames = self.decode(name, width, height)
                self.assertEqual(len(frames), 5)
                for number, frame in enumerate(frames):
                    self.assert_close(frame[0, 0], background(number), tolerance)
                    self.assert_close(frame[width - 1, height - 1], background(number), tolerance)

    def test_a_movie_of_a_scene_with_no_frames_says_what_to_set(self):
        self.run_render("scene.ini", "-o", "clip.mp4")
        self.write("still.ini", "[scene]\nbackdrop = clip.mp4")
        self.assertRegex(self.run_render("still.ini", "-o", "a.mp4").err, "warning: 'a.mp4' gets only one frame; set 'frames'")
        for meant in ["-D", "scene.frames=1"], ["--frame", "0"]:
            self.assertEqual(self.run_render("still.ini", "-o", "a.mp4", *meant).err, "")

    def test_a_movie_has_the_rate_as_it_was_written(self):
        for fps, rate in ("29.97", b"F2997:100 "), ("23.976", b"F2997:125 "), ("30000/1001", b"F30000:1001 "), ("24000/1001", b"F24000:1001 "):
            self.run_render("scene.ini", "-D", f"scene.fps={fps}", "-o", "a.mp4")
            self.assertIn(rate, self.ffmpeg("-i", "a.mp4", "-f", "yuv4mpegpipe", "-")[:80])

    def test_an_mp4_starts_at_once_and_names_its_colours(self):
        self.run_render("scene.ini", "-o", "a.mp4")
        data = (self.folder / "a.mp4").read_bytes()
        self.assertLess(data.index(b"moov"), data.index(b"mdat"))
        self.assertIn(b"colrnclx\0\1\0\x0d\0\1", data)  # BT.709 primaries, sRGB transfer, BT.709 matrix

    def test_alpha_stays_in_a_webm_and_is_laid_over_black_in_an_mp4(self):
        translucent = ("-D", "scene.background=#c8643280", "-s", "16x16")
        self.run_render("scene.ini", *translucent, "-o", "a.webm")
        self.assert_close(self.decode("a.webm", 16, 16, "-c:v", "libvpx-vp9")[2][8, 8], (200, 100, 50, 128), 5)
        self.run_render("scene.ini", *translucent, "-o", "a.mp4")
        self.assert_close(self.decode("a.mp4", 16, 16)[2][8, 8], (100, 50, 25, 255), 5)

    def test_a_failure_leaves_the_old_movie_and_nothing_else(self):
        self.write("out/a.mp4", "old")
        failures = {
            "apt install ffmpeg": None,
            "ffmpeg says: no room": 'echo half > /dev/fd/3; echo "[mp4 @ 0x1] no room" >&2; exit 1',
            "signal 9": "cat > /dev/fd/3; kill -9 $$",
            "stopped early": "cat > /dev/null",
        }
        for words, script in failures.items():
            env = self.stand_in(script) if script else {**os.environ, "PATH": str(self.folder / "out")}
            self.assertIn(words, self.run_render("scene.ini", "-o", "out/a.mp4", status=4, env=env).err)
            self.assertEqual({path.name: path.read_text() for path in (self.folder / "out").iterdir()}, {"a.mp4": "old"})

    def test_a_file_that_cannot_grow_is_an_error(self):
        env = self.stand_in('ulimit -f 1; exec "$FFMPEG" "$@"')
        for name in ("a.gif", "a.mp4", "a.webm"):
            self.assertIn("File too large", self.run_render("scene.ini", "-o", name, status=4, env=env).err)
            self.assertFalse((self.folder / name).exists())


if __name__ == "__main__":
    main()
