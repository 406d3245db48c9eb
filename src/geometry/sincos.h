// Sine and cosine that are exact at each quarter turn, so that seams close and a face turned by
// 90 degrees stays in its plane.
#pragma once

#include <math.h>

typedef struct {
    double cos;
    double sin;
} SinCos;

static inline SinCos sincos_of_turns(double turns) {
    const double part = turns - floor(turns);
    const int quarters = (int)floor(part * 4 + 0.5);
    const double angle = (part - quarters / 4.0) * 2 * M_PI;
    SinCos turn = {cos(angle), sin(angle)};
    for (int i = 0; i < quarters % 4; i++) {
        turn = (SinCos){-turn.sin, turn.cos};
    }
    return turn;
}
