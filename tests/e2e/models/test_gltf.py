"""glTF 2 looks as its specification says, unlit and at rest."""
import samples
from harness import Picture, main
from samples import BLUE, RED, SQUARE, Gltf
from viewer import BLACK, WHITE, ModelCase, srgb

SIDE_LIGHT = "[light]\ndirection = -1 0 0\n"


def tinted(color, **material):
    return Gltf(pbrMetallicRoughness={"baseColorFactor": color}, **material)


class Materials(ModelCase):
    def test_colours_are_multiplied_and_interpolated_before_they_are_encoded(self):
        model = tinted([1, 0.5, 0.2, 1])
        model.attributes["COLOR_0"] = model.accessor([((x + 1) / 2, 1, 0.5) for x, _, _ in SQUARE])
        self.assert_color(self.look(model), -0.5, 0, (srgb(4.5 / 16), srgb(0.5), srgb(0.1)))
        self.assertEqual(self.messages, "")

    def test_the_diffuse_colour_of_specular_glossiness_counts(self):
        model = Gltf(extensions={"KHR_materials_pbrSpecularGlossiness": {"diffuseFactor": [0.5, 0, 1, 1]}})
        self.assert_color(self.look(model), 0, 0, (srgb(0.5), 0, 255))

    def test_emission_has_its_own_map_coordinates_and_strength_and_ignores_lights(self):
        picture = self.look(samples.glowing(), keys=SIDE_LIGHT)
        self.assert_color(picture, 0, -0.5, (srgb(0.5), 0, 0))
        self.assert_color(picture, 0, 0.5, (0, 0, srgb(0.25)))

    def test_only_an_unlit_material_escapes_the_lights(self):
        self.assert_color(self.look(Gltf(), keys=SIDE_LIGHT), 0, 0, (51, 51, 51))
        self.assert_color(self.look(Gltf(extensions={"KHR_materials_unlit": {}}), keys=SIDE_LIGHT), 0, 0, WHITE)

    def test_a_back_face_shows_if_it_is_double_sided_or_the_object_says_so(self):
        for sides, keys, color in (False, "", BLACK), (True, "", WHITE), (False, "cull = none", WHITE):
            self.assert_color(self.look(Gltf(doubleSided=sides), keys="rotation = 0 180 0\n" + keys), 0, 0, color)

    def test_an_image_that_is_not_drawn_is_still_not_overwritten(self):
        self.write("scene.png", samples.PNG)
        model = Gltf()
        model["images"] = [{"uri": "scene.png"}]
        self.look(model, status=2)
        self.assertIn("would overwrite 'scene.png'", self.messages)

    def test_a_required_extension_that_is_not_drawn_is_named(self):
        model = Gltf()
        model["extensionsRequired"] = ["KHR_mesh_quantization", "KHR_materials_unlit", "KHR_techniques_webgl"]
        self.look(model)
        self.assertRegex(self.messages, "is drawn without KHR_techniques_webgl\n")

    def test_alpha_modes(self):
        for mode, cutoff, grey in ("OPAQUE", 0.5, 255), ("BLEND", 0.5, 102), ("MASK", 0.5, 0), ("MASK", 0.3, 255):
            model = tinted([1, 1, 1, 0.4], alphaMode=mode, alphaCutoff=cutoff)
            self.assert_color(self.look(model), 0, 0, (grey,) * 3)

    def test_a_sampler_wraps_as_it_says(self):
        for wrap, colors in (10497, (RED, BLUE)), (33071, (BLUE, BLUE)), (33648, (BLUE, RED)):
            model = samples.textured(wrapS=wrap)
            model.attributes["TEXCOORD_0"] = model.accessor([(2 * u, v) for u, v in samples.UVS])
            picture = self.look(model)
            self.assert_color(picture, 0.25, 0, colors[0])
            self.assert_color(picture, 0.75, 0, colors[1])

    def test_a_sampler_with_no_mipmap_does_not_average(self):
        stripes = Picture.painted(128, 1, lambda x, y: RED if x % 8 in (3, 4) else BLUE).encoded()
        self.assert_color(self.look(samples.textured(stripes, minFilter=9728)), 0, 0, RED)
        self.assert_color(self.look(samples.textured(stripes, minFilter=9987)), 0, 0, (64, 0, 191))

    def test_webp(self):
        model = samples.textured(samples.WEBP)
        model["textures"][0]["extensions"] = {"EXT_texture_webp": {"source": model["textures"][0].pop("source")}}
        self.assertEqual(self.look(model), self.look(samples.textured()))

    def test_what_is_not_drawn_is_named_in_one_warning(self):
        extensions = {"KHR_materials_transmission": {"transmissionFactor": 1}}
        extensions["KHR_materials_clearcoat"] = {"clearcoatFactor": 0}
        model = Gltf(name="visor", extensions=extensions, normalTexture={"index": 0})
        self.look(Gltf(emissiveFactor=[0, 0, 0]))
        self.assertEqual(self.messages, "")
        model["animations"] = [{}]
        self.look(model)
        self.assertEqual(self.messages.count("warning"), 1)
        self.assertRegex(self.messages, r"normalTexture.*transmission \(material 'visor'\), its animations")
        self.assertNotIn("clearcoat", self.messages)


class Geometry(ModelCase):
    def test_a_skin_follows_its_joints_and_not_its_node(self):
        picture = self.look(samples.skinned())
        self.assert_box(picture, -1, -1, 3, 1)
        # The corner with half its weight on each joint has moved from x = -1 to 0.
        self.assert_color(picture, -0.375, 1, BLACK)
        self.assertNotEqual(picture[33, 24], BLACK)

    def test_morph_weights_come_from_the_node_or_else_the_mesh(self):
        model = samples.morphed()
        self.assert_box(self.look(model), -0.5, -1, 1.5, 1.5)
        model["nodes"][0]["weights"] = [-1, 1]
        self.assert_box(self.look(model), -2, -1, 0, 3)

    def test_instances_are_placed_inside_their_node(self):
        self.assert_box(self.look(samples.instanced()), -1.5, -1.5, 1.25, 0.5)

    def test_quantized_positions(self):
        for code, normalized, most, scale in ("h", False, 100, 0.02), ("b", True, 127, 2):
            model = Gltf()
            points = [(most * x, most * y, 0) for x, y, _ in SQUARE]
            model.attributes["POSITION"] = model.accessor(points, code, normalized=normalized)
            model["nodes"][0]["scale"] = [scale] * 3
            self.assert_box(self.look(model), -2, -2, 2, 2)

    def test_strips_and_fans_keep_their_winding(self):
        for mode, indices in (5, [0, 1, 3, 2]), (6, [0, 1, 2, 3]):
            model = Gltf()
            model.primitive.update(mode=mode, indices=model.accessor(indices, "B"))
            self.assertEqual(self.look(model), self.look(Gltf()))

    def test_a_hidden_node_hides_those_below_it(self):
        model = Gltf()
        hidden = {"children": [2], "extensions": {"KHR_node_visibility": {"visible": False}}}
        model["nodes"] = [{"mesh": 0, "children": [1]}, hidden, {"mesh": 0, "scale": [3, 3, 3]}]
        self.assert_box(self.look(model), -1, -1, 1, 1)

    def test_compression_changes_nothing(self):
        self.assertEqual(self.look(samples.with_meshopt()), self.look(samples.textured()))
        self.assertEqual(self.look(samples.with_draco()), self.look(samples.skinned()))
        self.assertEqual(self.look(samples.with_draco().text(), "a.gltf"), self.look(samples.skinned()))


main()
