"""When the disk, a pipe, a file or the driver lets the program down."""
import os
import shutil
import struct

import harness
from program import BLUE, RED, Case, capped, environment, flat, noise, plain

NOISY = "[scene]\nsize = 64 64\n[object]\nshape = quad\nsize = 6 6\ntexture = t.png\n"
NOBODY = 65534


def grey_jpeg():
    """64x64 pixels of mid grey: every block is a zero and an end, with one-bit codes."""

    def segment(marker, content):
        return struct.pack(">BBH", 0xFF, marker, len(content) + 2) + content

    tables = b"".join(segment(0xC4, bytes([kind, 1] + [0] * 16)) for kind in (0x00, 0x10))
    frame = segment(0xC0, struct.pack(">BHHB3B", 8, 64, 64, 1, 1, 0x11, 0))
    scan = segment(0xDA, bytes([1, 1, 0, 0, 63, 0])) + bytes(16)
    return b"\xff\xd8" + segment(0xDB, b"\0" + b"\1" * 64) + frame + tables + scan + b"\xff\xd9"


class Writing(Case):
    def setUp(self):
        super().setUp()
        self.write("t.png", noise(64))
        self.write("a.ini", NOISY)
        self.write("out/a.png", b"old")

    def test_a_full_device(self):
        self.refuses(["a.ini", "-o", "/dev/full"], "cannot write '/dev/full': No space left on device", status=4)
        self.refuses(["a.ini", "--check", "--junit", "/dev/full"], "No space left on device", status=4)
        with open("/dev/full", "w") as full:
            for arguments in ["a.ini", "-o", "-"], ["a.ini", "--check"], ["--help"]:
                self.refuses(arguments, "cannot write to standard output: No space left", status=4, stdout=full)

    def test_a_disk_that_fills_midway_leaves_the_old_file(self):
        options = {"status": 4, "preexec_fn": capped(FSIZE=4096), "env": environment(MESA_SHADER_CACHE_DISABLE="true")}
        for arguments in ["-o", "out/"], ["-o", "out/", "-D", "scene.frames=3"], ["--golden", "out", "--update"]:
            self.refuses(["a.ini", *arguments], "cannot write 'out/a.png': File too large", **options)

    def test_a_read_only_folder(self):
        options = {"status": 4, "env": environment(MESA_SHADER_CACHE_DISABLE="true")}
        if os.geteuid() == 0:  # whom no mode stops
            program = shutil.copy(harness.RENDER, self.folder / "render")
            self.folder.chmod(0o755)
            options.update(executable=program, user=NOBODY, group=NOBODY, extra_groups=[])
        (self.folder / "out").chmod(0o555)
        for arguments in ["-o", "out/"], ["-o", "out/new.png"], ["--golden", "out", "--update"], ["--check", "--report", "out"]:
            self.refuses(["a.ini", *arguments], "Permission denied", **options)

    def test_a_closed_pipe_ends_a_long_stream(self):
        child = self.start("a.ini", "-o", "-", "-D", "scene.frames=100000")
        self.assertEqual(child.stdout.read(8), harness.SIGNATURE)
        child.stdout.close()
        self.assertEqual(child.stderr.read().count(b"cannot write to standard output: Broken pipe"), 1)
        self.assertEqual(child.wait(), 4)

    def test_a_folder_in_the_way_stops_one_scene_only(self):
        self.write("b.ini", plain("red"))
        (self.folder / "a.png").mkdir()
        self.assertIn("cannot write 'a.png': Is a directory", self.run_render("a.ini", "b.ini", status=4).err)
        self.assertEqual(self.read("b.png"), flat(RED))


class Reading(Case):
    def test_a_truncated_file_is_a_located_error(self):
        triangle = struct.pack("<12fH", 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0)
        ply = "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n" \
              "element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n"
        for key, name, content, cut in [
            ("shape = quad\ntexture", "t.png", noise(16).encoded(), 200),
            ("shape = quad\ntexture", "t.jpg", grey_jpeg(), 12),
            ("\nfile", "m.stl", bytes(80) + struct.pack("<I", 2) + triangle * 2, 20),
            ("\nfile", "m.ply", ply.encode(), 12),
            ("\nfile", "m.obj", b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nv 1 1 0\n", 4),
        ]:
            with self.subTest(name):
                self.write("a.ini", f"[object]\n{key} = {name}\n[scene]\nsize = 8 8")
                self.write(name, content)
                self.run_render("a.ini")
                self.write(name, content[:-cut])
                self.assertIn(name, self.refuses(["a.ini"], "a.ini:3: error: cannot load the").err)

    def test_a_texture_in_the_scene_stands_in_for_one_that_a_model_has_lost(self):
        self.write("m.mtl", "newmtl m\nmap_Kd lost.png # a comment")
        self.write("m.obj", "mtllib m.mtl\nusemtl m\nv -9 -9 0\nv 9 -9 0\nv 0 9 0\nvt 0 0\nf 1/1 2/1 3/1\n")
        self.write("a.ini", "[object m]\nfile = m.obj\n[scene]\nsize = 8 8")
        self.refuses(["a.ini"], "lost.png'")
        self.write("t.png", flat(BLUE))
        self.run_render("a.ini", "-D", "object.m.texture=t.png")
        self.assertEqual(self.read("a.png"), flat(BLUE))

    def test_only_regular_files_are_read(self):
        os.mkfifo(self.folder / "pipe.obj")
        for name, kind in ("/dev/zero", "a device"), ("./", "a folder"), ("pipe.obj", "a pipe"):
            for scene in "[object]\nshape = quad\ntexture", "[object]\n\nfile", "[scene]\n\ninclude":
                self.write("a.ini", f"{scene} = {name}")
                self.assertIn(f"it is {kind}", self.refuses(["a.ini", "--check"], "a.ini:3: error").err)


if __name__ == "__main__":
    harness.main()
