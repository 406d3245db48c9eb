"""Draws the pictures in docs/pictures. Usage: pictures.py PATH_TO_RENDER"""
import pathlib
import subprocess
import sys
import tempfile

ROOT = pathlib.Path(__file__).resolve().parents[1]
FOLDER = ROOT / "docs" / "pictures"

# Small, because an animation keeps every frame in git.
MOVING = ["-s", "280x210", "-D", "scene.antialias=2"]
FINE = ["-D", "object.floor.segments=16,16"]

# Each picture's name, with its scene and options.
PICTURES: dict[str, tuple[str, list[str]]] = {
    "cubes-turning": ("cubes-turning", MOVING),
    "floor-depth": ("floor-affine", ["--view", "depth"]),
    "floor-warp": ("floor-affine", ["--view", "warp"]),
    "floor-warp-fine": ("floor-affine", ["--view", "warp", *FINE]),
    "projector-moving": ("projector-moving", [*MOVING, "-D", "scene.frames=16", "-D", "scene.fps=8"]),
    "w-rectangles-uv": ("w-rectangles", ["--view", "uv"]),
    # At its own size, which its probe counts on.
    "w-sweep": ("w-sweep", ["-D", "scene.antialias=2"]),
}


def draw_difference(render: str) -> int:
    """What --compare makes of a logo that has grown a little."""
    with tempfile.NamedTemporaryFile(suffix=".png") as changed:
        scene = ROOT / "scenes" / "photo-mug.ini"
        subprocess.run([render, scene, "-D", "projector.wrap.span=96", "-o", changed.name], check=True)
        compared = subprocess.run([render, "--compare", ROOT / "golden" / "photo-mug.png", changed.name,
                                   "-o", FOLDER / "difference.png"], check=False, stdout=subprocess.DEVNULL)
    return 0 if compared.returncode == 1 else 1  # 1 says that they differ


def main(arguments: list[str]) -> int:
    if len(arguments) != 1:
        print(__doc__, file=sys.stderr)
        return 2
    FOLDER.mkdir(exist_ok=True)
    for name, (scene, options) in PICTURES.items():
        source, output = ROOT / "scenes" / f"{scene}.ini", FOLDER / f"{name}.png"
        command = [arguments[0], str(source), "--device", "software", "-o", str(output), *options]
        status = subprocess.run(command, check=False).returncode
        if status != 0:
            return status
    return draw_difference(arguments[0])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
