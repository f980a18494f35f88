"""Redoes the paper's table "Performance of GtSP with Different Numbers of Blocks", and plots it.

The paper is Ye and others, "Cornell University Uses Integer Programming to Optimize Final Exam Scheduling".
It needs pandas and matplotlib.
"""

import argparse

import finals
import matplotlib.pyplot as plt
import pandas as pd

EVENTS = ["conflict", "triple", "back_to_back", "two_in_three", "three_in_four"]
PAPER = {
    20: [3, 17, 2011, 2397, 396],
    21: [0, 22, 1950, 2574, 286],
    22: [0, 43, 1838, 2487, 358],
    23: [0, 30, 2009, 2684, 397],
    24: [0, 60, 1910, 2477, 283],
}

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("counts", help="a folder with Cornell's exam_sizes.csv, p_co.csv and t_co.csv")
parser.add_argument("--seconds", type=float, default=15, help="for each row (default 15)")
arguments = parser.parse_args()

# Eight days of three slots are the default, and so are the paper's weights.
settings = {"data.coenrollment": arguments.counts, "front_load": {"size_cutoff": 300, "slot_cutoff": 23}}
ours = {}
for blocks in PAPER:
    term = finals.Term(settings=settings | {"calendar.max_used_slots": blocks})
    events = term.solve(arguments.seconds, method="gtsp").summary["events"]
    ours[blocks] = [events[event] for event in EVENTS]

sides = {"ours": pd.DataFrame(ours, index=EVENTS).T, "paper": pd.DataFrame(PAPER, index=EVENTS).T}
table = pd.concat(sides, axis=1).rename_axis("blocks")
print(table.to_string())
table.to_csv("blocks.csv")

by_event = table.swaplevel(axis=1)
figure, plots = plt.subplots(1, len(EVENTS), figsize=(15, 3), layout="constrained")
for event, plot in zip(EVENTS, plots, strict=True):
    by_event[event].plot(ax=plot, title=event, marker="o", xticks=list(PAPER), ylim=(0, None))
figure.savefig("blocks.png")
