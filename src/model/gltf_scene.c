// Walks a glTF document's nodes, each once, and adds the meshes that its scene shows.
#include <stdlib.h>

#include "model/gltf.h"

typedef struct Node {
    const json_t *entry;
    const struct Node *parent;
    bool visited;
    bool shown;
    Affine world;
} Node;

typedef struct {
    Gltf *gltf;
    Node *nodes;
    size_t node_count;
    ARRAY(Node *) stack;
    ARRAY(const Node *) drawn; // the shown nodes that have a mesh, in order
} Walk;

typedef struct {
    const GltfAccessor *parts[3]; // translations, rotations and scales
    size_t count;
} Instances;

typedef struct {
    size_t count;
    Affine joints[]; // each one's world transform times its inverse bind matrix
} Skin;

static void find_parents(Walk *walk) {
    for (size_t i = 0; i < walk->node_count; i++) {
        walk->nodes[i].entry = json_array_get(member(walk->gltf->root, "nodes"), i);
        const json_t *const children = member(walk->nodes[i].entry, "children");
        for (size_t k = 0; k < json_array_size(children); k++) {
            const size_t child = size_of(json_array_get(children, k), SIZE_MAX);
            if (child >= walk->node_count || walk->nodes[child].parent) {
                import_fail(walk->gltf->import, "a node is missing or has two parents");
                return;
            }
            walk->nodes[child].parent = &walk->nodes[i];
        }
    }
}

static void place_node(Gltf *gltf, Node *node) {
    double matrix[16] = {0};
    double parts[3][4] = {{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}};
    gltf_numbers(gltf, node->entry, "matrix", matrix, 16);
    gltf_numbers(gltf, node->entry, "translation", parts[0], 3);
    gltf_numbers(gltf, node->entry, "rotation", parts[1], 4);
    gltf_numbers(gltf, node->entry, "scale", parts[2], 3);
    node->world = member(node->entry, "matrix") ? affine_from_matrix(matrix)
                                                : affine_from_parts(parts[0], parts[1], parts[2]);
    if (node->parent) {
        node->world = affine_multiply(&node->parent->world, &node->world);
        node->shown |= node->parent->shown;
    }
    node->shown &=
        !json_is_false(member(gltf_extension(node->entry, "KHR_node_visibility"), "visible"));
    node->visited = true;
}

// No node has two parents, so what lies under a root is a tree.
static void visit_tree(Walk *walk, Node *root) {
    Import *const import = walk->gltf->import;
    if (!root->parent && !root->visited) {
        IMPORT_PUSH(import, &walk->stack, root);
    }
    while (!import->failed && walk->stack.count > 0) {
        Node *const node = walk->stack.items[--walk->stack.count];
        place_node(walk->gltf, node);
        if (node->shown && member(node->entry, "mesh")) {
            IMPORT_PUSH(import, &walk->drawn, node);
        }
        const json_t *const children = member(node->entry, "children");
        for (size_t k = json_array_size(children); k-- > 0;) {
            IMPORT_PUSH(import, &walk->stack,
                        &walk->nodes[size_of(json_array_get(children, k), 0)]);
        }
    }
}

// The scene's roots come first, in its order. The other trees may hold joints.
static void visit_nodes(Walk *walk) {
    const json_t *const scenes = member(walk->gltf->root, "scenes");
    const json_t *const scene = json_array_get(scenes, member_size(walk->gltf->root, "scene", 0));
    for (size_t i = 0; i < json_array_size(member(scene, "nodes")); i++) {
        const size_t root = size_of(json_array_get(member(scene, "nodes"), i), SIZE_MAX);
        if (root >= walk->node_count) {
            import_fail(walk->gltf->import, "a node is missing");
            return;
        }
        walk->nodes[root].shown = true;
        visit_tree(walk, &walk->nodes[root]);
    }
    for (size_t i = 0; i < walk->node_count; i++) {
        walk->nodes[i].shown |= json_array_size(scenes) == 0 && !walk->nodes[i].parent;
        visit_tree(walk, &walk->nodes[i]);
    }
    for (size_t i = 0; i < walk->node_count; i++) {
        if (!walk->nodes[i].visited) {
            import_fail(walk->gltf->import, "its nodes form a cycle");
        }
    }
}

static Instances find_instances(Gltf *gltf, const Node *node) {
    static const char *const names[] = {"TRANSLATION", "ROTATION", "SCALE"};
    const json_t *const attributes =
        member(gltf_extension(node->entry, "EXT_mesh_gpu_instancing"), "attributes");
    Instances found = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const GltfAccessor *const part = found.parts[i] =
            gltf_accessor(gltf, member(attributes, names[i]));
        found.count = part && found.count == 0 ? part->count : found.count;
        if (part && (part->components != (i == 1 ? 4 : 3) || part->count != found.count)) {
            import_fail(gltf->import, "the %s of its instances does not fit them", names[i]);
        }
    }
    if (member(attributes, "_COLOR_0")) {
        import_omit(gltf->import, "the colours of its instances", NULL);
    }
    found.count = MAX(found.count, 1);
    return found;
}

static double count_of(const Gltf *gltf, const json_t *accessor, double if_absent) {
    return fmax(number_of(member(gltf_follow(gltf, "accessors", accessor), "count"), if_absent), 1);
}

// Counts from the JSON alone, so a small file that instances too much fails before it takes memory.
static void check_size(const Walk *walk) {
    Gltf *const gltf = walk->gltf;
    double vertices = 0;
    double indices = 0;
    for (size_t i = 0; !gltf->import->failed && i < walk->drawn.count; i++) {
        const Node *const node = walk->drawn.items[i];
        const json_t *const mesh = gltf_follow(gltf, "meshes", member(node->entry, "mesh"));
        const double copies = (double)find_instances(gltf, node).count;
        for (size_t k = 0; k < json_array_size(member(mesh, "primitives")); k++) {
            const json_t *const entry = json_array_get(member(mesh, "primitives"), k);
            const double own = count_of(gltf, member(member(entry, "attributes"), "POSITION"), 1);
            const double corners = count_of(gltf, member(entry, "indices"), own);
            // Primitives may share one list of vertices, and each use a part of it.
            vertices = fmax(vertices + copies * fmin(own, corners), own);
            indices += copies * corners;
        }
        import_check_size(gltf->import, (size_t)fmin(vertices, 1e15), (size_t)fmin(indices, 1e15));
    }
}

static void find_joints(const Walk *walk, const json_t *reference, GltfPose *pose) {
    Gltf *const gltf = walk->gltf;
    const json_t *const skin = gltf_follow(gltf, "skins", reference);
    const size_t count = pose->joint_count = json_array_size(member(skin, "joints"));
    const GltfAccessor *const binds = gltf_accessor(gltf, member(skin, "inverseBindMatrices"));
    Skin *const kept = gltf_state(gltf, skin, "a skin", sizeof *kept + count * sizeof(Affine));
    for (; kept && kept->count < count; kept->count++) {
        const size_t node = size_of(json_array_get(member(skin, "joints"), kept->count), SIZE_MAX);
        if (node >= walk->node_count ||
            (binds && (binds->components != 16 || binds->count < count))) {
            import_fail(gltf->import, "a skin lacks a joint or its inverse bind matrix");
            return;
        }
        double matrix[16] = {[0] = 1, [5] = 1, [10] = 1};
        if (binds) {
            gltf_accessor_get(binds, kept->count, matrix);
        }
        const Affine bind = affine_from_matrix(matrix);
        kept->joints[kept->count] = affine_multiply(&walk->nodes[node].world, &bind);
    }
    pose->joints = kept && count > 0 ? kept->joints : NULL;
}

static void add_node(const Walk *walk, const Node *node, Builder *builder) {
    Gltf *const gltf = walk->gltf;
    const json_t *const mesh = gltf_follow(gltf, "meshes", member(node->entry, "mesh"));
    const json_t *const weights = member(node->entry, "weights");
    GltfPose pose = {.morph_weights = weights ? weights : member(mesh, "weights")};
    const Instances instances = find_instances(gltf, node);
    if (!mesh) {
        import_fail(gltf->import, "a mesh is missing");
    } else if (member(node->entry, "skin")) {
        find_joints(walk, member(node->entry, "skin"), &pose);
    }
    for (size_t k = 0; k < json_array_size(member(mesh, "primitives")); k++) {
        for (size_t i = 0; !gltf->import->failed && i < instances.count; i++) {
            double parts[3][4] = {{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}};
            for (size_t part = 0; part < COUNT_OF(parts); part++) {
                if (instances.parts[part]) {
                    gltf_accessor_get(instances.parts[part], i, parts[part]);
                }
            }
            const Affine own = affine_from_parts(parts[0], parts[1], parts[2]);
            pose.transform = affine_multiply(&node->world, &own);
            gltf_add_primitive(gltf, builder, json_array_get(member(mesh, "primitives"), k), &pose);
        }
    }
}

void gltf_add_scene(Gltf *gltf, Builder *builder) {
    Import *const import = gltf->import;
    Walk walk = {gltf, .node_count = json_array_size(member(gltf->root, "nodes"))};
    walk.nodes = arena_allocate(&import->arena, walk.node_count + 1, sizeof *walk.nodes);
    if (import_allocated(import, walk.nodes != NULL)) {
        find_parents(&walk);
        visit_nodes(&walk);
        check_size(&walk);
    }
    for (size_t i = 0; !import->failed && i < walk.drawn.count; i++) {
        add_node(&walk, walk.drawn.items[i], builder);
    }
    if (json_array_size(member(gltf->root, "animations")) > 0) {
        import_omit(import, "its animations", NULL);
    }
    // Lights, variants of materials, and whatever else speaks for the whole document.
    FOR_EACH_MEMBER(at, member(gltf->root, "extensions")) {
        if (!strstr(json_object_iter_key(at), "_xmp")) {
            import_omit(import, import_printf(import, "%.80s", json_object_iter_key(at)), NULL);
        }
    }
    free(walk.stack.items);
    free(walk.drawn.items);
}
