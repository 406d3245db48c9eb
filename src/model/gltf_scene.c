// Walks a glTF document's nodes, each once, and adds the meshes that its scene shows.
#include <stdlib.h>

#include "model/gltf.h"

enum { MAX_DEPTH = 500 };

typedef struct {
    const json_t *entry; // NULL unless the scene reaches it
    bool has_parent;
    Affine world;
} Node;

typedef ARRAY(const Node *) NodeList;

typedef struct {
    const GltfAccessor *parts[3]; // as in a Trs
    size_t count;
} Instances;

typedef struct {
    size_t count;
    Affine joints[]; // each one's world transform times its inverse bind matrix
} Skin;

static Affine local_transform(Gltf *gltf, const json_t *node) {
    Trs trs = TRS_IDENTITY;
    gltf_numbers(gltf, node, "translation", trs.parts[0], 3);
    gltf_numbers(gltf, node, "rotation", trs.parts[1], 4);
    gltf_numbers(gltf, node, "scale", trs.parts[2], 3);
    Affine transform = affine_from_trs(trs);
    gltf_numbers(gltf, node, "matrix", transform.m, 16);
    return transform;
}

// Places the nodes that `references` lists and all below them. Those that show a mesh are added to
// `drawn`, which is NULL under a hidden node. A node is a child only once, so the walk is linear.
// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded
static void walk(Gltf *gltf, const json_t *references, const Node *parent, size_t depth,
                 NodeList *drawn) {
    for (size_t i = 0; !gltf->import->failed && i < json_array_size(references); i++) {
        const json_t *const entry = gltf_follow(gltf, "nodes", json_array_get(references, i));
        Node *const node = gltf_state(gltf, entry, "a node", sizeof *node);
        if (!node || (parent && node->has_parent) || depth > MAX_DEPTH) {
            import_fail(gltf->import,
                        "its nodes form a cycle, have two parents, or go past the limit of %d deep",
                        MAX_DEPTH);
            return;
        }
        const Affine own = local_transform(gltf, entry);
        *node = (Node){entry, parent || node->has_parent,
                       parent ? affine_multiply(&parent->world, own) : own};
        const json_t *const visible =
            member(gltf_extension(entry, "KHR_node_visibility"), "visible");
        if (drawn && !json_is_false(visible) && member(entry, "mesh")) {
            IMPORT_PUSH(gltf->import, drawn, node);
        }
        walk(gltf, member(entry, "children"), node, depth + 1,
             json_is_false(visible) ? NULL : drawn);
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
static void check_size(Gltf *gltf, const NodeList *drawn) {
    double vertices = 0;
    double indices = 0;
    for (size_t i = 0; !gltf->import->failed && i < drawn->count; i++) {
        const Node *const node = drawn->items[i];
        const json_t *const mesh = gltf_follow(gltf, "meshes", member(node->entry, "mesh"));
        const double copies = (double)find_instances(gltf, node).count;
        for (size_t k = 0; k < json_array_size(member(mesh, "primitives")); k++) {
            const json_t *const entry = json_array_get(member(mesh, "primitives"), k);
            const double own = count_of(gltf, member(member(entry, "attributes"), "POSITION"), 1);
            const double corners = count_of(gltf, member(entry, "indices"), own);
            // Primitives may share one list of vertices, and each use a part of it.
            vertices = fmax(vertices + copies * fmin(own, corners), own);
            indices +=
                copies * (corners + own * (double)json_array_size(member(entry, "targets")) / 4);
        }
        import_check_size(gltf->import, (size_t)fmin(vertices, 1e15), (size_t)fmin(indices, 1e15));
    }
}

static void find_joints(Gltf *gltf, const json_t *reference, GltfPose *pose) {
    const json_t *const skin = gltf_follow(gltf, "skins", reference);
    const size_t count = pose->joint_count = json_array_size(member(skin, "joints"));
    const GltfAccessor *const binds = gltf_accessor(gltf, member(skin, "inverseBindMatrices"));
    if (binds && (binds->components != 16 || binds->count < count)) {
        import_fail(gltf->import, "a skin has too few inverse bind matrices");
    }
    Skin *const kept = gltf_state(gltf, skin, "a skin", sizeof *kept + count * sizeof(Affine));
    for (; kept && kept->count < count; kept->count++) {
        const json_t *const listed = json_array_get(member(skin, "joints"), kept->count);
        const Node *const joint =
            gltf_state(gltf, gltf_follow(gltf, "nodes", listed), "a joint", sizeof *joint);
        if (!joint || !joint->entry) {
            import_omit(gltf->import, "a skin whose joints are not in its scene", NULL);
            return;
        }
        Affine bind = affine_from_trs(TRS_IDENTITY);
        if (binds) {
            gltf_accessor_get(binds, kept->count, bind.m);
        }
        kept->joints[kept->count] = affine_multiply(&joint->world, bind);
    }
    pose->joints = kept && count > 0 ? kept->joints : NULL;
}

static void add_node(Gltf *gltf, const Node *node) {
    const json_t *const mesh = gltf_follow(gltf, "meshes", member(node->entry, "mesh"));
    const json_t *const weights = member(node->entry, "weights");
    GltfPose pose = {.morph_weights = weights ? weights : member(mesh, "weights")};
    const Instances instances = find_instances(gltf, node);
    if (!mesh) {
        import_fail(gltf->import, "a mesh is missing");
    } else if (member(node->entry, "skin")) {
        find_joints(gltf, member(node->entry, "skin"), &pose);
    }
    gltf_omit_extensions(gltf->import, node->entry, NULL);
    for (size_t k = 0; k < json_array_size(member(mesh, "primitives")); k++) {
        const json_t *const primitive = json_array_get(member(mesh, "primitives"), k);
        gltf_omit_extensions(gltf->import, primitive, NULL);
        for (size_t i = 0; !gltf->import->failed && i < instances.count; i++) {
            Trs trs = TRS_IDENTITY;
            for (size_t part = 0; part < COUNT_OF(trs.parts); part++) {
                if (instances.parts[part]) {
                    gltf_accessor_get(instances.parts[part], i, trs.parts[part]);
                }
            }
            pose.transform = affine_multiply(&node->world, affine_from_trs(trs));
            gltf_add_primitive(gltf, primitive, &pose);
        }
    }
}

void gltf_add_scene(Gltf *gltf) {
    Import *const import = gltf->import;
    const size_t scene = member_size(gltf->root, "scene", 0);
    NodeList drawn = {0};
    walk(gltf, member(json_array_get(member(gltf->root, "scenes"), scene), "nodes"), NULL, 0,
         &drawn);
    check_size(gltf, &drawn);
    for (size_t i = 0; !import->failed && i < drawn.count; i++) {
        add_node(gltf, drawn.items[i]);
    }
    if (json_array_size(member(gltf->root, "animations")) > 0) {
        import_omit(import, "its animations", NULL);
    }
    gltf_omit_extensions(import, gltf->root, NULL);
    free(drawn.items);
}
