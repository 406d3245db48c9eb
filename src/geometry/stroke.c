#include "geometry/stroke.h"

// Any overlay stroke stays above surfaces that fall away this many units for each one across.
static const double OVERLAY_SLOPE = 4;

// A sharper corner is bevelled: its mitre would be more than twice the line's width.
static const double SHARPEST_MITRE = -0.5;

typedef struct {
    double x, y;
} Offset;

typedef struct {
    Vertex vertex;
    Vector clip;
    bool cut;    // by the edge of the view, so nothing joins it
    double lift; // in depth, for an overlay to clear the face that this is a corner of
} End;

typedef struct {
    End ends[2];
    bool visible;
    Offset direction; // on screen, of length 1
    double length;    // in samples
} Segment;

static double half_width(const Stroke *stroke) {
    const bool points = stroke->mesh->primitive == PRIMITIVE_POINTS;
    return (points ? stroke->style->point_size : stroke->style->line_width) *
           stroke->samples_per_pixel / 2;
}

static End end_at(const Stroke *stroke, const Vertex *vertex) {
    return (End){.vertex = *vertex,
                 .clip = vector_transform(&stroke->clip_from_object, vector_of(vertex->position))};
}

// The view, widened at the sides by all that a stroke can reach in from beyond them.
static Vector view_plane(const Stroke *stroke, size_t index) {
    const double sign = index % 2 == 0 ? 1 : -1;
    const double reach = 4 * (half_width(stroke) + 1);
    if (index < 2) {
        return (Vector){.z = sign, .w = 1};
    }
    return index < 4 ? (Vector){.x = sign, .w = 1 + reach / stroke->samples[0]}
                     : (Vector){.y = sign, .w = 1 + reach / stroke->samples[1]};
}

static void mix_floats(float *out, const float *a, const float *b, size_t count, double share) {
    for (size_t i = 0; i < count; i++) {
        out[i] = (float)(a[i] + share * ((double)b[i] - a[i]));
    }
}

// Weighs the values as the shader does, so that cutting a line does not change what is left.
static End end_between(const Stroke *stroke, const End *a, const End *b, double share) {
    const bool affine = stroke->style->interpolation == INTERPOLATE_AFFINE;
    const double from = (1 - share) * (affine ? a->clip.w : a->vertex.weight);
    const double to = share * (affine ? b->clip.w : b->vertex.weight);
    const double value_share = from + to != 0 ? to / (from + to) : 0;
    End end = {.clip = vector_mix(a->clip, b->clip, share), .cut = true};
    mix_floats(end.vertex.position, a->vertex.position, b->vertex.position, 4, share);
    mix_floats(&end.vertex.weight, &a->vertex.weight, &b->vertex.weight, 1, share);
    mix_floats(end.vertex.color, a->vertex.color, b->vertex.color, 4, value_share);
    mix_floats(end.vertex.uv, a->vertex.uv, b->vertex.uv, 2, value_share);
    return end;
}

static bool clip_ends(const Stroke *stroke, End ends[2]) {
    for (size_t i = 0; i < 6; i++) {
        const Vector plane = view_plane(stroke, i);
        const double first = vector_dot(plane, ends[0].clip);
        const double second = vector_dot(plane, ends[1].clip);
        if (first < 0 && second < 0) {
            return false;
        }
        if (first < 0 || second < 0) {
            ends[second < 0] = end_between(stroke, &ends[0], &ends[1], first / (first - second));
        }
    }
    return ends[0].clip.w > 0 && ends[1].clip.w > 0;
}

static Segment segment_of(const Stroke *stroke, size_t primitive, size_t from, size_t to) {
    const Mesh *const mesh = stroke->mesh;
    Segment segment = {.ends = {end_at(stroke, mesh_corner(mesh, primitive, from)),
                                end_at(stroke, mesh_corner(mesh, primitive, to))}};
    for (size_t i = 0; i < 2 && stroke->style->interpolation == INTERPOLATE_FLAT; i++) {
        const Vertex *const last = mesh_corner(mesh, primitive, mesh->primitive - 1);
        mix_floats(segment.ends[i].vertex.color, last->color, last->color, 4, 0);
        mix_floats(segment.ends[i].vertex.uv, last->uv, last->uv, 2, 0);
    }
    if (clip_ends(stroke, segment.ends)) {
        const Vector a = segment.ends[0].clip;
        const Vector b = segment.ends[1].clip;
        const double x = (b.x / b.w - a.x / a.w) * stroke->samples[0] / 2;
        const double y = (b.y / b.w - a.y / a.w) * stroke->samples[1] / 2;
        segment.length = sqrt(x * x + y * y);
        segment.visible = segment.length > 0;
        segment.direction =
            segment.visible ? (Offset){x / segment.length, y / segment.length} : (Offset){0};
    }
    return segment;
}

// How far toward the camera, in depth, an overlay must move to clear the surface that it lies on.
static double overlay_lift(const Stroke *stroke, const End *end) {
    const Vector clip = end->clip;
    const Vector w = matrix_row(&stroke->clip_from_world, 3);
    const double y_rate =
        vector_length_xyz(vector_add(matrix_row(&stroke->clip_from_world, 1), -clip.y / clip.w, w));
    const double z_rate =
        vector_length_xyz(vector_add(matrix_row(&stroke->clip_from_world, 2), -clip.z / clip.w, w));
    const double across = (half_width(stroke) + 0.5) * 2 / stroke->samples[1];
    const double usual = y_rate > 0 ? OVERLAY_SLOPE * across * z_rate / y_rate : 0;
    return fmin(fmax(usual, end->lift), 1 + clip.z / clip.w);
}

// A wireframe knows the face that it lies on, and so clears it at any slope. It never needs to
// come nearer than the face does.
static void lift_over_face(const Stroke *stroke, const Polygon *face, Segment *edge) {
    const Vector plane = vector_cross(face->points[0], face->points[1], face->points[2]);
    const double slope =
        2 * hypot(plane.x / stroke->samples[0], plane.y / stroke->samples[1]) / fabs(plane.z);
    double nearest = 1;
    for (size_t i = 0; i < face->count; i++) {
        nearest = fmin(nearest, face->points[i].w > 0 ? face->points[i].z / face->points[i].w : -1);
    }
    for (size_t i = 0; i < 2; i++) {
        End *const end = &edge->ends[i];
        end->lift = fmin(slope * (half_width(stroke) + 0.5), end->clip.z / end->clip.w - nearest);
    }
}

static Vertex corner(const Stroke *stroke, const End *end, Offset offset, double side) {
    Vertex vertex = end->vertex;
    vertex.nudge[0] = (float)(side * offset.x * 2 / stroke->samples[0]);
    vertex.nudge[1] = (float)(side * offset.y * 2 / stroke->samples[1]);
    vertex.nudge[2] = stroke->style->overlay ? (float)-overlay_lift(stroke, end) : 0;
    return vertex;
}

// Corners in the order of a strip.
static size_t write_quad(Vertex a, Vertex b, Vertex c, Vertex d, Vertex *out) {
    out[0] = a;
    out[1] = out[4] = b;
    out[2] = out[3] = c;
    out[5] = d;
    return 6;
}

static size_t write_square(const Stroke *stroke, const End *end, Vertex *out) {
    const double half = half_width(stroke);
    const Offset rising = {half, half};
    const Offset falling = {half, -half};
    return write_quad(corner(stroke, end, rising, -1), corner(stroke, end, falling, 1),
                      corner(stroke, end, falling, -1), corner(stroke, end, rising, 1), out);
}

static size_t write_point(const Stroke *stroke, size_t primitive, Vertex *out) {
    const End end = end_at(stroke, mesh_corner(stroke->mesh, primitive, 0));
    return clip_ends(stroke, (End[]){end, end}) ? write_square(stroke, &end, out) : 0;
}

// A line one sample wide is measured along the nearer axis, which gives it exactly one sample in
// each row or column, as GL's own lines have.
static bool is_hairline(const Stroke *stroke) {
    return half_width(stroke) <= 0.5;
}

static bool is_level(const Segment *segment) {
    return fabs(segment->direction.x) >= fabs(segment->direction.y);
}

static Offset to_left_edge(const Stroke *stroke, const Segment *segment) {
    const double half = half_width(stroke);
    const Offset along = segment->direction;
    if (is_hairline(stroke)) {
        return is_level(segment) ? (Offset){0, half} : (Offset){half, 0};
    }
    return (Offset){-along.y * half, along.x * half};
}

static bool are_joined(const Segment *first, const Segment *second) {
    return first->visible && second->visible && !first->ends[1].cut && !second->ends[0].cut;
}

// Whether a hairline gets as far as the middle of the sample that one of its ends lies in.
static bool covers_end(const Stroke *stroke, const Segment *segment, size_t end) {
    const Vector clip = segment->ends[end].clip;
    const bool level = is_level(segment);
    const double place =
        (1 + (level ? clip.x : -clip.y) / clip.w) * stroke->samples[!level] / 2 - stroke->grid_step;
    const double onward = level ? segment->direction.x : -segment->direction.y;
    return ((floor(place) + 0.5 - place) * onward > 0) == (end == 0);
}

// Where a hairline turns from rows to columns, both of its parts can stop short of the corner.
static bool leaves_notch(const Stroke *stroke, const Segment *first, const Segment *second) {
    return is_level(first) != is_level(second) && !covers_end(stroke, first, 1) &&
           !covers_end(stroke, second, 0);
}

static double turn_sine(const Segment *first, const Segment *second) {
    return first->direction.x * second->direction.y - first->direction.y * second->direction.x;
}

// Leaves `offset` alone unless the two can share a mitred end.
static bool find_mitre(const Stroke *stroke, const Segment *first, const Segment *second,
                       Offset *offset) {
    const double cosine =
        first->direction.x * second->direction.x + first->direction.y * second->direction.y;
    if (is_hairline(stroke) || !are_joined(first, second) || cosine < SHARPEST_MITRE) {
        return false;
    }
    const double setback = half_width(stroke) * fabs(turn_sine(first, second)) / (1 + cosine);
    if (2 * setback > fmin(first->length, second->length)) {
        return false;
    }
    const Offset a = to_left_edge(stroke, first);
    const Offset b = to_left_edge(stroke, second);
    *offset = (Offset){(a.x + b.x) / (1 + cosine), (a.y + b.y) / (1 + cosine)};
    return true;
}

static size_t write_segment(const Stroke *stroke, const Segment *before, const Segment *segment,
                            const Segment *after, Vertex *out) {
    if (!segment->visible) {
        return 0;
    }
    const End *const from = &segment->ends[0];
    const End *const to = &segment->ends[1];
    Offset start = to_left_edge(stroke, segment);
    Offset end = start;
    find_mitre(stroke, before, segment, &start);
    const bool mitred = find_mitre(stroke, segment, after, &end);
    size_t count = write_quad(corner(stroke, from, start, 1), corner(stroke, from, start, -1),
                              corner(stroke, to, end, 1), corner(stroke, to, end, -1), out);
    if (mitred || !are_joined(segment, after)) {
        return count;
    }
    if (is_hairline(stroke)) {
        return count +
               (leaves_notch(stroke, segment, after) ? write_square(stroke, to, out + count) : 0);
    }
    const double outside = turn_sine(segment, after) > 0 ? -1 : 1;
    out[count++] = corner(stroke, to, end, 0);
    out[count++] = corner(stroke, to, end, outside);
    out[count++] = corner(stroke, to, to_left_edge(stroke, after), outside);
    return count;
}

static bool has_length(const Mesh *mesh, size_t line) {
    const Vector way = vector_add(vector_of(mesh_corner(mesh, line, 1)->position), -1,
                                  vector_of(mesh_corner(mesh, line, 0)->position));
    return vector_dot(way, way) > 0;
}

// What goes on from one end of a line that has a length, past any repeats of that vertex.
static Segment neighbour_of(const Stroke *stroke, size_t line, size_t end) {
    const Mesh *const mesh = stroke->mesh;
    const size_t count = mesh_primitive_count(mesh);
    do {
        const Vertex *const joint = mesh_corner(mesh, line, end);
        line = (line + (end == 0 ? count - 1 : 1)) % count;
        if (mesh_corner(mesh, line, 1 - end) != joint) {
            return (Segment){0};
        }
    } while (!has_length(mesh, line));
    return segment_of(stroke, line, 0, 1);
}

static size_t write_line(const Stroke *stroke, size_t line, Vertex *out) {
    const Segment segment = segment_of(stroke, line, 0, 1);
    if (!segment.visible || !has_length(stroke->mesh, line)) {
        return 0;
    }
    const Segment before = is_hairline(stroke) ? (Segment){0} : neighbour_of(stroke, line, 0);
    const Segment after = neighbour_of(stroke, line, 1);
    return write_segment(stroke, &before, &segment, &after, out);
}

static size_t write_wireframe(const Stroke *stroke, size_t triangle, Vertex *out) {
    Polygon clip;
    mesh_polygon(stroke->mesh, triangle, &stroke->clip_from_object, &clip);
    if (triangle_is_culled(&clip, stroke->style->cull)) {
        return 0;
    }
    Segment edges[3];
    for (size_t i = 0; i < 3; i++) {
        edges[i] = segment_of(stroke, triangle, i, (i + 1) % 3);
        if (stroke->style->overlay && edges[i].visible) {
            lift_over_face(stroke, &clip, &edges[i]);
        }
    }
    size_t count = 0;
    for (size_t i = 0; i < 3; i++) {
        count +=
            write_segment(stroke, &edges[(i + 2) % 3], &edges[i], &edges[(i + 1) % 3], out + count);
    }
    return count;
}

size_t stroke_primitive(const Stroke *stroke, size_t primitive, Vertex *out) {
    if (stroke->mesh->primitive == PRIMITIVE_POINTS) {
        return write_point(stroke, primitive, out);
    }
    return stroke->mesh->primitive == PRIMITIVE_LINES ? write_line(stroke, primitive, out)
                                                      : write_wireframe(stroke, primitive, out);
}
