// What the real projectors of one frame put on a room: the source of plan.json and of the sheet.
#pragma once

#include "stage/measured.h"
#include "stage/throw.h"

enum { BEAM_OUTLINE_POINTS = 32 };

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
    Vector outline[BEAM_OUTLINE_POINTS]; // where the rays round its picture's border end

    // Over its pixels that land. With no lumens, the count of `lux` is 0.
    Statistics lux;
    Statistics pixel_size;
    uint32_t remap_size[2];
    const char *feed_preview; // from sheet_encode_preview()
    const char *blend_preview;
} ProjectorSurvey;

typedef struct {
    const char *preview; // NULL if the scene lacks what it takes
    double top;          // of a map's scale
} SurveyPicture;

typedef struct {
    const char *title;
    const Stage *stage;
    ProjectorSurvey *projectors;
    size_t projector_count;
    SurveyPicture room;
    SurveyPicture lux;
    SurveyPicture pixel_size;
    SurveyPicture overlap;
    Arena arena; // holds all of it
} Survey;

// Fills in what needs no drawing. False if memory is short; the arena is to be released in any
// case.
bool survey_begin(const Stage *stage, Assets *assets, const char *title, Survey *survey);

// A name for each real projector that is safe in a file's name and differs from the others', or
// NULL for one that is not real. NULL if memory is short.
const char *const *survey_file_stems(const Scene *scene, Arena *arena);

// The share of a projector's pixels that land.
double survey_landed(const ProjectorSurvey *surveyed);

// The colour that tells a projector from the others.
Pixel survey_color(size_t number);

// Appends plan.json.
void survey_write_json(const Survey *survey, Buffer *out);
