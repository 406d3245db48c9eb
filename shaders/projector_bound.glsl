// A few projectors, each with its numbers in uniforms and its slide on a texture unit.

#if BOUND_PROJECTORS > 0

uniform sampler2D slides[BOUND_PROJECTORS];

vec3 project_bound(vec3 so_far, Projector projector, sampler2D slide, vec4 point, Fragment fragment) {
    vec2 coordinates = lens_coordinates(projector, point);
    vec2 uv = slide_uv(projector, coordinates);
#if RENDER_VIEW == RENDER_COLOR
    vec4 texel = projector.shape == PLANAR
                     ? texture(slide, uv)
                     : textureGrad(slide, uv, slide_gradient(projector, dFdx(coordinates)),
                                   slide_gradient(projector, dFdy(coordinates)));
#else
    vec4 texel = vec4(1.0);
#endif
    return project(so_far, projector, point, uv, texel, fragment);
}

// With these as constants, a program keeps only the code that it needs.
Projector specialized(Projector projector, int shape, int blend, bool feathered, bool shadows) {
    projector.shape = shape;
    projector.blend = blend;
    projector.feathered = feathered;
    projector.shadows = shadows;
    return projector;
}

vec3 project_all(vec3 so_far, Fragment fragment) {
#define PROJECT(i, SHAPE, BLEND, FEATHERED, SHADOWED) so_far = project_bound(so_far, specialized(bound_projector(i), SHAPE, BLEND, FEATHERED, SHADOWED), slides[i], lens_position[i], fragment);
    EACH_BOUND_PROJECTOR
    return so_far;
}

#endif
