#!/usr/bin/env python3
"""Generates crates in a temporary folder, and prints how build time and start-up grow with them.

Name a part to run it alone, as in `build_time.py dispatchers`. That part and `first_call` need valgrind.
"""

import resource
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from statistics import median

from report import instructions_in

ROOT = Path(__file__).resolve().parent.parent
OURS = f'overload-runtime = {{ path = "{ROOT}/overload-runtime" }}'
PRELUDE = """#![allow(unused)]
use overload_runtime::*;
use std::any::Any;
#[decorator] fn passed<S, A, R>(call: Call<S, A, R>) -> R { call.proceed() }
#[singledispatch] pub fn open(_: &dyn Any, b: u64) -> u64 { b }
#[overload] pub fn set(_: (), b: u64) -> u64 { b }
"""
# Each kind defines function number @, and calls it. A type of its own keeps the kinds comparable.
SIGNATURE = "(a: &T@, b: u64) -> u64 { a.0 * b + @ }"
KINDS = {
    "plain": (f"fn f@{SIGNATURE}", "f@(&T@(n), n)"),
    "#[overload], a set each": (f"#[overload] fn f@{SIGNATURE}", "f@(&T@(n), n)"),
    "#[overload], all in one set": (f"#[overload(set)] fn set{SIGNATURE}", "set(&T@(n), n)"),
    "#[singledispatch]": ("#[singledispatch] fn f@(a: &dyn Any, b: u64) -> u64 { b + @ }", "f@(&T@(n), n)"),
    "#[register]": (f"#[register(open)] fn f@{SIGNATURE}", "open(&T@(n), n)"),
    "#[wraps]": (f"#[wraps(passed)] fn f@{SIGNATURE}", "f@(&T@(n), n)"),
    "#[bon::builder]": (f"#[bon::builder] fn f@{SIGNATURE}", "f@().a(&T@(n)).b(n).call()"),
    "#[tracing::instrument]": (f"#[tracing::instrument(skip(a))] fn f@{SIGNATURE}", "f@(&T@(n), n)"),
    "#[delegate]": ("#[delegate(self.0)] impl T@ { fn wrapping_mul(self, b: u64) -> u64; }", "T@(n).wrapping_mul(n)"),
}
# Dispatchers with one signature share their generic instances, which those of a real program do not.
DISPATCHERS = {
    "one signature for all": KINDS["#[singledispatch]"],
    "a signature each": ("#[singledispatch] fn f@(a: &dyn Any, b: &T@) -> u64 { b.0 + @ }", "f@(&n, &T@(n))"),
    "a trait each": (
        "trait S@: Any {} impl S@ for T@ {} #[singledispatch] fn f@(a: &dyn S@, b: u64) -> u64 { b + @ }",
        "f@(&T@(n), n)",
    ),
}


def create(folder: Path, dependency: str) -> Path:
    (folder / "src").mkdir(parents=True)
    manifest = f'[package]\nname = "user"\nedition = "2024"\n[dependencies]\n{dependency}\n[workspace]\n'
    (folder / "Cargo.toml").write_text(manifest + "[profile.dev]\nincremental = false\n")
    return folder


def build(crate: Path, source: str, *options: str) -> float:
    (crate / "src/main.rs").write_text(source)
    start = time.perf_counter()
    subprocess.run(["cargo", "build", "--quiet", *options], cwd=crate, check=True)
    return time.perf_counter() - start


def functions(kind: str, count: int) -> str:
    definition, call = (KINDS | DISPATCHERS)[kind]
    each = f"pub struct T@(u64); {definition} fn use@(n: u64) -> u64 {{ {call} }}\n"
    uses = ", ".join(f"use{number}" for number in range(count))
    main = f"static USES: [fn(u64) -> u64; {count}] = [{uses}]; fn main() {{ std::hint::black_box(&USES); }}"
    return PRELUDE + "".join(each.replace("@", str(number)) for number in range(count)) + main


def annotated(work: Path) -> None:
    crate = create(work / "annotated", OURS + '\nbon = "3"\ntracing = "0.1"')
    build(crate, functions("plain", 1))
    print(f"{'debug build':30} 100: s  1,000: s  growth  x plain")
    times: dict[tuple[str, int], list[float]] = defaultdict(list)
    # A machine's speed drifts, so the kinds take turns, and the short plain build runs beside each.
    for kind in list(KINDS) * 3:
        for case in [(kind, 100), (kind, 1000), ("plain", 1000)]:
            times[case].append(build(crate, functions(*case)))
    plain = median(times["plain", 1000])
    for kind in KINDS:
        few, many = (median(times[kind, count]) for count in [100, 1000])
        print(f"{kind:30} {few:6.2f} {many:9.2f} {many / few:7.1f} {many / plain:8.1f}")

    def with_defaults(count: int) -> str:
        params = ", ".join(f"#[default({number})] p{number}: u64" for number in range(count))
        each = f"#[overload] fn f@({params}) -> u64 {{ p1 }} pub fn use@() -> u64 {{ call!(f@(p1 = 7)) }}\n"
        return PRELUDE + each.replace("@", "0") + "fn main() { use0(); }"

    two, twelve = (median(build(crate, with_defaults(count)) for _ in range(9)) for count in [2, 12])
    print(f"a crate with a function of 12 optional parameters / of 2: {twelve / two:.2f}")


def cpu_time_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def dispatchers(work: Path) -> None:
    """Counts rustc's instructions for one more function. They do not depend on the machine's load."""
    subprocess.run(["cargo", "build", "--quiet", "-p", "overload-runtime"], cwd=ROOT, check=True)
    built = ROOT / "target/debug"
    # Plain `rustc` may be rustup's proxy, and valgrind would count only that.
    sysroot = subprocess.check_output(["rustc", "--print=sysroot"], cwd=ROOT, text=True).strip()
    counter = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null"]
    rustc = [f"{sysroot}/bin/rustc", "--edition=2024", "-g", "dispatchers.rs"]
    runtime = [f"--extern=overload_runtime={built}/liboverload_runtime.rlib", f"-L{built}/deps"]

    def instructions(kind: str, count: int) -> int:
        (work / "dispatchers.rs").write_text(functions(kind, count))
        done = subprocess.run([*counter, *rustc, *runtime], cwd=work, capture_output=True, text=True, check=True)
        return int(re.search(r"I\s+refs:\s+([\d,]+)", done.stderr)[1].replace(",", ""))

    def for_one_more(kind: str) -> float:
        return (instructions(kind, 15) - instructions(kind, 5)) / 10

    print(f"{'debug build, one more function':30} million instructions  x plain")
    plain = for_one_more("plain")
    print(f"{'plain':30} {plain / 1e6:20.1f}")
    for kind in DISPATCHERS:
        cost = for_one_more(kind)
        print(f"{kind:30} {cost / 1e6:20.1f} {cost / plain:8.1f}")


def clean(work: Path) -> None:
    trait = "#[async_trait::async_trait] pub trait A { async fn a(&self) {} } fn main() {}"
    cached = "use overload_runtime::{decorators::cache, wraps}; #[wraps(cache)] fn f(n: u64) -> u64 { n }"
    only_caches = OURS.replace(" }", ', default-features = false, features = ["caches"] }')
    crates = {
        "async-trait": (create(work / "theirs", 'async-trait = "0.1.89"'), trait),
        "the defaults": (create(work / "defaults", OURS), PRELUDE + "fn main() {}"),
        "`caches` alone": (create(work / "caches", only_caches), cached + " fn main() { f(1); }"),
    }

    def from_nothing(crate: Path, source: str) -> float:
        shutil.rmtree(crate / "target", ignore_errors=True)
        start = cpu_time_of_children()
        build(crate, source)
        return cpu_time_of_children() - start

    for crate, source in crates.values():
        (crate / "src/main.rs").write_text(source)
        subprocess.run(["cargo", "fetch", "--quiet"], cwd=crate, check=True)
    rounds = [{name: from_nothing(*crate) for name, crate in crates.items()} for _ in range(3)]
    print(f"{'clean debug build':30} CPU: s  x async-trait  in each round")
    for name in crates:
        seconds = median(times[name] for times in rounds)
        ratios = [times[name] / times["async-trait"] for times in rounds]
        each = " ".join(f"{ratio:.2f}" for ratio in ratios)
        print(f"{name:30} {seconds:6.1f} {median(ratios):14.2f}  {each}")


def first_call(work: Path) -> None:
    crate, programs = create(work / "first_call", OURS), []
    main = """#[inline(never)] fn measured() { assert_eq!(open(&T7(2), 3), 13) }
    fn main() {
        let start = std::time::Instant::now();
        measured();
        print!("{}", start.elapsed().as_secs_f64() * 1e3);
    }"""
    each = "pub struct T@(u64); " + KINDS["#[register]"][0] + "\n"
    for count in [1000, 10_000]:
        build(crate, PRELUDE + "".join(each.replace("@", str(number)) for number in range(count)) + main, "--release")
        programs.append(shutil.copy(crate / "target/release/user", work / f"with_{count}"))
    rounds = [[float(subprocess.check_output(program)) for program in programs] for _ in range(101)]
    few, many = map(median, zip(*rounds))
    print(f"first call: 1,000 methods {few:.2f} ms, 10,000 {many:.2f} ms: {median(b / a for a, b in rounds):.1f}")
    few, many = map(instructions_in, programs)
    print(f"first call, in instructions: {many / few:.1f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for part in [annotated, dispatchers, clean, first_call]:
            if part.__name__ in sys.argv or len(sys.argv) == 1:
                part(Path(folder))
