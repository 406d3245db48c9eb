#include "gpu/projector_table.h"

#include <stdlib.h>
#include <string.h>

#include "gpu/projector_bins.h"

bool projector_table_is_needed(const Projection *projection) {
    const uint16_t *counted = NULL;
    for (size_t i = 0; i < projection->stage->drawables.count; i++) {
        const Drawable *const drawable = &projection->stage->drawables.items[i];
        if (drawable->projector_count > MAX_BOUND_PROJECTORS && drawable->projectors != counted) {
            ProjectorSet set;
            projection_select(projection, drawable, &set);
            if (set.count > MAX_BOUND_PROJECTORS) {
                return true;
            }
            counted = drawable->projectors;
        }
    }
    return false;
}

// `addresses` is of the slides that the table has already.
static bool add_slide(ProjectorTable *table, const TextureImage *image, HashMap *addresses,
                      size_t *address) {
    if (hash_map_get(addresses, image->key, address)) {
        return true;
    }
    const Mipmap *const mipmap = &image->mipmap;
    *address = table->records.count;
    for (size_t i = 0; i < mipmap->level_count; i++) {
        const Image *const level = &mipmap->levels[i];
        if (!ARRAY_PUSH(&table->records,
                        (TableRecord){{(uint32_t)table->texel_count, level->width, level->height,
                                       (uint32_t)(mipmap->level_count - 1 - i)}})) {
            return false;
        }
        table->texel_count += image_pixel_count(level);
    }
    table->slides_key = hash_combine(table->slides_key, image->key);
    return ARRAY_PUSH(&table->slides, mipmap) && hash_map_put(addresses, image->key, *address);
}

static bool add_projectors(ProjectorTable *table, const Projection *projection,
                           const Occluders *surfaces, ProjectorBins *bins) {
    const Stage *const stage = projection->stage;
    HashMap slide_addresses = {0};
    bool added = true;
    for (size_t i = 0; added && i < stage->scene->projector_count; i++) {
        const Beam *const beam = &stage->beams[i];
        if (!projection_includes(projection, beam)) {
            continue;
        }
        size_t slide = 0;
        added = projection->view != VIEW_COLOR ||
                add_slide(table, beam->slide.image, &slide_addresses, &slide);
        ProjectorRecord record = projection_record(projection, beam);
        record.slide = (float)slide;
        memcpy(&table->records.items[table->first_projector + i * PROJECTOR_ROWS], &record,
               sizeof record);
        projector_bins_add(bins, stage, surfaces, i);
    }
    hash_map_release(&slide_addresses);
    return added;
}

// The chain is made from its end: each word that is found pushes the later ones out of the head.
static bool add_chain(ProjectorTable *table, const ProjectorBins *bins, size_t bin) {
    TableRecord head = {0};
    for (size_t word = bins->words; word-- > 0;) {
        const uint32_t bits = bins->bits[bin * bins->words + word];
        if (bits == 0) {
            continue;
        }
        const size_t next = head.words[1] != 0 ? table->records.count : 0;
        if (next != 0 && !ARRAY_PUSH(&table->records, head)) {
            return false;
        }
        head = (TableRecord){{(uint32_t)word, bits, (uint32_t)next}};
    }
    table->records.items[bin] = head;
    return true;
}

static bool fill(ProjectorTable *table, const Projection *projection, const Occluders *surfaces,
                 ProjectorBins *bins) {
    const size_t bin_count = bins->columns * bins->rows;
    const size_t fixed = bin_count + projection->stage->scene->projector_count * PROJECTOR_ROWS;
    if (!ARRAY_RESERVE(&table->records, fixed)) {
        return false;
    }
    memset(table->records.items, 0, fixed * sizeof(TableRecord));
    table->records.count = fixed;
    table->first_projector = bin_count;
    table->bin_columns = bins->columns;
    table->bin_side_bits = bins->side_bits;
    bool filled = add_projectors(table, projection, surfaces, bins);
    for (size_t bin = 0; filled && bin < bin_count; bin++) {
        filled = add_chain(table, bins, bin);
    }
    table->key =
        hash_bytes((Hash){0}, table->records.items, table->records.count * sizeof(TableRecord));
    return filled;
}

bool projector_table_build(const Projection *projection, const Occluders *surfaces,
                           const uint32_t samples[2], ProjectorTable *table) {
    *table = (ProjectorTable){0};
    ProjectorBins bins;
    const bool built =
        projector_bins_init(&bins, samples, projection->stage->scene->projector_count) &&
        fill(table, projection, surfaces, &bins);
    projector_bins_release(&bins);
    return built;
}

void projector_table_release(ProjectorTable *table) {
    free(table->records.items);
    free(table->slides.items);
    *table = (ProjectorTable){0};
}

void projector_table_copy_texels(const ProjectorTable *table, Pixel *texels) {
    for (size_t i = 0; i < table->slides.count; i++) {
        const Mipmap *const mipmap = table->slides.items[i];
        for (const Image *level = mipmap->levels; level < mipmap->levels + mipmap->level_count;
             level++) {
            memcpy(texels, level->pixels, image_pixel_count(level) * sizeof *texels);
            texels += image_pixel_count(level);
        }
    }
}
