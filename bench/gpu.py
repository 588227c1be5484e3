"""Counts, not timings: the registers of the GPU kernels, and their work on the simulator."""

from __future__ import annotations

import csv
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from measure import BUILD, print_table, run_json

ROOT = Path(__file__).parents[1]


def count_registers() -> None:
    with tempfile.TemporaryDirectory() as folder:
        flags = "-std=c++20 --expt-relaxed-constexpr --fmad=false -arch=sm_80 -Xptxas=-v -cubin"
        command = ["nvcc", *flags.split(), "-I.", "kernels/cuda/launch.cu", "-o", f"{folder}/out"]
        log = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stderr
    pattern = r"function '\w+?(advance[a-z_]*)INS\w_\d(.[a-z]+).*?(\d+) bytes spill st.*?Used (\d+)"
    headings = ["kernel", "optimizer", "spilled bytes", "registers"]
    print_table("ptxas for sm_80", headings, sorted(re.findall(pattern, log, re.DOTALL)))


def count_work(iterations: int = 30) -> None:
    with tempfile.NamedTemporaryFile("r") as profile:
        settings = [f"LD_PRELOAD={BUILD / 'libgpusim.so'}", f"GPUSIM_PROFILE={profile.name}"]
        sweep = (
            f"sweep chped48 --backend cuda --seeds 32 --iterations {iterations} --no-bound --json"
        )
        evaluations = run_json(["env", *settings, BUILD / "scarab", *sweep.split()])[0][
            "evaluations"
        ]
        (kernel,) = csv.DictReader(profile, delimiter="\t")
    names = ["instructions", "fp64", "traffic", "local_bytes"]
    row = [f"{float(kernel[name]) / evaluations:.0f}" for name in names]
    title = f"MDBO on chped48, per evaluation, over {iterations} iterations"
    print_table(
        title, [*names, "lane use", "launches"], [[*row, kernel["lane_use"], kernel["launches"]]]
    )


def count_gpu() -> None:
    """Registers at sm_80, and operations and bytes per evaluation."""
    if shutil.which("nvcc") is None:
        print("\nNo GPU counts without nvcc.")
        return
    count_registers()
    count_work()
