#include "geometry/bvh.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/macros.h"
#include "base/memory.h"

enum { LEAF_SIZE = 4, BIN_COUNT = 16 };

typedef struct {
    float low[3];
    float high[3];
} Bounds;

static const Bounds EMPTY = {{FLT_MAX, FLT_MAX, FLT_MAX}, {-FLT_MAX, -FLT_MAX, -FLT_MAX}};

typedef struct {
    Bounds bounds;
    uint32_t triangle;
} Item;

// Items to put in a box; or, with none, the box at `first` whose contents have just ended.
typedef struct {
    size_t first;
    size_t count;
} Chore;

typedef struct {
    const BvhTriangle *triangles;
    Item *items;
    ARRAY(Chore) chores;
    BvhRecords *records;
} Builder;

static void include(Bounds *bounds, const float low[3], const float high[3]) {
    for (size_t axis = 0; axis < 3; axis++) {
        bounds->low[axis] = MIN(bounds->low[axis], low[axis]);
        bounds->high[axis] = MAX(bounds->high[axis], high[axis]);
    }
}

static double extent(const Bounds *bounds, size_t axis) {
    return (double)bounds->high[axis] - bounds->low[axis];
}

static double half_area(const Bounds *bounds) {
    return extent(bounds, 0) * (extent(bounds, 1) + extent(bounds, 2)) +
           extent(bounds, 1) * extent(bounds, 2);
}

static float center(const Item *item, size_t axis) {
    return item->bounds.low[axis] / 2 + item->bounds.high[axis] / 2;
}

// Equal slices of the longest side of the box round the items' centres.
typedef struct {
    size_t axis;
    double start;
    double scale;
} Binning;

static size_t bin_of(const Binning *binning, const Item *item) {
    const int bin = (int)((center(item, binning->axis) - binning->start) * binning->scale);
    return (size_t)MIN(bin, BIN_COUNT - 1);
}

// The first bin of the second half, by the surface area heuristic.
static size_t cheapest_split(const Item *items, size_t count, const Binning *binning) {
    Bounds bounds[BIN_COUNT];
    size_t counts[BIN_COUNT] = {0};
    for (size_t bin = 0; bin < BIN_COUNT; bin++) {
        bounds[bin] = EMPTY;
    }
    for (size_t i = 0; i < count; i++) {
        const size_t bin = bin_of(binning, &items[i]);
        include(&bounds[bin], items[i].bounds.low, items[i].bounds.high);
        counts[bin]++;
    }
    // The first and the last bin are never empty.
    double costs[BIN_COUNT] = {0};
    Bounds sides[2] = {EMPTY, EMPTY};
    size_t totals[2] = {0, 0};
    for (size_t step = 1; step < BIN_COUNT; step++) {
        const size_t bins[2] = {step - 1, BIN_COUNT - step};
        for (size_t side = 0; side < 2; side++) {
            include(&sides[side], bounds[bins[side]].low, bounds[bins[side]].high);
            totals[side] += counts[bins[side]];
            costs[side == 0 ? step : BIN_COUNT - step] +=
                half_area(&sides[side]) * (double)totals[side];
        }
    }
    size_t best = BIN_COUNT / 2;
    for (size_t split = 1; split < BIN_COUNT; split++) {
        best = costs[split] < costs[best] ? split : best;
    }
    return best;
}

// Reorders the items into two halves, and returns the size of the first.
static size_t split(Item *items, size_t count, const Bounds *centers) {
    size_t axis = 0;
    for (size_t other = 1; other < 3; other++) {
        axis = extent(centers, other) > extent(centers, axis) ? other : axis;
    }
    if (extent(centers, axis) <= 0) {
        return count / 2;
    }
    const Binning binning = {axis, centers->low[axis], BIN_COUNT / extent(centers, axis)};
    const size_t first_of_second = cheapest_split(items, count, &binning);
    size_t first_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (bin_of(&binning, &items[i]) < first_of_second) {
            const Item moved = items[first_count];
            items[first_count++] = items[i];
            items[i] = moved;
        }
    }
    return first_count;
}

// Moved outward by more than the shader's test can round.
static BvhRecord box_corner(const float xyz[3], float outward, uint32_t tag) {
    BvhRecord record = {.tag = tag};
    for (size_t axis = 0; axis < 3; axis++) {
        record.xyz[axis] = xyz[axis] + outward * 4 * FLT_EPSILON * fabsf(xyz[axis]);
    }
    return record;
}

static bool add_box(Builder *builder, Chore chore) {
    Item *const items = builder->items + chore.first;
    Bounds bounds = EMPTY;
    Bounds centers = EMPTY;
    for (size_t i = 0; i < chore.count; i++) {
        const float middle[] = {center(&items[i], 0), center(&items[i], 1), center(&items[i], 2)};
        include(&bounds, items[i].bounds.low, items[i].bounds.high);
        include(&centers, middle, middle);
    }
    BvhRecords *const records = builder->records;
    const size_t triangles = chore.count <= LEAF_SIZE ? chore.count : 0;
    if (!ARRAY_RESERVE(records, 2 + 3 * triangles) || !ARRAY_RESERVE(&builder->chores, 3)) {
        return false;
    }
    builder->chores.items[builder->chores.count++] = (Chore){records->count, 0};
    records->items[records->count++] = box_corner(bounds.low, -1, 0);
    records->items[records->count++] = box_corner(bounds.high, 1, (uint32_t)triangles);
    for (size_t i = 0; i < 3 * triangles; i++) {
        records->items[records->count++] = builder->triangles[items[i / 3].triangle].corners[i % 3];
    }
    if (triangles == 0) {
        const size_t half = split(items, chore.count, &centers);
        builder->chores.items[builder->chores.count++] =
            (Chore){chore.first + half, chore.count - half};
        builder->chores.items[builder->chores.count++] = (Chore){chore.first, half};
    }
    return true;
}

bool bvh_build(const BvhTriangle *triangles, size_t count, BvhRecords *records) {
    Builder builder = {
        .triangles = triangles, .items = memory_allocate(count, sizeof(Item)), .records = records};
    bool done = builder.items && count < INT32_MAX &&
                (count == 0 || ARRAY_PUSH(&builder.chores, (Chore){0, count}));
    for (size_t i = 0; done && i < count; i++) {
        builder.items[i] = (Item){EMPTY, (uint32_t)i};
        for (size_t corner = 0; corner < 3; corner++) {
            const float *const xyz = triangles[i].corners[corner].xyz;
            include(&builder.items[i].bounds, xyz, xyz);
        }
    }
    while (done && builder.chores.count > 0) {
        const Chore chore = builder.chores.items[--builder.chores.count];
        if (chore.count > 0) {
            done = add_box(&builder, chore);
        } else {
            records->items[chore.first].tag = (uint32_t)records->count;
        }
    }
    free(builder.items);
    free(builder.chores.items);
    return done && records->count < INT32_MAX;
}
