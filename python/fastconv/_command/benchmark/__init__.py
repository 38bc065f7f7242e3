# SPDX-License-Identifier: GPL-3.0-or-later
"""Times the filters beside the stock ones, and beside other libraries that are installed.

  fastconv bench --only '^fir ccf' --plot speed.png
  fastconv bench --sweep 1024
  fastconv bench --applications

All rows take several minutes. The rates are million input samples a second, on one core.
Applications are timed flat out as whole processes, and paced like a radio as a share of a core.
They take about a quarter of an hour.
"""

import argparse
import json
import os
import re
import subprocess
import sys
from typing import Any

from ..places import Places
from . import applications

SUMMARY = "measure the speed on this machine"

_PASSED_ON = {
    "only": ("REGEX", 'run the rows whose "group name" matches'),
    "rounds": ("N", "turns for each contender (default: 7; 2 for applications)"),
    "seconds": ("S", "length of a turn (default: 0.02)"),
    "sweep": ("TAPS", "show speed against block length for a filter of this many taps"),
    "type": ("SUFFIX", "of the swept filter: fff, ccf (default) or ccc"),
    "decimation": ("N", "of the swept filter"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for name, (metavar, meaning) in _PASSED_ON.items():
        parser.add_argument(f"--{name}", metavar=metavar, help=meaning)
    parser.add_argument(
        "--applications", action="store_true", help="time whole programs under fastconv run"
    )
    parser.add_argument(
        "--dense", action="store_true", help="time auto against the named methods, on short filters"
    )
    parser.add_argument("--json", action="store_true", help="print JSON instead of a table")
    output = parser.add_mutually_exclusive_group().add_argument
    output("--list", action="store_true", help="list the rows, and run none")
    output("--plot", metavar="OUT.png", help="draw the results instead of printing a table")


def _number_in(text: str) -> int:
    return int(re.findall(r"\d+", text)[0])


def _draw_curves(axes: Any, curves: dict[str, list], title: str, xlabel: str) -> None:
    for label, points in curves.items():
        axes.loglog(*zip(*sorted(points)), marker="o", markersize=3, label=label)
    fastest = max(rate for points in curves.values() for _, rate in points)
    axes.set(title=title, xlabel=xlabel, ylabel="million samples a second")
    axes.set_ylim(max(axes.get_ylim()[0], fastest / 300), fastest * 1.3)
    axes.yaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(which="both", alpha=0.25)
    axes.legend()


def plot(results: dict, path: str) -> None:
    """Rows that differ in one number become curves, and the others bars of their ratios."""
    from matplotlib.figure import Figure

    panels: dict[tuple[str, str], dict[str, list]] = {}
    ratios = {}
    for row in results["rows"]:
        group, name, rates = row["group"], row["name"], row["msps"]
        if group.startswith("calls "):
            curves = panels.setdefault(("fir fff, by the size of the calls", "taps"), {})
            curves.setdefault(name, []).append((_number_in(group), rates["auto"]))
        elif group.startswith("fir ") or "block" in row["figures"]:
            curves = panels.setdefault((group, "taps" if group.startswith("fir") else "block"), {})
            for who, rate in rates.items():
                if "auto" not in rates or who not in ("direct", "save", "add", "partitioned"):
                    label = "fastconv" if who == "auto" else who
                    curves.setdefault(label, []).append((_number_in(name), rate))
        elif row["ratio"]:
            ratios[f"{group}: {name}"] = row["ratio"]
    if not panels and not ratios:
        raise ValueError("these rows have nothing to plot")

    heights = [4.0] * bool(panels) + [1 + 0.2 * len(ratios)] * bool(ratios)
    figure = Figure(figsize=(max(5.5 * len(panels), 8), sum(heights)), layout="constrained")
    figure.suptitle(f"{results['processor']}, {results['simd']}, one core")
    grid = figure.add_gridspec(len(heights), max(len(panels), 1), height_ratios=heights)
    for index, ((title, xlabel), curves) in enumerate(panels.items()):
        _draw_curves(figure.add_subplot(grid[0, index]), curves, title, xlabel)
    if ratios:
        axes = figure.add_subplot(grid[-1, :])
        axes.bar_label(axes.barh(list(ratios), list(ratios.values())), fmt="%.1f")
        axes.set(xlabel="times the fastest peer", ylim=(len(ratios), -1))
    figure.savefig(path)


def _show_progress(text: str) -> None:
    """On a terminal, each text takes the place of the last."""
    if sys.stderr.isatty():
        print(f"\r\033[K{text}", end="", file=sys.stderr, flush=True)
    elif text:
        print(text, file=sys.stderr)


def _run_applications(options: argparse.Namespace, places: Places) -> None:
    for name in ("seconds", "dense", "sweep", "type", "decimation", "plot"):
        if getattr(options, name):
            raise ValueError(f"--{name} does not apply to --applications")
    rounds = int(options.rounds or 2)
    if rounds < 1:
        raise ValueError(f"--rounds is {rounds}, but must be 1 or more")
    rows, chosen = [], list(applications.chosen(options.only or ""))
    for number, application in enumerate(chosen, 1):
        if options.list:
            print(application.name)
            continue
        _show_progress(f"timing {number} of {len(chosen)}: {application.name}")
        rows.append(applications.race(application, places, rounds))
        _show_progress("")
        if not options.json:
            print(applications.describe(rows[-1]), flush=True)
    if options.json:
        print(json.dumps({"rows": rows}, indent=1))


def run(options: argparse.Namespace, places: Places) -> None:
    if options.applications:
        return _run_applications(options, places)
    command = [str(places.programs / "fastconv-bench")]
    command += [
        f"--{name}={getattr(options, name)}" for name in _PASSED_ON if getattr(options, name)
    ]
    command += ["--dense"] * options.dense
    if not options.plot:
        os.execv(command[0], command + ["--json"] * options.json + ["--list"] * options.list)

    done = subprocess.run([*command, "--json"], capture_output=True, text=True)
    if done.returncode != 0:
        raise RuntimeError(done.stderr)
    if options.json:
        print(done.stdout, end="")
    plot(json.loads(done.stdout), options.plot)
