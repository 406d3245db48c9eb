// Walks a glTF document's nodes, each once, and adds the meshes that its scene shows.
#include <stdlib.h>

#include "model/gltf.h"

typedef struct {
    const json_t *entry;
    size_t parent; // from 1; 0 for a root
    bool visited;
    bool shown;
    Affine world;
} Node;

typedef struct {
    Gltf *gltf;
    Node *nodes;
    size_t node_count;
    ARRAY(size_t) stack;
    ARRAY(size_t) drawn; // the shown nodes that have a mesh, in order
} Walk;

typedef struct {
    const GltfAccessor *parts[3]; // translations, rotations and scales
    size_t count;
} Instances;

static bool find_parents(Walk *walk) {
    for (size_t i = 0; i < walk->node_count; i++) {
        walk->nodes[i].entry = json_array_get(member(walk->gltf->root, "nodes"), i);
        const json_t *const children = member(walk->nodes[i].entry, "children");
        for (size_t k = 0; k < json_array_size(children); k++) {
            const size_t child = size_of(json_array_get(children, k), SIZE_MAX);
            if (child >= walk->node_count || walk->nodes[child].parent > 0) {
                return FAIL(walk->gltf->import->error, "a node is missing or has two parents");
            }
            walk->nodes[child].parent = i + 1;
        }
    }
    return true;
}

static bool place_node(Walk *walk, Node *node) {
    double matrix[16] = {0};
    double parts[3][4] = {{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}};
    const bool sound = gltf_numbers(walk->gltf, node->entry, "matrix", matrix, 16) &&
                       gltf_numbers(walk->gltf, node->entry, "translation", parts[0], 3) &&
                       gltf_numbers(walk->gltf, node->entry, "rotation", parts[1], 4) &&
                       gltf_numbers(walk->gltf, node->entry, "scale", parts[2], 3);
    node->world = member(node->entry, "matrix") ? affine_from_matrix(matrix)
                                                : affine_from_parts(parts[0], parts[1], parts[2]);
    if (node->parent > 0) {
        node->world = affine_multiply(&walk->nodes[node->parent - 1].world, &node->world);
        node->shown |= walk->nodes[node->parent - 1].shown;
    }
    const json_t *const visibility = gltf_extension(node->entry, "KHR_node_visibility");
    node->shown &= !json_is_false(member(visibility, "visible"));
    node->visited = true;
    return sound;
}

// No node has two parents, so what lies under a root is a tree.
static bool visit_tree(Walk *walk, size_t root) {
    if (walk->nodes[root].parent > 0 || walk->nodes[root].visited) {
        return true;
    }
    bool pushed = ARRAY_PUSH(&walk->stack, root);
    while (pushed && walk->stack.count > 0) {
        const size_t index = walk->stack.items[--walk->stack.count];
        Node *const node = &walk->nodes[index];
        if (!place_node(walk, node)) {
            return false;
        }
        pushed = !node->shown || !member(node->entry, "mesh") || ARRAY_PUSH(&walk->drawn, index);
        const json_t *const children = member(node->entry, "children");
        for (size_t k = json_array_size(children); pushed && k-- > 0;) {
            pushed = ARRAY_PUSH(&walk->stack, size_of(json_array_get(children, k), 0));
        }
    }
    return pushed || FAIL_OUT_OF_MEMORY(walk->gltf->import->error);
}

// The scene's roots come first, in its order. The other trees may hold joints.
static bool visit_nodes(Walk *walk) {
    const json_t *const document = walk->gltf->root;
    Error *const error = walk->gltf->import->error;
    const json_t *const scenes = member(document, "scenes");
    const json_t *const roots =
        member(json_array_get(scenes, member_size(document, "scene", 0)), "nodes");
    bool done = true;
    for (size_t i = 0; done && i < json_array_size(roots); i++) {
        const size_t root = size_of(json_array_get(roots, i), SIZE_MAX);
        if (root >= walk->node_count) {
            return FAIL(error, "a node is missing");
        }
        walk->nodes[root].shown = true;
        done = visit_tree(walk, root);
    }
    for (size_t i = 0; done && i < walk->node_count; i++) {
        walk->nodes[i].shown |= json_array_size(scenes) == 0 && walk->nodes[i].parent == 0;
        done = visit_tree(walk, i);
    }
    for (size_t i = 0; done && i < walk->node_count; i++) {
        done = walk->nodes[i].visited || FAIL(error, "its nodes form a cycle");
    }
    return done;
}

static bool find_instances(Gltf *gltf, const json_t *node, Instances *instances) {
    static const char *const names[] = {"TRANSLATION", "ROTATION", "SCALE"};
    const json_t *const attributes =
        member(gltf_extension(node, "EXT_mesh_gpu_instancing"), "attributes");
    *instances = (Instances){0};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!member(attributes, names[i])) {
            continue;
        }
        const GltfAccessor *const part = gltf_accessor(gltf, member(attributes, names[i]));
        if (!part || part->components != (i == 1 ? 4 : 3) ||
            (instances->count > 0 && part->count != instances->count)) {
            return part && FAIL(gltf->import->error, "its instances' %s do not fit", names[i]);
        }
        instances->parts[i] = part;
        instances->count = part->count;
    }
    import_omit(gltf->import, member(attributes, "_COLOR_0") ? "the colours of instances" : NULL,
                NULL);
    instances->count = MAX(instances->count, 1);
    return true;
}

static const json_t *mesh_of(const Walk *walk, size_t node) {
    return gltf_follow(walk->gltf, "meshes", member(walk->nodes[node].entry, "mesh"));
}

static double count_of(const Gltf *gltf, const json_t *accessor, double if_absent) {
    return fmax(number_of(member(gltf_follow(gltf, "accessors", accessor), "count"), if_absent), 1);
}

// Counts from the JSON alone, so a small file that instances too much fails before it takes memory.
static bool check_size(const Walk *walk) {
    Gltf *const gltf = walk->gltf;
    double vertices = 0;
    double indices = 0;
    for (size_t i = 0; i < walk->drawn.count; i++) {
        const json_t *const primitives = member(mesh_of(walk, walk->drawn.items[i]), "primitives");
        Instances instances;
        if (!(primitives || FAIL(gltf->import->error, "a mesh is missing")) ||
            !find_instances(gltf, walk->nodes[walk->drawn.items[i]].entry, &instances)) {
            return false;
        }
        for (size_t k = 0; k < json_array_size(primitives); k++) {
            const json_t *const entry = json_array_get(primitives, k);
            const double own = count_of(gltf, member(member(entry, "attributes"), "POSITION"), 1);
            const double corners = count_of(gltf, member(entry, "indices"), own);
            const double copies = (double)instances.count;
            vertices += copies * fmin(own, corners);
            indices += copies * fmax(corners, own / 64);
        }
        if (!import_check_size(gltf->import, (size_t)fmin(vertices, 1e15),
                               (size_t)fmin(indices, 1e15))) {
            return false;
        }
    }
    return true;
}

static bool find_joints(const Walk *walk, const json_t *reference, GltfPose *pose) {
    Gltf *const gltf = walk->gltf;
    const json_t *const skin = gltf_follow(gltf, "skins", reference);
    const size_t count = pose->joint_count = json_array_size(member(skin, "joints"));
    struct {
        bool is_read;
        Affine joints[];
    } *const kept = gltf_state(gltf, skin, "a skin", sizeof *kept + count * sizeof(Affine));
    const json_t *const matrices = member(skin, "inverseBindMatrices");
    const GltfAccessor *const binds = kept && matrices ? gltf_accessor(gltf, matrices) : NULL;
    if (!kept || (matrices && !binds)) {
        return false;
    }
    for (size_t i = 0; !kept->is_read && i < count; i++) {
        const size_t node = size_of(json_array_get(member(skin, "joints"), i), SIZE_MAX);
        if (node >= walk->node_count || (binds && (binds->components != 16 || i >= binds->count))) {
            return FAIL(gltf->import->error, "a skin lacks a joint or its inverse bind matrix");
        }
        double matrix[16] = {[0] = 1, [5] = 1, [10] = 1};
        if (binds) {
            gltf_accessor_get(binds, i, matrix);
        }
        const Affine bind = affine_from_matrix(matrix);
        kept->joints[i] = affine_multiply(&walk->nodes[node].world, &bind);
    }
    kept->is_read = true;
    pose->joints = count > 0 ? kept->joints : NULL;
    return true;
}

static Affine instance_transform(const Instances *instances, size_t index) {
    double parts[3][4] = {{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (instances->parts[i]) {
            gltf_accessor_get(instances->parts[i], index, parts[i]);
        }
    }
    return affine_from_parts(parts[0], parts[1], parts[2]);
}

static bool add_node(const Walk *walk, size_t index, Builder *builder) {
    const Node *const node = &walk->nodes[index];
    const json_t *const mesh = mesh_of(walk, index);
    const json_t *const primitives = member(mesh, "primitives");
    const json_t *const skin = member(node->entry, "skin");
    GltfPose pose = {.morph_weights =
                         member(member(node->entry, "weights") ? node->entry : mesh, "weights")};
    Instances instances;
    bool done = find_instances(walk->gltf, node->entry, &instances) &&
                (!skin || find_joints(walk, skin, &pose));
    for (size_t k = 0; k < json_array_size(primitives); k++) {
        for (size_t i = 0; done && i < instances.count; i++) {
            const Affine own = instance_transform(&instances, i);
            pose.transform = affine_multiply(&node->world, &own);
            done = gltf_add_primitive(walk->gltf, builder, json_array_get(primitives, k), &pose);
        }
    }
    return done;
}

static void note_omissions(const Gltf *gltf) {
    static const char *const extensions[] = {"KHR_lights_punctual", "KHR_materials_variants",
                                             "EXT_lights_image_based"};
    if (json_array_size(member(gltf->root, "animations")) > 0) {
        import_omit(gltf->import, "its animations", NULL);
    }
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        import_omit(gltf->import, gltf_extension(gltf->root, extensions[i]) ? extensions[i] : NULL,
                    NULL);
    }
}

bool gltf_add_scene(Gltf *gltf, Builder *builder) {
    Walk walk = {gltf, .node_count = json_array_size(member(gltf->root, "nodes"))};
    walk.nodes = arena_allocate(&gltf->import->arena, walk.node_count + 1, sizeof *walk.nodes);
    bool done = (walk.nodes || FAIL_OUT_OF_MEMORY(gltf->import->error)) && find_parents(&walk) &&
                visit_nodes(&walk) && check_size(&walk);
    for (size_t i = 0; done && i < walk.drawn.count; i++) {
        done = add_node(&walk, walk.drawn.items[i], builder);
    }
    note_omissions(gltf);
    free(walk.stack.items);
    free(walk.drawn.items);
    return done;
}
