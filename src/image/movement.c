// Every movement is tried on a sample of the differing pixels, and only the few that fit best are
// then held against the whole picture.
#include "image/movement.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_SHIFT = 16,
    MAX_SAMPLES = 512,
    MAX_CANDIDATES = 6,
    MIN_PIXELS = 12, // fewer than this can fit a movement by chance
    RESIDUAL_ONE_IN = 10,
};

typedef struct {
    int x, y;
} Point;

typedef struct {
    Movement movement;
    double mismatch_share; // the share of the samples that contradict it
    size_t explained; // about how many differing pixels lie clear of the border that it uncovers
} Candidate;

typedef struct {
    const Image *expected;
    const Image *actual;
    CompareRules rules;

    size_t differing;
    Point samples[MAX_SAMPLES];
    size_t sample_count;
    Candidate candidates[MAX_CANDIDATES]; // best first
    size_t candidate_count;
} Search;

static bool is_ignored(const CompareRules *rules, Point point) {
    for (size_t i = 0; i < rules->ignored_count; i++) {
        const Box box = rules->ignored[i];
        if ((uint32_t)point.x - box.x < box.width && (uint32_t)point.y - box.y < box.height) {
            return true;
        }
    }
    return false;
}

static inline bool differs(const Search *search, Point in_expected, Point in_actual) {
    const Pixel *const a = &image_row(search->expected, (size_t)in_expected.y)[in_expected.x];
    const Pixel *const b = &image_row(search->actual, (size_t)in_actual.y)[in_actual.x];
    return memcmp(a, b, sizeof *a) != 0 && compare_pixels(*a, *b) > search->rules.tolerance &&
           !is_ignored(&search->rules, in_expected) && !is_ignored(&search->rules, in_actual);
}

static inline bool is_inside(const Image *image, Point point) {
    return (uint32_t)point.x < image->width && (uint32_t)point.y < image->height;
}

// Where the movement takes a point; with a `direction` of -1, where it brings it from.
static inline Point move(const Image *image, Movement movement, int direction, Point point) {
    if (movement.kind == MOVEMENT_FLIPPED_LEFT_RIGHT || movement.kind == MOVEMENT_TURNED_HALF) {
        point.x = (int)image->width - 1 - point.x;
    }
    if (movement.kind == MOVEMENT_FLIPPED_TOP_BOTTOM || movement.kind == MOVEMENT_TURNED_HALF) {
        point.y = (int)image->height - 1 - point.y;
    }
    return (Point){point.x + direction * movement.right, point.y + direction * movement.down};
}

// Keeps the samples spread over all of the difference: when they fill up, half of them go.
static void take_samples(Search *search, Box box) {
    size_t interval = 1;
    for (int y = (int)box.y; y < (int)(box.y + box.height); y++) {
        for (int x = (int)box.x; x < (int)(box.x + box.width); x++) {
            const Point point = {x, y};
            if (!differs(search, point, point) || (search->differing++ & (interval - 1)) != 0) {
                continue;
            }
            if (search->sample_count == MAX_SAMPLES) {
                search->sample_count /= 2;
                interval *= 2;
                for (size_t i = 0; i < search->sample_count; i++) {
                    search->samples[i] = search->samples[2 * i + i % 2];
                }
            }
            search->samples[search->sample_count++] = point;
        }
    }
}

// Among equals the earlier one stays ahead.
static void add_candidate(Search *search, Candidate candidate) {
    size_t place = search->candidate_count;
    for (; place > 0 && candidate.mismatch_share < search->candidates[place - 1].mismatch_share;
         place--) {
        if (place < MAX_CANDIDATES) {
            search->candidates[place] = search->candidates[place - 1];
        }
    }
    if (place < MAX_CANDIDATES) {
        search->candidates[place] = candidate;
        search->candidate_count = MIN(search->candidate_count + 1, MAX_CANDIDATES);
    }
}

// A sample must fit both ways: what left it arrived somewhere, and what it shows came from
// somewhere. Otherwise anything that vanished near the border would count as shifted out.
static void try_on_samples(Search *search, Movement movement) {
    const size_t max_mismatches = search->sample_count / 4;
    size_t tried = 0;
    size_t mismatches = 0;
    for (size_t i = 0; i < search->sample_count && mismatches <= max_mismatches; i++) {
        const Point point = search->samples[i];
        const Point to = move(search->expected, movement, 1, point);
        const Point from = move(search->expected, movement, -1, point);
        if (is_inside(search->expected, to) && is_inside(search->expected, from)) {
            tried++;
            mismatches += differs(search, point, to) || differs(search, from, point);
        }
    }
    if (tried >= MIN_PIXELS && mismatches <= tried / 4) {
        add_candidate(search, (Candidate){movement, (double)mismatches / (double)tried,
                                          search->differing * tried / search->sample_count});
    }
}

// The shortest first, since a pattern that repeats fits several.
static void try_shifts(Search *search) {
    for (int length = 1; length <= 2 * MAX_SHIFT; length++) {
        for (int down = -MAX_SHIFT; down <= MAX_SHIFT; down++) {
            const int across = length - abs(down);
            if (across >= 0 && across <= MAX_SHIFT) {
                try_on_samples(search, (Movement){MOVEMENT_SHIFTED, across, down});
            }
            if (across > 0 && across <= MAX_SHIFT) {
                try_on_samples(search, (Movement){MOVEMENT_SHIFTED, -across, down});
            }
        }
    }
}

// The pixels that still differ after the movement. Stops counting once `enough` is reached.
static size_t count_residual(const Search *search, Movement movement, size_t enough) {
    const Image *const image = search->expected;
    size_t count = 0;
    for (int y = 0; y < (int)image->height && count < enough; y++) {
        for (int x = 0; x < (int)image->width; x++) {
            const Point point = {x, y};
            const Point to = move(image, movement, 1, point);
            count += is_inside(image, to) && differs(search, point, to);
        }
    }
    return count;
}

// A ramp that became brighter all over would pass for a ramp that moved.
static bool is_even_tint(const Image *image, const Difference *difference) {
    return difference->count >= image_pixel_count(image) / 10 * 9 &&
           difference->largest <= difference->mean + 1;
}

Movement movement_detect(const Image *expected, const Image *actual, CompareRules rules,
                         const Difference *difference) {
    assert(expected->width == actual->width && expected->height == actual->height);
    Movement best = {MOVEMENT_NONE, 0, 0};
    if (difference->count < MIN_PIXELS) {
        return best;
    }
    Search search = {.expected = expected, .actual = actual, .rules = rules};
    take_samples(&search, difference->box);
    try_on_samples(&search, (Movement){.kind = MOVEMENT_FLIPPED_LEFT_RIGHT});
    try_on_samples(&search, (Movement){.kind = MOVEMENT_FLIPPED_TOP_BOTTOM});
    try_on_samples(&search, (Movement){.kind = MOVEMENT_TURNED_HALF});
    if (!is_even_tint(expected, difference)) {
        try_shifts(&search);
    }
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i < search.candidate_count; i++) {
        const Candidate candidate = search.candidates[i];
        const size_t too_many = MIN(fewest, candidate.explained / RESIDUAL_ONE_IN + 1);
        const size_t residual = count_residual(&search, candidate.movement, too_many);
        if (residual < too_many) {
            fewest = residual;
            best = candidate.movement;
        }
    }
    return best;
}
