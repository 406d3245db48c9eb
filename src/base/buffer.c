#include "base/buffer.h"

#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"

void buffer_release(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}

void *buffer_reserve(Buffer *buffer, size_t size) {
    if (buffer->failed || size == SIZE_MAX ||
        !array_reserve(&buffer->data, &buffer->capacity, buffer->length, size + 1, 1)) {
        buffer->failed = true;
        return NULL;
    }
    buffer->data[buffer->length] = '\0';
    return buffer->data + buffer->length;
}

void buffer_commit(Buffer *buffer, size_t size) {
    assert(size < buffer->capacity - buffer->length);
    buffer->length += size;
    buffer->data[buffer->length] = '\0';
}

void buffer_append(Buffer *buffer, const void *data, size_t size) {
    void *const room = buffer_reserve(buffer, size);
    if (room && size > 0) {
        memcpy(room, data, size);
        buffer_commit(buffer, size);
    }
}

void buffer_append_text(Buffer *buffer, const char *text) {
    buffer_append(buffer, text, strlen(text));
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) {
    char *text = NULL;
    const int length = vasprintf(&text, format, arguments);
    if (length < 0) {
        buffer->failed = true;
        return;
    }
    buffer_append(buffer, text, (size_t)length);
    free(text);
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

const char *buffer_text(const Buffer *buffer) {
    return buffer->data ? buffer->data : "";
}

char *buffer_take(Buffer *buffer) {
    char *text = NULL;
    if (buffer_reserve(buffer, 0)) {
        text = buffer->data;
        buffer->data = NULL;
    }
    buffer_release(buffer);
    return text;
}
