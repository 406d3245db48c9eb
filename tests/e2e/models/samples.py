"""Small model files for the tests, and for the fuzzers to start from. Most are the square from -1 to 1."""
import base64
import ctypes
import ctypes.util
import io
import json
import struct
import zipfile

from harness import Picture

SQUARE = [(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)]
UVS = [(0, 1), (1, 1), (1, 0), (0, 0)]
INDICES = [0, 1, 2, 0, 2, 3]
COLORS = [(255, 128, 0, 255), (0, 128, 255, 255), (255, 255, 255, 255), (64, 64, 64, 255)]
JOINTS = [(0, 0, 0, 0), (0, 0, 0, 0), (1, 0, 0, 0), (0, 1, 0, 0)]
WEIGHTS = [(1, 0, 0, 0), (1, 0, 0, 0), (1, 0, 0, 0), (0.5, 0.5, 0, 0)]
RED, BLUE = (255, 0, 0, 255), (0, 0, 255, 255)

# Two texels, red and then blue.
PNG = Picture(2, 1, [RED, BLUE]).encoded()
WEBP = base64.b64decode("UklGRh4AAABXRUJQVlA4TBEAAAAvAQAAAA8Q87//8x8OMqL/AQA=")

# SQUARE, UVS, COLORS, JOINTS and WEIGHTS as attributes 0 to 4, by Draco's sequential encoder with no quantization.
DRACO = base64.b64decode(
    "RFJBQ08CAgEAAAACBAEAAQIAAgMBBQAJAwAAAwkCAAECAgQAAgQCBAADBAkEAAQAAAEBAAAAgL8AAIC/AAAAAAAAgD8AAIC/AAAAAAAAgD8A"
    "AIA/AAAAAAAAgL8AAIA/AAAAAAAAAAAAAIA/AACAPwAAgD8AAIA/AAAAAAAAAAAAAAAAAAEBAAkHARATATADAESCAf8AARIB/gAAgoKCAAAA"
    "AAD/AAAAAAEBAAIDAUABAAAxAAAAAAEAAAAAAIA/AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAAAAAAAAAAAAAAAAA/AAAA"
    "PwAAAAAAAAAA"
)


def flat(rows):
    return [number for row in rows for number in (row if isinstance(row, tuple) else [row])]


def packed(rows, code="f"):
    return struct.pack(f"<{len(flat(rows))}{code}", *flat(rows))


class Gltf(dict):
    """A glTF 2 document whose first node shows the square. `primitive` and `material` are the square's."""

    def __init__(self, points=SQUARE, **material):
        super().__init__(asset={"version": "2.0"}, scenes=[{"nodes": [0]}], nodes=[{"mesh": 0}], materials=[material])
        self.body, self.material = b"", material
        self.attributes = {"POSITION": self.accessor(points), "TEXCOORD_0": self.accessor(UVS)}
        self.primitive = {"attributes": self.attributes, "indices": self.accessor(INDICES, "H"), "material": 0}
        self["meshes"] = [{"primitives": [self.primitive]}]

    def add(self, collection, **entry):
        self.setdefault(collection, []).append(entry)
        return len(self[collection]) - 1

    def view(self, data, **keys):
        offset = len(self.body)
        self.body += data + bytes(-len(data) % 4)
        return self.add("bufferViews", buffer=0, byteOffset=offset, byteLength=len(data), **keys)

    def accessor(self, rows, code="f", **keys):
        """`code` is that of the struct module."""
        kind = {1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4"}[len(flat(rows[:1]))]
        own = dict(bufferView=self.view(packed(rows, code)), componentType=5120 + "bBhHiIf".index(code))
        return self.add("accessors", **{**own, "count": len(rows), "type": kind, **keys})

    def texture(self, image=PNG, **sampler):
        source = self.add("images", bufferView=self.view(image))
        sampler = self.add("samplers", **{"magFilter": 9728, **sampler})
        return {"index": self.add("textures", source=source, sampler=sampler)}

    def text(self):
        uri = "data:application/octet-stream;base64," + base64.b64encode(self.body).decode()
        return json.dumps({**self, "buffers": [{"byteLength": len(self.body), "uri": uri}, *self.get("buffers", [])]})

    def glb(self):
        text = json.dumps({**self, "buffers": [{"byteLength": len(self.body)}, *self.get("buffers", [])]}).encode()
        text += b" " * (-len(text) % 4)
        chunks = struct.pack("<I4s", len(text), b"JSON") + text
        chunks += struct.pack("<I4s", len(self.body), b"BIN") + self.body
        return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def textured(image=PNG, **sampler):
    model = Gltf()
    model.material["pbrMetallicRoughness"] = {"baseColorTexture": model.texture(image, **sampler)}
    return model


def translation(x, y, z):
    return (1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1)


def skinned():
    """The first joint stays, and the second has moved 2 to the right. The mesh's own node must not count."""
    model = textured()
    model.attributes.update(JOINTS_0=model.accessor(JOINTS, "B"), WEIGHTS_0=model.accessor(WEIGHTS))
    model.attributes["COLOR_0"] = model.accessor(COLORS, "B", normalized=True)
    model["nodes"] = [{"mesh": 0, "skin": 0, "scale": [9, 9, 9]}, {"children": [2]}, {"translation": [2, 1, 0]}]
    model["scenes"][0]["nodes"].append(1)
    binds = model.accessor([translation(0, 0, 0), translation(0, -1, 0)])
    model.add("skins", joints=[1, 2], inverseBindMatrices=binds)
    return model


def with_draco():
    model = skinned()
    names = "POSITION", "TEXCOORD_0", "COLOR_0", "JOINTS_0", "WEIGHTS_0"
    for index in *model.attributes.values(), model.primitive["indices"]:
        del model["accessors"][index]["bufferView"]
    model["accessors"][model.primitive["indices"]]["componentType"] = 5125
    extension = {"bufferView": model.view(DRACO), "attributes": {name: i for i, name in enumerate(names)}}
    model.primitive["extensions"] = {"KHR_draco_mesh_compression": extension}
    return model


def morphed():
    """One target moves all of it right by 1. The other is sparse, and lifts the third corner by 2."""
    model = Gltf()
    indices = {"bufferView": model.view(b"\2"), "componentType": 5121}
    sparse = {"count": 1, "indices": indices, "values": {"bufferView": model.view(packed([(0, 2, 0)]))}}
    lift = model.add("accessors", componentType=5126, count=4, type="VEC3", sparse=sparse)
    model.primitive["targets"] = [{"POSITION": model.accessor([(1, 0, 0)] * 4)}, {"POSITION": lift}]
    model["meshes"][0]["weights"] = [0.5, 0.25]
    return model


def instanced():
    model = Gltf()
    attributes = {
        "TRANSLATION": model.accessor([(-1, 0, 0), (1, 1, 0)]),
        "ROTATION": model.accessor([(0, 0, 0, 32767), (0, 0, 23170, 23170)], "h", normalized=True),
        "SCALE": model.accessor([(0.5, 0.5, 1), (0.5, 0.25, 1)]),
    }
    model["nodes"][0].update(translation=[0, -1, 0], extensions={"EXT_mesh_gpu_instancing": {"attributes": attributes}})
    return model


def with_meshopt():
    """The textured square, with positions in the exponential filter's form, encoded by the library itself."""
    library, out, size = ctypes.CDLL(ctypes.util.find_library("meshoptimizer")), bytes(4096), ctypes.c_size_t
    model = textured()
    model["buffers"] = [{"byteLength": 4096, "extensions": {"EXT_meshopt_compression": {"fallback": True}}}]

    def replace(accessor, length, **keys):
        extension = {**model["bufferViews"][model.view(out[:length])], **keys}
        view = dict(buffer=1, byteLength=keys["count"] * keys["byteStride"])
        view["extensions"] = {"EXT_meshopt_compression": extension}
        model["accessors"][accessor]["bufferView"] = model.add("bufferViews", **view)

    eighths = packed([0xFD << 24 | 8 * number & 0xFFFFFF for number in flat(SQUARE)], "I")
    length = library.meshopt_encodeVertexBuffer(out, size(len(out)), eighths, size(4), size(12))
    replace(model.attributes["POSITION"], length, mode="ATTRIBUTES", filter="EXPONENTIAL", count=4, byteStride=12)
    length = library.meshopt_encodeIndexBuffer(out, size(len(out)), packed(INDICES, "I"), size(6))
    replace(model.primitive["indices"], length, mode="TRIANGLES", count=6, byteStride=2)
    return model


def glowing():
    """Its emissive map has a second set of coordinates, which a transform mirrors."""
    model = Gltf(pbrMetallicRoughness={"baseColorFactor": [0, 0, 0, 1]}, emissiveFactor=[0.25, 0, 0.125])
    model.attributes["TEXCOORD_1"] = model.accessor([(v, u) for u, v in UVS])
    transform = {"KHR_texture_transform": {"scale": [-1, 1], "offset": [1, 0]}}
    model.material["emissiveTexture"] = {**model.texture(), "texCoord": 1, "extensions": transform}
    model.material["extensions"] = {"KHR_materials_emissive_strength": {"emissiveStrength": 2}}
    return model


OBJ = "mtllib a.mtl\nusemtl a\n" + "".join(f"v {x} {y} {z}\nvt {u} {1 - v}\n" for (x, y, z), (u, v) in zip(SQUARE, UVS))
OBJ += "vn 0 0 1\nf 1/1/1 2/2/1 3/3/1 -1/-1/-1\n"
MTL = "newmtl a\nKd 0 1 0\nd 1\nKe 0 0 0\nmap_d -clamp on -s 1 1 C:\\Work\\Maps\\Mask.PNG\n"

PLY_HEADER = (
    "ply\nformat {} 1.0\nelement vertex 4\nproperty double x\nproperty double y\nproperty double z\n"
    "element face 1\nproperty list uchar int vertex_indices\nproperty uchar red\nend_header\n"
)


def ply(points=SQUARE, order=None):
    """Text, or binary with `order` as in the struct module."""
    if not order:
        return PLY_HEADER.format("ascii") + " ".join(map(str, flat(points))) + "\n4 0 1 2 3 255\n"
    header = PLY_HEADER.format("binary_little_endian" if order == "<" else "binary_big_endian")
    return header.encode() + struct.pack(f"{order}12dB4iB", *flat(points), 4, 0, 1, 2, 3, 255)


def stl(points=SQUARE, binary=False):
    facets = [[points[i] for i in INDICES[first : first + 3]] for first in (0, 3)]
    if binary:
        return bytes(80) + packed([2], "I") + b"".join(bytes(12) + packed(facet) + bytes(2) for facet in facets)
    loops = ("".join(f"vertex {x} {y} {z}\n" for x, y, z in facet) for facet in facets)
    return "solid\n" + "".join(f"facet\nouter loop\n{loop}endloop\nendfacet\n" for loop in loops) + "endsolid\n"


# In each of these five the square is 0.2 0.4 0.6.
def gltf_1():
    model = Gltf()
    document = json.loads(model.text())
    document["buffers"] = {"b": document["buffers"][0]}
    document["bufferViews"] = {str(i): {**view, "buffer": "b"} for i, view in enumerate(model["bufferViews"])}
    document["accessors"] = {
        str(i): {**entry, "bufferView": str(entry["bufferView"])} for i, entry in enumerate(model["accessors"])
    }
    primitive = {"attributes": {"POSITION": "0"}, "indices": "2", "material": "m"}
    document.update(asset={"version": "1.0"}, scene="s", scenes={"s": {"nodes": ["n"]}}, nodes={"n": {"meshes": ["m"]}})
    document["meshes"] = {"m": {"primitives": [primitive]}}
    document["materials"] = {"m": {"values": {"diffuse": [0.2, 0.4, 0.6, 1]}}}
    return json.dumps(document)


def collada():
    return f"""<?xml version="1.0"?><COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert>
<diffuse><color>0.2 0.4 0.6 1</color></diffuse></lambert></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh><source id="p">
<float_array id="a" count="12">{" ".join(map(str, flat(SQUARE)))}</float_array>
<technique_common><accessor source="#a" count="4" stride="3"><param name="X" type="float"/>
<param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="2" material="s"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2 0 2 3</p></triangles>
</mesh></geometry></library_geometries><library_visual_scenes><visual_scene id="s"><node id="n">
<instance_geometry url="#g"><bind_material><technique_common><instance_material symbol="s" target="#m"/>
</technique_common></bind_material></instance_geometry></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#s"/></scene></COLLADA>"""


def fbx():
    return f"""; FBX 7.4.0 project file
FBXHeaderExtension: {{
 FBXVersion: 7400
}}
Objects: {{
 Geometry: 1, "Geometry::", "Mesh" {{
  Vertices: *12 {{ a: {",".join(map(str, flat(SQUARE)))} }}
  PolygonVertexIndex: *4 {{ a: 0,1,2,-4 }}
  LayerElementMaterial: 0 {{
   MappingInformationType: "AllSame"
   ReferenceInformationType: "IndexToDirect"
   Materials: *1 {{ a: 0 }}
  }}
  Layer: 0 {{
   LayerElement: {{
    Type: "LayerElementMaterial"
    TypedIndex: 0
   }}
  }}
 }}
 Model: 2, "Model::square", "Mesh" {{ Version: 232 }}
 Material: 3, "Material::paint", "" {{
  Properties70: {{ P: "DiffuseColor", "Color", "", "A",0.2,0.4,0.6 }}
 }}
}}
Connections: {{
 C: "OO",2,0
 C: "OO",1,2
 C: "OO",3,2
}}
"""


def three_ds():
    """The format has z up."""

    def chunk(number, *parts):
        return struct.pack("<HI", number, 6 + sum(map(len, parts))) + b"".join(parts)

    material = chunk(0xAFFF, chunk(0xA000, b"m\0"), chunk(0xA020, chunk(0x11, bytes([51, 102, 153]))))
    points = chunk(0x4110, packed([4], "H"), packed([(x, -z, y) for x, y, z in SQUARE]))
    faces = chunk(0x4120, packed([2, 0, 1, 2, 0, 0, 2, 3, 0], "H"), chunk(0x4130, b"m\0", packed([2, 0, 1], "H")))
    return chunk(0x4D4D, chunk(0x3D3D, material, chunk(0x4000, b"square\0", chunk(0x4100, points, faces))))


def three_mf():
    points = "".join(f'<vertex x="{x}" y="{y}" z="{z}"/>' for x, y, z in SQUARE)
    model = f"""<model xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"><resources>
<basematerials id="1"><base name="m" displaycolor="#336699"/></basematerials>
<object id="2" type="model" pid="1" pindex="0"><mesh><vertices>{points}</vertices><triangles>
<triangle v1="0" v2="1" v3="2"/><triangle v1="0" v2="2" v3="3"/></triangles></mesh></object>
</resources><build><item objectid="2"/></build></model>"""
    kind = "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        start = f'<Relationship Id="r" Target="/3D/a.model" Type="{kind}"/>'
        archive.writestr("_rels/.rels", f"<Relationships>{start}</Relationships>")
        archive.writestr("3D/a.model", model)
    return out.getvalue()
