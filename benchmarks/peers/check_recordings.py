"""Checks Pantin's BVH reading and writing against bvhio, at every joint of every sample that falls on a frame.

    pip install bvhio
    python benchmarks/peers/check_recordings.py target/release/pantin FILE.bvh...

Each file is compared as it is, and again as `pantin convert` writes it.
"""

import json
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import bvhio

# bvhio works in single precision.
TOLERANCE = 1e-5


def by_bvhio(path):
    """Each joint's position by name, for each frame of the timeline that is on a sample."""
    container, root = bvhio.readAsBvh(str(path)), bvhio.readAsHierarchy(str(path))
    frames = {}
    for sample in range(container.FrameCount):
        frame = sample * 30 / round(1 / container.FrameTime)
        if frame.is_integer():
            root.loadPose(sample)
            frames[int(frame)] = {re.sub(r"\W", "_", own.Name): tuple(own.PositionWorld) for own, _, _ in root.layout()}
    return frames


def worst_gap(pantin, path, frames):
    """Between Pantin's reading of a file and `frames`, as a share of the largest coordinate."""
    script = f'read_file("{path.resolve()}", take);\n'
    for frame, joints in frames.items():
        script += f"set_time({frame});\n" + "".join(f"print_site(take.{name}.base);\n" for name in joints)
    lines = subprocess.run([pantin, "run", "-"], input=script, stdout=subprocess.PIPE, text=True, check=True).stdout
    ours = [json.loads(line)["position"] for line in lines.splitlines()]
    theirs = [position for joints in frames.values() for position in joints.values()]
    size = max(abs(part) for position in theirs for part in position)
    return max(math.dist(a, b) for a, b in zip(ours, theirs, strict=True)) / size


def main(pantin, *files):
    worst = 0
    for path in map(Path, files):
        with tempfile.TemporaryDirectory() as folder:
            written = Path(folder, "written.bvh")
            subprocess.run([pantin, "convert", path, written], check=True)
            gaps = [worst_gap(pantin, path, by_bvhio(own)) for own in (path, written)]
        print(f"{path.name}: read {gaps[0]:.1e}, written {gaps[1]:.1e}")
        worst = max(worst, *gaps)
    return int(worst > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
