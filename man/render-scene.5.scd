render-scene(5)

# NAME

render-scene - the scene files that *render*(1) draws

# DESCRIPTION

A scene is an INI file. Any section may be left out, and an empty scene is its
background.

```
[object ring]
shape = torus
scale = 2
rotation = -40 20 0
color = #f6b042

[light lamp]
direction = 1 -1 -1
```

A shader or a model can stand in for a scene file, and *-s* and *-D* then apply
to the scene that it implies:

_FILE_.frag, .fs, .glsl
	The scene's shader is [shader main], which has fragment = _FILE_.

a model
	The file is [object model], and the camera has fit = true and orbit = 30 20.
	A light, [light camera], shines along the view, and the background is a mid blue.

# SYNTAX

A section begins with [_kind_] or [_kind name_]. There is at most one scene,
camera and test section, and they have no name. Textures, shaders, objects,
projectors, lights and probes have names, which need only differ within a kind.
A name may hold spaces and dots, and may be used above its section. In a list,
put commas between names that hold spaces.

An entry is "key = value" or "key: value". A line that is neither a header nor
an entry carries on the value above it, so a list can be set out in rows.
Indentation means nothing, and nothing limits a line's length. Letter case counts
only in paths and in what is passed to a shader. In a key, "-" may stand for "\_"
and "colour" for "color".

A line that begins with ";" or "#" is a comment, and so is whatever follows " ;"
or " # ". In a list of colours, though, a row may begin with one such as
\#ff8800. Inside quotes nothing is a comment; the quotes are removed.

Files may be in UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends.
A comment may be in another encoding, such as Shift-JIS.

numbers
	Have a decimal point whatever the locale, and are finite. Spaces or commas
	separate them. What could be a decimal comma is refused: "1,5" where a
	fraction may stand, and "1,5 2". "1, 5" is fine, and so are commas that join
	whole vertices or colours, as in "0,0,0 1,0,0". Angles are in degrees.

colours
	Red, green, blue and optionally alpha, from 0 to 1; #rgb, #rrggbb or
	\#rrggbbaa; transparent; or black, silver, gray, white, maroon, red, purple,
	fuchsia, green, lime, olive, yellow, navy, blue, teal or aqua.

switches
	true, yes, on or 1; false, no, off or 0.

paths
	Are relative to the file that holds them, or in *-D* to the current folder.

textures
	The name of a texture section; failing that, checker or testcard; failing
	that, the path of a picture or a video, or of a scene or shader file to draw.

shaders
	The name of a shader section; failing that, the path of a fragment shader.

It is an error to use an unknown kind, key, word or name, to repeat a key or a
section within a file, to give the wrong count of numbers, or to give a key that
the shape or projection does not take. All of a file's errors are reported at
once, with their lines. When an including file or *-D* makes an earlier key
meaningless, as *throw_ratio* does to *fov*, that key is quietly dropped.

# CONVENTIONS

The world is right-handed, and y is up. Pixels and texture coordinates count from
the top-left corner. No gamma or colour profile is applied, except to glTF's
linear colours. Colours are weighted by their alpha when filtered and blended, so
transparent pixels leave no fringe. Blending is done in 16 bits a channel where
the driver can.

Objects are drawn in the order of the file, each blended over the picture so far.
At equal depth the later one shows. Where alpha is 0, nothing is drawn, not even
depth. A point of a surface gets its colour in three steps:

```
surface = color * vertex colour * texture
shown   = surface * (ambient + the sum of the lights)
shown   = each projector's blend with shown, in file order
```

Lights and projectors leave alpha alone, and red, green and blue are clamped only
after the last step. Points and lines stop at the first step.

When a horizontal or vertical edge runs exactly through pixel centres, those
pixels go to the side of the edge that is nearer the middle of the picture.

Positions far from the origin, such as map coordinates, keep their precision
under a perspective, orthographic or *from* camera, unless a projector is a matrix
or an object has a shader.

# THE SCENE SECTION

*size* = _W H_ | _WxH_
	The picture's size in pixels. Without it, the backdrop's if there is one, and
	otherwise 512 512.

*background* = _colour_
	May be transparent, wholly or in part. Default black.

*backdrop* = _texture_
	A picture stretched over the background, behind everything else. At its own
	size it is copied exactly, even with *antialias*. Default none.

*shader* = _shader_
	Paints every pixel, in front of the backdrop and behind the objects. Default
	none.

*unit* = _word_
	The length of 1 in the world: m, cm, mm, ft or in. Lux and pixel sizes depend
	on it, and so do the defaults of *near* and *far*, which this page gives in
	metres for all but the observer camera. Default m.

*antialias* = _N_
	From 1 to 4. A pixel is the mean of _N_ by _N_ evenly spaced samples, on
	every driver. Default 1.

*interpolation* = _word_
	perspective, affine or flat, for objects that do not choose their own.
	Default perspective.

*ambient* = _number_ | _colour_
	Light that reaches every surface. Default 1, or 0.2 in a scene with a light.

*include* = _path_
	A scene to start from. A section in both files takes this file's keys over
	the other's, and keeps its place in the order. New sections follow.

*frames* = _N_
	See *ANIMATION*. Default 1.

*fps* = _number_
	Frames a second: of a movie or an animated PNG, of a shader's time, and at
	which a video is sampled. It may be a ratio, such as 30000/1001. Default 30.

*loop* = _switch_
	Stop one step short of the last values, so that the first frame can follow
	the last. Default false.

# THE CAMERA SECTION

*projection* = _word_
	How a point p of the world becomes a clip position, in a picture of W by H
	pixels. Default perspective.

	- perspective and orthographic: OpenGL's usual look-at and projection.
	- clip: p is the clip position already.
	- pixels: x = 2 px/W - 1, y = 1 - 2 py/H, z = 2 pz/depth, w = 1 + fudge z.
	- observer: see below.
	- matrix: the matrix times p.

*from* = _projector_
	Instead of a projection: look through this projector, with its position,
	vertical angle and shift, so that its picture is centred. *near* and *far*
	stay the camera's own, unless the projector is a matrix. Cylindrical and
	spherical projectors are refused.

*position* = _x y z_
	Perspective, orthographic: where the camera is. Default 0 0 5.

*target* = _x y z_
	Perspective, orthographic: what it looks at, which must be somewhere else.
	Default 0 0 0.

*up* = _x y z_
	Perspective, orthographic: the direction that is up in the picture; not
	zero. If it lies along the view, -z replaces it when looking straight down,
	\+z when looking straight up, and +y otherwise. Default 0 1 0.

*roll* = _angle_
	Perspective, orthographic: turns the camera about its line of sight,
	clockwise for someone behind it. Default 0.

*orbit* = _around up_
	Perspective, orthographic: moves the camera round its target. It rises by the
	second angle, and then circles *up* by the first: 90 0 brings a camera on +z
	to +x. It can pass over the top, and it comes before *fit*. Default 0 0.

*fit* = _switch_
	Perspective, orthographic: frame the whole scene, from the same direction.
	The camera aims at the middle of the frame's bounding box, at the distance,
	or with the *height*, that just holds the box's bounding sphere. It takes no
	account of frustum outlines or of *shift*. Default false.

*points* = _rows of x y z px py_
	Perspective: place the camera so that it matches a photo; see *CALIBRATION*.
	The pixels are those of the scene's size before *-s*, which stretches the objects
	along with a *backdrop*. Not with *fit*.

*shift* = _right up_
	Perspective, orthographic: lens shift, as for a projector. Default 0 0.

*fov* = _angle_
	Perspective: from the picture's bottom to its top. Default 60.

*height* = _number_
	Orthographic: world units from bottom to top. Default 2.

*near* = _number_ | auto
	Perspective, orthographic, observer, *from*: anything nearer is cut away. In
	perspective it must be above 0, and the larger it is, the better close
	surfaces are told apart; so if the nearest thing in view is over 512 times
	as far, the plane is moved out, which cuts nothing. auto, which the observer
	does not take, is 3/4 of the way to the nearest thing in view. Default 0.1, or
	auto with *fit*, or -1 for the observer.

*far* = _number_ | auto
	Likewise for anything farther; auto is 1.5 times the distance of the farthest
	thing in view. Default 1000, or auto with *fit*, or 1 for the observer.

*size* = _W H_ | _WxH_
	Pixels: the W and H that coordinates count in. With it, *-s* scales the
	drawing instead of cropping it. Without it, the picture's size.

*depth* = _number_
	Pixels: the visible range of z, centred on 0. Default 400.

*fudge* = _number_
	Pixels: how fast W grows with z. Default 0.

*origin* = _x y z_
	Observer: the point at the picture's centre. Default 0 0 0.

*rotation* = _x y z_
	Observer: angles by which the world turns. Default 0 0 0.

*zoom* = _number_
	Observer: the world's scale. Default 1.

*distance* = _number_
	Observer: from the eye to the plane of the picture. Default 0.

*matrix* = _16 numbers_
	Matrix: required.

*matrix_order* = _word_
	Matrix: whether the numbers list its rows, or its columns, which is how
	OpenGL stores them. Default rows.

*side_view* = _switch_
	Swap clip x and z, to see what the divide by W does to depth. Default false.

## The observer

With d for *distance* and a for W/H:

```
q    = zoom * Rz * Ry * Rx * (p - origin)
clip = (qx/a, qy, qz, 1)                        if d <= -near
clip = (d qx/a, d qy, B (qz + d) + C, qz + d)   otherwise
```

B and C put qz = near at depth -1 and qz = far at depth 1.

# THE TEXTURE SECTION

A texture has a file, a scene or a pattern.

*file* = _path_
	A PNG, JPEG, WebP or video, whatever its name. A JPEG is turned as its EXIF
	data says. One %d or %04d in the path takes the frame's number; any other "%" is
	itself.

*start* = _seconds_
	File: where in a video frame 0 is. Frame i shows the moment *start* + i /
	*fps*, or the last picture once the video has ended; see *VIDEO*. Default 0.

*scene* = _path_
	A scene or shader file, which is drawn to make the texture. It is at the same
	frame number as this scene, and stays at its last frame if it runs out. A
	shader file has this scene's size and *fps*, and never runs out. *-s* and *-D*
	do not otherwise pass to it, and its tests and probes are skipped. Scenes may
	nest 16 deep, but not in a cycle.

*pattern* = _word_
	checker, or testcard: a grid whose four corners are marked differently.

*size* = _W H_ | _WxH_
	Checker: the number of cells, each of one texel. Scene: the size to draw it
	at, if not its own. Default 8 8 for a checker.

*colors* = _colour colour_
	Checker: the top-left cell's, then the other. Default #ffffff #cccccc.

*filter* = _word_
	nearest or linear. Default nearest for a checker, and otherwise linear.

*mipmap* = _switch_
	Where the texture is shrunk, read the two closest of its box-filtered
	halvings with *filter*, and mix them. Default true.

*wrap* = _word_
	What lies outside 0 to 1: repeat, clamp or mirror. auto repeats on an object
	whose coordinates, after *tile* and *offset*, go outside at some vertex, and
	clamps on others. Slides always clamp. Default auto.

*flip* = _word_
	Mirror the picture: none, x, y or xy. Default none.

# THE SHADER SECTION

A GLSL program of your own: WebGL 1, OpenGL ES 3, or Shadertoy's mainImage. The
scene's *shader* key paints the picture with it, and an object's paints that
object. docs/shaders.md goes from a first shader to a test suite.

*fragment* = _path_
	Required.

*vertex* = _path_
	For the whole picture it is given a quad from -1 to 1. Without it, a built-in
	one passes on v_position (a vec4) and v_normal, both in the world, v_texcoord
	and v_color.

*defines* = _NAME_, _NAME=VALUE_, ...
	Macros for both files; a _NAME_ alone is 1. On a later line, put _NAME=VALUE_ in
	quotes, or it would be read as a key.

*include_path* = _folder_, ...
	Where #include searches, if the file is not beside the one that asks. Includes
	may nest 32 deep, and come to 16 MiB.

*precision* = _word_
	high treats mediump and lowp as highp, like a desktop browser; declared
	leaves them as written. Default high.

*alpha* = _word_
	What the shader's output is: straight, premultiplied, or opaque whatever
	alpha it writes. auto is opaque for mainImage, and otherwise straight.
	Default auto.

## Uniforms and attributes

Any other key sets the variable of that name, such as u_speed or
lights[0].color. For a variable that is called like a key above, write
uniform.alpha. Letter case matters only between names that differ in nothing
else. A key that is nowhere in the source is an error. A variable that is used
but never set gets a warning, and is 0, or black for a sampler.

The variable's type decides how the value is read: as numbers, colours or
switches, or as a texture. Numbers and colours can be animated. A matrix is
listed column by column, an array is padded with zeros, and a vec4 of three
numbers ends in 1. A key such as weights[2] starts at that element. An attribute
of a mesh or quad takes a value for each vertex.

The value may also be one of the words below, as in "u_size = resolution". A
variable with one of the names listed under a word gets it with no key.

resolution
	u_resolution, iResolution, resolution

time, time_step, frame
	u_time, iTime, iGlobalTime, time; u_delta, iTimeDelta; u_frame, iFrame

model, view, projection
	u_world, u_modelMatrix, modelMatrix; u_view, u_viewMatrix, viewMatrix;
	u_projection, u_projectionMatrix, projectionMatrix

model_view, model_view_projection
	modelViewMatrix; u_matrix, u_worldViewProjection, u_modelViewProjectionMatrix

world_normal, view_normal
	u_worldInverseTranspose; normalMatrix, u_normalMatrix

eye
	u_camera, u_viewWorldPosition, cameraPosition

object_color, object_texture
	u_color, u_colorMult; u_texture

position, normal, uv, color
	The attributes a_position, a_normal, a_texcoord and a_color, or those four
	words themselves.

A flat projector's name gives a mat4 that takes a point of the world to that slide's
u, v and depth, from 0 to 1 after the divide by the fourth coordinate. The mouse
and the date are always 0. A sampler S also sets SResolution.

In *-D shader.*_NAME_*.*_KEY_, where both may hold dots, the longest name of a
shader section is taken.

# THE OBJECT SECTION

## Geometry

*shape* = _word_
	Needed unless there is *corners*, *vertices* or *file*. Built-in shapes are
	centred on the origin and wind counter-clockwise as seen from outside.

	- quad: upright in the xy plane, facing +z. Its vertices are top-left,
	  top-right, bottom-right and bottom-left, and it is split from bottom-left
	  to top-right. Both triangles end at the top-right vertex.
	- plane: in the xz plane, facing +y, with u along +x and v along +z. Its
	  cells are split as a quad is.
	- cube: six quads. The picture is upright on the sides; its top points to -z
	  on the top face and to +z on the bottom face.
	- sphere, torus, ribbon: see *Round shapes*.
	- cylinder, cone: along y, with closed ends. The cone's tip is up.
	- mesh: a list of vertices.
	- model: a file; see *MODELS*.

*size* = _numbers_
	Quad, plane: width and height or depth. Cube: one side, or all three.
	Default 1 1, or 1 for the cube.

*corners* = _numbers_
	Quad, instead of *size*: its four vertices, of 2, 3 or 4 numbers each.

*segments* = _counts_
	Plane: along x and z. Sphere: around and down. Torus: around the ring and
	the tube. Ribbon: windings, and steps in each. Cylinder, cone: around.
	Default 1 1 for the plane, 24 12 for the sphere, 32 16 for torus and ribbon,
	and 32 for cylinder and cone.

*radius* = _number_
	Default 1 for the sphere, 0.7 to the middle of the tube for torus and
	ribbon, and 0.5 for cylinder and cone.

*tube* = _number_
	Torus, ribbon: the tube's radius. Default 0.3.

*fill* = _fraction_
	Ribbon: how much of the torus it covers. Default 0.5.

*height* = _number_
	Cylinder, cone. Default 1.

*arc* = _angle_
	Cylinder: how much of the side there is, centred on -z. Below 360 it is a
	curved screen: it has no ends, and its picture reads correctly from the axis.
	Default 360.

*caps* = _switch_
	Cylinder: whether a whole one has its ends. Default true.

*vertices* = _numbers_
	Mesh: required.

*dimensions* = _N_
	Mesh: a vertex is x y (2), x y z (3) or x y z W (4). W may be 0 or negative.
	Default 3.

*indices* = _numbers_
	Mesh: the vertices to draw, counted from 0. Without it, each in turn.

*uvs* = _numbers_
	Quad, mesh: u and v for each vertex.

*uv_units* = _word_
	Quad, mesh: whether *uvs* run from 0 to 1 over the picture, or count the
	texture's pixels. Default picture.

*normals* = _numbers_
	Mesh: x, y and z for each vertex. Without it, each face has its own normal,
	as on the other flat-sided shapes. Round surfaces are smooth.

*file* = _path_
	Model: required.

*fit* = _length_
	Model: move its centre to the origin and make its longest side this long.

## Placement

A vertex is scaled, turned about z, then y, then x, and moved: T Rx Ry Rz S.

*position* = _x y z_
	Default 0 0 0.

*rotation* = _x y z_
	Default 0 0 0.

*scale* = _number_ | _x y z_
	Default 1.

## Surface

*color* = _colour_
	Default white.

*shader* = _shader_
	Draw the object with this program. Lights, projectors, *bands*, *w* and
	*interpolation* then have no effect on it; the keys under *Drawing* still do.
	Shadows and *fit* see its vertices as they were before the shader. Default
	none.

*texture* = _texture_
	On a model it replaces the model's own, which may then be missing. The word
	none takes away one that an included file gave. Default none.

*tile* = _u v_
	The texture is read at uv \* tile + offset. Default 1 1.

*offset* = _u v_
	Default 0 0.

*colors* = _colours_ | position
	Quad, mesh: a colour for each vertex. On any shape, position colours a vertex
	by its own x, y and z, halved and added to 0.5.

*bands* = _N_ | off
	Contour lines: red, green and blue of the interpolated vertex colour each
	become the fractional part of _N_ \* value + 0.0001. Default off.

*interpolation* = _word_
	perspective, affine or flat; see *INTERPOLATION AND W*. Without it, the
	scene's.

*w* = _numbers_ | auto
	Quad, mesh: a multiplier above 0 for each vertex's W, where 1 changes
	nothing. On a quad, auto finds those that make it look like a flat rectangle
	in perspective, from the crossing of its diagonals. It must be convex. With
	*uvs*, auto maps their convex quadrilateral onto the corners in the same way,
	which straightens something that was photographed at a slant.

## Drawing

*draw* = _word_
	How vertices are joined: points, lines, line_strip, line_loop, triangles,
	triangle_strip or triangle_fan. A mesh's count of vertices or indices must
	suit the mode. A built-in shape in another mode than its own uses its
	vertices in the order in which they were built. Default triangles, or
	triangle_strip for the ribbon.

*wireframe* = _switch_
	Draw the edges of triangles instead of filling them. Default false.

*point_size* = _pixels_
	The side of a point's square, in pixels of the output. Default 1.

*line_width* = _pixels_
	Lines have butt ends, and mitred joins that are bevelled where they are
	sharp. A line one sample wide covers one sample in each row or column.
	Default 1.

*cull* = _word_
	Which triangles to leave out: none, back or front. The front is the side
	that winds counter-clockwise in the picture. Default none, except that a
	glTF material with one side is culled at the back.

*depth_test* = _switch_
	If off, the object is hidden by nothing before it and hides nothing after
	it. Default true.

*overlay* = _switch_
	Show over earlier surfaces that lie in the same plane, with no speckle.
	Default false.

## Round shapes

Let s and t run from 0 to 1, with a = 360 s and b = 360 t degrees.

```
sphere  radius * (cos a sin b/2, cos b/2, sin a sin b/2)
        uv = (1 - s, t)
torus   (r cos a, r sin a, tube sin b), r = radius + tube cos b
        uv = (s, 1 - t)
```

Their cells are split from the next s to the next t. On the side of a cylinder
or cone, u runs as on the sphere and v from top to bottom. The ends are discs cut
from the picture as it lies on a cube's top and bottom.

A ribbon of n windings with m steps is one strip on the torus. Step k, from 0 to
n m, has a vertex on each edge e, 0 and 1:

```
s = (k/m + fill * e) / n    t = k/m    uv = (k / (n m), e)
```

# THE PROJECTOR SECTION

A projector lays a slide on whatever lies in its volume. From the projector, the
slide looks upright and unmirrored.

*texture* = _texture_
	The slide. It can be left out, or be none, on a real projector, and on one
	that is there for its *frustum*, for a shader or for the camera's *from*.

*projection* = _word_
	perspective, orthographic, cylindrical, spherical or matrix. Default
	perspective.

*position* = _x y z_
	As for the camera; not with a matrix. Default 0 0 5.

*target* = _x y z_
	Likewise. Default 0 0 0.

*up* = _x y z_
	Likewise. Default 0 1 0.

*roll* = _angle_
	Likewise. Default 0.

*resolution* = _W H_ | _WxH_
	Perspective: its pixels. This makes it a real projector; see *REAL
	PROJECTORS*.

*lumens* = _number_
	Real: its light output.

*gamma* = _number_
	Real: the power to which it raises the values that it is sent. Default 2.2.

*points* = _rows of x y z px py_
	Real: place it from measurements; see *CALIBRATION*.

*fov* = _angle_
	Perspective: from the slide's bottom to its top. Default 45.

*throw_ratio* = _number_
	Perspective, instead of *fov*: the distance divided by the picture's width,
	as 1.2 or 1.2:1.

*height* = _number_
	Orthographic, cylindrical: of the picture, in world units. Default 2.

*aspect* = _number_
	Perspective, orthographic: width divided by height, as 1.6, 16:10 or 16/10.
	Without it, that of *resolution*, or else the slide's, or else 1.

*shift* = _right up_
	Perspective, orthographic: lens shift, in widths and heights of the picture,
	as -0.5 or -50%. Default 0 0.

*span* = _angles_
	Cylindrical: the angle around. Spherical: that, and the angle from bottom to
	top. Default 360, or 360 180 if spherical.

*near* = _number_
	Where the volume begins; not with a matrix. Only an orthographic projector's
	may be negative, so no other reaches behind its lens. Default 0.1.

*far* = _number_
	Where it ends. Default 200.

*matrix* = _16 numbers_
	Matrix: required. It takes the world to a clip volume, which the slide
	fills.

*matrix_order* = _word_
	rows or columns, as for the camera. Default rows.

*blend* = _word_
	replace, add, multiply or light; see below. Default replace.

*intensity* = _number_
	Multiplies the slide's red, green and blue. Default 1.

*feather* = _fraction_ | _left right top bottom_
	The share of the picture over which each edge fades, linearly. Default 0.

*objects* = _names_ | all
	Which objects take the slide. Default all.

*max_angle* = _angle_
	Skip a surface whose normal, on the side that the camera sees, is further
	than this from the direction of the lens. Default 180.

*shadows* = _switch_
	Stop each ray at the first surface. Rays are traced exactly, so there is no
	bias or resolution to set. The filled triangles of all objects block them,
	from *near* onwards, except where the object's colour or texel has alpha 0. A
	surface that a ray reaches shows the slide on both sides. On a round shape
	the shadow begins along its facets; a *max_angle* a little under 90 gives a
	smooth edge. Default false, or true on a real projector.

*frustum* = _switch_ | _colour_
	Outline the volume, in white if no colour is given. A real projector's ends
	where the corners of its picture land. Default false.

## Round projections

For a point x to the right of the projector, y above it and z ahead, with r the
distance that *near* and *far* limit:

```
cylindrical  r = sqrt(x^2 + z^2)
             u = 0.5 + atan2(x, z) / span
             v = 0.5 - y / height
spherical    r = sqrt(x^2 + y^2 + z^2)
             u = 0.5 + atan2(x, z) / first span
             v = 0.5 - asin(y / r) / second span
```

Points with u or v outside 0 to 1 are left as they are.

## Blends

Here c is the slide's colour times *intensity*, and k is its alpha times the
horizontal and the vertical fade.

```
replace   shown * (1 - k) + c * k
add       shown + c * k
multiply  shown * (1 - k + c * k)
light     shown + surface * c * k
```

# THE LIGHT SECTION

A light contributes color \* intensity \* the cosine of its angle to the normal,
if that is positive. The normal is that of the side which the camera sees, going
by the winding in the picture. Lights do not fade with distance.

*direction* = _x y z_ | camera
	The way in which its rays travel; camera is the way the camera looks.
	Default 0 0 -1.

*position* = _x y z_
	Instead of a direction: the point from which they come.

*color* = _colour_
	Default white.

*intensity* = _number_
	Default 1.

*shadows* = _switch_
	Light only what no object hides from it, and only the side that faces it.
	Default false.

# THE TEST SECTION

These keys govern *render --golden*. For *render --compare* of two folders, the
section stands alone in a test.ini; see *render*(1).

*tolerance* = _N_
	By how much, of 255, each channel of a pixel may be off before the pixel
	differs. Alpha counts, and the other channels are multiplied by it first.
	Default 2.

*outliers* = _N_ | _share_%
	How many differing pixels still pass. Default 0.

*edges* = _word_
	strict or loose. If loose, a pixel does not differ when each picture's value
	lies within the range of the 3 by 3 pixels around it in the other. Default
	strict.

*ignore* = _rows of x y w h_ | none
	Boxes of pixels that are left out of the comparison. none takes away those
	that an earlier file gave.

*same_as* = _path_
	A scene whose picture must match this one's, at each of this one's frames. If
	it has fewer, its last stands in. *-s* applies to it too, but *-D* does not.

*differs_from* = _path_
	Likewise, a scene whose picture must differ at some frame.

*frames* = _numbers_
	The frames that have goldens. Without it: the first, frame N/2 rounded down,
	and the last.

# THE PROBE SECTION

A probe states what colour some pixels must have. It is checked whenever its
frame is drawn, with or without *--golden*, and always on the colour picture,
whatever the view.

*at* = _x y_ | _x y width height_
	A pixel, or a box of them. Required.

*color* = _colour_
	Required.

*tolerance* = _N_
	Without it, that of the test section.

*frame* = _N_
	Default 0.

```
[scene]
size = 64 64
ambient = 0

[object wall]
shape = quad

[light slanted]         ; cos 60 degrees is one half
direction = 0.866 0 -0.5

[probe half lit]
at = 30 30 4 4
color = 0.5 0.5 0.5
```

# INTERPOLATION AND W

Take a pixel whose weights in a triangle, measured in the picture, are s. Each
vertex has a clip W, a multiplier m from the key *w*, and a value a: its colour or
texture coordinate. With sums over the vertices, the pixel gets:

```
perspective  sum(s a / (W m)) / sum(s / (W m))
affine       sum(s a)
flat         a at the last vertex
```

The choice and the multipliers affect only these values. Coverage, depth, lights
and projectors go by the true geometry, and an affine surface stays whole where it
passes behind the camera.

# VIDEO

A texture's file can be any video that *ffmpeg*(1), 5.1 or later, reads from one
local file: MP4, MOV, WebM, Matroska, AVI, GIF and others. Playlists are refused.
Time counts from the first picture. A varying frame rate, a phone's rotation,
non-square pixels and alpha are respected. HDR is not tone-mapped, and sound is
ignored. The scene's *frames* decides how much is played, not the video's length.
A GIF does not loop. An animated PNG shows only its first frame, and an
animated WebP is refused.

# REAL PROJECTORS

A projector with a *resolution* stands for a machine in a room. The views lux,
pixel_size and overlap measure its light, and *--feed* and *--plan* make what it
is to be sent; see *render*(1) and docs/projection.md.

Take a point that it reaches, at distance r from the lens and z along its axis,
both in metres. The ray meets the surface at angle i from the normal, and crosses
the picture at (u, v). A is the picture's area 1 m from the lens.

```
A          = 1 / (throw_ratio^2 * aspect)
lux        = lumens * r * |cos i| / (A * z^3)
pixel size = 1000 mm * sqrt(A * z^3 / (r * |cos i| * W * H))
e          = u (1 - u) v (1 - v)
weight     = e^2 / the sum of e^2 for all that reach the point
```

A feed is multiplied by weight^(1/gamma), so that overlapping light adds up to
that of one projector.

# CALIBRATION

Each row of *points* pairs a point of the world with the place where it appears
in the picture. That place is in pixels from the top-left corner, so the middle
of the first pixel is 0.5 0.5, and it may be outside the picture.

*position*, *target*, *up* and *roll* are then found by least squares, with square
pixels. So are the angle (*fov* or *throw_ratio*) and *shift*, unless they are
given. With both given, 4 points are enough. Otherwise it takes 6, and they must
not all lie in one plane.

*-v* prints the result as keys, with the RMS error and the worst point. An RMS
error above 2 pixels is a warning. So is a closer fit in which errors of that size
could move the position by more than 5% of its distance, as when the points are
nearly in one plane.

# ANIMATION

Write a value of numbers or colours as "A -> B", with as many keyframes as you like.
They are evenly spaced over a time t from 0 to 1, and the value moves in
straight lines between them. Counts are rounded. Of N frames, frame i has t =
i/(N - 1), or i/N with *loop*; a still has t = 0.

The scene's *size*, *frames* and *fps*, a mesh's *dimensions* and *indices*, a
texture's *start*, a projector's *resolution*, a probe's *frame* and the test
section stay fixed. A value that is wrong in only some frames is an error that
names a frame.

```
[scene]
size = 240 240
frames = 12
loop = true

[object box]
shape = cube
size = 2.5
texture = testcard
rotation = 20 0 0 -> 20 90 0
color = white -> #f6b042 -> white
```

# MODELS

The extension, in either case, tells the format: .obj, .gltf, .glb, .ply, .stl,
\.fbx, .dae, .3ds or .3mf. A model brings its colours, textures and normals, and
is white where it has no material. Its translucent triangles are drawn last, the
farthest first. Whatever would change its look but is not drawn is listed in a
warning. docs/models.md has more.

OBJ
	Kd multiplies map_Kd, but beside a map, a Kd that is missing or all zero
	counts as white. d wins over Tr. The map options -s, -o and -clamp work, and
	so does map_d. A missing MTL file is an error only if a usemtl needs it.

glTF
	Versions 1 and 2 load, with Draco, meshopt, quantization, instancing and
	WebP. A model stands in its rest pose, with skins and default morph weights
	applied. Colour factors and vertex colours are linear, and are converted to
	sRGB after interpolation. Emission is added after the lights, and unlit
	materials ignore them.

PLY
	Faces, edges, point clouds, colours by vertex or by face, and one
	TextureFile work. Tristrips do not.

STL
	Colours work. The stored normals are ignored.

# A WORKED EXAMPLE

A data sheet gives a 16:9 projector a throw ratio of 1.25 and a vertical lens
shift of up to 60%. It is to hang 2.7 m above the floor, 4 m from a wall.

The picture is 4 / 1.25 = 3.2 m wide, and so 1.8 m high. Shifting it down by 60%
of that height lowers its centre by 1.08 m, to 1.62 m. It then reaches from 0.72
m to 2.52 m above the floor. Keep the target level with the lens: tilting the
projector instead would make the picture a trapezium. Some makers count shift in
half heights, and would call this 120%.

```
; room.ini, in metres
[scene]
size = 600 300

[camera]                ; faces the wall, at 100 pixels a metre
projection = orthographic
position = 0 1.5 5
target = 0 1.5 0
height = 3

[object wall]
shape = quad
size = 6 3
position = 0 1.5 0
color = gray

[projector ceiling]
texture = testcard
aspect = 16:9
throw_ratio = 1.25:1
shift = 0 -60%
position = 0 2.7 4
target = 0 2.7 0
```

With *-v*, the program confirms the size after naming the driver:

```
$ render -v room.ini
room: [projector ceiling] meets [object wall] at distance 4; the picture there is 3.2 wide and 1.8 high
```

In room.png, the test card is 320 by 180 pixels, and its top-left corner is at
(140, 48).

# SEE ALSO

*render*(1), which lists the limits on a scene
