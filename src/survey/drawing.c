#include "survey/drawing.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "survey/overview.h"
#include "verify/escape.h"

enum { WIDTH = 600, HEIGHT = 440, MARGIN = 56 };

// For names, which keep off the foot that holds the scale bar.
enum { LETTER_WIDTH = 9, LINE_HEIGHT = 16, LENS_GAP = 5, FOOT = 32 };

// Faces whose normals have a smaller cosine than this meet in a crease, which is drawn.
static const double CREASE = 0.85;

// An orthographic view. Each plane gives a coordinate of the drawing from a point of the scene.
typedef struct {
    Vector x;
    Vector y;
    Vector ahead;
    double per_unit;
    Buffer *out;
    HashMap drawn; // a dense model has many edges on the same few pixels
} Drawing;

typedef struct {
    Vector ends[2];
    Vector normal;
    bool is_shown;
} Edge;

typedef struct {
    ARRAY(Edge) list;
    HashMap index;
} EdgeSet;

typedef struct {
    double x; // of its middle
    double y;
    double half_width;
} Label;

static Drawing frame_drawing(const Survey *survey, DrawingKind kind, Buffer *out) {
    const Vector facing = overview_direction(survey);
    const Vector along = fabs(facing.x) > fabs(facing.z) ? (Vector){.x = 1} : (Vector){.z = -1};
    const Vector right = kind == DRAWING_PLAN ? (Vector){.x = 1} : along;
    const Vector down = kind == DRAWING_PLAN ? (Vector){.z = 1} : (Vector){.y = -1};
    const Interval x = overview_extent(survey, right, true);
    const Interval y = overview_extent(survey, down, true);
    const double per_unit =
        MIN((WIDTH - 2 * MARGIN) / (x.high - x.low), (HEIGHT - 2 * MARGIN) / (y.high - y.low));
    Drawing drawing = {vector_scale(right, per_unit), vector_scale(down, per_unit),
                       vector_cross_xyz(right, down), per_unit, out};
    drawing.x.w = (WIDTH - per_unit * (x.low + x.high)) / 2;
    drawing.y.w = (HEIGHT - per_unit * (y.low + y.high)) / 2;
    return drawing;
}

static double x_of(const Drawing *drawing, Vector point) {
    return vector_dot_xyz(drawing->x, point) + drawing->x.w;
}

static double y_of(const Drawing *drawing, Vector point) {
    return vector_dot_xyz(drawing->y, point) + drawing->y.w;
}

static void draw_edge(Drawing *drawing, const Edge *edge) {
    double ends[4];
    for (size_t i = 0; i < 2; i++) {
        ends[2 * i] = round(x_of(drawing, edge->ends[i]) * 2) / 2;
        ends[2 * i + 1] = round(y_of(drawing, edge->ends[i]) * 2) / 2;
    }
    const bool is_outside = MAX(ends[0], ends[2]) < 0 || MIN(ends[0], ends[2]) > WIDTH ||
                            MAX(ends[1], ends[3]) < 0 || MIN(ends[1], ends[3]) > HEIGHT;
    const Hash key = hash_bytes((Hash){0}, ends, sizeof ends);
    if (!is_outside && (ends[0] != ends[2] || ends[1] != ends[3]) &&
        !hash_map_get(&drawing->drawn, key, NULL)) {
        drawing->out->failed |= !hash_map_put(&drawing->drawn, key, 0);
        buffer_printf(drawing->out, "M%g %gL%g %g", ends[0], ends[1], ends[2], ends[3]);
    }
}

// An edge is shown unless it joins two faces that lie nearly flat and are seen from the same side.
static bool add_edge(const Drawing *drawing, Edge edge, EdgeSet *edges) {
    const Hash a = hash_bytes((Hash){0}, &edge.ends[0], sizeof(Vector));
    const Hash b = hash_bytes((Hash){0}, &edge.ends[1], sizeof(Vector));
    const Hash key = {a.low + b.low, a.high + b.high};
    size_t at = 0;
    if (!hash_map_get(&edges->index, key, &at)) {
        return hash_map_put(&edges->index, key, edges->list.count) &&
               ARRAY_PUSH(&edges->list, edge);
    }
    assert(at < edges->list.count);
    Edge *const twin = &edges->list.items[at];
    twin->is_shown = vector_dot_xyz(twin->normal, edge.normal) < CREASE ||
                     (vector_dot_xyz(twin->normal, drawing->ahead) > 1e-6) !=
                         (vector_dot_xyz(edge.normal, drawing->ahead) > 1e-6);
    return true;
}

static void draw_surface(Drawing *drawing, const Stage *stage, const Drawable *drawable) {
    EdgeSet edges = {0};
    bool has_memory = true;
    for (size_t n = 0; has_memory && n < mesh_primitive_count(drawable->mesh); n++) {
        Polygon triangle;
        mesh_polygon(drawable->mesh, n, &drawable->world_from_object, &triangle);
        Vector *const corners = triangle.points;
        for (size_t i = 0; i < 3; i++) {
            corners[i] = vector_add(stage->origin, 1 / corners[i].w, corners[i]);
        }
        const Vector normal = vector_cross_xyz(vector_add(corners[1], -1, corners[0]),
                                               vector_add(corners[2], -1, corners[0]));
        const double area = vector_length_xyz(normal);
        for (size_t i = 0; has_memory && area > 0 && isfinite(area) && i < 3; i++) {
            const Edge edge = {
                {corners[i], corners[(i + 1) % 3]}, vector_scale(normal, 1 / area), true};
            has_memory = add_edge(drawing, edge, &edges);
        }
    }
    for (size_t i = 0; i < edges.list.count; i++) {
        if (edges.list.items[i].is_shown) {
            draw_edge(drawing, &edges.list.items[i]);
        }
    }
    drawing->out->failed |= !has_memory;
    free(edges.list.items);
    hash_map_release(&edges.index);
}

static void draw_beam(const Drawing *drawing, const ProjectorSurvey *surveyed, Pixel color) {
    Buffer *const out = drawing->out;
    const double x = x_of(drawing, surveyed->position);
    const double y = y_of(drawing, surveyed->position);
    buffer_printf(out, "<g color=\"#%02x%02x%02x\"><g class=\"beam\">", color.r, color.g, color.b);
    for (size_t i = 0; i < BEAM_OUTLINE_POINTS; i++) {
        const Vector from = surveyed->outline[i];
        const Vector to = surveyed->outline[(i + 1) % BEAM_OUTLINE_POINTS];
        buffer_printf(out, "<path d=\"M%.1f %.1fL%.1f %.1fL%.1f %.1fz\"/>", x, y,
                      x_of(drawing, from), y_of(drawing, from), x_of(drawing, to),
                      y_of(drawing, to));
    }
    buffer_printf(out, "</g><circle cx=\"%.1f\" cy=\"%.1f\" r=\"5\"/></g>\n", x, y);
}

// The first free line under the lens, or over it once the drawing's foot is reached. A name's width
// is a guess, since the font is the reader's.
static Label place_label(double x, double y, const char *name, const Label *others, size_t count) {
    const double half_width = MIN(LETTER_WIDTH * (double)strlen(name), WIDTH) / 2;
    Label label = {MIN(MAX(x, half_width), WIDTH - half_width), 0, half_width};
    const double lines_under = floor((HEIGHT - FOOT - y - LENS_GAP) / LINE_HEIGHT);
    bool is_taken = true;
    for (int line = 1; is_taken && line < HEIGHT / LINE_HEIGHT; line++) {
        label.y = y + LENS_GAP + LINE_HEIGHT * (line <= lines_under ? line : lines_under - line);
        is_taken = false;
        for (size_t i = 0; i < count; i++) {
            is_taken |= fabs(others[i].x - label.x) < others[i].half_width + half_width &&
                        fabs(others[i].y - label.y) < LINE_HEIGHT - 1;
        }
    }
    return label;
}

static void draw_names(const Drawing *drawing, const Survey *survey) {
    Label *const labels = calloc(survey->projector_count + 1, sizeof *labels);
    drawing->out->failed |= !labels;
    for (size_t i = 0; labels && i < survey->projector_count; i++) {
        const Vector lens = survey->projectors[i].position;
        const char *const name = section_name(survey->projectors[i].projector->section);
        const Pixel color = survey_color(i);
        labels[i] = place_label(x_of(drawing, lens), y_of(drawing, lens), name, labels, i);
        buffer_printf(drawing->out, "<text x=\"%.1f\" y=\"%.1f\" fill=\"#%02x%02x%02x\">",
                      labels[i].x, labels[i].y, color.r, color.g, color.b);
        escape_markup(name, drawing->out);
        buffer_append_text(drawing->out, "</text>\n");
    }
    free(labels);
}

static void draw_scale_bar(const Drawing *drawing, Unit unit) {
    const double most = WIDTH / 4.0 / drawing->per_unit;
    const double power = pow(10, floor(log10(most)));
    const double length = power * (most >= 5 * power ? 5 : MIN(floor(most / power), 2));
    const double pixels = length * drawing->per_unit;
    buffer_printf(drawing->out,
                  "<path class=\"scale\" d=\"M16 %dv6h%.1fv-6\"/>"
                  "<text x=\"%.1f\" y=\"%d\">%.10g %s</text>\n",
                  HEIGHT - 18, pixels, 16 + pixels / 2, HEIGHT - 18, length, unit_name(unit));
}

void drawing_write(const Survey *survey, DrawingKind kind, Buffer *out) {
    const Stage *const stage = survey->stage;
    Drawing drawing = frame_drawing(survey, kind, out);
    buffer_printf(out, "<svg viewBox=\"0 0 %d %d\" role=\"img\">\n", WIDTH, HEIGHT);
    for (size_t i = 0; i < survey->projector_count; i++) {
        draw_beam(&drawing, &survey->projectors[i], survey_color(i));
    }
    buffer_append_text(out, "<path class=\"room\" d=\"");
    for (size_t i = 0; i < stage->drawables.count; i++) {
        if (drawable_is_surface(&stage->drawables.items[i])) {
            draw_surface(&drawing, stage, &stage->drawables.items[i]);
        }
    }
    buffer_append_text(out, "\"/>\n");
    draw_names(&drawing, survey);
    draw_scale_bar(&drawing, stage->scene->settings.unit);
    buffer_append_text(out, "</svg>\n");
    hash_map_release(&drawing.drawn);
}
