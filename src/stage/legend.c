#include "stage/legend.h"

#include <math.h>

#include "stage/measured.h"

// A pillar right by a lens must not flatten the scale for the rest of the room.
static const double SHARE_OFF_SCALE = 0.02;

// Rounding must not lift a value of exactly 1,000 to the next step.
static const double STEP_SLACK = 1.001;

// The scale's top is one of these times a power of ten. Each has a round half.
static const double ROUND_STEPS[] = {1, 1.2, 1.6, 2, 3, 4, 6, 8};

enum { LOWEST_POWER = -6, STEP_COUNT = 18 * COUNT_OF(ROUND_STEPS) };

static double round_step(size_t step) {
    const size_t decade = step / COUNT_OF(ROUND_STEPS);
    return ROUND_STEPS[step % COUNT_OF(ROUND_STEPS)] * pow(10, LOWEST_POWER + (double)decade);
}

double legend_top(const Image *measured) {
    double limits[STEP_COUNT];
    for (size_t step = 0; step < STEP_COUNT; step++) {
        limits[step] = round_step(step) * STEP_SLACK;
    }
    size_t counts[STEP_COUNT] = {0};
    size_t total = 0;
    size_t step = 0; // neighbouring pixels are alike, so each search starts where the last ended
    for (size_t i = 0; i < image_pixel_count(measured); i++) {
        const double value = measured_number(measured->pixels[i]);
        if (value > 0) {
            while (step + 1 < STEP_COUNT && value > limits[step]) {
                step++;
            }
            while (step > 0 && value <= limits[step - 1]) {
                step--;
            }
            counts[step]++;
            total++;
        }
    }
    step = STEP_COUNT - 1;
    for (size_t off = counts[step]; step > 0 && (double)off <= SHARE_OFF_SCALE * (double)total;) {
        off += counts[--step];
    }
    return total > 0 ? round_step(step) : 0;
}

// Grows lighter all the way, so it also reads in grey.
Pixel legend_heat(double share) {
    static const double stops[][3] = {
        {20, 24, 96}, {120, 32, 140}, {216, 64, 72}, {252, 160, 24}, {255, 250, 200}};
    const double place = fmin(share, 1) * 4;
    const size_t stop = MIN((size_t)place, 3);
    float rgba[] = {0, 0, 0, 1};
    for (size_t i = 0; i < 3; i++) {
        rgba[i] = (float)(stops[stop][i] +
                          (stops[stop + 1][i] - stops[stop][i]) * (place - (double)stop)) /
                  255;
    }
    return pixel_from_floats(rgba);
}

Pixel legend_overlap(size_t projector_count) {
    static const Pixel reached[LEGEND_MOST_OVERLAP] = {
        {56, 112, 216, 255}, {64, 184, 112, 255}, {248, 208, 64, 255}, {224, 64, 56, 255}};
    return projector_count > 0 ? reached[MIN(projector_count, LEGEND_MOST_OVERLAP) - 1]
                               : LEGEND_UNREACHED;
}
