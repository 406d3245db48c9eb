#include "stage/stage.h"

#include <stdlib.h>

void stage_release(Stage *stage) {
    free(stage->drawables.items);
    free(stage->calls.items);
    free(stage->sorted_indices.items);
    free(stage->models.items);
    arena_release(&stage->arena);
    *stage = (Stage){0};
}

size_t stage_object_end(const Stage *stage, size_t first) {
    size_t end = first + 1;
    while (end < stage->drawables.count &&
           stage->drawables.items[end].object == stage->drawables.items[first].object) {
        end++;
    }
    return end;
}
