#!/usr/bin/env python3
"""Runs other IK libraries and Pantin's solver back to back on the same work, and prints the ratios.

Use the Python that peers/peers.py describes. Each side is run `--rounds` times in turn and keeps its fastest, so that a
busy moment on the machine does not favour either.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RESIDUALS = {
    "hand mean m": "hand_mean_m",
    "hand max m": "hand_max_m",
    "hand max rad": "hand_max_rad",
    "foot max m": "foot_max_m",
    "CoM max m": "com_max_m",
}


def output(*command):
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()


def peers(*arguments):
    """The rows of the table that peers.py prints."""
    lines = output(sys.executable, "benchmarks/peers/peers.py", *arguments)
    header, *rows = ([cell.strip() for cell in line.strip("| ").split("|")] for line in lines if line.startswith("|"))
    return [dict(zip(header, row)) for row in rows if not row[0].startswith("-")]


def ours(bench, *arguments, package="pantin-sim"):
    cargo = os.environ.get("CARGO", "cargo")
    lines = output(cargo, "bench", "--quiet", "-p", package, "--bench", bench, "--", *arguments)
    return [json.loads(line) for line in lines if line.startswith("{")]


def fastest(rows, time, **wanted):
    return min((row for row in rows if wanted.items() <= row.items()), key=lambda row: float(row[time]))


def table(header, rows):
    for row in [header, ["---"] * len(header), *rows]:
        print("|", " | ".join(row), "|")
    print()


def chain_row(name, theirs, own):
    peer, own = fastest(theirs, "mean us", chain=name), fastest(own, "mean_us", work=name)
    best = f"{peer['peer']}: {peer['mean us']} µs, {peer['solved %']}%"
    ratio = float(peer["mean us"]) / own["mean_us"]
    return [name, best, f"{own['mean_us']:.1f} µs, {own['solved_percent']}%", f"{ratio:.1f}"]


def body_row(name, theirs, own):
    peer, own = fastest(theirs, "mean us", figure=name), fastest(own, "mean_us", work=name)
    times = [f"{peer['mean us']} µs", f"{own['mean_us']:.1f} µs", f"{float(peer['mean us']) / own['mean_us']:.1f}"]
    residuals = [f"{own[key] / float(peer[column]):.2f}" for column, key in RESIDUALS.items()]
    return [name, *times, *residuals, f"{own['scene_frame_us']:.0f} µs"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    rounds = parser.parse_args().rounds
    chains, bodies, own = [], [], []
    with tempfile.TemporaryDirectory() as work:
        for _ in range(rounds):
            chains += peers("chain", "--peers", "rtb,optik,trac_ik", "--repeat", "1", "--dump", work)
            for name in ("human", "talos"):
                rows = peers("body", "--models", name, "--peers", "placo", "--steps", "1", "--dump", work)
                bodies += [{**row, "figure": name} for row in rows]
            own += ours("peers", work) + ours("humans", "drag")

    header = ["Chain", "Fastest peer", "Pantin", "Times as fast"]
    table(header, [chain_row(name, chains, own) for name in ("panda", "ur5", "talos_arm")])
    header = ["Figure", "PlaCo", "Pantin", "Times as fast", *(f"{name}, over PlaCo's" for name in RESIDUALS), "In a scene"]
    table(header, [body_row(name, bodies, own) for name in ("human", "talos")])

    placo = float(fastest(bodies, "mean us", figure="human")["mean us"])
    one = fastest(own, "frame_us", humans=1)["frame_us"]
    crowds = sorted({(row["humans"], row["threads"]) for row in own if row["work"] == "drag"})
    frames = [fastest(own, "frame_us", humans=humans, threads=threads) for humans, threads in crowds]
    cells = ([row["humans"], row["threads"], row["frame_us"], row["frame_us"] / placo, row["frame_us"] / one] for row in frames)
    header = ["Humans dragged", "Threads", "A frame, µs", "In PlaCo steps", "Over one human"]
    table(header, [[f"{round(cell, 1):g}" for cell in row] for row in cells])


if __name__ == "__main__":
    main()
