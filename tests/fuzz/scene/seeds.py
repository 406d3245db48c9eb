"""Seeds the scene fuzzer with the gallery. Usage: seeds.py NAME CORPUS_DIR"""
import pathlib
import shutil
import sys

for scene in (pathlib.Path(__file__).resolve().parents[3] / "scenes").glob("*.ini"):
    shutil.copy(scene, sys.argv[2])
