// A linear BVH: the triangles are sorted along a Morton curve, and each box splits where the
// highest bit of their codes changes. That builds several times faster than weighing splits by
// area, and a frame's tree is often walked only once.
#include "geometry/bvh.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/macros.h"
#include "base/memory.h"
#include "geometry/radix_sort.h"

enum { LEAF_SIZE = 4, GRID_SIDE = 1024 };

// A triangle that spans this many cells would swell the boxes of its neighbours on the curve. A bit
// above the Morton code keeps it apart from them.
enum { LARGE_SPAN = GRID_SIDE / 4, LARGE_BIT = 1 << 30 };

typedef struct {
    float low[3];
    float high[3];
} FloatBox;

static const FloatBox EMPTY = {{FLT_MAX, FLT_MAX, FLT_MAX}, {-FLT_MAX, -FLT_MAX, -FLT_MAX}};

// Items to put in a box; or, with a count of 0, the address of a box whose contents have ended.
typedef struct {
    size_t first;
    size_t count;
} Step;

typedef struct {
    const BvhPoint *points;
    const BvhTriangle *triangles;
    SortItem *items; // Morton codes, and the indices of their triangles
    ARRAY(Step) stack;
    BvhRecords *records;
} Builder;

static void include(FloatBox *box, const float low[3], const float high[3]) {
    for (size_t axis = 0; axis < 3; axis++) {
        box->low[axis] = MIN(box->low[axis], low[axis]);
        box->high[axis] = MAX(box->high[axis], high[axis]);
    }
}

static inline FloatBox box_of(const Builder *builder, const SortItem *items, size_t count) {
    FloatBox box = EMPTY;
    for (size_t i = 0; i < count; i++) {
        for (size_t corner = 0; corner < 3; corner++) {
            const uint32_t point = builder->triangles[items[i].value].corners[corner];
            include(&box, builder->points[point].xyz, builder->points[point].xyz);
        }
    }
    return box;
}

static double longest_side(const FloatBox *box) {
    double longest = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        const double side = (double)box->high[axis] - box->low[axis];
        longest = MAX(longest, side);
    }
    return longest;
}

// Puts two zeros after each of ten bits.
static uint32_t spread_bits(uint32_t bits) {
    bits = (bits | bits << 16) & 0x030000ffU;
    bits = (bits | bits << 8) & 0x0300f00fU;
    bits = (bits | bits << 4) & 0x030c30c3U;
    return (bits | bits << 2) & 0x09249249U;
}

// Sorts by the cells of a grid over these items alone.
static bool sort_along_curve(const Builder *builder, SortItem *items, size_t count) {
    const FloatBox all = box_of(builder, items, count);
    const double scale = longest_side(&all) > 0 ? (GRID_SIDE - 1) / longest_side(&all) : 0;
    for (size_t i = 0; i < count; i++) {
        const FloatBox own = box_of(builder, &items[i], 1);
        uint32_t key = longest_side(&own) * scale > LARGE_SPAN ? LARGE_BIT : 0;
        for (size_t axis = 0; axis < 3; axis++) {
            const double center = ((double)own.low[axis] + own.high[axis]) / 2;
            key |= spread_bits((uint32_t)((center - all.low[axis]) * scale)) << axis;
        }
        items[i].key = key;
    }
    return radix_sort(items, count);
}

// How many of the sorted items go in the first half.
static size_t split(const SortItem *items, size_t count) {
    const uint32_t differences = items[0].key ^ items[count - 1].key;
    if (differences == 0) {
        return count / 2;
    }
    const uint32_t bit = 1U << (31 - __builtin_clz(differences));
    size_t clear = 0;
    size_t set = count - 1;
    while (set - clear > 1) {
        const size_t middle = (clear + set) / 2;
        *(items[middle].key & bit ? &set : &clear) = middle;
    }
    return set;
}

// Moved outward by more than the shader's test can round.
static BvhRecord padded_corner(const float xyz[3], float outward, size_t tag) {
    BvhRecord record = {.tag = (uint32_t)tag};
    for (size_t axis = 0; axis < 3; axis++) {
        record.xyz[axis] = xyz[axis] + outward * 4 * FLT_EPSILON * fabsf(xyz[axis]);
    }
    return record;
}

static bool add_leaf(Builder *builder, const SortItem *items, size_t count) {
    BvhRecords *const records = builder->records;
    if (!ARRAY_RESERVE(records, 2 + 3 * count)) {
        return false;
    }
    BvhRecord *const leaf = records->items + records->count;
    records->count += 2 + 3 * count;
    FloatBox box = EMPTY;
    for (size_t i = 0; i < count; i++) {
        const BvhTriangle *const triangle = &builder->triangles[items[i].value];
        for (size_t corner = 0; corner < 3; corner++) {
            const float *const xyz = builder->points[triangle->corners[corner]].xyz;
            leaf[2 + 3 * i + corner] =
                (BvhRecord){{xyz[0], xyz[1], xyz[2]}, triangle->tags[corner]};
            include(&box, xyz, xyz);
        }
    }
    leaf[0] = padded_corner(box.low, -1, records->count);
    leaf[1] = padded_corner(box.high, 1, count);
    return true;
}

static bool open_box(Builder *builder, Step step) {
    SortItem *const items = builder->items + step.first;
    // Triangles that share one cell get a finer grid of their own. So, at first, do all.
    const bool share_cell = items[0].key == items[step.count - 1].key;
    if ((share_cell && !sort_along_curve(builder, items, step.count)) ||
        !ARRAY_RESERVE(builder->records, 2) || !ARRAY_RESERVE(&builder->stack, 3)) {
        return false;
    }
    const size_t half = split(items, step.count);
    builder->stack.items[builder->stack.count++] = (Step){builder->records->count, 0};
    builder->stack.items[builder->stack.count++] = (Step){step.first + half, step.count - half};
    builder->stack.items[builder->stack.count++] = (Step){step.first, half};
    builder->records->count += 2;
    return true;
}

static void close_box(BvhRecords *records, size_t address) {
    const BvhRecord *const first = &records->items[address + 2];
    const BvhRecord *const second = &records->items[first->tag];
    BvhRecord low = {.tag = (uint32_t)records->count};
    BvhRecord high = {0};
    for (size_t axis = 0; axis < 3; axis++) {
        low.xyz[axis] = MIN(first[0].xyz[axis], second[0].xyz[axis]);
        high.xyz[axis] = MAX(first[1].xyz[axis], second[1].xyz[axis]);
    }
    records->items[address] = low;
    records->items[address + 1] = high;
}

bool bvh_build(const BvhPoint *points, const BvhTriangle *triangles, size_t count,
               BvhRecords *records) {
    // A triangle takes seven records at most, and about four and a half as a rule.
    if (count == 0 || records->count + 7 * count >= INT32_MAX) {
        return count == 0;
    }
    Builder builder = {.points = points,
                       .triangles = triangles,
                       .items = memory_allocate(count, sizeof(SortItem)),
                       .records = records};
    bool done = builder.items && ARRAY_RESERVE(records, 5 * count) &&
                ARRAY_PUSH(&builder.stack, (Step){0, count});
    for (size_t i = 0; done && i < count; i++) {
        builder.items[i] = (SortItem){.value = (uint32_t)i};
    }
    while (done && builder.stack.count > 0) {
        const Step step = builder.stack.items[--builder.stack.count];
        if (step.count == 0) {
            close_box(records, step.first);
        } else if (step.count <= LEAF_SIZE) {
            done = add_leaf(&builder, builder.items + step.first, step.count);
        } else {
            done = open_box(&builder, step);
        }
    }
    free(builder.items);
    free(builder.stack.items);
    return done;
}
