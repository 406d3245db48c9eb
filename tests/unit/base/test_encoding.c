#include "../support.h"

#include <string.h>

#include "base/encoding.h"

typedef struct {
    const char *bytes;
    size_t size;
} Saved;

#define SAVED(literal)                                                                             \
    { literal, sizeof(literal) - 1 }

static bool normalize(Saved saved, Buffer *text, Error *error) {
    buffer_append(text, saved.bytes, saved.size);
    return encoding_normalize(text, error);
}

static void every_way_of_saving_gives_the_same_text(void **state) {
    (void)state;
    static const Saved forms[] = {
        SAVED("x=é\n"),
        SAVED("\xef\xbb\xbfx=é\r\n"),
        SAVED("x=é\r"),
        SAVED("x=\xe9\r\n\x1a"),
        SAVED("\xff\xfex\0=\0\xe9\0\r\0\n\0"),
        SAVED("\xfe\xff\0x\0=\0\xe9\0\n"),
        SAVED("x\0=\0\xe9\0\n\0"),
        SAVED("\0x\0=\0\xe9\0\n"),
        SAVED("\xff\xfe\0\0x\0\0\0=\0\0\0\xe9\0\0\0\n\0\0\0"),
        SAVED("\0\0\xfe\xff\0\0\0x\0\0\0=\0\0\0\xe9\0\0\0\n"),
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Buffer text = {0};
        Error error;
        assert_true(normalize(forms[i], &text, &error));
        assert_string_equal(text.data, "x=é\n");
        assert_int_equal(text.length, 5);
        buffer_release(&text);
    }
}

static void a_comment_in_any_encoding_leaves_the_other_lines_alone(void **state) {
    (void)state;
    static const Saved forms[] = {
        SAVED("# \x81\x40\x8f\x90\x9d\x8d\nx=é\n"),     // bytes that Windows-1252 does not define
        SAVED("# \x95\x5c\r\nx=é\r\n"),                 // Shift-JIS that ends like a backslash
        SAVED("\xef\xbb\xbf# \xc7\xd1\xb1\xdb\nx=é\n"), // EUC-KR pasted into UTF-8
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Buffer text = {0};
        Error error;
        assert_true(normalize(forms[i], &text, &error));
        assert_string_equal(strchr(text.data, '\n'), "\nx=é\n");
        assert_null(strchr(text.data, '\\'));
        buffer_release(&text);
    }
}

static void windows_1252_has_its_own_punctuation(void **state) {
    (void)state;
    Buffer text = {0};
    Error error;
    assert_true(normalize((Saved)SAVED("\x80 \x93\x9f\x94 \xa0\xff"), &text, &error));
    assert_string_equal(text.data, "€ “Ÿ” \u00a0ÿ");
    buffer_release(&text);
}

static void binary_data_is_not_text(void **state) {
    (void)state;
    static const Saved forms[] = {SAVED("\x89PNG\r\n\x1a\n\0\0"), SAVED("abcd\0e"),
                                  SAVED("\xff\xfex")};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Buffer text = {0};
        Error error;
        assert_false(normalize(forms[i], &text, &error));
        assert_contains(error.message, "not text");
        buffer_release(&text);
    }
}

static void only_well_formed_utf8_decodes(void **state) {
    (void)state;
    uint32_t character = 0;
    assert_int_equal(utf8_decode("€!", &character), 3);
    assert_int_equal(character, 0x20ac);
    assert_int_equal(utf8_decode("\xf4\x8f\xbf\xbf", &character), 4);
    assert_int_equal(character, 0x10ffff);
    static const char *const malformed[] = {"\x80", "\xc0\xaf", "\xe2\x82", "\xed\xa0\x80",
                                            "\xf4\x90\x80\x80"};
    for (size_t i = 0; i < COUNT_OF(malformed); i++) {
        assert_int_equal(utf8_decode(malformed[i], &character), 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_saving_gives_the_same_text),
        cmocka_unit_test(a_comment_in_any_encoding_leaves_the_other_lines_alone),
        cmocka_unit_test(windows_1252_has_its_own_punctuation),
        cmocka_unit_test(binary_data_is_not_text),
        cmocka_unit_test(only_well_formed_utf8_decodes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
