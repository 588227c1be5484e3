"""Counts, not timings: the vector operations of an evaluation, by Valgrind, which runs AVX2."""

from __future__ import annotations

import re
import subprocess
import tempfile
from collections import Counter

from measure import BUILD, instruction_sets, print_table, run_json

PROGRAM = BUILD / "scarab"


def kinds_by_address() -> dict[int, str]:
    command = ["objdump", "--disassemble", "--no-show-raw-insn", str(PROGRAM)]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    vector_lines = re.findall(r"^ +([0-9a-f]+):\tv(\w+) .*%ymm", listing, re.MULTILINE)
    return {
        int(address, 16): "vector moves"
        if name.startswith(("mov", "broadcast", "pbroadcast"))
        else "vector arithmetic"
        for address, name in vector_lines
    }


def executed_by_kind(profile: str) -> Counter[str]:
    """Reads Callgrind's format, where the line after `calls=` repeats the callee's counts."""
    kinds = kinds_by_address()
    counts: Counter[str] = Counter()
    own_costs = re.sub(r"^calls=.*\n.*\n", "", profile, flags=re.MULTILINE)
    for section in own_costs.split("\nob="):
        if not section.startswith(str(PROGRAM.resolve())):
            continue
        for address, count in re.findall(r"^0x(\w+) \d+ (\d+)$", section, re.MULTILINE):
            counts[kinds.get(int(address, 16), "other")] += int(count)
    return counts


def count_operations() -> None:
    """Instructions per evaluation of MDBO, with AVX2."""
    if "avx2" not in instruction_sets():
        print("\nNo instruction counts without AVX2.")
        return
    options = "--tool=callgrind --quiet --dump-instr=yes --compress-pos=no --compress-strings=no"
    sweep = "sweep chped48 --backend avx2 --threads 1 --seeds 12 --no-bound --json"
    with tempfile.NamedTemporaryFile("r") as profile:
        valgrind = ["valgrind", *options.split(), f"--callgrind-out-file={profile.name}"]
        evaluations = run_json([*valgrind, PROGRAM, *sweep.split()])[0]["evaluations"]
        counts = executed_by_kind(profile.read())
    rows = [[kind, f"{4 * count / evaluations:.0f}"] for kind, count in counts.most_common()]
    print_table("MDBO on chped48, per vector of four evaluations", ["", "instructions"], rows)
