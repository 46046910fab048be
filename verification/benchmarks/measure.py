"""Runs Havelock and Capytaine as processes of their own, and measures them."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

PEER = Path(__file__).with_name("peer.py")
SHORT_RUN = 1.5  # s


@dataclass(frozen=True)
class Case:
    """One mesh file, at each of `positions`. Its panels at z = 0 are the lid; if it has none, no lid is used."""

    name: str
    mesh: Path
    depth: float
    omega: list[float]
    headings: tuple[float, ...] = (0.0,)
    positions: tuple[tuple[float, float], ...] = ((0.0, 0.0),)
    lid: bool = True
    sweep: bool = True  # with the default outputs and the two limits, else the coefficients alone
    gravity: float = 9.81

    def toml(self, symmetry: str, tolerance: str | float | None = "none") -> str:
        lines = ["format = 1", "[water]", f"depth = {self.depth}", "density = 1025.0", f"gravity = {self.gravity}"]
        lines += ["[waves]", f"omega = {self.omega}", f"headings = {list(self.headings)}"]
        lines += [] if self.sweep else ["limits = false", "[output]", "formats = []"]
        lines += ["[solver]", f'symmetry = "{symmetry}"', f'lid = "{"auto" if self.lid else "none"}"']
        lines += [f"tolerance = {json.dumps(tolerance)}"] if tolerance else []
        for number, (x, y) in enumerate(self.positions):
            lines += ["[[body]]", f'name = "body{number}"', f"mesh = {json.dumps(str(self.mesh))}"]
            lines += [f"position = [{x}, {y}, 0]"]
        return "\n".join(lines) + "\n"


@dataclass(frozen=True)
class Measurement:
    seconds: float  # for each frequency
    megabytes: float  # peak resident memory
    results: dict[str, Any]  # with the keys of results.json
    cpu: float = 0.0  # processor seconds for each frequency


def run_process(command: list[str], environment: dict[str, str]) -> tuple[float, float, float]:
    """The wall time (s), the peak memory (MB) and the processor time (s)."""
    with tempfile.TemporaryFile("w+") as log, tempfile.NamedTemporaryFile("r") as peak:
        # A child's peak memory starts at that of its parent, so a small program stands between.
        timed = ["time", "--format=%M", f"--output={peak.name}", *command]
        start = time.perf_counter()
        process = subprocess.Popen(timed, env=os.environ | environment, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            log.seek(0)
            raise SystemExit(f"{' '.join(command)} ended with status {process.returncode}:\n{log.read()}")
        return seconds, int(peak.read()) * 1024 / 1e6, usage.ru_utime + usage.ru_stime


def run_havelock(
    program: Path, case: Case, symmetry: str, threads: int, tolerance: str | float | None = "none"
) -> Measurement:
    """Times the whole process; the best of three if it is short."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, f"{case.name}.toml")
        file.write_text(case.toml(symmetry, tolerance))
        command = [str(program), "run", str(file), "-o", f"{folder}/out", "--threads", str(threads), "--quiet"]
        runs = [run_process(command, {})]
        while min(runs[0][0], runs[0][2]) < SHORT_RUN and len(runs) < 3:
            shutil.rmtree(f"{folder}/out")
            runs.append(run_process(command, {}))
        seconds, megabytes, cpu = min(runs)
        results = json.loads(Path(folder, "out/results.json").read_text())
    return Measurement(seconds / len(case.omega), megabytes, results, cpu / len(case.omega))


def ask_peer(job: dict[str, Any], environment: dict[str, str]) -> tuple[dict[str, Any], float]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "job.json")
        file.write_text(json.dumps(job))
        _, megabytes, _ = run_process([sys.executable, str(PEER), str(file)], environment)
        return json.loads(file.read_text()), megabytes


def peer_environment(threads: int, kernel: str) -> dict[str, str]:
    environment = {"OMP_NUM_THREADS": str(threads), "OPENBLAS_NUM_THREADS": str(threads)}
    return environment | ({} if kernel == "default" else {"OPENBLAS_CORETYPE": kernel})


@cache
def best_blas_kernel(threads: int) -> str:
    """OpenBLAS takes a slow kernel for a processor that it does not know, as in many virtual machines."""
    flags = Path("/proc/cpuinfo").read_text().split()
    kernels = ["default"] + [name for name, flag in [("Haswell", "avx2"), ("SkylakeX", "avx512dq")] if flag in flags]
    return min(kernels, key=lambda kernel: ask_peer({}, peer_environment(threads, kernel))[0]["seconds"])


def run_capytaine(case: Case, omega: list[float], threads: int) -> Measurement:
    """Times the solving alone."""
    job = vars(case) | {"mesh": str(case.mesh), "omega": omega}
    results, megabytes = ask_peer(job, peer_environment(threads, best_blas_kernel(threads)))
    return Measurement(results["seconds"] / len(omega), megabytes, results, results["cpu"] / len(omega))
