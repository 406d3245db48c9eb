// What is made once and shared must be made again when anything that decides it changes.
#include "staging.h"

#include <stdio.h>

#include "stage/occluders.h"

typedef struct {
    const char *keys;
    bool same_mesh;
    bool same_occluders;
} Change;

static void build_with(Staging *staging, Assets *assets, const char *keys) {
    char text[512];
    (void)snprintf(text, sizeof text,
                   "[texture holes]\npattern = checker\ncolors = white transparent\n"
                   "[object a]\nshape = quad\ntexture = holes\n%s\n",
                   keys);
    staging_build(staging, assets, text);
}

static void only_what_matters_makes_a_new_mesh_or_bvh(void **state) {
    (void)state;
    static const Change changes[] = {
        {"color = red", true, true},          {"cull = back", true, true},
        {"position = 1 0 0", true, false},    {"tile = 0.5 1", true, false},
        {"color = transparent", true, false}, {"wireframe = true", true, false},
        {"size = 1 2", false, false},         {"w = 1 2 1 1", false, false},
        {"colors = position", false, false},  {"draw = triangle_fan", false, false},
        {"[light a]", false, false},
    };
    Assets assets;
    assets_init(&assets);
    Staging plain;
    build_with(&plain, &assets, "");
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        Staging changed;
        build_with(&changed, &assets, changes[i].keys);
        assert_int_equal(changed.stage.drawables.items[0].mesh ==
                             plain.stage.drawables.items[0].mesh,
                         changes[i].same_mesh);
        assert_int_equal(occluders_of_stage(&assets, &changed.stage) ==
                             occluders_of_stage(&assets, &plain.stage),
                         changes[i].same_occluders);
        staging_release(&changed);
    }
    staging_release(&plain);
    assets_release(&assets);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_what_matters_makes_a_new_mesh_or_bvh),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
