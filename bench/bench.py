#!/usr/bin/env python3
"""Measure render against other programs, as ratios from one run. docs/performance.md says how."""
import argparse
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import models
import peers
import workloads
from measure import ROOT, Bench, Command, memory_row, milliseconds, row, time_row

FIRST_RELEASE = "2dfd881"


def check_same_picture(bench: Bench, bare: Command, width: int, height: int, ours: Command) -> None:
    """A ratio means nothing unless both programs draw the same picture."""
    pixels, stride = bench.output([*bare, "dump"]), 4 * width
    upright = b"".join(pixels[stride * y : stride * (y + 1)] for y in reversed(range(height)))
    workloads.write_png(bench.folder / "bare.png", width, height, upright)
    bench.run([bench.render, *ours, "-o", "one.png"])
    bench.run([bench.render, "--compare", "bare.png", "one.png", "-D", "test.outliers=0.1%"])


def single(bench: Bench) -> None:
    check_same_picture(bench, [bench.floor, 512, 512, 1], 512, 512, [bench.scene])
    for width, height, target in (512, 512, 1.05), (1920, 1080, 1.3):
        ours, floor = bench.medians([bench.render, bench.scene, "-s", f"{width}x{height}", "-o", "one.png"],
                                    [bench.floor, width, height, 1])
        time_row(f"one {width}×{height} scene to PNG", ours, "floor", floor, target)


def batch(bench: Bench) -> None:
    bench.run([bench.render, bench.scenes, "--golden", "golden", "--update"])
    written, checked, floor = bench.medians([bench.render, bench.scenes, "-o", "out/"],
                                            [bench.render, bench.scenes, "--golden", "golden"],
                                            [bench.floor, 512, 512, 200], share=3)
    time_row("200 scene files to PNGs", written, "floor", floor, 1.8)
    time_row("the same against goldens", checked, "floor", floor, 1.8)


def shader(bench: Bench) -> None:
    heavy: Command = [ROOT / "bench" / "heavy.frag", "-s", "1280x720", "-D", "scene.frames=60"]
    check_same_picture(bench, [bench.shader_floor, 2], 1280, 720, [*heavy, "--frame", 1])
    ours, bare = bench.medians([bench.render, *heavy, "-o", "frame%02d.png"], [bench.shader_floor, 60], share=10)
    time_row("a heavy shader, 60 frames at 720p to PNGs", ours, "bare EGL", bare, 1.15)


def model_file(bench: Bench, kind: str) -> Path:
    path = bench.folder / f"ring.{kind}"
    if not path.exists():
        {"ply": models.write_ply, "obj": models.write_obj, "glb": models.write_glb}[kind](path)
    return path


def model(bench: Bench) -> None:
    for kind in "ply", "obj":
        path, work = model_file(bench, kind), f"a million triangles at 1080p, {kind.upper()}"
        ours: Command = [bench.render, bench.write("ring.ini", workloads.framed_scene(path)), "-o", "one.png"]
        f3d = peers.f3d_framed(path)
        costs = bench.medians(ours, *([f3d] if f3d else []), share=6)
        if f3d:
            time_row(work, costs[0], "F3D", costs[1], 0.5)
        else:
            row(work, milliseconds(costs[0]), "F3D is not on PATH, or has no display")
        memory_row("its peak memory", costs[0], "limit", 250, 1)
    scene = bench.write("ring.ini", workloads.model_scene(model_file(bench, "ply"), bench.slide))
    command: Command = [bench.render, scene, "-s", "1920x1080", "-o", "one.png"]
    shadowed, plain = bench.medians(command, [*command, "-D", "projector.beam.shadows=off"], share=6)
    time_row("the PLY under a projector with shadows", shadowed, "without:", plain, 2)


def build_first_release(bench: Bench) -> Path:
    source = bench.build / "bench" / FIRST_RELEASE
    if not (source / "build" / "render").exists():
        source.mkdir(exist_ok=True)
        bench.run(["git", "-C", ROOT, "archive", "-o", source / "source.tar", FIRST_RELEASE])
        bench.run(["tar", "-C", source, "-xf", source / "source.tar"])
        bench.run([source / "dev", "build"])
    return source / "build" / "render"


def loading(bench: Bench) -> None:
    first = build_first_release(bench)
    for kind in "obj", "ply", "glb":
        scene = bench.write("ring.ini", f"[object]\nfile = {model_file(bench, kind)}\n")
        ours, theirs = bench.medians([bench.render, "--check", scene], [first, "--check", scene], share=6)
        time_row(f"loading a million triangles, {kind.upper()}", ours, "1.0.0", theirs, 0.5)
        memory_row("its peak memory", ours, "1.0.0", theirs.peak_megabytes, 1)


def projection(bench: Bench) -> None:
    many, few = bench.medians(*([bench.render, bench.write(f"decals{n}.ini", workloads.decals_scene(n, bench.slide))]
                                for n in (1000, 8)), share=3)
    time_row("1,000 small decals on a wall at 1080p", many, "8:", few, 3)
    for work, more in (("a 1920×1200 feed with two neighbours, on a flat wall", ""),
                       ("the same with a pillar that casts shadows", workloads.PILLAR),
                       ("30 frames of that", workloads.PILLAR + "[scene]\nframes = 30\n")):
        scene = bench.write("wall.ini", workloads.blended_wall_scene(bench.slide) + more)
        unblended = bench.write("view.ini", workloads.unblended_view_scene(bench.slide) + more)
        feed, view = bench.medians([bench.render, scene, "--feed", "middle", "-o", "frame%02d.png"],
                                   [bench.render, unblended, "-s", "1920x1200", "-o", "frame%02d.png"], share=6)
        time_row(work, feed, "no blend:", view, 2)


def link_pairs(bench: Bench, name: str, count: int, pictures: list[Path]) -> list[Path]:
    """Two folders of that many pictures, of which every tenth differs."""
    folders = [bench.folder / name / side for side in ("golden", "actual")]
    for side, folder in enumerate(folders):
        folder.mkdir(parents=True)
        for i in range(count):
            (folder / f"{i:05}.png").symlink_to(pictures[(i + side * (i % 10 == 0)) % len(pictures)])
    return folders


def compare(bench: Bench) -> None:
    twenty: Command = [bench.render, bench.scenes, "--only", "00[01]?", "-s", "1920x1080"]
    bench.run([*twenty, "--golden", "kept", "--update"])
    bench.run([*twenty, "-o", "made/"])
    pictures = sorted((bench.folder / "kept").glob("*.png"))
    golden, same = link_pairs(bench, "same", 200, pictures)
    _, rewritten = link_pairs(bench, "rewritten", 200, sorted((bench.folder / "made").glob("*.png")))
    names = bench.write("names.txt", "".join(f"{i:05}.png\n" for i in range(200)))
    for work, actual in ("`--compare` of 200 1080p pairs, 20 different", same), ("the same from two encoders", rewritten):
        ours: Command = [bench.render, "--compare", golden, actual]
        if shutil.which("odiff"):
            odiff: Command = ["xargs", "-a", names, "-P", 2, "-I", "@", "odiff", golden / "@", actual / "@"]
            costs = bench.medians(ours, odiff, share=10, statuses=(1, 123))
            time_row(work, costs[0], "odiff", costs[1], 0.4)
        else:
            row(work, milliseconds(bench.medians(ours, share=10, statuses=(1,))[0]), "odiff is not on PATH")
    bench.run([bench.render, bench.scenes, "--only", "00[01]?", "-s", "128x128", "-o", "small/"])
    pictures = sorted((bench.folder / "small").glob("*.png"))
    commands: list[Command] = [[bench.render, "--compare", *link_pairs(bench, f"pairs{n}", n, pictures)]
                               for n in (10000, 100)]
    large, small = bench.medians(*commands, share=10, statuses=(1,))
    memory_row("peak memory of 10,000 small pairs", large, "100:", small.peak_megabytes, 0)


def size(bench: Bench) -> None:
    limits: list[tuple[str, Command, Callable[[int], float]]] = [
        ("output", ["-o", "sized/"], lambda usual: max(4 * usual, usual + 65536)),
        ("golden", ["--golden", "sized", "--update"], lambda usual: 1.1 * usual),
    ]
    for kind, where, limit in limits:
        shutil.rmtree(bench.folder / "sized", ignore_errors=True)
        bench.run([bench.render, ROOT / "scenes", bench.scene, "--frame", "0", *where])
        files = sorted((bench.folder / "sized").rglob("*.png"))
        sizes = zip((file.stat().st_size for file in files), map(int, bench.output([bench.libpng_size, *files]).split()))
        ours, usual = max(sizes, key=lambda pair: pair[0] / limit(pair[1]))
        row(f"size of the worst {kind} of {len(files)}", f"{ours} B", f"libpng {usual} B", ours / usual,
            round(limit(usual) / usual, 2))


def growth(bench: Bench) -> None:
    many = workloads.write_scenes(bench.folder / "many", 2000, bench.slide)
    large, small = bench.medians([bench.render, many, "-o", "out/"], [bench.render, bench.scenes, "-o", "out/"], share=10)
    memory_row("peak memory of 2,000 scenes", large, "200:", small.peak_megabytes, 1.1)
    time_row("2,000 scenes", large, "200:", small, 11)
    pairs: list[tuple[str, str, list[Command]]] = [
        ("100,000 objects", "10,000:", [[bench.write(f"cubes{n}.ini", workloads.cubes_scene(n))] for n in (10**5, 10**4)]),
        ("5 million triangles", "500,000:",
         [[bench.write(f"ball{n}.ini", workloads.sphere_scene(n))] for n in (5 * 10**6, 5 * 10**5)]),
        ("40 million pixels", "4 million:", [[bench.scene, "-s", size] for size in ("6325x6325", "2000x2000")]),
    ]
    for work, tenth, arguments in pairs:
        large, small = bench.medians(*([bench.render, *more, "-o", "one.png"] for more in arguments), share=10)
        time_row(work, large, tenth, small, 11)


def others(bench: Bench) -> None:
    for name, command in peers.commands(bench.folder).items():
        (bench.folder / "peer.png").unlink(missing_ok=True)
        ours, theirs = bench.medians([bench.render, bench.scene, "-o", "one.png"], command, share=5)
        if not (bench.folder / "peer.png").exists():
            sys.exit(f"bench: {name} wrote no picture")
        time_row("one 512×512 scene to PNG", ours, name, theirs)


PARTS: dict[str, Callable[[Bench], None]] = {
    part.__name__: part for part in (single, batch, shader, model, loading, projection, compare, size, growth, others)
}


def describe_machine(bench: Bench) -> str:
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    devices = bench.output([bench.render, "--devices"]).decode().strip()
    return f"{processor[1] if processor else os.uname().machine}, {len(os.sched_getaffinity(0))} cores\n{devices}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--only", action="append", choices=PARTS, help="one part; may be repeated")
    parser.add_argument("--runs", type=int, default=31, help="of each quick command; slow ones run fewer times")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="render-bench-") as folder:
        bench = Bench(arguments.build.resolve(), Path(folder), arguments.runs)
        print(f"{describe_machine(bench)}\n\n| work | render | against | ratio | target |\n|---|---|---|---|---|")
        for name in arguments.only or PARTS:
            PARTS[name](bench)


if __name__ == "__main__":
    main()
