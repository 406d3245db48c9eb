"""How a glTF material is shaded, on a quad that fills the picture."""
import base64
import json
import struct

from harness import Picture, main
from reference import PixelCase, section

NEAREST, LINEAR, NEAREST_MIPMAP_NEAREST = 9728, 9729, 9984
LIGHT = section("light", direction="0 -3 -4", intensity=0.5)  # 0.4 on the quad, and 0.2 of ambient


def srgb(linear):
    return 255 * (12.92 * linear if linear < 0.0031308 else 1.055 * linear ** (1 / 2.4) - 0.055)


def data_uri(content):
    return "data:application/octet-stream;base64," + base64.b64encode(content).decode()


class Materials(PixelCase):
    def row(self, material, scene=(), texels=(), sampler=None, width=8, ramp=False):
        """The picture's one row. With `ramp`, the vertex colour runs from black to white."""
        corners = (-1, -1), (1, -1), (-1, 1), (1, 1)
        numbers = [n for x, y in corners for n in (x, y, 0, (1 + x) / 2, 0.5, *[(1 + x) / 2 if ramp else 1] * 3)]
        fields = dict(POSITION=(0, "VEC3"), TEXCOORD_0=(12, "VEC2"), COLOR_0=(20, "VEC3"))
        model = dict(
            asset=dict(version="2.0"),
            scenes=[dict(nodes=[0])],
            nodes=[dict(mesh=0)],
            meshes=[dict(primitives=[dict(attributes={n: i for i, n in enumerate(fields)}, mode=5, material=0)])],
            materials=[material],
            accessors=[dict(bufferView=0, byteOffset=at, type=t, componentType=5126, count=4) for at, t in fields.values()],
            bufferViews=[dict(buffer=0, byteLength=128, byteStride=32)],
            buffers=[dict(byteLength=128, uri=data_uri(struct.pack("<32f", *numbers)))],
        )
        if texels:
            self.write("map.png", Picture.painted(len(texels), 1, lambda x, y: texels[x]))
            model.update(images=[dict(uri="map.png")], textures=[dict(source=0, sampler=0)])
            model.update(samplers=[sampler or dict(magFilter=NEAREST, minFilter=NEAREST)])
        self.write("m.gltf", json.dumps(model))
        scene = section("camera", projection="clip") + section("object", file="m.gltf") + list(scene)
        return self.picture(scene, size=f"{width} 1", background="0 0 1").pixels

    def assert_near(self, pixels, expected):
        for pixel, color in zip(pixels, expected, strict=True):
            self.assertLessEqual(max(abs(a - b) for a, b in zip(pixel, color)), 1, (pixels, expected))

    def test_colours_are_interpolated_before_they_are_turned_to_srgb(self):
        factor = 1, 0.5, 0.01
        row = self.row(dict(pbrMetallicRoughness=dict(baseColorFactor=[*factor, 1])), ramp=True)
        self.assert_near(row, [[srgb(f * (x + 0.5) / 8) for f in factor] for x in range(8)])

    def test_emission_is_added_after_the_lights(self):
        glow = dict(pbrMetallicRoughness=dict(baseColorFactor=[1, 0, 0, 1]), emissiveFactor=[0.05, 0.5, 0])
        self.assert_near(self.row(glow, LIGHT, width=1), [(0.6 * 255 + srgb(0.05), srgb(0.5), 0)])
        texels = (0, round(srgb(0.4)), 255), (0, 0, 255)
        row = self.row(dict(glow, emissiveTexture=dict(index=0)), LIGHT, texels, width=2)
        self.assert_near(row, [(0.6 * 255, srgb(0.2), 0), (0.6 * 255, 0, 0)])

    def test_an_unlit_material_is_not_lit(self):
        self.assert_near(self.row(dict(extensions=dict(KHR_materials_unlit={})), LIGHT, width=1), [(255, 255, 255)])

    def test_a_mask_cuts_after_filtering_and_leaves_the_rest_opaque(self):
        mask = dict(pbrMetallicRoughness=dict(baseColorTexture=dict(index=0)), alphaMode="MASK", alphaCutoff=0.75)
        smooth = dict(magFilter=LINEAR, minFilter=LINEAR, wrapS=33071)
        row = self.row(mask, texels=[(255, 0, 0, 0), (255, 0, 0, 255)], sampler=smooth)
        self.assert_near(row, [(0, 0, 255)] * 5 + [(255, 0, 0)] * 3)

    def test_the_filter_for_shrinking_is_the_samplers(self):
        mapped = dict(pbrMetallicRoughness=dict(baseColorTexture=dict(index=0)))
        texels = [(200 * (x % 3 == 1), 0, 0) for x in range(24)]
        for filters in dict(magFilter=LINEAR, minFilter=NEAREST), dict(minFilter=LINEAR):
            self.assert_near(self.row(mapped, texels=texels, sampler=filters), [(200, 0, 0)] * 8)
        shrunk = self.row(mapped, texels=texels, sampler=dict(minFilter=NEAREST_MIPMAP_NEAREST))
        self.assertLessEqual({pixel[0] for pixel in shrunk}, {50, 100})  # the means of four texels


main()
