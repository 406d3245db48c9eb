#include "../support.h"

#include <string.h>

#include "../geometry/chance.h"
#include "geometry/calibration.h"

enum { WIDTH = 1920, HEIGHT = 1200, MOST = 40 };

// A lens, and points made by running its rays outward.
typedef struct {
    Vector position;
    Vector axes[3];
    Intrinsics intrinsics;
    double distance;
    Correspondence points[MOST];
    CalibrationProblem problem;
    uint64_t chance;
} Rig;

static Vector any_direction(uint64_t *chance) {
    const double x = chance_between(chance, -1, 1);
    const double y = chance_between(chance, -1, 1);
    return vector_unit_xyz((Vector){x, y, chance_between(chance, -1, 1), 0});
}

static Correspondence point_at(const Rig *rig, double px, double py, double depth) {
    const Intrinsics *const lens = &rig->intrinsics;
    Vector ray = vector_add(rig->axes[2], (px - lens->centre[0]) / lens->focal, rig->axes[0]);
    ray = vector_add(ray, (py - lens->centre[1]) / lens->focal, rig->axes[1]);
    const Vector world = vector_add(rig->position, depth, ray);
    return (Correspondence){{world.x, world.y, world.z}, {px, py}};
}

// From an ultra-short throw to a long one, turned any way. The points go round the picture.
static void make_rig(Rig *rig, uint64_t seed, size_t count, bool flat, double offset, double size) {
    *rig = (Rig){.chance = seed * 7919 + 1, .distance = size};
    uint64_t *const chance = &rig->chance;
    rig->position = vector_scale(any_direction(chance), offset);
    rig->axes[2] = any_direction(chance);
    rig->axes[0] = vector_unit_xyz(vector_cross_xyz(any_direction(chance), rig->axes[2]));
    rig->axes[1] = vector_cross_xyz(rig->axes[2], rig->axes[0]);
    rig->intrinsics.focal = WIDTH * exp((double)chance_between(chance, -1.3F, 1.3F));
    rig->intrinsics.centre[0] = WIDTH * (double)chance_between(chance, 0.2F, 0.8F);
    rig->intrinsics.centre[1] = HEIGHT * (double)chance_between(chance, -0.2F, 1.2F);
    const double slant = chance_between(chance, -0.3F, 0.3F);
    for (size_t i = 0; i < count; i++) {
        const double angle =
            2 * M_PI * ((double)i + chance_between(chance, 0, 0.4F)) / (double)count;
        const double across = cos(angle) * chance_between(chance, 0.3F, 0.5F);
        const double down = sin(angle) * chance_between(chance, 0.3F, 0.5F);
        const double relief = (i % 2 ? 1.25 : 0.8) * chance_between(chance, 0.85F, 1.15F);
        rig->points[i] = point_at(rig, WIDTH * (0.5 + across), HEIGHT * (0.5 + down),
                                  size * (flat ? 1 / (1 + slant * across) : relief));
    }
    rig->problem = (CalibrationProblem){
        rig->points, count, {WIDTH, HEIGHT}, {1450, {WIDTH / 2.0, HEIGHT / 2.0}}};
}

static void hold(Rig *rig, bool focal, bool centre) {
    rig->problem.holds_focal = focal;
    rig->problem.holds_centre = centre;
    if (focal) {
        rig->problem.intrinsics.focal = rig->intrinsics.focal;
    }
    if (centre) {
        memcpy(rig->problem.intrinsics.centre, rig->intrinsics.centre, sizeof(double[2]));
    }
}

static void add_noise(Rig *rig) {
    for (size_t i = 0; i < 2 * rig->problem.count; i++) {
        rig->points[i / 2].pixel[i % 2] += chance_between(&rig->chance, -0.5F, 0.5F);
    }
}

static Calibration solved(const Rig *rig, CalibrationStatus expected) {
    Calibration found;
    assert_int_equal(calibration_solve(&rig->problem, &found), expected);
    return found;
}

static double gap(Vector a, Vector b) {
    return vector_length_xyz(vector_add(a, -1, b));
}

static void assert_recovers(const Rig *rig, double share) {
    const Calibration found = solved(rig, CALIBRATION_SOLVED);
    assert_near(gap(found.position, rig->position) / rig->distance, 0, share);
    assert_near(gap(vector_unit_xyz(vector_add(found.target, -1, found.position)), rig->axes[2]), 0,
                share);
    assert_near(gap(found.up, vector_scale(rig->axes[1], -1)), 0, share);
    assert_near(found.intrinsics.focal / rig->intrinsics.focal, 1, share);
    for (size_t i = 0; i < 2; i++) {
        assert_near(found.intrinsics.centre[i], rig->intrinsics.centre[i],
                    share * rig->intrinsics.focal);
    }
    assert_false(found.has_outlier);
}

static void exact_points_give_back_the_lens(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Rig rig;
        make_rig(&rig, seed, 6 + seed % 5, false, 10, 5);
        hold(&rig, seed % 4 == 1, seed % 4 == 2);
        assert_recovers(&rig, 1e-6);
    }
}

// Four points on the wall and two just before it, as from an ultra-short throw.
static void a_very_wide_lens_is_found_from_few_points(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 100; seed++) {
        Rig rig;
        make_rig(&rig, seed, 6, false, 10, 0.5);
        rig.intrinsics = (Intrinsics){0.25 * WIDTH, {0.5 * WIDTH, 1.15 * HEIGHT}};
        for (size_t i = 0; i < 6; i++) {
            const double u = i < 4 ? 0.1 + 0.8 * (i % 2 == 1) : chance_between(&rig.chance, 0, 1);
            const double v = i < 4 ? 0.1 + 0.8 * (i > 1) : chance_between(&rig.chance, 0, 1);
            const double depth = i < 4 ? 0.5 : chance_between(&rig.chance, 0.25F, 0.45F);
            rig.points[i] = point_at(&rig, u * WIDTH, v * HEIGHT, depth);
        }
        hold(&rig, false, seed % 4 == 0);
        assert_recovers(&rig, 1e-6);
    }
}

static void four_points_do_for_a_known_lens_in_a_plane_or_not(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Rig rig;
        make_rig(&rig, seed, 4, seed % 2, 10, 5);
        hold(&rig, true, true);
        assert_recovers(&rig, 1e-6);
    }
}

static void noise_moves_it_little_in_any_unit_and_place(void **state) {
    (void)state;
    const double places[][2] = {{10, 5}, {10000, 5000}, {5e6, 5}};
    for (uint64_t seed = 0; seed < 60; seed++) {
        Rig rig;
        make_rig(&rig, seed, 16, false, places[seed % 3][0], places[seed % 3][1]);
        add_noise(&rig);
        assert_recovers(&rig, 0.02);
        // The true lens is off by less than this at every point, and the fit can be no worse.
        assert_true(solved(&rig, CALIBRATION_SOLVED).rms < sqrt(0.5));
    }
}

static void one_mistyped_point_is_named(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 24; seed++) {
        Rig rig;
        make_rig(&rig, seed, seed % 6 ? 8 : 24, false, 10, 5);
        add_noise(&rig);
        const size_t row = seed % 8;
        rig.points[row].pixel[seed % 2] += seed % 3 ? 90 : -900;
        Calibration found;
        const CalibrationStatus status = calibration_solve(&rig.problem, &found);
        assert_true(status == CALIBRATION_SOLVED || status == CALIBRATION_NO_FIT);
        assert_true(found.has_outlier);
        assert_int_equal(found.worst, row);
        assert_near(found.worst_error, seed % 3 ? 90 : 900, 5);
    }
}

static void mirrored_points_are_refused(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 40; seed++) {
        Rig rig;
        make_rig(&rig, seed, 8, false, 10, 5);
        add_noise(&rig);
        hold(&rig, seed % 2 == 1, seed % 4 >= 2);
        for (size_t i = 0; i < 8; i++) {
            const size_t axis = seed % 3;
            double *const flipped = axis < 2 ? &rig.points[i].pixel[axis] : &rig.points[i].world[2];
            *flipped = (axis == 0 ? WIDTH : HEIGHT) - *flipped;
        }
        solved(&rig, CALIBRATION_MIRRORED);
    }
}

static void a_point_behind_the_lens_is_named(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 20; seed++) {
        Rig rig;
        make_rig(&rig, seed, 9, false, 10, 5);
        rig.points[3] = point_at(&rig, 500, 400, -2);
        if (seed % 2) {
            rig.points[6] = point_at(&rig, 1500, 300, -1);
        }
        assert_int_equal(solved(&rig, CALIBRATION_BEHIND).worst, 3);
    }
}

static void layouts_that_cannot_tell_are_refused(void **state) {
    (void)state;
    Rig rig;
    make_rig(&rig, 1, 5, false, 10, 5);
    solved(&rig, CALIBRATION_TOO_FEW);
    rig.points[5] = rig.points[0];
    rig.problem.count = 6;
    assert_int_equal(solved(&rig, CALIBRATION_TOO_FEW).point_count, 5);

    make_rig(&rig, 2, 8, true, 10, 5);
    solved(&rig, CALIBRATION_COPLANAR);
    hold(&rig, true, false);
    solved(&rig, CALIBRATION_COPLANAR);
    hold(&rig, true, true);
    for (size_t i = 0; i < 8; i++) {
        rig.points[i] = point_at(&rig, 100.0 * (double)i, 300, 5);
    }
    solved(&rig, CALIBRATION_COLLINEAR);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_points_give_back_the_lens),
        cmocka_unit_test(a_very_wide_lens_is_found_from_few_points),
        cmocka_unit_test(four_points_do_for_a_known_lens_in_a_plane_or_not),
        cmocka_unit_test(noise_moves_it_little_in_any_unit_and_place),
        cmocka_unit_test(one_mistyped_point_is_named),
        cmocka_unit_test(mirrored_points_are_refused),
        cmocka_unit_test(a_point_behind_the_lens_is_named),
        cmocka_unit_test(layouts_that_cannot_tell_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
