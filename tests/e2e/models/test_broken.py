"""A file that lies gets a quick error under a cap on memory, and fails alone."""
import json
import resource
import unittest

import samples
from harness import SANITIZED, main
from samples import Gltf
from viewer import WITH_STAND_IN, ModelCase

POINTER = f"version https://git-lfs.github.com/spec/v1\noid sha256:{'0' * 64}\nsize 99\n"


def cap():
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_DATA, (200 << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))


def changed(model, *path):
    """The GLB with one value replaced: the last of `path`."""
    holder = model
    for key in path[:-2]:
        holder = holder[key]
    holder[path[-2]] = path[-1]
    return model.glb()


class Lies(ModelCase):
    def assert_refused(self, name, content, cause):
        self.write(name, content)
        self.assertIn(cause, self.run_render("--check", name, status=2, preexec_fn=cap).err)

    def test_counts_offsets_and_indices(self):
        meshopt = "bufferViews", -1, "extensions", "EXT_meshopt_compression"
        for content, cause in (
            (changed(Gltf(), "accessors", 0, "count", 19_000_000), "does not fit its buffer view"),
            (changed(Gltf(), "accessors", 0, "count", 4_000_000_000), "limit of 20000000 vertices"),
            (changed(Gltf(), "accessors", 0, "byteOffset", 4), "does not fit its buffer view"),
            (changed(Gltf(), "accessors", 1, "count", 3), "4 positions but 3 of TEXCOORD_0"),
            (changed(Gltf(), "bufferViews", 0, "byteOffset", 2**32 - 1), "past the end of its buffer"),
            (changed(Gltf(), "bufferViews", 0, "byteStride", 2**31), "does not fit its buffer view"),
            (changed(samples.skinned(), "skins", 0, "joints", [1]), "joint index 1 is out of range"),
            (changed(samples.skinned(), "skins", 0, "joints", [1, 2, 2]), "too few inverse bind matrices"),
            (changed(samples.morphed(), "accessors", 3, "count", 2), "sparse index is out of range"),
            (changed(samples.with_meshopt(), *meshopt, "count", 3_000_000_000), "meshopt data is broken"),
            (changed(samples.with_draco(), "accessors", 2, "count", 3000), "Assimp cannot read it"),
        ):
            self.assert_refused("a.glb", content, cause)
        self.assert_refused("a.gltf", samples.gltf_1().replace('"count": 4', '"count": 400'), "does not fit")
        self.assert_refused("a.ply", samples.ply(order="<").replace(b"face 1", b"face 4000000000"), "face 2 of")
        self.assert_refused("a.stl", bytes(80) + b"\xff\xff\xff\0" + bytes(50), "cut off after 1 of")
        self.assert_refused("a.obj", "v 0 0 0\nf 1 1 4000000000\n", "line 2: vertex index 4000000000")

    def test_cycles_and_trees_that_double_at_each_level(self):
        for nodes in [{"mesh": 0, "children": [0]}], [{"children": [i + 1] * 2} for i in range(60)] + [{"mesh": 0}]:
            self.assert_refused("a.glb", changed(Gltf(), "nodes", nodes), "cycle")

    def test_a_small_file_that_instances_past_the_limit(self):
        model = Gltf()
        model.attributes["POSITION"] = model.accessor([(0, 0, 0)] * 30_000)
        del model.attributes["TEXCOORD_0"], model.primitive["indices"]
        model["nodes"] = [{"children": list(range(1, 1000))}] + [{"mesh": 0}] * 999
        self.assert_refused("a.glb", model.glb(), "limit of 20000000 vertices")
        model = Gltf()
        zeros = model.add("accessors", componentType=5126, type="VEC3", count=2**31)
        model["nodes"][0]["extensions"] = {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": zeros}}}
        self.assert_refused("a.glb", model.glb(), "limit of 20000000 vertices")

    def test_a_git_lfs_pointer_is_named_wherever_it_stands(self):
        for extension in "obj", "ply", "stl", "gltf", "glb", "fbx", "dae", "3ds", "3mf":
            self.assert_refused(f"p.{extension}", POINTER, "Git LFS")
        self.write("a.mtl", POINTER)
        self.assert_refused("a.obj", samples.OBJ, "Git LFS")
        self.write("a.mtl", "newmtl a\nmap_d p.obj\n")
        self.assert_refused("a.obj", samples.OBJ, "Git LFS")
        self.assert_refused("a.gltf", json.dumps({**Gltf(), "buffers": [{"uri": "p.obj"}]}), "Git LFS")
        self.assert_refused("a.glb", changed(samples.glowing(), "images", [{"uri": "p.obj"}]), "Git LFS")


class Isolation(ModelCase):
    def assert_fails_alone(self, name, cause):
        for path in "a.stl", name, "z.stl":
            self.write(path, samples.stl())
        done = self.run_render("a.stl", name, "z.stl", "-o", "out/", "-s", "8x8", status=2, env=WITH_STAND_IN)
        self.assertRegex(done.err, f"{name}.*{cause}")
        self.assertIn("2 passed, 1 failed", done.out)

    def test_a_crash_in_assimp(self):
        self.assert_fails_alone("crash.fbx", "Assimp was ended by signal")

    @unittest.skipIf(SANITIZED, "the sanitizers' allocators have limits of their own")
    def test_a_flood_of_memory_in_assimp(self):
        self.assert_fails_alone("flood.dae", "bad_alloc")


main()
