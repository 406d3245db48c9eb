#include "model/triangulate.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

// Ear clipping is quadratic or worse; this is a few seconds' worth for a whole model.
enum { MAX_STEPS = 1 << 30 };

typedef struct PolygonCorner {
    double x;
    double y;
    uint32_t vertex;
    struct PolygonCorner *previous;
    struct PolygonCorner *next;
} Corner;

void triangulator_release(Triangulator *triangulator) {
    free(triangulator->corners.items);
}

// Newell's method: each component is twice the area seen along that axis.
static void find_normal(const double *positions, const uint32_t *polygon, size_t count,
                        double normal[3]) {
    for (size_t i = 0; i < count; i++) {
        const double *const a = positions + (size_t)3 * polygon[i];
        const double *const b = positions + (size_t)3 * polygon[(i + 1) % count];
        for (size_t axis = 0; axis < 3; axis++) {
            const size_t u = (axis + 1) % 3;
            const size_t v = (axis + 2) % 3;
            normal[axis] += (a[u] - b[u]) * (a[v] + b[v]);
        }
    }
}

// Lays the polygon flat, so that it winds counter-clockwise, and links its corners in a ring.
static void project(const double *positions, const uint32_t *polygon, size_t count, Corner *ring) {
    double normal[3] = {0};
    find_normal(positions, polygon, count, normal);
    size_t axis = fabs(normal[1]) > fabs(normal[0]) ? 1 : 0;
    axis = fabs(normal[2]) > fabs(normal[axis]) ? 2 : axis;
    for (size_t i = 0; i < count; i++) {
        const double *const position = positions + (size_t)3 * polygon[i];
        ring[i] = (Corner){
            .x = position[(axis + 1) % 3] * (normal[axis] < 0 ? -1 : 1),
            .y = position[(axis + 2) % 3],
            .vertex = polygon[i],
            .previous = &ring[(i + count - 1) % count],
            .next = &ring[(i + 1) % count],
        };
    }
}

// Positive if c is to the left of the way from a to b.
static double turn(const Corner *a, const Corner *b, const Corner *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

static double turn_at(const Corner *corner) {
    return turn(corner->previous, corner, corner->next);
}

static bool coincide(const Corner *a, const Corner *b) {
    return a->x == b->x && a->y == b->y;
}

// A repeated corner, or the tip of a spike with no width. It would hide which way the outline
// turns.
static bool is_degenerate(const Corner *b) {
    const Corner *const a = b->previous;
    const Corner *const c = b->next;
    return turn_at(b) == 0 && (a->x - b->x) * (c->x - b->x) + (a->y - b->y) * (c->y - b->y) >= 0;
}

// Corners coincide where a slit leads to a hole, and those do not spoil an ear.
static bool is_ear(Triangulator *triangulator, const Corner *b) {
    const Corner *const a = b->previous;
    const Corner *const c = b->next;
    if (turn_at(b) <= 0) {
        return false;
    }
    for (const Corner *p = c->next; p != a; p = p->next) {
        triangulator->steps++;
        if (turn(c, a, p) >= 0 && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && !coincide(p, a) &&
            !coincide(p, b) && !coincide(p, c)) {
            return false;
        }
    }
    return true;
}

// An outline that crosses itself may have no ear; its flattest corner then does least harm.
static Corner *choose_corner(Triangulator *triangulator, Corner *start) {
    Corner *flattest = start;
    Corner *corner = start;
    do {
        triangulator->steps++;
        if (is_degenerate(corner->previous)) {
            return corner->previous;
        }
        if (is_degenerate(corner->next)) {
            return corner->next;
        }
        if (is_degenerate(corner) || is_ear(triangulator, corner)) {
            return corner;
        }
        flattest = fabs(turn_at(corner)) < fabs(turn_at(flattest)) ? corner : flattest;
        corner = corner->next;
    } while (corner != start && triangulator->steps <= MAX_STEPS);
    return flattest;
}

static bool is_convex(const Corner *ring, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (turn_at(&ring[i]) <= 0) {
            return false;
        }
    }
    return true;
}

bool triangulate(Triangulator *triangulator, const double *positions, const uint32_t *polygon,
                 size_t count, uint32_t *triangles, Error *error) {
    assert(count >= 3);
    if (!ARRAY_RESERVE(&triangulator->corners, count)) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    Corner *const ring = triangulator->corners.items;
    project(positions, polygon, count, ring);
    const bool convex = is_convex(ring, count);
    Corner *corner = &ring[1];
    for (size_t left = count; left >= 3; left--) {
        corner = convex || left == 3 ? corner : choose_corner(triangulator, corner);
        if (triangulator->steps > MAX_STEPS) {
            return FAIL(
                error,
                "a concave face of %zu corners is too intricate; save the model as triangles",
                count);
        }
        *triangles++ = corner->previous->vertex;
        *triangles++ = corner->vertex;
        *triangles++ = corner->next->vertex;
        corner->previous->next = corner->next;
        corner->next->previous = corner->previous;
        corner = corner->next;
    }
    return true;
}
