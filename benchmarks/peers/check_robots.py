#!/usr/bin/env python3
"""Check Pantin's URDF reader against Pinocchio on every robot of example-robot-data.

    cargo build -p pantin-exchange --example robot_frames
    venv/bin/python benchmarks/peers/check_robots.py target/debug/examples/robot_frames

See peers.py for the set-up. A robot passes if, in five seeded postures, every link frame and the centre of mass agree
to 1e-9 m, and every link that has a visual has faces. Meshes that the package itself lacks are counted apart.
"""

import json
import re
import subprocess
import sys
import xml.etree.ElementTree as ET

import numpy as np

from peers import fk_oracle, models_folder

TOLERANCE = 1e-9


def worst_error(ours, theirs):
    """The largest difference in a position, a rotation matrix, the centre of mass or the mass."""
    errors = [abs(ours["mass"] - theirs["mass"])]
    for own, other in zip(ours["samples"], theirs["samples"], strict=True):
        pairs = [(own["links"][name][key], pose[key]) for name, pose in other["links"].items() for key in pose]
        if own["com"] or other["com"]:
            pairs.append((own["com"], other["com"]))
        errors += [np.linalg.norm(np.subtract(*pair)) for pair in pairs]
    return np.max(errors)


def bare_links(robot, faces):
    """Links with a visual but no faces: (those whose meshes were all on another machine, the rest)."""
    excused, failed = [], []
    for link in robot.findall("link"):
        shapes = link.findall("visual/geometry/*")
        if shapes and not faces[re.sub(r"^(?=\d)|\W", "_", link.get("name"))]:
            elsewhere = all(shape.get("filename", "").startswith("file:///") for shape in shapes)
            (excused if elsewhere else failed).append(link.get("name"))
    return excused, failed


def check(program, path, robot):
    """(whether it passed, what to say of it)."""
    theirs = fk_oracle(path, seed=1, count=5)
    run = subprocess.run([program, path], input=json.dumps(theirs), capture_output=True, text=True)
    if run.returncode != 0:
        return False, run.stderr.strip()
    ours = json.loads(run.stdout)
    error = worst_error(ours, theirs)
    excused, failed = bare_links(robot, ours["faces"])
    notes = [f"error {error:.1e}", f"{sum(ours['faces'].values())} faces"]
    notes += [f"{len(excused)} links whose meshes are not in the package"] * bool(excused)
    notes += [f"no shape for {', '.join(failed)}"] * bool(failed)
    notes += [f"{len(ours['warnings'])} warnings, as: {warning}" for warning in ours["warnings"][:1]]
    return error <= TOLERANCE and not failed, "; ".join(notes)


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    results = []
    for path in sorted(models_folder().rglob("*.urdf")):
        robot = ET.parse(path).getroot()
        if robot.find("link") is not None:
            passed, note = check(sys.argv[1], path, robot)
            results.append(passed)
            print(f"{'ok  ' if passed else 'FAIL'} {path.name}: {note}", flush=True)
    print(f"{sum(results)} of {len(results)} robots pass")
    sys.exit(0 if results and all(results) else 1)


if __name__ == "__main__":
    main()
