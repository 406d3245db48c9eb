#define R iResolution.xy // \
#if __VERSION__ >= 300
#define T(u) texture(iChannel0, (u) / R)
#endif
void mainImage(out vec4 O, vec2 U) { O += T(T(U).xy) * iChannelTime[0]; }
@@@@0(2) : error C1008: undefined variable "iTme"
