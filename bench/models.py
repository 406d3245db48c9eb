"""One model of a million triangles, a rippled ring about 3 units wide, in each format that is timed."""
import functools
import json
import math
import struct
from pathlib import Path

AROUND, ACROSS = 1000, 500

Point = tuple[float, float, float]
Triangle = tuple[int, int, int]


@functools.cache
def ring() -> tuple[list[Point], list[Triangle]]:
    points: list[Point] = []
    triangles: list[Triangle] = []
    for i in range(AROUND):
        for j in range(ACROSS):
            a, b = 2 * math.pi * i / AROUND, 2 * math.pi * j / ACROSS
            tube = 0.35 + 0.04 * math.sin(12 * a + 3 * b)
            reach = 1 + tube * math.cos(b)
            points.append((reach * math.cos(a), reach * math.sin(a), tube * math.sin(b)))
            row, next_row, next_j = i * ACROSS, (i + 1) % AROUND * ACROSS, (j + 1) % ACROSS
            triangles += [(row + j, next_row + j, next_row + next_j), (row + j, next_row + next_j, row + next_j)]
    return points, triangles


def packed(points: list[Point]) -> bytes:
    return b"".join(struct.pack("<3f", *point) for point in points)


def write_obj(path: Path) -> None:
    points, triangles = ring()
    with path.open("w") as file:
        file.writelines(f"v {x:.6f} {y:.6f} {z:.6f}\n" for x, y, z in points)
        file.writelines(f"f {a + 1} {b + 1} {c + 1}\n" for a, b, c in triangles)


def write_ply(path: Path) -> None:
    points, triangles = ring()
    header = (
        f"ply\nformat binary_little_endian 1.0\nelement vertex {len(points)}\n"
        "property float x\nproperty float y\nproperty float z\n"
        f"element face {len(triangles)}\nproperty list uchar int vertex_indices\nend_header\n"
    )
    faces = b"".join(struct.pack("<B3i", 3, *triangle) for triangle in triangles)
    path.write_bytes(header.encode() + packed(points) + faces)


def write_glb(path: Path) -> None:
    points, triangles = ring()
    positions, indices = packed(points), b"".join(struct.pack("<3I", *triangle) for triangle in triangles)
    axes = list(zip(*struct.iter_unpack("<3f", positions)))
    box = {"min": [min(axis) for axis in axes], "max": [max(axis) for axis in axes]}
    document = {
        "asset": {"version": "2.0"},
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "type": "VEC3", "count": len(points), **box},
            {"bufferView": 1, "componentType": 5125, "type": "SCALAR", "count": 3 * len(triangles)},
        ],
        "bufferViews": [
            {"buffer": 0, "byteLength": len(positions)},
            {"buffer": 0, "byteOffset": len(positions), "byteLength": len(indices)},
        ],
        "buffers": [{"byteLength": len(positions) + len(indices)}],
    }
    text, body = json.dumps(document).encode(), positions + indices
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(body), b"BIN") + body
    path.write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)
