render(1)

# NAME

render - draw scenes, shaders and models, and check pictures against golden images

# SYNOPSIS

*render* _SCENE_|_SHADER_|_MODEL_|_DIR_|- ... [_options_]

*render* *--compare* _GOLDEN_ _ACTUAL_ [_options_]

*render* *--merge* _RESULTS.json_ ... [_options_]

# DESCRIPTION

*render* draws the scenes that *render-scene*(5) describes, through EGL and
OpenGL ES 3. It needs no display. One scene on one driver always gives the same
bytes, whatever was drawn before it.

A fragment shader (.frag, .fs or .glsl) stands for a scene that it fills, with
the section [shader main]. A model file stands for a scene that frames and
lights it, with the section [object model]. *-D* changes both like any other.

A folder stands for every \*.ini in it and below it, leaving out names that
begin with "\_" or ".", so give such names to included files. A folder with
no scene is an error. "-" reads a scene from standard input.

Scenes run in separate processes, one for each core up to 8, and their results
come in the order given. When one scene is bad, runs out of memory, crashes the
driver or passes *--timeout*, it fails with status 2 and the others still run.
After a GPU reset the scene fails with status 3, nothing of it is written or
judged from then on, and the next gets a new context.

Each scene has a _NAME_, without the extension: its path inside the folder that
was given, the file's own name if it was given alone, or "stdin". Two of one
name cannot share a folder of goldens or of output. Where they need neither,
their results are listed by their paths.

Errors, warnings and legends go to standard error. Verdicts and the closing "N
passed, N failed" go to standard output, or to standard error if a picture or a
report is written there. Drawing a single scene is silent when all is well. A
picture that shows none of its objects, or a projector that reaches nothing, gets
a warning with the reason. An animation is blank only if every frame drawn is.

# OPTIONS

## Draw

*-o*, *--output* _FILE_|_DIR_/|-
	Where to write. See *OUTPUT*.

*-s*, *--size* _WxH_
	Draw at this size instead of the scene's. A feed keeps its projector's
	resolution.

*-D*, *--define* _KEY_=_VALUE_
	Set a key, as if the scene said so. _KEY_ is _kind_._key_ or
	_kind_._name_._key_. May be repeated.

*--frame* _K_
	Draw only frame _K_, counted from 0. Its pixels are those of a full run.

*--view* _VIEW_
	Show color (the default), uv, depth, objects, warp, lux, pixel_size or
	overlap. See *VIEWS*.

*--watch*
	Stay, and run again whenever a file that the run read is saved: a scene,
	include, shader, texture, video, model or golden. Errors do not end it;
	Ctrl-C does. A scene that is added to a folder joins at the next run. Give
	*--timeout* too if a shader might never end.

*--check*
	Read and validate every frame, or the one that *--frame* names, and the paths
	that *-o* gives. Draws nothing and needs no GL, so errors that only a GLSL
	compiler finds are not seen.

## Test against golden images

*--golden* _DIR_
	Compare each scene with _DIR_/_NAME_.png. No picture is written unless *-o*
	asks for it. See *GOLDEN TESTING*.

*--update*
	With *--golden* or *--compare*, write the goldens that are missing or fail,
	and count them as passed. Those that pass are not touched.

*--compare*
	Compare two pictures, or two folders of them, that any program made. Needs
	no GL. See *OTHER PROGRAMS' PICTURES*.

*--only* _GLOB_
	Run only the scenes or pictures whose _NAME_ matches. "\*" matches "/" too.
	It is an error if none does.

*--shard* _K_/_N_
	Sort them by _NAME_, deal them into _N_ parts and run part _K_, counted from
	1. A part that gets none passes. Shards may share one *--report* folder.

*--timeout* _SECONDS_
	Fail a scene that takes longer than this for all its frames, and go on with
	the next. The driver may take as long again to start. There is no limit by
	default.

## Report

*--report* _DIR_
	Write _DIR_/index.html, which shows the expected, actual and difference
	pictures and needs no network.

*--junit* _FILE_
	Write the results as JUnit XML; "-" is standard output.

*--json* _FILE_
	Likewise as JSON.

*--merge*
	Join the *--json* files of a run's shards into the log, the reports and the
	exit status of one whole run. Pictures are looked for beside each file, so
	write it into that shard's *--report* folder. A shard that is missing or given
	twice is an error.

## Plan a projection

These need a real projector, which is one with a _resolution_. With *--check*
they only validate.

*--feed* _NAME_
	Draw what to send that projector so that the surfaces look as the scene
	paints them: the scene through its lens, at its resolution, dimmed where it
	shares a surface with others, and black where it reaches nothing. The real
	projectors' own textures and outlines are left out. It works with animation,
	*--golden*, *--view* and every output. A projector with no name is called
	"projector".

*--plan* _DIR_
	Write a page for a client (index.html), its figures (plan.json), each
	projector's feed, blend and warp maps, and plan.mpcdi, for frame 0 or the one
	that *--frame* names. Several scenes go to _DIR_/_NAME_/. No other picture is
	written unless *-o* asks for it.

## General

*--devices*
	List the EGL devices with their numbers.

*--device* _N_|software
	Draw on that device. The default is a hardware device if there is one.

*-q*, *--quiet*
	Print only failures, errors and the total.

*-v*, *--verbose*
	Also print the driver and, for each projector with a flat picture, the
	distance to the first surface on its axis and the picture's size there. A
	lens that is solved from _points_ is printed as keys to paste, with its
	error in pixels.

*-h*, *--help*
	Print a summary of the options.

*--version*
	Print the version.

# OUTPUT

no *-o*
	_NAME_.png in the current folder.

*-o* _DIR_/
	_DIR_/_NAME_.png for each scene.

*-o* _FILE_
	That file, with all the frames of an animation.

*-o* _FILE_ with %d or %04d in it
	A file for each frame, with its number in that place.

*-o -*
	Standard output. An animation becomes one PNG after another.

A _FILE_'s extension chooses its format:

*.png*
	8-bit RGB, or RGBA with straight alpha; an animated PNG for several frames.
	Any name that is not listed here gets one too, with a warning if it ends like
	another format.

*.jpg*, *.jpeg*
	One frame at quality 95, laid over black.

*.gif*, *.mp4*, *.webm*
	A movie at the scene's _fps_, made by *ffmpeg*(1) 5.1 or later, which must be on
	PATH. A GIF has alpha as all or nothing, repeats if the scene has _loop_, and
	drops frames above 50 a second. An MP4 is H.264, laid over black, and a side
	that is odd grows by one pixel. A WebM is VP9, and keeps alpha and any size.
	A scene that does not set _frames_ gives one frame, and a warning.

*.pfm*
	One frame of the view's numbers, as 32-bit floats with the bottom row first.
	See *VIEWS*.

For example:

```
render scenes/projector.ini -s 960x720 -D projector.beam.fov=30
render scenes -o pictures/
render scenes/w-sweep.ini -o sweep.png
render scenes/w-sweep.ini -o frames/%04d.png
render scenes/w-sweep.ini --frame 3 -o still.jpg
render scenes/projector.ini --view depth -o depth.pfm
render scenes/w-sweep.ini -o - | ffmpeg -f image2pipe \\
    -framerate 12 -i - -pix_fmt yuv420p sweep.mp4
```

Missing folders are created for _DIR_/, numbered names, goldens and reports, but
not for a plain _FILE_. Two scenes that would write the same file, an output that
is one of the run's inputs, and one that would replace a \*.ini are refused.

A file appears whole or not at all; a device or a pipe is written directly. No
process outlives the run. One that is killed or timed out just as it replaces a
file, or on a file system without O_TMPFILE, can leave a hidden .render-\*.tmp
behind.

# VIEWS

Every view but color takes one sample a pixel, on opaque black. Its legend goes
to standard error. A .pfm has three channels for color (from 0 to 1) and uv (u,
v, 0), and one for the others. Except in color, it holds NaN where there is no
surface.

*uv*
	Texture coordinates: u in red and v in green, starting again after 1.

*depth*
	Distance along the view, from white for the nearest visible point to dark
	grey for the farthest.

*objects*
	A colour for each object, which depends only on its name. In a .pfm, its
	place in the scene, from 0.

*warp*
	How far the affine texture coordinate lies from the perspective-correct one.
	The scale is fixed, so that pictures can be compared: dark blue is 0, red
	1/16 of the texture and pale yellow 1/4 or more.

*lux*, *pixel_size*
	The light that the real projectors put on each surface, added up; and the
	side of their smallest pixel there, in millimetres. The scale runs from 0 to
	a round number above 98% of the values. Each frame has its own scale, so
	compare frames by their .pfm files. What none reaches is grey, and 0 in a
	.pfm.

*overlap*
	How many real projectors reach each surface: grey for none, then blue, green,
	yellow, and red for four or more.

# GOLDEN TESTING

Make the goldens, look at them and commit them. From then on, check them:

```
render scenes --golden golden --update
render scenes --golden golden --report report
```

Pixels are always compared, within the limits in the scene's [test] section. An
animation has goldens for some of its frames, named as in _NAME_.0007.png. With
*--frame* _K_, frame _K_ is held against its golden of that form, whether or not
the test section lists it.

A golden that is missing, unreadable or of another size fails with a message of
its own. When pixels differ, the failure gives:

- their number, the largest and the mean difference, and the box around them;
- the worst pixel, with its expected and actual colour;
- the objects, projectors or background that own them;
- the cause where it is known: the scene, a shader, a texture or a model changed,
  the driver or the version is another, only edges differ, or the picture is shifted or flipped;
- a command that runs the scene again, and one that accepts its picture.

When a folder is given, goldens that no scene owns are listed as orphans, and
left in place. *--update* refuses, with status 2, to replace a golden that was
made by another scene that still exists.

## Notes in a golden

A golden carries these PNG text chunks. Ordinary output has none.

*Software*
	The program and its version.

*render:driver*
	The GL driver.

*render:source*
	The scene's path, relative to the golden.

*render:scene-hash*, *render:files-hash*
	Hashes of the scene, and of its textures and models. They explain a failure
	and never decide one.

*render:shaders-hash*
	Likewise of its shaders and their includes, if it has any.

*render:subpixel-bits*
	The driver's precision for edges, if that is unusual.

# OTHER PROGRAMS' PICTURES

*--compare* _GOLDEN_ _ACTUAL_ pairs the PNG and JPEG files of two folders by
their paths, at any depth, and gives the verdicts, reports and exit statuses of
*--golden*. Names that begin with "." are left out, and so is WebP, with a warning.
A picture's _NAME_ is its path without the extension, which is kept where two would
share a name.

A picture with no golden fails, and so does a golden with no picture. One that
cannot be read, or is an animated PNG, is an error, and the rest are still
compared. Two empty folders are an error. *--update* copies the failing and the
missing pictures byte for byte, and deletes nothing.

The rules are _tolerance_, _outliers_, _edges_ and _ignore_ of the [test]
section in *render-scene*(5). Among the goldens, a test.ini holds them for its
folder and those below, and _NAME_.test.ini for one picture. The nearest wins,
key by key, and *-D* test._KEY_=_VALUE_ wins over all.

Given two files instead, it compares those, and *-o* writes a PNG of their
difference.

# EXIT STATUS

The highest of these that occurred:

*0*
	All is well.

*1*
	A golden is missing or differs, or another check failed.

*2*
	Bad usage or a bad scene, which includes a missing or broken texture, model
	or shader, a crash and a timeout. Running out of memory gives this status
	too, whichever step it strikes.

*3*
	There is no usable GL, and the message names the packages to install; or the
	GPU was reset.

*4*
	An output could not be written, which includes a movie when ffmpeg is missing
	or fails.

# ENVIRONMENT

No variable is needed.

*NO_COLOR*
	If set and not empty, messages have no colour.

*TERM*
	If "dumb", a terminal gets plain lines, as a log does.

*GALLIUM_DRIVER*
	Read by Mesa: llvmpipe or softpipe chooses the software driver. The commands
	that a failure prints repeat it.

# LIMITS

Going past one is an error that names it.

- A picture: 65,535 pixels a side and 2^28 in all. One that is too large for the
  driver is drawn in tiles.
- A texture: 16,384 texels a side, or less if the driver says so. A JPEG: 500
  scans.
- A scene file: 64 MiB, with includes 16 deep.
- A scene: 100,000 objects, 20 million vertices, 8 lights, 100,000 frames, and
  4,096 projectors. Scenes as textures: 16 deep.
- A shader: 16 MiB with its includes, which go 32 deep; 4,096 keys.

# DRIVERS

*render* has been tried on software drivers, and on no real GPU. docs/drivers.md
in the source lists them, and what differs between them.

# UPGRADING

Scenes, options and goldens of version 1.0 keep working. Version 1.1 corrects
some pictures that were wrong, so their goldens fail, and the failure says that
an earlier version made them:

- glTF models: colours, samplers, culling, skins, morphs and emission;
- OBJ materials with map_d;
- the order of a model's translucent parts;
- coordinates far from the origin;
- the joins of translucent lines.

Look at the report, then accept the new pictures with *--update*.

Version 1.0 wrote a PNG under any name. An extension that *OUTPUT* lists now gets
its own format.

# SEE ALSO

*render-scene*(5), *ffmpeg*(1), *parallel*(1)
