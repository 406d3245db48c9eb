"""Usage: seeds.py NAME FOLDER. Writes the end-to-end tests' models for the fuzzer of that name."""
import pathlib
import sys

TESTS = pathlib.Path(__file__).resolve().parents[2]
sys.path += [str(TESTS / "e2e"), str(TESTS / "e2e" / "models")]

import samples

GLTF = [samples.skinned(), samples.morphed(), samples.instanced(), samples.glowing()]
GLTF += [samples.with_meshopt(), samples.with_draco()]
SEEDS = {
    "obj": [samples.OBJ, samples.OBJ + "v 0 0 0 1 0 0\nl 1 2 \\\n5\np 1 2\nf 1 5 2 3 4\n"],
    "mtl": [samples.MTL, samples.MTL + "Tr 1\nmap_Kd -o 1 1 -bm 1 a.png\nbump a.png\n"],
    "ply": [samples.ply(), samples.ply(order="<"), samples.ply(order=">")],
    "stl": [samples.stl(), samples.stl(binary=True)],
    "gltf": [samples.gltf_1(), *(model.text() for model in GLTF), *(model.glb() for model in GLTF)],
}

name, folder = sys.argv[1:]
for number, seed in enumerate(SEEDS[name.removeprefix("fuzz_")]):
    (pathlib.Path(folder) / f"seed{number}").write_bytes(seed.encode() if isinstance(seed, str) else seed)
