#include "model/uri.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

char *uri_unescape(const char *uri) {
    Buffer text = {0};
    while (*uri) {
        if (uri[0] == '%' && isxdigit((uint8_t)uri[1]) && isxdigit((uint8_t)uri[2])) {
            const char digits[] = {uri[1], uri[2], '\0'};
            const uint8_t byte = (uint8_t)strtoul(digits, NULL, 16);
            buffer_append(&text, &byte, 1);
            uri += 3;
        } else {
            buffer_append(&text, uri++, 1);
        }
    }
    return buffer_take(&text);
}

bool uri_is_data(const char *uri) {
    return strncmp(uri, "data:", strlen("data:")) == 0;
}

bool uri_decode_data(const char *uri, Buffer *content) {
    static const char marker[] = ";base64,";
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t digits[UINT8_MAX + 1] = {0}; // from 1
    for (uint8_t i = 0; alphabet[i]; i++) {
        digits[(uint8_t)alphabet[i]] = i + 1;
    }
    const char *const start = strstr(uri, marker);
    uint8_t *const bytes = buffer_reserve(content, strlen(uri));
    if (!bytes) {
        return false;
    }
    const char *at = start ? start + strlen(marker) : ":";
    size_t count = 0;
    for (uint32_t bits = 0, held = 0; digits[(uint8_t)*at]; at++) {
        bits = bits << 6 | (digits[(uint8_t)*at] - 1U);
        held += 6;
        if (held >= 8) {
            held -= 8;
            bytes[count++] = (uint8_t)(bits >> held);
        }
    }
    buffer_commit(content, count);
    return !*at || *at == '=';
}
