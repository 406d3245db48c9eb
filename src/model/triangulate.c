#include "model/triangulate.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

// Ear clipping is quadratic or worse; this is a few seconds' worth for a whole model.
enum { MAX_STEPS = 1 << 30 };

typedef struct Corner {
    double x;
    double y;
    uint32_t vertex;
    struct Corner *previous;
    struct Corner *next;
} Corner;

// Lays the polygon flat, so that it winds counter-clockwise, and links its corners in a ring.
static void project(const Vertex *vertices, const uint32_t *polygon, size_t count, Corner *ring) {
    // Newell's method: each component is twice the area seen along that axis.
    double normal[3] = {0};
    for (size_t i = 0; i < count; i++) {
        const float *const a = vertices[polygon[i]].position;
        const float *const b = vertices[polygon[(i + 1) % count]].position;
        normal[0] += ((double)a[1] - b[1]) * ((double)a[2] + b[2]);
        normal[1] += ((double)a[2] - b[2]) * ((double)a[0] + b[0]);
        normal[2] += ((double)a[0] - b[0]) * ((double)a[1] + b[1]);
    }
    size_t axis = fabs(normal[1]) > fabs(normal[0]) ? 1 : 0;
    axis = fabs(normal[2]) > fabs(normal[axis]) ? 2 : axis;
    for (size_t i = 0; i < count; i++) {
        const float *const position = vertices[polygon[i]].position;
        ring[i] = (Corner){
            .x = (double)position[(axis + 1) % 3] * (normal[axis] < 0 ? -1 : 1),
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
static bool is_ear(size_t *steps, const Corner *b) {
    const Corner *const a = b->previous;
    const Corner *const c = b->next;
    if (turn_at(b) <= 0) {
        return false;
    }
    for (const Corner *p = c->next; p != a; p = p->next) {
        ++*steps;
        if (turn(c, a, p) >= 0 && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && !coincide(p, a) &&
            !coincide(p, b) && !coincide(p, c)) {
            return false;
        }
    }
    return true;
}

// An outline that crosses itself may have no ear; its flattest corner then does least harm.
static Corner *choose_corner(size_t *steps, Corner *start) {
    Corner *flattest = start;
    Corner *corner = start;
    do {
        ++*steps;
        if (is_degenerate(corner->previous) || is_degenerate(corner->next)) {
            return is_degenerate(corner->previous) ? corner->previous : corner->next;
        }
        if (is_degenerate(corner) || is_ear(steps, corner)) {
            return corner;
        }
        flattest = fabs(turn_at(corner)) < fabs(turn_at(flattest)) ? corner : flattest;
        corner = corner->next;
    } while (corner != start && *steps <= MAX_STEPS);
    return flattest;
}

void triangulate(Import *import, size_t *steps, const Vertex *vertices, uint32_t *indices,
                 size_t count) {
    assert(count >= 3);
    Corner *const ring = reallocarray(NULL, count, sizeof *ring);
    if (!import_allocated(import, ring != NULL)) {
        return;
    }
    project(vertices, indices, count, ring);
    bool convex = true;
    for (size_t i = 0; i < count; i++) {
        convex &= turn_at(&ring[i]) > 0;
    }
    Corner *corner = &ring[1];
    for (size_t left = count; left >= 3 && *steps <= MAX_STEPS; left--) {
        corner = convex || left == 3 ? corner : choose_corner(steps, corner);
        *indices++ = corner->previous->vertex;
        *indices++ = corner->vertex;
        *indices++ = corner->next->vertex;
        corner->previous->next = corner->next;
        corner->next->previous = corner->previous;
        corner = corner->next;
    }
    free(ring);
    if (*steps > MAX_STEPS) {
        import_fail(import, "a face of %zu corners is too intricate; save it as triangles", count);
    }
}
