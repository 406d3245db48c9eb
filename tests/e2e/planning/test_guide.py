"""docs/projection.md, followed from its first step to its last."""
import json
import math
import os
import re
import shutil
import subprocess

from harness import RENDER, ROOT, Picture, main
from rig import Case

PAGE = (ROOT / "docs" / "projection.md").read_text()


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```$", PAGE, re.M | re.S)


class Guide(Case):
    def shell(self, script):
        environment = {**os.environ, "PATH": f"{os.path.dirname(RENDER)}:{os.environ['PATH']}"}
        done = subprocess.run(["sh", "-ec", script], cwd=self.folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True)
        self.assertEqual(done.returncode, 0, f"{script}\n{done.stderr.decode()}")
        return done.stdout

    def test_the_job_ends_in_a_video_that_is_the_feed(self):
        if not shutil.which("ffmpeg"):
            self.skipTest("ffmpeg is not installed")
        self.write("ramp.png", Picture.painted(240, 80, lambda x, y: (x, 3 * y, 128)))
        self.shell("ffmpeg -loop 1 -i ramp.png -frames:v 3 -pix_fmt yuv420p show.mp4")
        self.write("hall.ini", blocks("ini")[0].replace("1920x1200", "192x120"))
        for script in blocks("sh"):
            self.shell(script)
        for found in json.loads(self.planned("plan.json"))["projectors"]:
            self.assert_close(found["lux"]["mean"], 1000)
            self.assert_close(found["pixel_size"]["mean"], 16.667)
            self.assertEqual([found["landed"], found["remap_size"]], [1, [240, 80]])
        feed = self.read("plan/left.feed.png")
        for video in "left.mp4", "left-filtered.mp4":
            played = Picture.decoded(self.shell(f"ffmpeg -i {video} -vf scale=in_color_matrix=bt709 -frames:v 1 -c:v png -f image2pipe -"))
            gaps = [abs(a - b) for pair in zip(played.pixels, feed.pixels) for a, b in zip(*pair)]
            self.assertLess(sum(gaps) / len(gaps), 2, video)  # both are lossy

    def test_the_points_give_a_projector_near_where_it_was_drawn(self):
        said = self.run_render(self.write("site.ini", blocks("ini")[1]), "-v", "--check").err
        self.assertNotIn("warning", said)
        position = re.search(r"position = (.*)", said)[1].split()
        self.assertLess(math.dist(map(float, position), (-1.4, 2.6, 3.84)), 0.1)


if __name__ == "__main__":
    main()
