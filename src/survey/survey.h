// What the real projectors of one frame put on a room: the source of plan.json and of the sheet.
#pragma once

#include "stage/legend.h"
#include "stage/throw.h"

enum { BEAM_OUTLINE_POINTS = 32 };

// Over the pixels of a projector that land. All are NaN if there are none, or it is not known.
typedef struct {
    double min;
    double mean;
    double max;
} Statistics;

// Points are in the scene's own coordinates.
typedef struct {
    const Projector *projector;
    size_t index;     // among all the scene's projectors
    const char *stem; // of its files' names
    Vector position;
    Vector target;
    Vector up;
    double throw_ratio;
    double rms; // NaN with no points
    Throw throw;

    double landed; // the share of its pixels
    Statistics lux;
    Statistics pixel_size;
    Vector outline[BEAM_OUTLINE_POINTS]; // where the rays round its picture's border end
    uint32_t remap_size[2];
    Buffer feed_preview; // PNGs
    Buffer blend_preview;
} ProjectorSurvey;

typedef struct {
    Buffer png;  // empty if the scene lacks what it takes
    Scale scale; // of a map
} SurveyPicture;

typedef struct {
    const char *title;
    const Stage *stage;
    ARRAY(ProjectorSurvey) projectors;
    SurveyPicture room;
    SurveyPicture lux;
    SurveyPicture pixel_size;
    SurveyPicture overlap;
    Arena arena;
} Survey;

// Fills in what needs no drawing. False if memory is short; `survey` is to be released in any case.
bool survey_begin(const Stage *stage, const char *title, Survey *survey);
void survey_release(Survey *survey);

// A name for each real projector that is safe in a file's name and differs from the others', or
// NULL for one that is not real. NULL if memory is short.
const char *const *survey_file_stems(const Scene *scene, Arena *arena);

// Of the floats above 0 in a measured view, and their share of its pixels.
Statistics survey_statistics(const Image *measured, double *share);

// From the depth view of the projector's feed.
void survey_trace_outline(const Stage *feed, const Image *depths, ProjectorSurvey *surveyed);

// The colour that tells a projector from the others.
Pixel survey_color(size_t number);

// Appends plan.json.
void survey_write_json(const Survey *survey, Buffer *out);
