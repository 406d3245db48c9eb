// Matrices from the numbers in a scene.
#pragma once

#include "geometry/homogeneous.h"
#include "scene/scene.h"

// Of three floats or three doubles.
#define vec3_of(xyz) ((vec3s){{(float)(xyz)[0], (float)(xyz)[1], (float)(xyz)[2]}})

// About one axis: 0, 1 or 2. Exact at each quarter turn.
mat4s transform_rotation(size_t axis, float degrees);

// An object's matrix but for its position, which needs double precision.
mat4s transform_rotation_and_scale(const Object *object);

mat4s transform_as_given(const GivenMatrix *matrix);

// World to a frame at the pose that looks along -z, as OpenGL's cameras do.
mat4s transform_look(const Pose *pose);

// For normals. Unlike the inverse transpose it exists for a flattening matrix, and follows the
// winding through a mirroring one.
mat3s transform_for_normals(const mat4s *matrix);

bool transform_is_finite(const mat4s *matrix);
