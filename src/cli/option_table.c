#include "cli/option_table.h"

enum {
    RENDER = 1U << ACTION_RENDER,
    CHECK = 1U << ACTION_CHECK,
    COMPARE = 1U << ACTION_COMPARE,
    DEVICES = 1U << ACTION_DEVICES,
    MERGE = 1U << ACTION_MERGE,
    SCENES = RENDER | CHECK,
    BATCHES = SCENES | COMPARE,
    ANY = BATCHES | MERGE | DEVICES,
};

// clang-format off
static const Option table[OPTION_COUNT] = {
    [OPTION_OUTPUT] = {"output", "FILE|DIR/|-", ".png .jpg .gif .mp4 .webm .pfm; %04d: a file a frame", BATCHES, 'o'},
    [OPTION_SIZE] = {"size", "WxH", "override the size", SCENES, 's'},
    [OPTION_DEFINE] = {"define", "KEY=VALUE", "override or add kind.key or kind.name.key", BATCHES, 'D'},
    [OPTION_FRAME] = {"frame", "K", "only that frame, counted from 0", SCENES},
    [OPTION_VIEW] = {"view", "VIEW", "color uv depth objects warp lux pixel_size overlap", RENDER},
    [OPTION_WATCH] = {"watch", NULL, "run again whenever a file that was read is saved", SCENES},
    [OPTION_CHECK] = {"check", NULL, "read and validate only; needs no GL", CHECK},

    [OPTION_GOLDEN] = {"golden", "DIR", "compare each scene with DIR/NAME.png", RENDER},
    [OPTION_UPDATE] = {"update", NULL, "write the missing and the failing goldens", RENDER | COMPARE},
    [OPTION_COMPARE] = {"compare", NULL, "compare two pictures or two folders; needs no GL", COMPARE},
    [OPTION_ONLY] = {"only", "GLOB", "only the scenes or pictures whose NAME matches", BATCHES},
    [OPTION_SHARD] = {"shard", "K/N", "only the K-th of N parts of them", BATCHES},
    [OPTION_TIMEOUT] = {"timeout", "SECONDS", "fail a scene that takes longer, and go on", SCENES},

    [OPTION_REPORT] = {"report", "DIR", "write DIR/index.html and its pictures", BATCHES | MERGE},
    [OPTION_JUNIT] = {"junit", "FILE", "write the results as JUnit XML", BATCHES | MERGE},
    [OPTION_JSON] = {"json", "FILE", "write the results as JSON", BATCHES | MERGE},
    [OPTION_MERGE] = {"merge", NULL, "join the JSON files of shards into one run", MERGE},

    [OPTION_FEED] = {"feed", "NAME", "draw what to send that projector, with its blend", SCENES},
    [OPTION_PLAN] = {"plan", "DIR", "write a sheet, figures, and maps for the player", SCENES},

    [OPTION_DEVICES] = {"devices", NULL, "list the EGL devices", DEVICES},
    [OPTION_DEVICE] = {"device", "N|software", "draw on that device", RENDER},
    [OPTION_QUIET] = {"quiet", NULL, "print only failures, errors and the total", ANY, 'q'},
    [OPTION_VERBOSE] = {"verbose", NULL, "also print the driver, throws and calibrations", ANY, 'v'},
    [OPTION_HELP] = {"help", NULL, "print this and exit", ANY, 'h'},
    [OPTION_VERSION] = {"version", NULL, "print the version and exit", ANY},
};
// clang-format on

// Each stands above the first option of its group.
static const char *const headings[OPTION_COUNT] = {
    [OPTION_OUTPUT] = "Draw",     [OPTION_GOLDEN] = "Test against golden images",
    [OPTION_REPORT] = "Report",   [OPTION_FEED] = "Plan a projection",
    [OPTION_DEVICES] = "General",
};

const Option *option_get(OptionId id) {
    return &table[id];
}

void option_table_help(Buffer *text) {
    buffer_append_text(
        text, "Usage: render SCENE|SHADER|MODEL|DIR|- ... [options]\n"
              "       render --compare GOLDEN ACTUAL [options]\n"
              "       render --merge RESULTS.json ... [options]\n\n"
              "Draws INI scenes, GLSL shaders and models with no display, and checks them, or\n"
              "any program's pictures, against golden images.\n");
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const Option *const option = &table[id];
        if (headings[id]) {
            buffer_printf(text, "\n%s:\n", headings[id]);
        }
        const size_t start = text->length;
        if (option->letter) {
            buffer_printf(text, "  -%c, ", option->letter);
        } else {
            buffer_append_text(text, "      ");
        }
        buffer_printf(text, "--%s %s", option->name, option->argument ? option->argument : "");
        buffer_printf(text, "%*s%s\n", 28 - (int)(text->length - start), "", option->meaning);
    }
    buffer_append_text(
        text, "\nExit status: 0 fine, 1 a check failed, 2 bad usage or a bad scene, 3 no usable\n"
              "GL, 4 output could not be written. See render(1) and render-scene(5).\n");
}
