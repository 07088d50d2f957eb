"""Draws the chart in docs/results.md: python3 src/bench/chart.py FOLDER docs/images/results.png

FOLDER holds the tables that src/bench/paper wrote. Needs Matplotlib.
"""

from __future__ import annotations

import csv
import sys
from pathlib import Path
from typing import Dict, Tuple

import matplotlib.pyplot as plt

Gains = Dict[Tuple[str, str, str], float]

NETWORKS = ["Colt", "GtsCe", "TataNld", "UsCarrier", "KH-25", "KH-50", "KH-75"]
PUBLISHED = {
    "efficiency": [0.199, 0.125, 0.110, 0.178, 0.305, 0.341, 0.352],
    "robustness": [0.089, 0.155, 0.119, 0.125, 0.107, 0.140, 0.158],
}
COLOURS = {"min-cost": "#c9ced6", "sg-uct": "#e9a23b", "greedy-cs": "#8db8dd", "auto": "#17558f"}
TABLES = ["backbones", "backbones-sg-uct", "backbones-auto", "kh", "kh-auto"]
BAR = 0.2


def read(folder: Path) -> Gains:
    """The mean gain by objective, network and method."""
    gains: Gains = {}
    for table in TABLES:
        with (folder / f"{table}.csv").open(encoding="utf-8-sig", newline="") as file:
            for row in csv.DictReader(file):
                name = row["network"]
                network = name[:5].upper() if name.startswith("kh-") else name
                gains[row["objective"], network, row["method"]] = float(row["mean_gain"])
    return gains


def draw(gains: Gains, image: Path) -> None:
    figure, panels = plt.subplots(2, 1, figsize=(9, 6), layout="constrained")
    for panel, (objective, published) in zip(panels, PUBLISHED.items()):
        for k, (method, colour) in enumerate(COLOURS.items()):
            places = [n + (k - 1.5) * BAR for n in range(len(NETWORKS))]
            heights = [gains[objective, network, method] for network in NETWORKS]
            panel.bar(places, heights, 0.92 * BAR, color=colour, label=method)
        starts = [n - 2 * BAR for n in range(len(NETWORKS))]
        ends = [start + 4 * BAR for start in starts]
        panel.hlines(published, starts, ends, color="black", label="SG-UCT as published")
        panel.set_xticks(range(len(NETWORKS)), NETWORKS)
        panel.set_ylabel(f"Gain in {objective}")
        panel.spines[["top", "right"]].set_visible(False)
    panels[0].legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncol=5, frameon=False)
    figure.savefig(image, dpi=110)


if __name__ == "__main__":
    draw(read(Path(sys.argv[1])), Path(sys.argv[2]))
