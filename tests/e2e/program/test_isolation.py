"""A scene that hangs or crashes fails alone, and no process outlives the run."""
import json
import os
import signal
import time
import xml.etree.ElementTree as ElementTree

import harness
from program import RED, Case, environment, flat, interruptible_on_one_core, plain, processes_of

ENDLESS = "uniform float u_time;\nvoid main() { float x = 0.0; while (u_time == 0.0) x += 1.0; gl_FragColor = vec4(x); }"


class Isolation(Case):
    """The first scene writes to a pipe that nobody opens, and so never ends."""

    def setUp(self):
        super().setUp()
        self.write("s/a.ini", plain("blue"))
        self.write("s/b.ini", plain("red"))
        (self.folder / "out").mkdir()
        os.mkfifo(self.folder / "out/a.png")

    def start_stuck(self, *arguments):
        child = self.start("s", "-o", "out/", *arguments, start_new_session=True, preexec_fn=interruptible_on_one_core)
        while not (workers := set(processes_of(child.pid)) - {child.pid}):
            self.assertIsNone(child.poll())
            time.sleep(0.01)
        return child, workers.pop()

    def test_a_crash_fails_one_scene_and_the_reports_are_whole(self):
        child, worker = self.start_stuck("--json", "r.json", "--junit", "r.xml", "--report", "r")
        os.kill(worker, signal.SIGABRT)
        out, err = (stream.decode() for stream in child.communicate())
        self.assertEqual(child.returncode, 2, err)
        self.assertRegex(err, "s/a.ini: error: crashed.*signal 6")
        self.assertRegex(out, "(?s)^FAIL a .error.*PASS b\n1 passed, 1 failed\n$")
        self.assertEqual(self.read("out/b.png"), flat(RED))
        scenes = json.loads(self.files()["r.json"])["scenes"]
        self.assertEqual([(scene["name"], scene["status"]) for scene in scenes], [("a", "error"), ("b", "passed")])
        self.assertEqual(len(ElementTree.parse(self.folder / "r.xml").findall(".//testcase")), 2)
        self.assertIn(b"crashed", self.files()["r/index.html"])

    def test_a_signal_ends_the_workers_too(self):
        for how in signal.SIGINT, signal.SIGTERM, signal.SIGKILL:
            with self.subTest(how.name):
                child, _ = self.start_stuck()
                child.send_signal(how)
                child.communicate(timeout=60)  # a worker that lived on would hold the pipes open
                self.assertEqual(child.returncode, -how)
                self.assertEqual(self.files("out"), {})

    def test_an_endless_shader_times_out_and_the_batch_goes_on(self):
        """Unlike llvmpipe, softpipe never cuts a loop short."""
        self.write("endless.frag", ENDLESS)
        self.write("endless.png", b"old")
        self.write("next.ini", "[nothing]")  # so quick that no load on the machine can time it out
        options = {"env": environment(GALLIUM_DRIVER="softpipe"), "preexec_fn": interruptible_on_one_core}
        done = self.run_render("endless.frag", "next.ini", "--timeout", "2", status=2, **options)
        self.assertIn("endless.frag: error: timed out: it took longer than the 2 seconds of --timeout", done.err)
        self.assertIn("next.ini:1: error", done.err)
        self.assertIn(" endless.frag --timeout 2\n", done.out)
        self.assertEqual(self.files()["endless.png"], b"old")


if __name__ == "__main__":
    harness.main()
