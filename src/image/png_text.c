#include "image/png_text.h"

#include <stdlib.h>
#include <string.h>

void png_text_release(PngText *notes) {
    for (size_t i = 0; i < notes->count; i++) {
        free(notes->items[i].keyword);
        free(notes->items[i].value);
    }
    free(notes->items);
    *notes = (PngText){0};
}

bool png_text_add(PngText *notes, const char *keyword, const char *value) {
    const PngTextEntry note = {strdup(keyword), strdup(value)};
    if (note.keyword && note.value && ARRAY_PUSH(notes, note)) {
        return true;
    }
    free(note.keyword);
    free(note.value);
    return false;
}

const char *png_text_find(const PngText *notes, const char *keyword) {
    for (size_t i = 0; i < notes->count; i++) {
        if (strcmp(notes->items[i].keyword, keyword) == 0) {
            return notes->items[i].value;
        }
    }
    return NULL;
}
