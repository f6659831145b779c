#!/usr/bin/env python3
"""Prints how much the first dispatcher adds to a stripped release binary. Needs `strip`."""

import subprocess
import tempfile
from pathlib import Path

from build_time import OURS, build, create

PLAIN = """
fn weigh(value: &dyn Any) -> u64 {
    if let Some(number) = value.downcast_ref::<u64>() {
        *number
    } else if let Some(text) = value.downcast_ref::<String>() {
        text.len() as u64
    } else {
        0
    }
}
"""
DISPATCHER = """
#[overload_runtime::singledispatch]
fn weigh(_value: &dyn Any) -> u64 { 0 }
#[overload_runtime::register(weigh)]
fn of_number(number: &u64) -> u64 { *number }
#[overload_runtime::register(weigh)]
fn of_text(text: &String) -> u64 { text.len() as u64 }
"""
MAIN = """
use std::any::Any;
fn main() { print!("{}", weigh(std::hint::black_box(&7_u64))); }
"""
PROFILES = {
    "plain release": [],
    "for size": ["lto=true", "codegen-units=1", 'opt-level="s"'],
}


def kilobytes(crate: Path, function: str, settings: list[str]) -> float:
    build(crate, function + MAIN, "--release", *(f"--config=profile.release.{setting}" for setting in settings))
    stripped = crate / "stripped"
    subprocess.run(["strip", "-o", stripped, crate / "target/release/user"], check=True)
    assert subprocess.check_output(stripped) == b"7"
    return stripped.stat().st_size / 1000


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        crate = create(Path(folder), OURS)
        for profile, settings in PROFILES.items():
            plain = kilobytes(crate, PLAIN, settings)
            added = kilobytes(crate, DISPATCHER, settings) - plain
            print(f"{profile}: {plain:.0f} kB with a plain function, and {added:.0f} kB more with a dispatcher")
