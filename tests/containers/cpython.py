"""Writes the table of CPython's slices that cpython.rs reads.

Run from this folder: python3 cpython.py > cpython.txt
"""

import platform
import string
import sys

LIMITS = {"MIN": -sys.maxsize - 1, "MAX": sys.maxsize, "None": None}
ENDS = ["None", "MIN", *map(str, range(-7, 8)), "MAX"]
STEPS = ["None", "MIN", *(str(step) for step in range(-6, 7) if step), "MAX"]
LENGTHS = range(6)


def value(name):
    return LIMITS[name] if name in LIMITS else int(name)


def outcome(length, start, stop, step):
    chosen = slice(value(start), value(stop), value(step))
    first, last, _ = chosen.indices(length)
    return f"{first},{last},{string.digits[:length][chosen]}"


def position(length, index):
    try:
        return string.digits[:length][value(index)]
    except IndexError:
        return "!"


print(f"# Written by cpython.py on {platform.python_implementation()} {platform.python_version()}.")
print("# index LENGTH POSITIONS: the position for each end but None; ! is an IndexError.")
print("# slice LENGTH STEP LETTERS OUTCOMES: a letter for each start and stop, the stop running")
print("# fastest. A is the first outcome; each is the start and stop of indices(), and the positions.")
print("ends", *ENDS)
for length in LENGTHS:
    print("index", length, "".join(position(length, index) for index in ENDS[1:]))
    for step in STEPS:
        results = [outcome(length, start, stop, step) for start in ENDS for stop in ENDS]
        distinct = list(dict.fromkeys(results))
        alphabet = string.ascii_uppercase + string.ascii_lowercase
        letters = "".join(alphabet[distinct.index(result)] for result in results)
        print("slice", length, step, letters, *distinct)
