#include "stage/measured.h"

#include <math.h>

Statistics measured_statistics(const Image *measured, double floor) {
    Statistics seen = {.min = INFINITY, .max = -INFINITY};
    double sum = 0;
    for (size_t i = 0; i < image_pixel_count(measured); i++) {
        const double value = measured_number(measured->pixels[i]);
        if (value > floor && isfinite(value)) {
            seen.max_at = value > seen.max ? i : seen.max_at;
            seen.max = MAX(seen.max, value);
            seen.min = MIN(seen.min, value);
            seen.count++;
            sum += value;
        }
    }
    seen.mean = sum / (double)MAX(seen.count, 1);
    return seen.count > 0 ? seen : (Statistics){.min = NAN, .mean = NAN, .max = NAN};
}
