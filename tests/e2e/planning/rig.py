"""Real projectors from the formulas, and readers for the files that a plan holds."""
import json
import math
import struct
import zlib

import harness


def minus(a, b):
    return [p - q for p, q in zip(a, b)]


def dot(a, b):
    return sum(p * q for p, q in zip(a, b))


def cross(a, b):
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]


def unit(a):
    return [p / math.hypot(*a) for p in a]


def words(numbers):
    return " ".join(f"{number:.12g}" for number in numbers)


class Lens:
    def __init__(self, name, position, target, throw_ratio=1.25, size=(64, 40), shift=(0, 0), **keys):
        self.name, self.position, self.target, self.keys = name, position, target, keys
        self.throw_ratio, self.size, self.shift = throw_ratio, size, shift
        self.ahead = unit(minus(target, position))
        self.right = unit(cross(self.ahead, (0, 1, 0)))
        self.up = cross(self.right, self.ahead)
        self.extent = 1 / throw_ratio, size[1] / size[0] / throw_ratio

    def __str__(self):
        keys = {"resolution": words(self.size), "position": words(self.position), "target": words(self.target),
                "throw_ratio": self.throw_ratio, "shift": words(self.shift), **self.keys}
        return f"[projector {self.name}]\n" + "".join(f"{key} = {value}\n" for key, value in keys.items())

    def uv(self, point):
        way = minus(point, self.position)
        depth = dot(way, self.ahead)
        return (0.5 - self.shift[0] + dot(way, self.right) / depth / self.extent[0],
                0.5 + self.shift[1] - dot(way, self.up) / depth / self.extent[1])

    def pixel(self, point):
        return [share * side for share, side in zip(self.uv(point), self.size)]

    def on_wall(self, x, y):
        """Where the middle of a pixel lands on the plane z = 0."""
        across = ((x + 0.5) / self.size[0] - 0.5 + self.shift[0]) * self.extent[0]
        upward = (0.5 - (y + 0.5) / self.size[1] + self.shift[1]) * self.extent[1]
        ray = [a + across * r + upward * u for a, r, u in zip(self.ahead, self.right, self.up)]
        return [p - self.position[2] / ray[2] * r for p, r in zip(self.position, ray)]

    def edge(self, point):
        u, v = self.uv(point)
        return u * (1 - u) * v * (1 - v) if 0 <= u <= 1 and 0 <= v <= 1 else 0

    def area_on_wall(self, point):
        """That the whole picture would cover at this point's density."""
        depth = dot(minus(point, self.position), self.ahead)
        return self.extent[0] * self.extent[1] * depth**3 / self.position[2]


class Grid:
    """Numbers with the top row first: grid[x, y] is a tuple of channels."""

    def __init__(self, width, height, channels, values):
        self.width, self.height = width, height
        self.pixels = list(zip(*[iter(values)] * channels))

    def __getitem__(self, at):
        return self.pixels[at[1] * self.width + at[0]]

    def places(self):
        return [(x, y) for y in range(self.height) for x in range(self.width)]


def pfm(data):
    kind, size, scale, body = data.split(b"\n", 3)
    (width, height), channels = map(int, size.split()), {b"Pf": 1, b"PF": 3}[kind]
    values = struct.unpack(f"{'<' if float(scale) < 0 else '>'}{width * height * channels}f", body)
    stride = width * channels
    return Grid(width, height, channels, [v for y in reversed(range(height)) for v in values[y * stride : (y + 1) * stride]])


def pgm(data):
    kind, size, most, body = data.split(b"\n", 3)
    assert (kind, most) == (b"P5", b"65535")
    width, height = map(int, size.split())
    return Grid(width, height, 1, struct.unpack(f">{width * height}H", body))


def grey_png(data):
    parts = list(harness.chunks(data))
    width, height, depth, kind = struct.unpack_from(">IIBB", parts[0][1])
    assert (depth, kind) == (8, 0)
    raw = zlib.decompress(b"".join(content for name, content in parts if name == b"IDAT"))
    above, values = bytes(width), []
    for start in range(0, len(raw), width + 1):
        above = harness.unfilter(raw[start], bytearray(raw[start + 1 : start + 1 + width]), above, 1)
        values += above
    return Grid(width, height, 1, values)


def scene(*parts):
    return "\n".join(map(str, parts))


def front_view(height, size):
    return f"[scene]\nsize = {words(size)}\n[camera]\nprojection = orthographic\nheight = {height}\n"


WALL = "[object wall]\nshape = quad\nsize = 12 8\n"


class Case(harness.Case):
    def numbers(self, text, view, *arguments):
        self.run_render(self.write("scene.ini", text), "--view", view, "-o", "view.pfm", *arguments)
        return pfm((self.folder / "view.pfm").read_bytes())

    def plan(self, text, *arguments):
        self.done = self.run_render(self.write("scene.ini", text), "--plan", "plan", *arguments)
        return json.loads(self.planned("plan.json"))["projectors"]

    def planned(self, name):
        return (self.folder / "plan" / name).read_bytes()

    def assert_close(self, actual, expected, share=1e-4):
        self.assertAlmostEqual(actual, expected, delta=share * abs(expected))
