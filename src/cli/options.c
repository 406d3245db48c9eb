#include "cli/options.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "scene/keys.h"
#include "version.h"

static const char *const view_names[] = {
    [VIEW_COLOR] = "color",           [VIEW_UV] = "uv",           [VIEW_DEPTH] = "depth",
    [VIEW_OBJECTS] = "objects",       [VIEW_WARP] = "warp",       [VIEW_LUX] = "lux",
    [VIEW_PIXEL_SIZE] = "pixel_size", [VIEW_OVERLAP] = "overlap",
};

// getopt_long() keeps its place in globals, takes any abbreviation and prints its own errors.
typedef struct {
    char *const *next;
    char *const *end;
    bool given[OPTION_COUNT];
    const char *values[OPTION_COUNT];
    Options *options;
    Error *error;
} Parser;

const char *options_view_name(View view) {
    return view_names[view];
}

void options_release(Options *options) {
    free(options->spec.inputs.items);
    free(options->spec.overrides.items);
}

// `attached` is a value that came in the same argument, or NULL.
static bool take_option(Parser *parser, OptionId id, const char *attached) {
    const Option *const option = option_get(id);
    const char *value = attached;
    if (option->argument && !value && parser->next < parser->end &&
        strncmp(*parser->next, "--", 2) != 0) {
        value = *parser->next++;
    }
    if (option->argument && (!value || !*value)) {
        return FAIL(parser->error, "--%s needs a value: %s", option->name, option->argument);
    }
    if (!option->argument && value) {
        return FAIL(parser->error, "--%s takes no value", option->name);
    }
    if (id == OPTION_DEFINE && !ARRAY_PUSH(&parser->options->spec.overrides, value)) {
        return FAIL_OUT_OF_MEMORY(parser->error);
    }
    if (id != OPTION_DEFINE && value && parser->given[id]) {
        return FAIL(parser->error, "--%s is given twice", option->name);
    }
    parser->given[id] = true;
    parser->values[id] = value;
    return true;
}

static bool take_long(Parser *parser, const char *text) {
    char name[64];
    const size_t length = strcspn(text, "=");
    (void)snprintf(name, sizeof name, "%.*s", (int)MIN(length, sizeof name), text);
    Suggestion suggestion = {.word = name};
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (strcmp(option_get(id)->name, name) == 0) {
            return take_option(parser, id, text[length] ? text + length + 1 : NULL);
        }
        suggestion_consider(&suggestion, option_get(id)->name);
    }
    return suggestion.best ? FAIL(parser->error, "unknown option '--%s'; did you mean '--%s'?",
                                  name, suggestion.best)
                           : FAIL(parser->error, "unknown option '--%s'", name);
}

static bool take_letters(Parser *parser, const char *letters) {
    // -output would otherwise pass for -o utput.
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (strcmp(option_get(id)->name, letters) == 0) {
            return FAIL(parser->error, "unknown option '-%s'; did you mean '--%s'?", letters,
                        letters);
        }
    }
    for (const char *letter = letters; *letter; letter++) {
        OptionId id = 0;
        while (id < OPTION_COUNT && option_get(id)->letter != *letter) {
            id++;
        }
        if (id == OPTION_COUNT) {
            return FAIL(parser->error, "unknown option '-%s'", letters);
        }
        if (option_get(id)->argument) {
            return take_option(parser, id, letter[1] ? letter + 1 : NULL);
        }
        parser->given[id] = true;
    }
    return true;
}

static bool take_arguments(Parser *parser) {
    bool only_inputs = false;
    bool sound = true;
    while (sound && parser->next < parser->end) {
        const char *const argument = *parser->next++;
        if (only_inputs || argument[0] != '-' || argument[1] == '\0') {
            sound = ARRAY_PUSH(&parser->options->spec.inputs, argument) ||
                    FAIL_OUT_OF_MEMORY(parser->error);
        } else if (strcmp(argument, "--") == 0) {
            only_inputs = true;
        } else {
            sound = argument[1] == '-' ? take_long(parser, argument + 2)
                                       : take_letters(parser, argument + 1);
        }
    }
    return sound;
}

// Returns what follows the digits, or NULL if there are none or too many.
static const char *read_count(const char *text, size_t *count) {
    const size_t digits = strspn(text, "0123456789");
    *count = strtoul(text, NULL, 10);
    return digits > 0 && digits < 10 ? text + digits : NULL;
}

static bool is_count(const char *text, size_t *count) {
    const char *const rest = read_count(text, count);
    return rest && *rest == '\0';
}

static bool read_shard(const char *text, RunSpec *spec, Error *error) {
    const char *const rest = read_count(text, &spec->shard);
    if (!rest || *rest != '/' || !is_count(rest + 1, &spec->shard_count) || spec->shard < 1 ||
        spec->shard > spec->shard_count) {
        return FAIL(error, "--shard takes K/N with K from 1 to N, not '%s'", text);
    }
    spec->shard--;
    return true;
}

static bool read_view(const char *text, View *view, Error *error) {
    Suggestion suggestion = {.word = text};
    for (*view = 0; *view < COUNT_OF(view_names); ++*view) {
        if (word_matches(span_of(text), view_names[*view])) {
            return true;
        }
        suggestion_consider(&suggestion, view_names[*view]);
    }
    return FAIL(error,
                "--view is color, uv, depth, objects, warp, lux, pixel_size or overlap, not '%s'%s",
                text, suggestion_phrase(&suggestion));
}

static bool read_timeout(const char *text, double *seconds, Error *error) {
    char *end = NULL;
    *seconds = strtod(text, &end);
    return (*end == '\0' && isfinite(*seconds) && *seconds > 0) ||
           FAIL(error, "--timeout takes a number of seconds above 0, not '%s'", text);
}

static bool read_device(const char *text, DeviceChoice *choice, Error *error) {
    choice->rule = strcasecmp(text, "software") == 0 ? DEVICE_SOFTWARE : DEVICE_NUMBERED;
    return choice->rule == DEVICE_SOFTWARE || is_count(text, &choice->number) ||
           FAIL(error, "--device takes a number from --devices, or 'software', not '%s'", text);
}

static bool read_values(const Parser *parser, RunSpec *spec, Error *error) {
    const char *const *const values = parser->values;
    spec->output = values[OPTION_OUTPUT];
    spec->size = values[OPTION_SIZE];
    spec->golden = values[OPTION_GOLDEN];
    spec->report = values[OPTION_REPORT];
    spec->junit = values[OPTION_JUNIT];
    spec->json = values[OPTION_JSON];
    spec->only = values[OPTION_ONLY];
    spec->feed = values[OPTION_FEED];
    spec->plan = values[OPTION_PLAN];
    spec->update = parser->given[OPTION_UPDATE];
    spec->watch = parser->given[OPTION_WATCH];
    spec->one_frame = parser->given[OPTION_FRAME];
    spec->verbosity = parser->given[OPTION_VERBOSE] ? VERBOSITY_VERBOSE : VERBOSITY_NORMAL;
    spec->verbosity = parser->given[OPTION_QUIET] ? VERBOSITY_QUIET : spec->verbosity;
    if (spec->one_frame && !is_count(values[OPTION_FRAME], &spec->frame)) {
        return FAIL(error, "--frame takes a frame's number, counted from 0, not '%s'",
                    values[OPTION_FRAME]);
    }
    return (!values[OPTION_SHARD] || read_shard(values[OPTION_SHARD], spec, error)) &&
           (!values[OPTION_VIEW] || read_view(values[OPTION_VIEW], &spec->view, error)) &&
           (!values[OPTION_TIMEOUT] ||
            read_timeout(values[OPTION_TIMEOUT], &spec->timeout, error)) &&
           (!values[OPTION_DEVICE] || read_device(values[OPTION_DEVICE], &spec->device, error));
}

// Returns the option that chose it, or OPTION_COUNT for plain rendering.
static OptionId choose_action(const Parser *parser, Action *action) {
    static const struct {
        OptionId option;
        Action action;
    } choices[] = {
        {OPTION_HELP, ACTION_HELP},       {OPTION_VERSION, ACTION_VERSION},
        {OPTION_DEVICES, ACTION_DEVICES}, {OPTION_COMPARE, ACTION_COMPARE},
        {OPTION_MERGE, ACTION_MERGE},     {OPTION_CHECK, ACTION_CHECK},
    };
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        if (parser->given[choices[i].option]) {
            *action = choices[i].action;
            return choices[i].option;
        }
    }
    return OPTION_COUNT;
}

static bool check_combination(const Parser *parser, OptionId chooser, Error *error) {
    const Action action = parser->options->action;
    const RunSpec *const spec = &parser->options->spec;
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (parser->given[id] && !(option_get(id)->actions >> action & 1U)) {
            return FAIL(error, "--%s has no meaning with --%s", option_get(id)->name,
                        option_get(chooser)->name);
        }
    }
    if (parser->given[OPTION_QUIET] && parser->given[OPTION_VERBOSE]) {
        return FAIL(error, "-q and -v contradict each other");
    }
    return !spec->update || spec->golden || action == ACTION_COMPARE ||
           FAIL(error, "--update needs --golden DIR");
}

static bool check_inputs(const Options *options, Error *error) {
    const Names *const inputs = &options->spec.inputs;
    for (size_t i = 0; options->spec.watch && i < inputs->count; i++) {
        if (strcmp(inputs->items[i], "-") == 0) {
            return FAIL(error, "--watch needs files: standard input cannot be read again");
        }
    }
    switch (options->action) {
    case ACTION_COMPARE:
        return inputs->count == 2 ||
               FAIL(error, "--compare takes two pictures or two folders, not %zu", inputs->count);
    case ACTION_MERGE:
        return inputs->count > 0 || FAIL(error, "--merge takes the JSON files that --json wrote");
    case ACTION_DEVICES:
        return inputs->count == 0 || FAIL(error, "--devices takes no scene");
    default:
        return inputs->count > 0 || FAIL(error, "name a scene file, a folder of them, a shader, a "
                                                "model, or - for standard input");
    }
}

bool options_read(int count, char *const *arguments, Options *options, Error *error) {
    *options =
        (Options){.program = count > 0 ? arguments[0] : "render", .spec.version = RENDER_VERSION};
    Parser parser = {.next = arguments + (count > 0),
                     .end = arguments + count,
                     .options = options,
                     .error = error};
    if (!take_arguments(&parser)) {
        return false;
    }
    const OptionId chooser = choose_action(&parser, &options->action);
    options->spec.mode = options->action <= ACTION_MERGE ? (RunMode)options->action : RUN_DRAW;
    return options->action == ACTION_HELP || options->action == ACTION_VERSION ||
           (read_values(&parser, &options->spec, error) &&
            check_combination(&parser, chooser, error) && check_inputs(options, error));
}
