#include "checks.h"

// Pieces of a document about one triangle, with ' for each quotation mark. NULL takes the default.
typedef struct {
    const char *nodes;
    const char *attributes;
    const char *primitive;
    const char *material;
    const char *image;
    const char *uri;
    const char *extra;
} Document;

static const char *or_else(const char *text, const char *fallback) {
    return text ? text : fallback;
}

static Buffer make_body(void) {
    static const float values[] = {
        0,    0, 0,    2,    0, 0,     0,    1, 0,    // positions
        0.6F, 0, 0.8F, 0.6F, 0, 0.8F,  0.6F, 0, 0.8F, // normals, or colours
        0,    0, 1,    0,    0, 0.25F,                // uvs
    };
    Buffer body = {0};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        append_float(&body, values[i]);
    }
    buffer_append(&body, "\0\1\2\3skin", 8);
    return body;
}

static Buffer make_json(Document document) {
    Buffer json = {0};
    buffer_printf(&json,
                  "{'asset':{'version':'2.0'},'scene':0,'scenes':[{'nodes':[0]}],'nodes':[%s],%s"
                  "'meshes':[{'primitives':[{'attributes':{'POSITION':0%s}%s}]}],"
                  "'materials':[{%s}],'images':[{%s}],'textures':[{'source':0,'sampler':0}],"
                  "'samplers':[{'wrapS':33071,'wrapT':33648,'magFilter':9728}],"
                  "'buffers':[{%s'byteLength':104}],"
                  "'bufferViews':[{'buffer':0,'byteLength':100},{'buffer':0,'byteOffset':100,'"
                  "byteLength':4}],"
                  "'accessors':[{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'},"
                  "{'bufferView':0,'byteOffset':36,'componentType':5126,'count':3,'type':'VEC3'},"
                  "{'bufferView':0,'byteOffset':72,'componentType':5126,'count':3,'type':'VEC2'},"
                  "{'bufferView':0,'componentType':5126,'count':3,'type':'VEC2'},"
                  "{'bufferView':0,'byteOffset':97,'componentType':5121,'count':3,'type':'SCALAR'},"
                  "{'bufferView':0,'componentType':5121,'count':3000000000,'type':'SCALAR'},"
                  "{'bufferView':0,'byteOffset':36,'componentType':5121,'normalized':true,'count':"
                  "3,'type':'VEC4'},"
                  "{'bufferView':0,'byteOffset':36,'componentType':5123,'normalized':true,'count':"
                  "3,'type':'VEC4'}]}",
                  or_else(document.nodes, "{'mesh':0}"), or_else(document.extra, ""),
                  or_else(document.attributes, ""), or_else(document.primitive, ",'material':0"),
                  or_else(document.material, ""),
                  or_else(document.image, "'bufferView':1,'mimeType':'image/png'"),
                  or_else(document.uri, "'uri':'a.bin',"));
    for (char *at = json.data; (at = strchr(at, '\'')); at++) {
        *at = '"';
    }
    return json;
}

static const char *write_gltf(Document document) {
    Buffer body = make_body();
    Buffer json = make_json(document);
    write_bytes("in %41/a.bin", body.data, body.length);
    write_bytes("in %41/sub/é b.bin", body.data, body.length);
    write_bytes("in %41/short.bin", body.data, body.length - 1);
    write_text("in %41/a.glTF", json.data);
    buffer_release(&body);
    buffer_release(&json);
    return "in %41/a.glTF";
}

#define LOAD(...) load(write_gltf((Document){__VA_ARGS__}))
#define ASSERT_REFUSED(cause, ...) assert_refused(write_gltf((Document){__VA_ARGS__}), cause)
#define TEXTURED(more) "'pbrMetallicRoughness':{'baseColorTexture':{'index':0" more "}}"
#define TINTED "'pbrMetallicRoughness':{'baseColorFactor':[0.5,1,0.25,0.5]}"

static void a_mesh_with_no_material_is_white(void **state) {
    (void)state;
    Model *const model = LOAD(.primitive = "");
    assert_near(front_area(model, 0), 1, 0);
    ASSERT_FLOATS(corner(model, 0, 0)->color, 1, 1, 1, 1);
    ASSERT_FLOATS(corner(model, 0, 0)->normal, 0, 0, 0);
    model_destroy(model);
}

static void nodes_nest_and_share_meshes(void **state) {
    (void)state;
    Model *const model =
        LOAD(.nodes = "{'mesh':0,'translation':[10,0,0],'children':[1]},"
                      "{'mesh':0,'rotation':[0,0,0.70710678,0.70710678],'scale':[3,3,3]}");
    ASSERT_FLOATS(corner(model, 0, 1)->position, 12, 0, 0);
    ASSERT_FLOATS(corner(model, 0, 4)->position, 10, 6, 0);
    ASSERT_FLOATS(box_of(model).low, 7, 0, 0);
    assert_near(front_area(model, 0), 1 + 9, 1e-4);
    model_destroy(model);
}

static void a_mirror_keeps_winding_and_normals_true(void **state) {
    (void)state;
    Model *const model = LOAD(.nodes = "{'mesh':0,'scale':[-3,1,4]}", .attributes = ",'NORMAL':1");
    assert_near(front_area(model, 0), 3, 0);
    // (0.6 / -3, 0, 0.8 / 4), at unit length.
    ASSERT_FLOATS(corner(model, 0, 0)->normal, -M_SQRT1_2, 0, M_SQRT1_2);
    model_destroy(model);
}

static void extensions_of_nodes_and_primitives_are_named(void **state) {
    (void)state;
    Model *const model =
        LOAD(.nodes = "{'mesh':0,'extensions':{'KHR_node_visibility':{},'EXT_new':{}}}",
             .primitive = ",'extensions':{'KHR_gaussian_splatting':{},'KHR_xmp_json_ld':{}}");
    assert_int_equal(model->warnings.count, 1);
    assert_string_equal(model->warnings.items[0],
                        "is drawn without EXT_new, KHR_gaussian_splatting");
    model_destroy(model);
}

static void alpha_follows_the_mode(void **state) {
    (void)state;
    Model *model = LOAD(.material = TINTED, .attributes = ",'COLOR_0':1");
    ASSERT_FLOATS(corner(model, 0, 0)->color, 0.3, 0, 0.2, 1);
    assert_true(model->parts.items[0].material.alpha_mode == MODEL_ALPHA_OPAQUE);
    model_destroy(model);

    model = LOAD(.material = TINTED ",'alphaMode':'BLEND'", .attributes = ",'COLOR_0':1");
    ASSERT_FLOATS(corner(model, 0, 0)->color, 0.3, 0, 0.2, 0.5);
    assert_false(model->parts.items[0].material.alpha_mode == MODEL_ALPHA_OPAQUE);
    assert_near(model->parts.items[0].material.alpha_cutoff, 0, 0);
    model_destroy(model);

    model = LOAD(.material = TINTED ",'alphaMode':'MASK','alphaCutoff':0.25");
    assert_near(model->parts.items[0].material.alpha_cutoff, 0.25, 0);
    model_destroy(model);
}

// These accessors read the bytes of 0.6F, which is 0x3f19999a.
static void colours_may_be_bytes_or_shorts(void **state) {
    (void)state;
    Model *model = LOAD(.material = "'alphaMode':'BLEND'", .attributes = ",'COLOR_0':6");
    ASSERT_FLOATS(corner(model, 0, 0)->color, 0x9a / 255.0, 0x99 / 255.0, 0x19 / 255.0,
                  0x3f / 255.0);
    model_destroy(model);

    model = LOAD(.attributes = ",'COLOR_0':7");
    ASSERT_FLOATS(corner(model, 0, 0)->color, 0x999a / 65535.0, 0x3f19 / 65535.0, 0, 1);
    model_destroy(model);
}

static void pictures_come_from_buffers_files_and_data_uris(void **state) {
    (void)state;
    static const char *const images[] = {NULL, "'uri':'my%20skin.png'",
                                         "'uri':'data:image/png;base64,c2tpbg=='"};
    write_text("in %41/my skin.png", "skin");
    for (size_t i = 0; i < COUNT_OF(images); i++) {
        Model *const model =
            LOAD(.material = TEXTURED(""), .attributes = ",'TEXCOORD_0':2", .image = images[i]);
        const ModelPart *const part = &model->parts.items[0];
        assert_true(part->material.color_map.used && part->material.color_map.mag_nearest);
        assert_int_equal(part->material.color_map.wrap[0], MODEL_WRAP_CLAMP);
        assert_int_equal(part->material.color_map.wrap[1], MODEL_WRAP_MIRROR);
        assert_string_equal(model->images.items[part->material.color_map.image].content.data,
                            "skin");
        ASSERT_FLOATS(corner(model, 0, 2)->uv, 0, 0.25);
        model_destroy(model);
    }
}

static void a_texture_picks_its_uv_set_and_transform(void **state) {
    (void)state;
    Model *const model =
        LOAD(.attributes = ",'TEXCOORD_0':3,'TEXCOORD_1':2",
             .extra = "'extensionsUsed':['KHR_texture_transform'],",
             .material = TEXTURED(",'texCoord':1,'extensions':{'KHR_texture_transform':{'offset':["
                                  "0.1,0.2],'rotation':0.5,'scale':[2,4]}}"));
    ASSERT_FLOATS(corner(model, 0, 0)->uv, 0.1, 0.2);
    ASSERT_FLOATS(corner(model, 0, 1)->uv, 0.1 + 2 * cos(0.5), 0.2 - 2 * sin(0.5));
    ASSERT_FLOATS(corner(model, 0, 2)->uv, 0.1 + sin(0.5), 0.2 + cos(0.5));
    model_destroy(model);
}

static void a_buffer_may_be_named_with_escapes(void **state) {
    (void)state;
    Model *const model = LOAD(.uri = "'uri':'sub\\\\\\u00e9%20b.bin',");
    assert_string_equal(model->files.items[1], "in %41/sub/é b.bin");
    assert_near(front_area(model, 0), 1, 0);
    model_destroy(model);
}

static void glb_loads_whole_or_not_at_all(void **state) {
    (void)state;
    Buffer body = make_body();
    Buffer json = make_json((Document){.uri = ""});
    buffer_append(&json, "   ", (4 - json.length % 4) % 4);
    Buffer file = {0};
    buffer_append(&file, "glTF\2\0\0", 8);
    append_u32(&file, (uint32_t)(28 + json.length + body.length));
    append_u32(&file, (uint32_t)json.length);
    buffer_printf(&file, "JSON%s", json.data);
    append_u32(&file, (uint32_t)body.length);
    buffer_append(&file, "BIN", 4);
    buffer_append(&file, body.data, body.length);
    write_bytes("a.glb", file.data, file.length);
    Model *const model = load("a.glb");
    assert_near(front_area(model, 0), 1, 0);
    model_destroy(model);
    assert_every_cut_refused("cut.glb", file.data, file.length);
    assert_every_cut_refused("cut.gltf", json.data, json.length / 2);
    buffer_release(&file);
    buffer_release(&json);
    buffer_release(&body);
}

static void broken_documents_are_refused(void **state) {
    (void)state;
    ASSERT_REFUSED("index 3 is out of range", .primitive = ",'indices':4");
    ASSERT_REFUSED("more faces than the limit", .primitive = ",'indices':5");
    ASSERT_REFUSED("accessor is missing", .primitive = ",'indices':99");
    ASSERT_REFUSED("whole lines", .primitive = ",'mode':1");
    ASSERT_REFUSED("wrong number of components", .attributes = ",'NORMAL':2");
    ASSERT_REFUSED("needs 2 numbers",
                   .material = TEXTURED(",'extensions':{'KHR_texture_transform':{'scale':[2]}}"));
    ASSERT_REFUSED("cycle", .nodes = "{'children':[1]},{'children':[0]}");
    ASSERT_REFUSED("two parents", .nodes = "{'children':[1,1]},{'mesh':0}");
    ASSERT_REFUSED("nothing to draw", .nodes = "{}");
    ASSERT_REFUSED("not a finite number", .nodes = "{'mesh':0,'scale':[3e38,1,1]}");
    ASSERT_REFUSED("buffer 'in %41/gone.bin': No such file", .uri = "'uri':'gone.bin',");
    ASSERT_REFUSED("it is a folder", .uri = "'uri':'sub',");
    ASSERT_REFUSED("cut off after 103 of 104", .uri = "'uri':'short.bin',");
    ASSERT_REFUSED("texture 'in %41/gone.png'", .material = TEXTURED(""),
                   .image = "'uri':'gone.png'");
    ASSERT_REFUSED("KHR_texture_basisu", .extra = "'extensionsRequired':['KHR_texture_basisu'],");
}

static void every_instance_counts_towards_the_limit(void **state) {
    (void)state;
    assert_refused_past(write_gltf((Document){.nodes = "{'mesh':0,'children':[1]},{'mesh':0}"}), 5,
                        "limit of 5 vertices");
}

static void numbers_may_take_any_form_that_json_has(void **state) {
    (void)state;
    Model *const model = LOAD(.nodes = "{'mesh':0.0}", .attributes = ",'NORMAL':1e0",
                              .extra = "'extras':{'id':18446744073709551615,'name':'a\\u0000'},");
    ASSERT_FLOATS(corner(model, 0, 0)->normal, 0.6, 0, 0.8);
    model_destroy(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_mesh_with_no_material_is_white),
        cmocka_unit_test(nodes_nest_and_share_meshes),
        cmocka_unit_test(a_mirror_keeps_winding_and_normals_true),

        cmocka_unit_test(extensions_of_nodes_and_primitives_are_named),
        cmocka_unit_test(alpha_follows_the_mode),
        cmocka_unit_test(colours_may_be_bytes_or_shorts),
        cmocka_unit_test(pictures_come_from_buffers_files_and_data_uris),
        cmocka_unit_test(a_texture_picks_its_uv_set_and_transform),
        cmocka_unit_test(a_buffer_may_be_named_with_escapes),
        cmocka_unit_test(glb_loads_whole_or_not_at_all),
        cmocka_unit_test(broken_documents_are_refused),
        cmocka_unit_test(every_instance_counts_towards_the_limit),
        cmocka_unit_test(numbers_may_take_any_form_that_json_has),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
