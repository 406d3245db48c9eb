#include "geometry/homogeneous.h"

#include "base/macros.h"

Vector vector_cross(Vector a, Vector b, Vector c) {
    const double xy = b.x * c.y - b.y * c.x;
    const double xz = b.x * c.z - b.z * c.x;
    const double xw = b.x * c.w - b.w * c.x;
    const double yz = b.y * c.z - b.z * c.y;
    const double yw = b.y * c.w - b.w * c.y;
    const double zw = b.z * c.w - b.w * c.z;
    return (Vector){
        a.y * zw - a.z * yw + a.w * yz,
        -(a.x * zw - a.z * xw + a.w * xz),
        a.x * yw - a.y * xw + a.w * xy,
        -(a.x * yz - a.y * xz + a.z * xy),
    };
}

double screen_winding(Vector a, Vector b, Vector c) {
    return vector_cross(a, b, c).z;
}

bool polygon_clip(Polygon *polygon, Vector plane) {
    double heights[COUNT_OF(polygon->points)] = {0};
    size_t inside = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        heights[i] = vector_dot(plane, polygon->points[i]);
        inside += heights[i] >= 0;
    }
    if (inside == 0 || inside == polygon->count) {
        polygon->count = inside;
        return inside > 0;
    }
    const Polygon whole = *polygon;
    polygon->count = 0;
    for (size_t i = 0; i < whole.count && polygon->count + 2 <= COUNT_OF(polygon->points); i++) {
        const size_t next = (i + 1) % whole.count;
        if (heights[i] >= 0) {
            polygon->points[polygon->count++] = whole.points[i];
        }
        if ((heights[i] >= 0) != (heights[next] >= 0)) {
            polygon->points[polygon->count++] = vector_mix(
                whole.points[i], whole.points[next], heights[i] / (heights[i] - heights[next]));
        }
    }
    return true;
}
