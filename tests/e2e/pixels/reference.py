"""A slow renderer in double precision, written from the manual's formulas, and a test case that holds
the program to it. It knows filled triangles and textures without mipmaps."""
import itertools
from math import cos, dist, floor, hypot, radians

import shapes
from harness import Case, Picture
from optics import Lens, blend, clip_position, cross, dot, minus, rotated, scaled, unit

# Rasterisers move corners to a grid of 1/256 sample, which shows more where an edge is extended.
HAIR = 1 / 64
# Of 255: one for rounding the result, and one for filtering with 8-bit weights.
TOLERANCE = 2


def color_of(text):
    if text.startswith("#"):
        return [value / 255 for value in bytes.fromhex((text + "ff")[1:9])]
    values = [float(word) for word in text.split()]
    return (values * (3 if len(values) == 1 else 1) + [1])[:4]


class Keys(dict):
    def numbers(self, key, default, repeat=1):
        values = [float(word) for word in self.get(key, default).split()]
        return values * repeat if len(values) == 1 else values

    def number(self, key, default):
        return float(self.get(key, default))

    def integers(self, key, default):
        return [int(word) for word in self.get(key, default).split()]


def section(title, **keys):
    """One section of a scene. Adding two gives a scene."""
    return [(title, Keys({key: str(value) for key, value in keys.items() if value is not None}))]


def text_of(scene):
    return "".join(f"[{title}]\n" + "".join(f"{k} = {v}\n" for k, v in keys.items()) for title, keys in scene)


def premultiplied(color):
    return [*scaled(color[:3], color[3]), color[3]]


class Texture:
    def __init__(self, keys, pictures):
        assert keys["mipmap"] == "false"
        if "file" in keys:
            picture = pictures[keys["file"]]
            self.size, texel = (picture.width, picture.height), lambda x, y: scaled(picture[x, y], 1 / 255)
        else:
            colors = [color_of(word) for word in keys.get("colors", "#ffffff #cccccc").split()]
            self.size, texel = keys.integers("size", "8 8"), lambda x, y: colors[(x + y) % 2]
        xs, ys = (range(side)[:: -1 if axis in keys.get("flip", "") else 1] for axis, side in zip("xy", self.size))
        self.rows = [[premultiplied(texel(x, y)) for x in xs] for y in ys]
        self.linear = keys.get("filter", "linear" if "file" in keys else "nearest") == "linear"
        self.wrap = keys.get("wrap", "auto")

    def taps(self, coordinate, side, wrap):
        place = coordinate * side - (0.5 if self.linear else 0)
        first = floor(place)
        for i, weight in ((first, 1 + first - place), (first + 1, place - first)) if self.linear else ((first, 1),):
            mirrored = min(i % (2 * side), (-1 - i) % (2 * side))
            yield i % side if wrap == "repeat" else mirrored if wrap == "mirror" else max(0, min(i, side - 1)), weight

    def at(self, uv, wrap):
        taps = list(itertools.product(*(self.taps(c, side, wrap) for c, side in zip(uv, self.size))))
        return blend([a * b for (_, a), (_, b) in taps], [self.rows[y][x] for (x, _), (y, _) in taps])


class Triangle:
    def __init__(self, owner, corners):
        self.owner = owner
        self.world, self.clip, self.values, self.multipliers, normals = zip(*corners)
        a, b, c = ((x, y, w) for x, y, _, w in self.clip)
        self.winding = dot(a, cross(b, c))
        self.edges = [scaled(cross(*pair), 1 / (self.winding or 1)) for pair in ((b, c), (c, a), (a, b))]
        self.points = [scaled(point[:3], 1 / (point[3] or 1e-9)) for point in self.world]
        self.face = cross(minus(self.points[1], self.points[0]), minus(self.points[2], self.points[0]))
        self.level = dot(self.face, self.points[0])
        side = -1 if all(normals) and dot(blend((1, 1, 1), normals), self.face) < 0 else 1
        self.normals = [scaled(normal, side) if normal else self.face for normal in normals]

    def rows(self, height):
        """The rows of pixels that it may touch."""
        culled = self.owner.keys.get("cull") == ("back" if self.winding < 0 else "front")
        if culled or abs(self.winding) < 1e-15:
            return []
        ys = [(1 - y / w) * height / 2 for _, y, _, w in self.clip if w > 0]
        return range(max(0, floor(min(ys) - 1)), min(height, floor(max(ys) + 2))) if len(ys) == 3 else range(height)

    def shares_an_edge(self, other):
        return sum(any(dist(p, q) < 1e-12 for q in other.world) for p in self.world) == 2

    def slope(self, size):
        """In depth for each pixel."""
        rates = blend([clip[2] for clip in self.clip], self.edges)
        return 2 * hypot(rates[0] / size[0], rates[1] / size[1])

    def value(self, shares, mode):
        """u, v and the vertex colour. A corner's share is its screen weight over its W."""
        if mode == "flat":
            return self.values[2]
        factors = [clip[3] for clip in self.clip] if mode == "affine" else [1 / m for m in self.multipliers]
        weights = [share * factor for share, factor in zip(shares, factors)]
        return blend(scaled(weights, 1 / sum(weights)), self.values)

    def blocks(self, start, way):
        (x, y, z), (a, b, c) = self.face, self.points
        rate = x * way[0] + y * way[1] + z * way[2]
        along = (self.level - x * start[0] - y * start[1] - z * start[2]) / rate if rate else 0
        if not 1e-7 < along <= 1:
            return False
        hit = blend((1, along), (start, way))
        shares = [dot(self.face, cross(minus(p, hit), minus(q, hit))) for p, q in ((b, c), (c, a), (a, b))]
        return min(shares) >= 0 and self.owner.surface(self.value(shares, "perspective"))[3] > 0


class Solid:
    def __init__(self, name, keys, reference):
        self.name, self.keys, self.color = name, keys, color_of(keys.get("color", "1"))
        self.mode = keys.get("interpolation", reference.settings.get("interpolation"))
        self.texture = reference.textures.get(keys.get("texture"))
        vertices, triangles = shapes.build(keys)
        position, angles = keys.numbers("position", "0 0 0"), keys.numbers("rotation", "0 0 0")
        scale, tile, offset = keys.numbers("scale", "1", 3), keys.numbers("tile", "1 1"), keys.numbers("offset", "0 0")
        listed, multipliers = keys.get("colors", "").split(), keys.numbers("w", "1", len(vertices))
        corners = []
        for i, (point, uv, normal) in enumerate(vertices):
            turned = rotated([p * s for p, s in zip(point, scale)], angles, (2, 1, 0))
            world = *blend((1, point[3]), (turned, position)), point[3]
            if listed == ["position"]:
                color = [0.5 + 0.5 * p for p in point[:3]] + [1]
            else:
                color = color_of(listed[i] if listed else "1")
            values = [c * t + o for c, t, o in zip(uv, tile, offset)] + color
            normal = normal and rotated([n / s for n, s in zip(unit(normal), scale)], angles, (2, 1, 0))
            corners.append((world, reference.clip(world), values, multipliers[i], normal))
        self.wrap = self.texture and self.texture.wrap
        if self.wrap == "auto":
            self.wrap = "clamp" if all(0 <= c <= 1 for corner in corners for c in corner[2][:2]) else "repeat"
        self.triangles = [Triangle(self, [corners[i] for i in triangle]) for triangle in triangles]

    def surface(self, value):
        """Premultiplied."""
        color = value[2:]
        if "bands" in self.keys:
            color = [(self.keys.number("bands", 0) * c + 0.0001) % 1 for c in color[:3]] + color[3:]
        color = premultiplied([a * b for a, b in zip(color, self.color)])
        return [a * b for a, b in zip(color, self.texture.at(value[:2], self.wrap))] if self.texture else color


class Reference:
    def __init__(self, scene, pictures):
        def named(kind):
            return {title.partition(" ")[2]: keys for title, keys in scene if title.split()[0] == kind}

        self.settings, self.camera = named("scene")[""], named("camera").get("", Keys())
        self.size, self.lights = self.settings.integers("size", ""), named("light").values()
        self.ambient = color_of(self.settings.get("ambient", "0.2" if self.lights else "1"))[:3]
        self.background = premultiplied(color_of(self.settings.get("background", "0")))
        self.textures = {name: Texture(keys, pictures) for name, keys in named("texture").items()}
        self.projectors = {}
        for name, keys in named("projector").items():
            slide = self.textures[keys["texture"]]
            self.projectors[name] = keys, slide, Lens(keys, slide.size[0] / slide.size[1])
        self.triangles = [t for name, keys in named("object").items() for t in Solid(name, keys, self).triangles]
        self.rows = [[] for _ in range(self.size[1])]
        for triangle in self.triangles:
            for row in triangle.rows(self.size[1]):
                self.rows[row].append(triangle)

    def clip(self, point):
        lens = self.projectors[self.camera["from"]][2] if "from" in self.camera else None
        x, y, z, w = clip_position(self.camera, lens, self.size, point)
        return (z, y, x, w) if self.camera.get("side_view") == "true" else (x, y, z, w)

    def fragments(self, x, y, stray=0):
        """The triangles that pass the depth test at a place in the picture, each with its corners' shares.
        Near an edge that two faces share, their depths are as if `stray` pixels apart."""
        row, x, y, nearest, holder = int(y), 2 * x / self.size[0] - 1, 1 - 2 * y / self.size[1], 1, None
        for triangle in self.rows[row]:
            a, b, c = triangle.edges
            if a[0] * x + a[1] * y + a[2] < 0 or b[0] * x + b[1] * y + b[2] < 0 or c[0] * x + c[1] * y + c[2] < 0:
                continue
            shares, owner = [dot(edge, (x, y, 1)) for edge in triangle.edges], triangle.owner
            depth, tested = dot(shares, [clip[2] for clip in triangle.clip]), owner.keys.get("depth_test") != "false"
            meets = stray and holder and holder.owner is owner and holder.shares_an_edge(triangle)
            leeway = stray * (holder.slope(self.size) + triangle.slope(self.size)) if meets else 1e-12
            if -1 <= depth <= (nearest + leeway if tested else 1):
                surface = owner.surface(triangle.value(shares, owner.mode))
                if surface[3] > 0:
                    nearest, holder = (depth, triangle) if tested else (nearest, holder)
                    yield triangle, shares, surface

    def projected(self, projector, name, place, normal, surface, shown):
        keys, slide, lens = projector
        u, v, back, to_near = lens.trace(place) or (-1, -1, None, None)
        if not (0 <= u <= 1 and 0 <= v <= 1 and name in keys.get("objects", name).split()):
            return shown
        if "max_angle" in keys and dot(normal, unit(back)) < cos(radians(keys.number("max_angle", 0))):
            return shown
        way = scaled(back, to_near)
        if keys.get("shadows") == "true" and any(triangle.blocks(place, way) for triangle in self.triangles):
            return shown
        fades = [min(1, m / f) if f else 1 for m, f in zip((u, 1 - u, v, 1 - v), keys.numbers("feather", "0", 4))]
        *rgb, alpha = slide.at((u, v), "clamp")
        k = alpha * min(fades[:2]) * min(fades[2:])
        formula = {
            "replace": lambda old, own, c: old + (c - old) * k,
            "multiply": lambda old, own, c: old * (1 + (c - 1) * k),
            "add": lambda old, own, c: old + c * k,
            "light": lambda old, own, c: old + own * c * k,
        }[keys.get("blend", "replace")]
        return list(map(formula, shown, surface, scaled(rgb, keys.number("intensity", 1) / (alpha or 1))))

    def shaded(self, triangle, shares, surface):
        *place, w = blend(shares, triangle.world)
        place, light = scaled(place, 1 / w), self.ambient
        normal = unit(scaled(blend(shares, triangle.normals), triangle.winding))
        for keys in self.lights:
            way = scaled(keys.numbers("direction", "0 0 -1"), -1)
            way = minus(keys.numbers("position", ""), place) if "position" in keys else way
            strength = keys.number("intensity", 1) * max(0, dot(normal, unit(way)))
            if keys.get("shadows") == "true":
                way = way if "position" in keys else scaled(unit(way), 100)
                strength *= not any(other.blocks(place, way) for other in self.triangles)
            light = blend((1, strength), (light, color_of(keys.get("color", "1"))))
        shown = [a * b for a, b in zip(surface, light)]
        for projector in self.projectors.values():
            shown = self.projected(projector, triangle.owner.name, place, normal, surface, shown)
        return [max(0, min(value, 1)) for value in shown]

    def sample(self, x, y, stray):
        color = self.background
        for triangle, shares, (*rgb, alpha) in self.fragments(x, y, stray):
            shown = self.shaded(triangle, shares, scaled(rgb, 1 / alpha))
            color = blend((alpha, 1 - alpha), ((*shown, 1), color))
        return color

    def pixel(self, x, y, hair):
        """The least and the most that each premultiplied channel can be, if samples may stray by a hair."""
        side = int(self.settings.get("antialias", 1))
        steps = (0, -hair, hair) if hair else (0,)
        lows, highs = [], []
        for i, j in itertools.product(range(side), repeat=2):
            strays = itertools.product(steps, repeat=3)
            colors = [self.sample(x + (i + 0.5 + a) / side, y + (j + 0.5 + b) / side, c / side) for a, b, c in strays]
            lows.append([min(channel) for channel in zip(*colors)])
            highs.append([max(channel) for channel in zip(*colors)])
        return [blend([255 / side**2] * side**2, bounds) for bounds in (lows, highs)]


def is_within(pixel, low, high):
    weighed = *scaled(pixel[:3], pixel[3] / 255), pixel[3]
    return all(a - TOLERANCE <= value <= b + TOLERANCE for value, a, b in zip(weighed, low, high))


# No two texels are alike, so any turn, mirroring or shift shows.
PICTURES = {
    "tiles.png": Picture.painted(4, 3, lambda x, y: (30 + 70 * x, 240 - 100 * y, 60 + 150 * ((x + y) % 2))),
    "glass.png": Picture.painted(3, 3, lambda x, y: (255 - 120 * x, 120 * y, 200, (0, 255, 128)[(x + 2 * y) % 3])),
}
TILES = section("texture tiles", file="tiles.png", filter="nearest", mipmap="false")
GLASS = section("texture glass", file="glass.png", filter="nearest", mipmap="false")


class PixelCase(Case):
    def setUp(self):
        super().setUp()
        for name, picture in PICTURES.items():
            self.write(name, picture)

    @staticmethod
    def completed(scene, **settings):
        return section("scene", **{"size": "48 36", **settings}) + TILES + GLASS + scene

    def picture(self, scene, *arguments, **settings):
        return self.draw(text_of(self.completed(scene, **settings)), *arguments)

    def check(self, scene, drawn=None, **settings):
        """Holds every pixel of a scene, or of `drawn` in its place, to the reference. Returns the picture."""
        whole = self.completed(scene, **settings)
        self.write("scene.ini", text_of(self.completed(drawn or scene, **settings)))
        done = self.run_render("scene.ini", "-o", "-")
        picture, reference = Picture.decoded(done.stdout), Reference(whole, PICTURES)
        places = itertools.product(*map(range, reference.size))
        doubtful = [at for at in places if not is_within(picture[at], *reference.pixel(*at, 0))]
        wrong = [at for at in doubtful if not is_within(picture[at], *reference.pixel(*at, HAIR))]
        found = [f"{at} is {picture[at]}, not {[round(c) for c in reference.pixel(*at, 0)[0]]}" for at in wrong[:4]]
        self.assertFalse(bool(wrong), f"{len(wrong)} pixels differ: {found}\n{text_of(scene)}{settings}")
        commonest = max(map(picture.pixels.count, set(picture.pixels)))
        self.assertGreater(len(picture.pixels) - commonest, 20, f"too little shows to tell\n{text_of(scene)}")
        self.assertEqual(done.err, "", "a false warning")
        return picture

    def assert_alike(self, first, second, tolerance):
        differences = [max(abs(a - b) for a, b in zip(*pair)) for pair in zip(first.pixels, second.pixels)]
        self.assertLessEqual(max(differences), tolerance, f"at {sum(d > tolerance for d in differences)} pixels")
