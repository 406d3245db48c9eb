"""The commands of the programs that render is measured against."""
import os
import shutil
from pathlib import Path

FLOOR_OBJ = """v -10 0 -10\nv 10 0 -10\nv 10 0 10\nv -10 0 10
vt 0 1\nvt 1 1\nvt 1 0\nvt 0 0
f 1/1 4/4 3/3 2/2
"""

FLOOR_POV = """#version 3.7;
global_settings { assumed_gamma 1 }
camera { location <2.75, 5, -7> look_at 0 right x angle 60 }
plane { y, 0 pigment { image_map { png "slide.png" } rotate 90 * x scale 20 } finish { emission 1 } }
"""

FLOOR_HTML = """<!doctype html><body style="margin: 0; perspective: 450px">
<img src="slide.png" style="width: 512px; transform: rotateX(55deg)">
"""


def has_f3d() -> bool:
    return bool(shutil.which("f3d") and os.environ.get("DISPLAY"))


def f3d_framed(model: Path) -> list[str]:
    """As workloads.framed_scene() shows it. Empty if F3D cannot run."""
    view = ["--camera-position=0,0,6", "--camera-focal-point=0,0,0", "--camera-view-angle=30"]
    return ["f3d", str(model), "--dry-run", *view, "--resolution=1920,1080", "--output=peer.png"] if has_f3d() else []


def commands(folder: Path) -> dict[str, list[str]]:
    """For those that are installed. Each runs in `folder`, and draws slide.png on a floor to peer.png."""
    for name, text in {"floor.obj": FLOOR_OBJ, "floor.pov": FLOOR_POV, "floor.html": FLOOR_HTML}.items():
        (folder / name).write_text(text)
    found = {}
    if has_f3d():
        found["F3D"] = ["f3d", "floor.obj", "--dry-run", "--texture-base-color=slide.png",
                        "--camera-position=2.75,5,7", "--resolution=512,512", "--output=peer.png"]
    if shutil.which("povray"):
        found["POV-Ray"] = ["povray", "floor.pov", "+W512", "+H512", "-D", "+Opeer.png"]
    if shutil.which("chromium"):
        found["Chromium"] = ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                             "--disable-background-networking", "--disable-component-update", "--disable-sync",
                             *(["--no-sandbox"] if os.geteuid() == 0 else []),
                             f"--user-data-dir={folder / 'chromium'}", "--window-size=512,512",
                             "--screenshot=peer.png", "floor.html"]
    return found
