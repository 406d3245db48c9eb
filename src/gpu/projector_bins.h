// Which projectors can reach each square of the screen, so that a decal costs only where it lands.
#pragma once

#include "stage/occluders.h"

typedef struct {
    uint32_t samples[2]; // the picture's width and height
    unsigned side_bits;  // a bin is 2^side_bits samples a side
    size_t columns;
    size_t rows;
    size_t words;   // to a bin
    uint32_t *bits; // bin after bin, row after row: one for each projector
} ProjectorBins;

// All empty. False if memory is short.
bool projector_bins_init(ProjectorBins *bins, const uint32_t samples[2], size_t projector_count);
void projector_bins_release(ProjectorBins *bins);

// Sets the projector's bit in every bin that shows a part of a surface that is inside its volume,
// and in few others.
void projector_bins_add(ProjectorBins *bins, const Stage *stage, const Occluders *surfaces,
                        size_t projector);
