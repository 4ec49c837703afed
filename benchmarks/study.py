#!/usr/bin/env python3
"""Runs PlaCo and Pantin's population studies back to back, and prints what a body costs in PlaCo's steps.

Use the Python that peers/peers.py describes. PlaCo is run before and after, and keeps its faster time.
"""

from compare import fastest, ours, peers, table


def placo():
    return peers("body", "--models", "human", "--peers", "placo", "--steps", "1")


def main():
    before = placo()
    studies = ours("bodies", package="pantin-study")
    step = float(fastest(before + placo(), "mean us")["mean us"])
    print(f"One PlaCo step: {step} µs\n")
    header = ["Task", "Bodies", "Threads", "Accommodated", "A body", "In PlaCo steps", "Recheck", "In all", "Peak memory"]
    rows = [
        [
            row["work"],
            f"{row['bodies']:,}",
            str(row["threads"]),
            f"{row['accommodated'] / row['bodies']:.0%}",
            f"{row['body_us']:.0f} µs",
            f"{row['body_us'] / step:.1f}",
            f"{row['wrongly_failed']} in {row['recheck_ms']:.0f} ms",
            f"{row['seconds']} s",
            f"{row['peak_mb']} MB",
        ]
        for row in studies
    ]
    table(header, rows)


if __name__ == "__main__":
    main()
