"""Timing whole processes, and the rows of the table."""
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple, Union

import workloads

ROOT = Path(__file__).resolve().parents[1]

Command = Sequence[Union[str, int, Path]]


class Cost(NamedTuple):
    seconds: float
    peak_megabytes: float


class Bench:
    def __init__(self, build: Path, folder: Path, runs: int) -> None:
        self.render = build / "render"
        self.floor = build / "bench" / "floor"
        self.shader_floor = build / "bench" / "shader_floor"
        self.libpng_size = build / "bench" / "libpng_size"
        self.build = build
        self.folder = folder
        self.runs = runs
        self.slide = folder / "slide.png"
        workloads.write_slide(self.slide)
        self.scenes = workloads.write_scenes(folder / "scenes", 200, self.slide)
        self.scene = self.scenes / "0000.ini"

    def output(self, command: Command) -> bytes:
        return subprocess.run(list(map(str, command)), cwd=self.folder, check=True, stdout=subprocess.PIPE).stdout

    def run(self, command: Command, statuses: Sequence[int] = (0,)) -> float:
        """Returns the seconds that it took."""
        words, start = list(map(str, command)), time.perf_counter()
        status = subprocess.call(words, cwd=self.folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        if status not in statuses:
            sys.exit(f"bench: status {status} from {' '.join(words)}")
        return time.perf_counter() - start

    def peak_megabytes(self, command: Command, statuses: Sequence[int]) -> float:
        """Through GNU time, since a child of this process would start with this process's peak."""
        self.run(["time", "--format=%M", "--output=peak.txt", *command], statuses)
        return int((self.folder / "peak.txt").read_text().split()[-1]) / 1024

    def medians(self, *commands: Command, share: int = 1, statuses: Sequence[int] = (0,)) -> list[Cost]:
        """The commands take turns, so that they share the machine's moods. The first turn warms up."""
        turns = [[self.run(command, statuses) for command in commands] for _ in range(1 + max(self.runs // share, 3))]
        return [Cost(statistics.median(seconds[1:]), self.peak_megabytes(command, statuses))
                for command, seconds in zip(commands, zip(*turns))]

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text)
        return self.folder / name


def row(work: str, measured: str, against: str = "", ratio: float = 0, target: float = 0) -> None:
    verdict = f"≤ {target:g}{'' if ratio <= target else ', missed'}" if target else ""
    print(f"| {work} | {measured} | {against} | {f'{ratio:.2f}' if ratio else ''} | {verdict} |", flush=True)


def milliseconds(cost: Cost) -> str:
    return f"{1000 * cost.seconds:.0f} ms"


def time_row(work: str, ours: Cost, name: str, theirs: Cost, target: float = 0) -> None:
    row(work, milliseconds(ours), f"{name} {milliseconds(theirs)}", ours.seconds / theirs.seconds, target)


def memory_row(work: str, ours: Cost, name: str, megabytes: float, target: float) -> None:
    row(work, f"{ours.peak_megabytes:.0f} MB", f"{name} {megabytes:.0f} MB", ours.peak_megabytes / megabytes, target)
