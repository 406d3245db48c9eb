"""Limits and memory, under caps that a sanitizer's own needs would break."""
import struct
import contextlib
import subprocess
import time
import zlib

import harness
from program import RED, Case, capped, flat, noise, processes_of

MIB = 1 << 20


def repeated(section, count):
    return "".join(section.format(i) for i in range(count))


class Limits(Case):
    def test_running_out_of_memory_has_one_status_whichever_step_it_strikes(self):
        self.write("a.ini", "[scene]\nsize = 16384 16384\n[object]\nshape = sphere\nsegments = 500 250")
        for mebibytes in 30, 150, 300, 600, 1000:
            with self.subTest(mebibytes):
                self.run_render("a.ini", "--json", "a.json", status=2, preexec_fn=capped(AS=mebibytes * MIB))
                self.assertEqual(set(self.files()), {"a.ini", "a.json"})

    def refused(self, scene, message):
        self.write("a.ini", scene)
        self.refuses(["a.ini"], message, preexec_fn=capped(DATA=400 * MIB, CPU=30))

    def test_the_picture(self):
        self.refused("[scene]\nsize = 65536 1", "limit of 65535")
        self.refused("[scene]\nsize = 65535 65535", "limit of 268435456")
        self.refused("[scene]\nframes = 100001", "limit of 100000")

    def test_a_texture_is_refused_by_its_header(self):
        png = bytearray(flat(RED).encoded())
        png[16:24] = struct.pack(">II", 16385, 16385)
        png[29:33] = struct.pack(">I", zlib.crc32(png[12:29]))
        self.write("t.png", bytes(png))
        self.refused("[object]\nshape = quad\ntexture = t.png", "16384")

    def test_vertices(self):
        self.refused("[object]\nshape = plane\nsegments = 20000000 20000000", "limit of 20000000")
        self.refused("[object]\nshape = ribbon\nsegments = 65536 65536", "limit of 20000000")
        self.refused(repeated("[object {}]\nshape = sphere\nsegments = 1000 1000\n", 21), "limit of 20000000")

    def test_sections(self):
        self.refused(repeated("[light {}]\n", 9), "limit of 8")
        self.refused(repeated("[projector {}]\nfrustum = on\n", 4097), "limit of 4096")

    def test_far_too_many_objects(self):
        self.refused(repeated("[object {}]\nshape=cube\n", 1_500_000), "limit of 100000")

    def test_includes(self):
        for i in range(17):
            self.write(f"{i}.ini", f"[scene]\ninclude = {i + 1}.ini")
        self.refused("[scene]\ninclude = 0.ini", "limit of 16")
        self.refused("[scene]\ninclude = a.ini", "include cycle: a.ini includes a.ini")

    def test_an_endless_scene(self):
        with open("/dev/zero", "rb") as endless:
            self.refuses(["-"], "limit of 64 MiB", stdin=endless, preexec_fn=capped(DATA=400 * MIB, CPU=30))

    def test_too_little_memory_is_an_error_and_no_crash(self):
        self.write("a.ini", "[object]\nshape = sphere\nsegments = 4000 4000")
        self.refuses(["a.ini", "--check"], "out of memory", preexec_fn=capped(DATA=200 * MIB))


class Memory(Case):
    def peak(self, *arguments):
        """The worker's own high-water mark. What wait4() tells would start from this process's."""
        child = self.start(*arguments, "-q", stdout=subprocess.DEVNULL, start_new_session=True)
        most = 0
        while child.poll() is None:
            for process in processes_of(child.pid):
                with contextlib.suppress(OSError), open(f"/proc/{process}/status") as status:
                    most = max([most] + [int(line.split()[1]) for line in status if line.startswith("VmHWM")])
            time.sleep(0.002)
        self.assertEqual(child.returncode, 0)
        return most * 1024

    def test_it_does_not_grow_with_frames(self):
        picture = noise(128).encoded()
        for i in range(400):
            self.write(f"v{i}.png", picture)
        self.write(
            "a.ini", "[scene]\nsize = 128 128\n[object]\nshape = torus\nradius = 2 -> 3\ntube = 1.5\ntexture = v%d.png"
        )
        self.peak("a.ini")  # the driver's first compilation takes memory of its own
        few, many = (self.peak("a.ini", "-D", f"scene.frames={count}") for count in (40, 400))
        self.assertLess(many - few, 6 * MIB)


if __name__ == "__main__":
    harness.main()
