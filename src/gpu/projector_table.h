// All of a view's projectors, for objects that take more than can be bound at once.
//
// shaders/projector_table.glsl reads the records, which are, in this order:
//   - one for each bin of the screen, which starts a chain of (word, bits, next). Bit b of it
//     stands for projector 32 word + b, and the last has a `next` of 0;
//   - a ProjectorRecord for each of the scene's projectors;
//   - each slide's mip levels, as (first texel, width, height, levels below);
//   - the rest of the chains.
// The slides' texels lie one after another, whatever their sizes, in the pages of one texture.
#pragma once

#include "gpu/projectors.h"
#include "stage/occluders.h"

// OpenGL ES 3.0 promises 256 layers of 2048 by 2048.
enum { PAGE_BITS = 11, PAGE_SIDE = 1 << PAGE_BITS, MAX_PAGES = 256 };

typedef struct {
    uint32_t words[4];
} TableRecord;

typedef struct {
    ARRAY(TableRecord) records;
    Hash key; // of the records
    size_t first_projector;
    size_t bin_columns;
    unsigned bin_side_bits;

    ARRAY(const Mipmap *) slides;
    size_t texel_count;
    Hash slides_key;
} ProjectorTable;

bool projector_table_is_needed(const Projection *projection);

// `samples` is the picture's width and height. False if memory is short; release it in any case.
bool projector_table_build(const Projection *projection, const Occluders *surfaces,
                           const uint32_t samples[2], ProjectorTable *table);
void projector_table_release(ProjectorTable *table);

// `texels` has room for the table's texel_count.
void projector_table_copy_texels(const ProjectorTable *table, Pixel *texels);
