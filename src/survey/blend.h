// The edge blend of a feed: what each of its pixels is multiplied by. A zeroed BlendMap is empty.
#pragma once

#include "stage/stage.h"

typedef struct {
    uint16_t *factors; // weight^(1 / gamma), of 65,535
    size_t count;
    Hash key; // of all that the weights depend on
} BlendMap;

void blend_map_release(BlendMap *map);

// Whether the map is right for this feed too, because nothing has moved.
bool blend_map_fits(const BlendMap *map, const Stage *feed);

// Replaces the map, from the feed's VIEW_WEIGHT. False if memory is short.
bool blend_map_make(const Stage *feed, const Image *weights, BlendMap *map);

// The result is opaque.
void blend_map_apply(const BlendMap *map, Image *image);
