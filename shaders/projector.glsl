// Whether each projector reaches a fragment, and with what.

#if PROJECTED

// The ray from a fragment back to a projector.
struct LensRay {
    bool in_range; // between the near and far limits
    vec3 to_lens;
    float to_near; // the share of `to_lens` that ends at the near limit
};

// What a projector puts on a fragment.
struct Incidence {
    bool lands;
    vec4 color; // premultiplied and feathered; zero unless it lands
    vec2 uv;
    vec3 to_lens;
    float distance; // along a perspective projector's axis
};

// The view's own: takes one more projector into what it has gathered so far.
vec3 accumulate(vec3 so_far, Projector projector, Incidence incidence, Fragment fragment);

LensRay planar_ray(Projector projector, vec4 point, vec3 position) {
    float max_depth = dot(vec2(projector.max_depth_per_w, projector.max_depth), vec2(point.w, world.w));
    float depth = point.z / world.w;
    float from_eye = depth * projector.eye.w - projector.eye_depth;
    return LensRay(point.w > 0.0 && point.z >= 0.0 && point.z <= max_depth,
                   projector.eye.xyz - position * projector.eye.w,
                   from_eye > 0.0 ? depth / from_eye : 1.0);
}

LensRay round_ray(Projector projector, vec3 point) {
    vec3 from_lens = projector.shape == SPHERICAL ? point : vec3(point.x, 0.0, point.z);
    float range = length(from_lens);
    return LensRay(range >= projector.near && range <= projector.far,
                   -from_lens * mat3(projector.lens_from_world), 1.0 - projector.near / range);
}

// `point` is the fragment in the lens's space, and `texel` what the slide has at `uv`.
vec3 project(vec3 so_far, Projector projector, vec4 point, vec2 uv, vec4 texel, Fragment fragment) {
    LensRay ray;
    if (projector.shape == PLANAR) {
        ray = planar_ray(projector, point, fragment.position);
    } else {
        ray = round_ray(projector, point.xyz / point.w);
    }
    vec4 margins = vec4(uv.x, 1.0 - uv.x, uv.y, 1.0 - uv.y);
    bool lands = ray.in_range && all(greaterThanEqual(margins, vec4(0.0)));
#if NORMALS
    lands = lands && dot(fragment.normal, ray.to_lens) >= projector.min_cosine * length(ray.to_lens);
#endif
#if SHADOWS
    if (projector.shadows && lands && texel.a > 0.0) {
        lands = !is_shadowed(fragment.position, ray.to_lens * ray.to_near, fragment.steps);
    }
#endif
    if (projector.feathered) {
        vec4 fades = mix(vec4(1.0), margins / projector.feather, lessThan(margins, projector.feather));
        texel *= min(fades.x, fades.y) * min(fades.z, fades.w);
    }
    Incidence incidence = Incidence(lands, lands ? texel : vec4(0.0), uv, ray.to_lens, point.w / world.w);
    return accumulate(so_far, projector, incidence, fragment);
}

#endif
