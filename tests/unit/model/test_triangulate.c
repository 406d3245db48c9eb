#include "model/triangulate.h"

#include "checks.h"

enum { MOST = 128 };

typedef struct {
    float points[MOST][3];
    size_t count;
} Outline;

static void add(Outline *outline, double x, double y) {
    outline->points[outline->count][0] = (float)x;
    outline->points[outline->count++][1] = (float)y;
}

// Triangles that all wind one way and sum to the polygon's area cover it exactly.
static void assert_covered_from(const Outline *outline, size_t start, bool reversed, size_t turns,
                                double area) {
    const size_t count = outline->count;
    uint32_t triangles[3 * MOST] = {0};
    Vertex vertices[MOST] = {0};
    for (size_t i = 0; i < count; i++) {
        triangles[i] = (uint32_t)((start + (reversed ? count - i : i)) % count);
        for (size_t axis = 0; axis < 3; axis++) {
            vertices[i].position[(axis + turns) % 3] = outline->points[i][axis];
        }
    }
    Import import = {.error = &(Error){""}};
    triangulate(&import, &(size_t){0}, vertices, triangles, count);
    assert_false(import.failed);
    double sum = 0;
    for (size_t i = 0; i + 2 < count; i++) {
        const uint32_t *const at = &triangles[3 * i];
        const double piece =
            area_of(outline->points[at[0]], outline->points[at[1]], outline->points[at[2]]);
        assert_true(reversed ? piece < 1e-6 : piece > -1e-6);
        sum += fabs(piece);
    }
    assert_near(sum, area, 1e-4);
}

static void assert_covered(const Outline *outline, double area) {
    for (size_t start = 0; start < outline->count; start++) {
        assert_covered_from(outline, start, false, start % 3, area);
        assert_covered_from(outline, start, true, start % 3, area);
    }
}

// Each pair of digits is a corner's x and y.
static void assert_digits_covered(const char *digits, double area) {
    Outline outline = {0};
    for (; digits[0]; digits += digits[2] ? 3 : 2) {
        add(&outline, digits[0] - '0', digits[1] - '0');
    }
    assert_covered(&outline, area);
}

static void letters_and_darts(void **state) {
    (void)state;
    assert_digits_covered("00 20 21 11 12 02", 3);
    assert_digits_covered("00 30 32 22 21 11 12 02", 5);
    assert_digits_covered("00 21 40 24", 6);
    assert_digits_covered("00 50 55 15 12 32 33 23 24 44 41 01", 15);
}

static void collinear_and_repeated_corners(void **state) {
    (void)state;
    assert_digits_covered("00 10 20 30 31 32 22 21 11 12 02 01", 5);
    assert_digits_covered("00 20 20 21 11 11 11 12 02 00", 3);
    assert_digits_covered("00 20 21 41 21 22 02", 4);
    assert_digits_covered("00 10 20 30", 0);
}

static void a_hole_reached_by_a_slit(void **state) {
    (void)state;
    assert_digits_covered("00 30 33 03 00 11 12 22 21 11", 8);
}

static void a_star(void **state) {
    (void)state;
    enum { TIPS = 11 };
    Outline star = {0};
    for (int i = 0; i < 2 * TIPS; i++) {
        const double radius = i % 2 ? 0.5 : 3;
        add(&star, radius * cos(i * M_PI / TIPS), radius * sin(i * M_PI / TIPS));
    }
    assert_covered(&star, TIPS * 3 * 0.5 * sin(M_PI / TIPS));
}

// At a slant, rounding leaves the feet of the teeth nearly in line but not quite.
static void a_comb_at_any_slant(void **state) {
    (void)state;
    enum { TEETH = 12 };
    for (int step = 0; step < 20; step++) {
        const double c = cos(step * 0.1);
        const double s = sin(step * 0.1);
        Outline comb = {0};
        for (int i = 4 * TEETH - 1; i >= 0; i--) {
            const double x = floor(i / 2.0) / 4;
            const double foot = i == 0 || i == 4 * TEETH - 1 ? 0 : 1;
            const double y = i % 4 == 1 || i % 4 == 2 ? 3 : foot;
            add(&comb, c * x - s * y, s * x + c * y);
        }
        assert_covered(&comb, (2 * TEETH - 1) / 4.0 + TEETH / 2.0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(letters_and_darts),
        cmocka_unit_test(collinear_and_repeated_corners),
        cmocka_unit_test(a_hole_reached_by_a_slit),
        cmocka_unit_test(a_star),
        cmocka_unit_test(a_comb_at_any_slant),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
