#include "cli/commands.h"

#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "base/text.h"
#include "run/destination.h"

static void add_option(Buffer *command, const char *option, const char *value) {
    if (value) {
        // A value that looks like an option has to be joined to its own.
        buffer_printf(command, " %s%s", option, strncmp(value, "--", 2) == 0 ? "=" : " ");
        text_append_shell_word(command, value);
    }
}

// A file whose name begins with - must not pass for an option.
static void add_input(Buffer *command, const char *path) {
    buffer_append_text(command, path[0] == '-' && path[1] ? " ./" : " ");
    text_append_shell_word(command, path);
}

static void add_only(Buffer *command, const char *name) {
    Buffer glob = {0};
    for (const char *at = name; *at; at++) {
        buffer_printf(&glob, "%s%c", strchr("*?[\\", *at) ? "\\" : "", *at);
    }
    command->failed |= glob.failed;
    add_option(command, "--only", buffer_text(&glob));
    buffer_release(&glob);
}

static void add_picture_options(Buffer *command, const RunSpec *spec) {
    add_option(command, "-s", spec->size);
    for (size_t i = 0; i < spec->overrides.count; i++) {
        add_option(command, "-D", spec->overrides.items[i]);
    }
    add_option(command, "--view", spec->view == VIEW_COLOR ? NULL : options_view_name(spec->view));
    add_option(command, "--feed", spec->feed);
    if (spec->timeout > 0) {
        buffer_printf(command, " --timeout %g", spec->timeout);
    }
    if (spec->one_frame) {
        buffer_printf(command, " --frame %zu", spec->frame);
    }
    if (spec->device.rule == DEVICE_NUMBERED) {
        buffer_printf(command, " --device %zu", spec->device.number);
    }
    add_option(command, "--device", spec->device.rule == DEVICE_SOFTWARE ? "software" : NULL);
}

static void add_output(Buffer *command, const RunSpec *spec, bool is_batch) {
    const char *const output = spec->output;
    add_option(command, output && strncmp(output, "--", 2) == 0 ? "--output" : "-o", output);
    if (output && destination_choose(spec, is_batch).kind == DESTINATION_FOLDER &&
        *path_file_name(output)) {
        buffer_append_text(command, "/");
    }
}

static void add_scene(Buffer *command, const RunSpec *spec, bool is_batch, const JobEntry *entry) {
    add_input(command, entry->argument);
    add_option(command, "--golden", spec->golden);
    if (spec->golden || entry->argument != entry->path) {
        add_only(command, entry->name);
    }
    add_picture_options(command, spec);
    if (!spec->golden) {
        add_output(command, spec, is_batch);
        // A file that is named alone is no batch, so it has to be given its own folder.
        const bool alone = entry->plan && entry->argument == entry->path;
        add_option(command, "--plan", alone ? entry->plan : spec->plan);
    }
    buffer_append_text(command, spec->mode == RUN_CHECK ? " --check" : "");
}

static void add_comparison(Buffer *command, const RunSpec *spec, bool is_batch,
                           const JobEntry *entry) {
    buffer_append_text(command, " --compare");
    for (size_t i = 0; i < spec->inputs.count; i++) {
        add_input(command, spec->inputs.items[i]);
    }
    if (is_batch) {
        add_only(command, entry->name);
    }
    add_picture_options(command, spec);
}

char *command_for_job(const Options *options, bool is_batch, const JobEntry *entry, bool accepts) {
    const RunSpec *const spec = &options->spec;
    Buffer command = {0};
    const char *const driver = getenv("GALLIUM_DRIVER");
    if (driver && spec->mode != RUN_COMPARE) {
        buffer_append_text(&command, "GALLIUM_DRIVER=");
        text_append_shell_word(&command, driver);
        buffer_append_text(&command, " ");
    }
    text_append_shell_word(&command, options->program);
    (spec->mode == RUN_COMPARE ? add_comparison : add_scene)(&command, spec, is_batch, entry);
    buffer_append_text(&command, accepts ? " --update" : "");
    return buffer_take(&command);
}
