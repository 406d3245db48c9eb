"""The files that the benchmark runs on."""
import math
import struct
import zlib
from pathlib import Path


def write_png(path: Path, width: int, height: int, rgba: bytes) -> None:
    def chunk(name: bytes, content: bytes) -> bytes:
        return struct.pack(">I", len(content)) + name + content + struct.pack(">I", zlib.crc32(name + content))

    rows = b"".join(b"\0" + rgba[4 * width * y : 4 * width * (y + 1)] for y in range(height))
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
    path.write_bytes(b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))


def write_slide(path: Path) -> None:
    """The one that floor.c paints."""
    pixels = ((x, y, 0xE0 if (x // 32 + y // 32) % 2 else 0x20, 255) for y in range(256) for x in range(256))
    write_png(path, 256, 256, b"".join(map(bytes, pixels)))


def floor_scene(frame: int, slide: Path) -> str:
    """What floor.c draws at that frame."""
    return f"""
[camera]
position = 2.75 5 7
[object floor]
shape = plane
size = 20 20
color = 0.5 0.5 1
texture = checker
[projector beam]
texture = {slide}
position = {2.5 - frame % 200 / 100:.2f} 4.8 {4.3 + frame // 200 / 100:.2f}
target = 0.5 0 1.5
"""


def write_scenes(folder: Path, count: int, slide: Path) -> Path:
    folder.mkdir()
    for frame in range(count):
        (folder / f"{frame:04}.ini").write_text(floor_scene(frame, slide))
    return folder


def cubes_scene(count: int) -> str:
    side = math.ceil(math.sqrt(count))
    cubes = (
        f"[object {i}]\nshape = cube\nsize = {2 / side}\nrotation = 30 {i} 0\n"
        f"position = {5 * (i % side) / side - 2.5} {5 * (i // side) / side - 2.5} 0\n"
        for i in range(count)
    )
    return "[light]\n" + "".join(cubes)


def sphere_scene(triangles: int) -> str:
    rows = round(math.sqrt(triangles / 4))
    return f"[light]\n[object]\nshape = sphere\nradius = 2\nsegments = {2 * rows} {rows}\n"


def framed_scene(model: Path) -> str:
    """As peers.f3d_framed() shows it."""
    return f"""
[scene]
size = 1920 1080
background = 0.2 0.2 0.2
[camera]
position = 0 0 6
fov = 30
[light]
[object]
file = {model}
"""


def model_scene(model: Path, slide: Path) -> str:
    return floor_scene(0, slide) + f"""shadows = true
[light]
direction = -1 -2 -1
[object ring]
file = {model}
fit = 3
position = 0.8 1.5 1.8
"""


def decals_scene(count: int, slide: Path) -> str:
    """Each is about 30 pixels a side."""
    decals = (
        f"[projector {i}]\ntexture = {slide}\nprojection = orthographic\nheight = 0.25\n"
        f"position = {x} {y} 1\ntarget = {x} {y} 0\n"
        for i in range(count)
        for x, y in [(0.39 * (i % 40) - 7.6, 0.35 * (i // 40) - 4.2)]
    )
    return """
[scene]
size = 1920 1080
[camera]
projection = orthographic
height = 9
[object wall]
shape = quad
size = 16 9
""" + "".join(decals)


def real_projector(name: str, x: float) -> str:
    return f"[projector {name}]\nresolution = 1920 1200\nthrow_ratio = 1.2\nposition = {x} 0 4\ntarget = {x} 0 0\n"


PILLAR = "[object pillar]\nshape = cube\nsize = 0.3 2.4 0.3\nposition = 1 0 1\n"


def pictured_wall(slide: Path) -> str:
    return f"[object wall]\nshape = quad\nsize = 9 2.4\ntexture = {slide}\noffset = 0 0 -> 0.2 0\n"


def blended_wall_scene(slide: Path) -> str:
    return pictured_wall(slide) + "".join(map(real_projector, ("left", "middle", "right"), (-2.6, 0, 2.6)))


def unblended_view_scene(slide: Path) -> str:
    """The middle projector's view of the same wall, with no projector in the scene."""
    fov = 2 * math.degrees(math.atan(0.5 / 1.2 / 1.6))
    return pictured_wall(slide) + f"[camera]\nposition = 0 0 4\nfov = {fov}\n"
