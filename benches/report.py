#!/usr/bin/env python3
"""Runs the benchmarks, prints their ratios, and draws docs/performance.svg. Needs valgrind.

Each ratio is taken within one run of a benchmark program; the figure is its median over the runs.
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from statistics import median

ROOT = Path(__file__).resolve().parent.parent
RUNS = 31
NANOSECONDS = {"ns": 1, "µs": 1e3, "ms": 1e6}
ROW = re.compile(r"([│ ]*)[├╰]─ (\S+)\s*(?:[\d.]+ \w+\s*│[^│]*│\s*([\d.]+) (\w+))?")
ORDERS = ["Uniform", "Shuffled"]

Run = dict[str, float]


def build(bench: str) -> str:
    command = ["cargo", "bench", "--no-run", "--message-format=json", "-p", "overload-benches", "--bench", bench]
    output = subprocess.check_output(command, cwd=ROOT, text=True)
    return next(filter(None, (json.loads(line).get("executable") for line in output.splitlines())))


def run(program: str, samples: int) -> tuple[Run, str]:
    """The median time of each benchmark by its path, and all that was printed."""
    command = [program, "--bench", f"--sample-count={samples}"]
    output = subprocess.check_output(command, stderr=subprocess.STDOUT, text=True)
    times, path = {}, []
    for row in filter(None, map(ROW.match, output.splitlines())):
        path[len(row[1]) // 3 :] = [row[2]]
        if row[3]:
            times["/".join(path)] = float(row[3]) * NANOSECONDS[row[4]]
    return times, output


def ratio(runs: list[Run], above: str, below: str) -> float:
    return median(times[above] / times[below] for times in runs)


def by_order(runs: list[Run], above: str, below: str) -> list[float]:
    return [ratio(runs, above.format(order), below.format(order)) for order in ORDERS]


def show(title: str, *figures: float) -> None:
    print(f"{title:62}", *(f"{figure:7.2f}" for figure in figures))


def draw(bars: dict[str, float]) -> None:
    left, unit, row = 190, 400 / max(bars.values()), 28
    height = 50 + row * len(bars)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 660 {height}" width="660" '
        'font-family="sans-serif" font-size="14">',
        f'<rect width="660" height="{height}" fill="white"/>',
        '<text x="10" y="24" font-weight="bold">'
        "One argument, 8 types, shuffled: time as a multiple of a dyn call</text>",
    ]
    for number, (name, value) in enumerate(sorted(bars.items(), key=lambda bar: bar[1])):
        top, width = 40 + row * number, round(value * unit)
        colour = "#c2410c" if name.startswith(("#", "shortcut")) else "#94a3b8"
        parts += [
            f'<text x="{left - 8}" y="{top + 15}" text-anchor="end">{name}</text>',
            f'<rect x="{left}" y="{top}" width="{width}" height="20" fill="{colour}"/>',
            f'<text x="{left + width + 6}" y="{top + 15}">{value:.2f}</text>',
        ]
    (ROOT / "docs/performance.svg").write_text("\n".join(parts) + "\n</svg>\n")


def speed() -> None:
    program = build("speed")
    runs = [run(program, 200)[0] for _ in range(RUNS)]
    one, two = "one_argument/%s/{}", "two_arguments/%s/{}"
    print(f"{'':62} uniform shuffled")
    dyn_times = (median(times[f"one_argument/dyn_call/{order}"] for times in runs) for order in ORDERS)
    show("nanoseconds of a dyn call", *(time / 1024 for time in dyn_times))
    bars = {"dyn call": 1.0}
    for label, name in {
        "#[singledispatch]": "ours",
        "shortcut_call!": "ours_by_shortcut",
        "enum match": "enum_match",
        "downcast_ref chain": "downcast_chain",
        "RwLock and HashMap": "locked_map",
    }.items():
        figures = by_order(runs, one % name, one % "dyn_call")
        bars[label] = figures[1]
        show(f"{label} / dyn call", *figures)
    draw(bars)
    for name in ["ours_through_trait", "ours_through_base", "ours_by_shortcut"]:
        show(f"{name} / ours", *by_order(runs, one % name, one % "ours"))
    for name in ["ours_threads", "dyn_call_threads"]:
        show(f"{name}: two / one", *by_order(runs, one % name + "/t=2", one % name + "/t=1"))
    for name in ["in_rc_by_reference", "guard_holds", "guard_fails", "next_method", "conversion", "failure"]:
        show(f"{name} / plain", *by_order(runs, f"forms/{name}/{{}}", "forms/plain/{}"))
    for below in ["in_rc_cloned_and_lent", "plain"]:
        show(f"in_rc_by_value / {below}", *by_order(runs, "forms/in_rc_by_value/{}", f"forms/{below}/{{}}"))
    show("generic_parameter / dyn call", ratio(runs, "forms/generic_parameter", "one_argument/dyn_call/Uniform"))
    for above, below in [("ours", "visitor"), ("ours", "double_dyn"), ("ours_by_shortcut", "ours")]:
        show(f"two arguments: {above} / {below}", *by_order(runs, two % above, two % below))


def sealed() -> None:
    program = build("sealed")
    runs = [run(program, 200)[0] for _ in range(RUNS)]
    for group in ["one", "two"]:
        for peer in ["by_match", "by_enum_dispatch"]:
            figures = by_order(runs, f"enums/{group}/ours/{{}}", f"enums/{group}/{peer}/{{}}")
            show(f"sealed, {group}: ours / {peer}", *figures)
    for how in ["by_reference", "by_value", "in_a_slice", "in_the_result"]:
        for name in ["direct", "ours", "ours_borrowed", "by_castaway"]:
            count = instructions_in(program, "--test", f"generic::{name}::{how}", within="sealed::generic::*::sum")
            print(f"sealed, instructions {how}, {name}: {count}")


def caches() -> None:
    program = build("caches")
    runs = [run(program, 50)[0] for _ in range(RUNS)]
    for ours, peer in [
        ("lru", "quick_lru"),
        ("threads", "quick_threads"),
        ("miss", "quick_miss"),
        ("miss", "quick_unshared_miss"),
        ("number", "cached_number"),
        ("lru", "cached_lru"),
        ("text", "cached_text"),
        ("miss", "cached_miss"),
    ]:
        show(f"cache: ours_{ours} / {peer}", ratio(runs, f"ours_{ours}", peer))


def scale() -> None:
    program = build("scale")
    runs, outputs = zip(*(run(program, 30) for _ in range(RUNS)))
    deeper = ratio(runs, "cached_recursion/depth_100000", "cached_recursion/depth_10000")
    show("cached recursion: depth 100,000 / depth 10,000", deeper)
    for many, many_dyn, few, few_dyn in [
        ("ours_1000", "dyn_1000", "ours_8", "dyn_8"),
        ("ours_100x100", "dyn_10000", "ours_8x8", "dyn_64"),
        ("ours_100x100", "dyn_100", "ours_8x8", "dyn_8"),
    ]:
        growth = median(times[many] / times[many_dyn] / (times[few] / times[few_dyn]) for times in runs)
        show(f"({many} / {many_dyn}) / ({few} / {few_dyn})", growth)
    print(*re.findall(r"^(?:bytes|allocations) .*", outputs[0], re.MULTILINE), sep="\n")
    for rows in zip(*(re.findall(r"^growth of (.*): (\d+) ns, (-?\d+) bytes", it, re.MULTILINE) for it in outputs)):
        case, _, kept = rows[0]
        show(f"{case}: milliseconds, kilobytes kept", median(int(row[1]) for row in rows) / 1e6, int(kept) / 1e3)


def instructions_in(*command: str | Path, within: str = "*measured*") -> int:
    """How many instructions run within the program's functions of that name."""
    options = ["--tool=callgrind", "--callgrind-out-file=/dev/null", f"--toggle-collect={within}"]
    done = subprocess.run(["valgrind", *options, *command], capture_output=True, text=True, check=True)
    return int(re.search(r"Collected : (\d+)", done.stderr)[1])


def instructions() -> None:
    program = build("instructions")
    for variant in ["plain", "overload", "keywords", "decorators"]:
        print(f"instructions of 10,000 calls, {variant}:", instructions_in(program, variant))
    program = build("delegation")
    for variant in ["match", "enum_dispatch", "enum", "all", "computed_arms"]:
        print(f"instructions of 10,000 forwarded calls, {variant}:", instructions_in(program, variant))


def guards() -> None:
    program = build("guards")
    variants = ["one_guard", "by_precedence", "of_one_rank", "accessor", "asking_guard", "unguarded"]
    counts = {variant: instructions_in(program, variant) / 10_000 for variant in variants}
    for variant, count in counts.items():
        show(f"{variant}: instructions of a call, and beside one guard", count, count / counts["one_guard"])


if __name__ == "__main__":
    for part in [speed, sealed, caches, scale, instructions, guards]:
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
