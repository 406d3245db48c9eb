"""--watch."""
import os
import signal

import harness
from program import BLUE, GREEN, RED, Case, box, flat, interruptible_on_one_core, plain


class Watch(Case):
    def watch(self, *arguments):
        self.child = self.start(*arguments, "--watch", text=True, preexec_fn=interruptible_on_one_core)
        return self.next_run()

    def next_run(self):
        """Its messages."""
        messages = ""
        while not (line := self.child.stderr.readline()).startswith("watching "):
            self.assertTrue(line, messages)
            messages += line
        return messages

    def save(self, name, content):
        """By rename, as editors do."""
        os.replace(self.write(".new", content), self.folder / name)
        return self.next_run()

    def test_it_stays_through_errors_until_ctrl_c(self):
        self.assertIn("cannot read the scene", self.watch("a.ini"))
        self.save("a.ini", plain("red"))
        self.assertEqual(self.read("a.png"), flat(RED))
        self.assertIn("a.ini:1: error", self.save("a.ini", "[nothing]"))
        self.assertEqual(self.read("a.png"), flat(RED))
        self.save("a.ini", plain("blue"))
        self.assertEqual(self.read("a.png"), flat(BLUE))
        self.child.send_signal(signal.SIGINT)
        self.assertEqual(self.child.wait(), -signal.SIGINT)

    def test_it_sees_files_of_every_depth(self):
        self.write("a.ini", box(color="white", more="texture = t\n[texture t]\nscene = inner.frag"))
        self.write("inner.frag", '#include "color.glsl"\nvoid main() { gl_FragColor = COLOR; }')
        self.assertIn("color.glsl", self.watch("a.ini"))
        self.save("color.glsl", "#define COLOR vec4(0, 1, 0, 1)")
        self.assertEqual(self.read("a.png")[3, 3], GREEN)

        self.write("m.obj", "mtllib m.mtl\nusemtl m\nv -9 -9 0\nv 9 -9 0\nv 0 9 0\nf 1 2 3\n")
        self.write("m.mtl", "newmtl m\nKd 1 0 0")
        self.save("a.ini", plain("black", "[object]\nfile = m.obj"))
        self.save("m.mtl", "newmtl m\nKd 0 0 1")
        self.assertEqual(self.read("a.png"), flat(BLUE))

    def test_an_error_does_not_hide_the_files_of_the_last_good_run(self):
        self.write("a.ini", "[scene]\ninclude = _part.ini")
        self.write("_part.ini", plain("red"))
        self.watch("a.ini")
        self.assertIn("error", self.save("a.ini", b"\0\0\0 no text"))
        self.assertIn("error", self.save("_part.ini", plain("blue")))

    def test_a_missing_include_is_awaited(self):
        self.write("a.ini", "[scene]\ninclude = _part.ini")
        self.assertIn("_part.ini", self.watch("a.ini"))
        self.save("_part.ini", plain("red"))
        self.assertEqual(self.read("a.png"), flat(RED))


if __name__ == "__main__":
    harness.main()
