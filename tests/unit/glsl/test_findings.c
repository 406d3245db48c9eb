// Replays tests/fuzz/glsl/findings: what once made the fuzz target abort, and the seeds it starts
// from.
#include <stdlib.h>

#include "base/file.h"
#include "base/folder.h"
#include "base/path.h"
#include "fuzz_glsl.h"
#include "support.h"

static void findings_run_to_their_end(void **state) {
    (void)state;
    Names names = {0};
    Arena arena = {0};
    Error error;
    assert_true(folder_find(FINDINGS, ".glsl", ".", &names, &arena, &error));
    assert_true(names.count > 0);
    for (size_t i = 0; i < names.count; i++) {
        Buffer content = {0};
        const char *const path = arena_adopt(&arena, path_join(FINDINGS, names.items[i]));
        print_message("# %s\n", names.items[i]);
        assert_true(file_read(path, 1 << 20, &content, &error));
        LLVMFuzzerTestOneInput((const uint8_t *)content.data, content.length);
        buffer_release(&content);
    }
    free(names.items);
    arena_release(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(findings_run_to_their_end)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
