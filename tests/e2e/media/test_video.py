"""Video as a texture. Picture n of a test video is the grey 4n, so a pixel tells which one is shown."""
import os
import socket

from ffmpeg_case import FfmpegCase, flat
from harness import Picture, main

LOSSLESS = ("-c:v", "libx264rgb", "-qp", "0")
COUNTING = 'echo >> runs; exec "$FFMPEG" "$@"'
CORNERS = [(200, 30, 40), (20, 180, 60), (30, 60, 220), (230, 200, 50)]


def numbered(count):
    return [flat((4 * n,) * 3) for n in range(count)]


def quarters(width, height):
    return Picture.painted(width, height, lambda x, y: CORNERS[(2 * x >= width) + 2 * (2 * y >= height)])


def scene(name, frames=1, fps=10, start=0):
    return f"""
        [scene]
        size = 4 4
        frames = {frames}
        fps = {fps}
        background = transparent
        [camera]
        projection = clip
        [texture clip]
        file = {name}
        start = {start}
        [object]
        corners = -1 1  1 1  1 -1  -1 -1
        w = auto
        texture = clip
        """


class Reading(FfmpegCase):
    def shown(self, name, frames, *arguments, fps=10, start=0, **options):
        self.write("scene.ini", scene(name, frames, fps, start))
        for old in self.folder.glob("out*.png"):
            old.unlink()
        self.run_render("scene.ini", "-o", "out%03d.png", *arguments, **options)
        return [round(self.read(path.name)[2, 2][0] / 4) for path in sorted(self.folder.glob("out*.png"))]

    def runs(self):
        path = self.folder / "runs"
        count = len(path.read_text())
        path.unlink()
        return count

    def refusal(self, name, frames=1, **options):
        self.write("scene.ini", scene(name, frames))
        message = self.run_render("scene.ini", status=2, **options).err
        self.assertRegex(message, r"^scene.ini:10: error: cannot load the texture")
        self.assertFalse((self.folder / "scene.png").exists())
        return message

    def test_a_mistake_in_the_scene_section_is_the_only_error(self):
        self.encode("v.mkv", numbered(2), 30, *LOSSLESS)
        self.write("a.frag", "void main() {}")
        for name in "v.mkv", "a.frag":
            self.write("scene.ini", f"[scene]\nunit = feet\n[object]\nshape = quad\ntexture = {name}")
            for arguments in (), ("--check",):
                self.assertRegex(self.run_render("scene.ini", *arguments, status=2).err, r"\Ascene.ini:2: error: 'unit' is .*\n\Z")

    def test_fps_may_be_a_ratio(self):
        self.encode("v.mkv", numbered(20), 30, *LOSSLESS)
        self.assertEqual(self.shown("v.mkv", 4, fps="15 / 2"), [0, 4, 8, 12])

    def test_frame_i_shows_the_picture_at_its_time_and_then_the_last(self):
        self.encode("v.mkv", numbered(20), 30, *LOSSLESS)  # Matroska rounds thirtieths to milliseconds
        env = self.stand_in(COUNTING)
        self.assertEqual(self.shown("v.mkv", 22, fps=30, env=env), [*range(20), 19, 19])
        self.assertEqual(self.runs(), 1)
        self.assertEqual(self.shown("v.mkv", 5, fps=7, start=0.25), [7, 11, 16, 19, 19])
        self.assertEqual(self.shown("v.mkv", 5, fps=60), [0, 0, 1, 1, 2])

    def test_one_frame_alone_is_that_of_the_whole_run(self):
        env = self.stand_in(COUNTING)
        for name in ("v.mp4", "v.ts"):
            self.encode(name, numbered(60), 5, *LOSSLESS, "-g", "8")
            self.assertEqual(self.shown(name, 7, fps=0.5, start=1.3), [6, 16, 26, 36, 46, 56, 59])
            for frame, picture in ((3, 36), (6, 59)):
                self.assertEqual(self.shown(name, 7, "--frame", frame, fps=0.5, start=1.3, env=env), [picture])
                self.assertEqual(self.runs(), 1)

    def test_time_counts_from_the_first_picture_though_the_sound_starts_earlier(self):
        self.encode("v.mkv", numbered(40), 10, "-f", "lavfi", "-i", "sine=d=4", *LOSSLESS, "-g", "5", "-c:a", "aac")
        self.assertEqual(self.shown("v.mkv", 3), [0, 1, 2])
        self.assertEqual(self.shown("v.mkv", 3, start=3), [30, 31, 32])

    def test_a_variable_frame_rate(self):
        squares = ("-vf", "setpts=N*N", "-fps_mode", "passthrough")  # picture n starts at n * n / 10 seconds
        self.encode("v.mkv", numbered(4), 10, *squares, *LOSSLESS)
        self.assertEqual(self.shown("v.mkv", 11), [0, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3])

    def test_an_animated_gif(self):
        self.encode("v.gif", numbered(3), 5, "-vf", "split[a][b];[a]palettegen[p];[b][p]paletteuse")
        self.assertEqual(self.shown("v.gif", 8), [0, 0, 1, 1, 2, 2, 2, 2])

    def test_colours_follow_the_tags_and_a_phone_video_stands_upright(self):
        tagged = ("-vf", "scale=out_color_matrix=bt709,format=yuv420p", "-colorspace", "bt709", "-crf", "1")
        self.encode("flat.mp4", [quarters(64, 32)], 10, *tagged)
        data = bytearray((self.folder / "flat.mp4").read_bytes())
        matrix = data.index(b"tkhd") + 44  # a quarter turn clockwise, as phones record it
        data[matrix : matrix + 20] = b"".join(n.to_bytes(4, "big", signed=True) for n in (0, 65536, 0, -65536, 0))
        self.write("turned.mp4", bytes(data))
        picture = self.draw("[scene]\nbackdrop = turned.mp4")
        self.assertEqual((picture.width, picture.height), (32, 64))
        for at, corner in (((24, 16), 0), ((24, 48), 1), ((8, 16), 2), ((8, 48), 3)):
            self.assert_close(picture[at], CORNERS[corner], 3)

    def test_alpha(self):
        self.encode("v.webm", [flat((200, 100, 50, 128))], 10, "-c:v", "libvpx-vp9", "-pix_fmt", "yuva420p", "-lossless", "1")
        self.assert_close(self.draw(scene("v.webm"))[2, 2], (200, 100, 50, 128), 4)

    def test_two_times_of_one_file_at_once(self):
        self.encode("v.mkv", numbered(20), 10, *LOSSLESS)
        second = "[texture later]\nfile = v.mkv\nstart = 1\n[object b]\nshape = quad\ntexture = later\nscale = 2\nposition = 1 0 0"
        self.write("scene.ini", scene("v.mkv", 4) + second)
        self.run_render("scene.ini", "-o", "%d.png", env=self.stand_in(COUNTING))
        self.assertEqual([self.read("3.png")[x, 2][0] // 4 for x in (0, 3)], [3, 13])
        self.assertEqual(self.runs(), 2)

    def test_a_name_is_never_an_option_or_a_protocol(self):
        self.encode("v.mkv", numbered(2), 10, *LOSSLESS)
        for name in ("-version", "concat:a|b $(c) 'd'.mkv"):
            self.write(name, (self.folder / "v.mkv").read_bytes())
            self.assertEqual(self.shown(name, 2), [0, 1])

    def test_a_playlist_leads_nowhere(self):
        with socket.create_server(("127.0.0.1", 0)) as server:
            url = f"http://127.0.0.1:{server.getsockname()[1]}/v.ts"
            self.write("list.mp4", f"#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n{url}\n#EXT-X-ENDLIST\n")
            self.assertIn("it is a playlist", self.refusal("list.mp4"))
            self.write("list.mpd", f'<MPD profiles="urn:mpeg:dash:profile:isoff-live:2011"><BaseURL>{url}</BaseURL></MPD>')
            self.assertIn("not on whitelist", self.refusal("list.mpd"))
            server.setblocking(False)
            self.assertRaises(BlockingIOError, server.accept)

    def test_a_broken_file_gets_the_words_of_ffmpeg(self):
        self.encode("v.mkv", numbered(40), 10, "-c:v", "ffv1")
        whole = (self.folder / "v.mkv").read_bytes()
        self.write("half.mkv", whole[: len(whole) // 2])
        self.assertIn("ffmpeg says: File ended prematurely", self.refusal("half.mkv", frames=40))
        self.write("words.mp4", "no video here\n")
        self.assertIn("Invalid data found", self.refusal("words.mp4"))
        self.ffmpeg("-f", "lavfi", "-i", "sine=d=0.1", "sound.m4a")
        self.assertIn("it holds no video", self.refusal("sound.m4a"))
        self.write("large.mp4", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n")
        self.assertIn("git lfs pull", self.refusal("large.mp4"))

    def test_an_ffmpeg_that_is_missing_or_cut_short(self):
        self.encode("v.mkv", numbered(4), 10, *LOSSLESS)
        self.assertIn("apt install ffmpeg", self.refusal("v.mkv", env={**os.environ, "PATH": str(self.folder)}))
        cut_short = self.stand_in('"$FFMPEG" "$@" | head -c 1500; echo "out of luck" >&2; kill -9 $$')
        self.assertRegex(self.refusal("v.mkv", frames=4, env=cut_short), "signal 9.*out of luck")

    def test_a_webp_needs_no_ffmpeg(self):
        picture = Picture.painted(4, 4, lambda x, y: (60 * x, 60 * y, 9, 255 if x else 0))
        self.encode("still.webp", [picture], 1, "-c:v", "libwebp", "-lossless", "1", "-pix_fmt", "bgra")
        self.write("scene.ini", scene("still.webp"))
        self.run_render("scene.ini", env={**os.environ, "PATH": str(self.folder)})
        self.assertEqual(self.read("scene.png").pixels, [pixel if pixel[3] else (0, 0, 0, 0) for pixel in picture.pixels])
        self.write("cut.webp", (self.folder / "still.webp").read_bytes()[:-8])
        self.assertRegex(self.run_render("scene.ini", "-D", "texture.clip.file=cut.webp", status=2).err, "the WebP is")


if __name__ == "__main__":
    main()
