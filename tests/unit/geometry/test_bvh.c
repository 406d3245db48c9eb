#include "../support.h"

#include <stdlib.h>

#include "base/macros.h"
#include "chance.h"
#include "geometry/bvh.h"
#include "geometry/homogeneous.h"

enum { COUNT = 1000 };

typedef struct {
    float start[3];
    float way[3];
} Line;

typedef struct {
    size_t tested;
    size_t hits;
    uint64_t tag_sum;
} Tally;

static void test_triangle(const Line *line, const BvhRecord corners[3], Tally *tally) {
    size_t left_of = 0;
    for (size_t i = 0; i < 3; i++) {
        const Vector side =
            vector_cross(vector_of_xyz(corners[i].xyz, 1),
                         vector_of_xyz(corners[(i + 1) % 3].xyz, 1), vector_of_xyz(line->start, 1));
        left_of += vector_dot(side, vector_of_xyz(line->way, 0)) > 0;
    }
    tally->tested++;
    tally->hits += left_of % 3 == 0;
    tally->tag_sum += left_of % 3 == 0 ? corners[0].tag : 0;
}

static bool crosses(const Line *line, const BvhRecord box[2]) {
    double enter = -INFINITY;
    double leave = INFINITY;
    for (size_t axis = 0; axis < 3; axis++) {
        const double low = ((double)box[0].xyz[axis] - line->start[axis]) / line->way[axis];
        const double high = ((double)box[1].xyz[axis] - line->start[axis]) / line->way[axis];
        enter = fmax(enter, fmin(low, high));
        leave = fmin(leave, fmax(low, high));
    }
    return enter <= leave;
}

static void walk(const BvhRecords *records, size_t at, const Line *line, Tally *tally) {
    while (at < records->count) {
        const BvhRecord *const box = &records->items[at];
        assert_in_range(box[0].tag, at + 2, records->count);
        const bool crossed = crosses(line, box);
        at = crossed ? at + 2 : box[0].tag;
        for (size_t i = 0; crossed && i < box[1].tag; i++, at += 3) {
            test_triangle(line, &records->items[at], tally);
        }
    }
}

// Returns the share of the triangles that the lines had to test.
static double hold_to_brute_force(const float spread[3], float size, float first_scale) {
    uint64_t seed = 3;
    BvhPoint points[3 * COUNT];
    BvhTriangle triangles[COUNT];
    BvhRecord corners[COUNT][3];
    for (uint32_t i = 0; i < COUNT; i++) {
        triangles[i] = (BvhTriangle){{3 * i, 3 * i + 1, 3 * i + 2}, {i * i, 0, 0}};
        const float scale = i == 0 ? first_scale : 1;
        for (size_t axis = 0; axis < 3; axis++) {
            const float middle = chance_between(&seed, -spread[axis], spread[axis]);
            for (size_t corner = 0; corner < 3; corner++) {
                corners[i][corner].tag = i * i;
                corners[i][corner].xyz[axis] = points[triangles[i].corners[corner]].xyz[axis] =
                    scale * (middle + (corner == axis ? size : 0) * (i % 2 ? 1.0F : -1.0F));
            }
        }
    }
    BvhRecords records = {0};
    assert_true(ARRAY_PUSH(&records, (BvhRecord){0})); // addresses count what came before
    assert_true(bvh_build(points, triangles, COUNT, &records));
    Tally walked = {0};
    Tally all = {0};
    for (int round = 0; round < 300; round++) {
        Line line;
        for (size_t axis = 0; axis < 3; axis++) {
            line.start[axis] = chance_between(&seed, -1, 1) * (spread[axis] + size);
            line.way[axis] = chance_between(&seed, -1, 1);
        }
        walk(&records, 1, &line, &walked);
        for (size_t i = 0; i < COUNT; i++) {
            test_triangle(&line, corners[i], &all);
        }
        assert_int_equal(walked.hits, all.hits);
        assert_int_equal(walked.tag_sum, all.tag_sum);
    }
    assert_true(all.hits > 30);
    free(records.items);
    return (double)walked.tested / (double)all.tested;
}

static void a_cloud_needs_few_tests(void **state) {
    (void)state;
    assert_true(hold_to_brute_force((const float[]){1, 1, 1}, 0.1F, 1) < 0.02);
    assert_true(hold_to_brute_force((const float[]){1e6F, 0, 1e6F}, 1e5F, 1) < 0.02);
}

static void so_does_a_cloud_that_is_tiny_beside_one_triangle(void **state) {
    (void)state;
    assert_true(hold_to_brute_force((const float[]){1, 1, 1}, 0.1F, 1e6F) < 0.02);
}

static void triangles_in_one_place_are_all_kept(void **state) {
    (void)state;
    hold_to_brute_force((const float[]){0, 0, 0}, 1, 1);
}

static void no_triangles_make_no_records(void **state) {
    (void)state;
    BvhRecords records = {0};
    assert_true(bvh_build(NULL, NULL, 0, &records));
    assert_int_equal(records.count, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cloud_needs_few_tests),
        cmocka_unit_test(so_does_a_cloud_that_is_tiny_beside_one_triangle),
        cmocka_unit_test(triangles_in_one_place_are_all_kept),
        cmocka_unit_test(no_triangles_make_no_records),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
