"""Havelock's benchmarks. Run them on a machine that is otherwise idle. Each prints a Markdown table.

volturnus, cylinder, ellipsoid   side by side with Capytaine; need HAVELOCK_REFERENCE_DIR
release                          whole runs against release 0.1.0; needs HAVELOCK_REFERENCE_DIR
column                           error against time for both solvers, and its plot; needs HAVELOCK_REFERENCE_DIR
threads                          one thread against several
scale                            a hull without symmetry at 5,000 to 50,000 panels
large                            that hull at 20,000 and 200,000 panels, at 20 frequencies; only if named
farm                             25 floaters
raft                             the share of joints and motions in a raft of 100 hinged floats
stages                           where the time of one frequency goes
kernels                          the Green function, and LU and matrix products against OpenBLAS
"""

import argparse
import math
import os
import platform
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from against_release import Race, run_race
from agreement import largest_difference
from column import measure_column, plot_column
from hulls import write_floater, write_lopsided_hull, write_quartered
from measure import Case, Measurement, best_blas_kernel, peer_environment, run_capytaine, run_havelock, run_process
from raft import write_raft

ROOT = Path(__file__).resolve().parents[2]
# The mesh, the depth (m), the highest of 100 evenly spaced frequencies (rad/s) and the headings.
SWEEPS = {
    "volturnus": ("IEA-15-240-RWT.gdf", 200.0, 2.0, range(-180, 181, 10)),
    "cylinder": ("cyl.gdf", 3.0, 10.0, range(1)),
    "ellipsoid": ("ellipsoid.gdf", math.inf, 3.0, range(1)),
}
BENCHMARKS = [*SWEEPS, "release", "column", "threads", "scale", "large", "farm", "raft", "stages", "kernels"]
LARGEST_DIFFERENCE = 0.03
COSTS = ("s per frequency", "Processor, s", "Peak MB", "Times faster", "By processor time", "Difference, % of peak")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(*titles: str) -> None:
    print()
    row(*titles)
    row(*["---"] * len(titles))


def cost(measured: Measurement) -> tuple[str, str, str]:
    return f"{measured.seconds:.3g}", f"{measured.cpu:.3g}", f"{measured.megabytes:.0f}"


def evenly(first: float, last: float, count: int) -> list[float]:
    return [round(first + (last - first) * i / (count - 1), 9) for i in range(count)]


class Benchmarks:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.disagreements: list[str] = []

    def havelock(self, case: Case, symmetry: str = "auto", threads: int = 0) -> Measurement:
        return run_havelock(self.options.program, case, symmetry, threads or self.options.threads)

    def capytaine(self, case: Case, samples: int) -> Measurement:
        """At the middle of each of `samples` equal parts of the frequency range."""
        omega = [case.omega[(2 * i + 1) * len(case.omega) // (2 * samples)] for i in range(samples)]
        return run_capytaine(case, omega, self.options.threads)

    def compare(self, case: Case, own: Measurement, peer: Measurement) -> tuple[str, str, str]:
        difference = largest_difference(own.results, peer.results)
        if difference > LARGEST_DIFFERENCE:
            self.disagreements.append(case.name)
        return f"{peer.seconds / own.seconds:.0f}", f"{peer.cpu / own.cpu:.0f}", f"{100 * difference:.2f}"

    def sweep(self, name: str) -> Case:
        mesh, depth, highest, headings = SWEEPS[name]
        file = Path(os.environ.get("HAVELOCK_REFERENCE_DIR", ""), name, mesh).resolve()
        if not file.is_file():
            raise SystemExit(f"There is no {file}; set HAVELOCK_REFERENCE_DIR to the folder of reference cases.")
        count = 10 if self.options.quick else 100
        return Case(name, file, depth, [round(highest * (i + 1) / count, 9) for i in range(count)], tuple(headings))

    def side_by_side(self, names: list[str]) -> None:
        cases = [self.sweep(name) for name in names]
        print(f"\nCapytaine uses OpenBLAS's {best_blas_kernel(self.options.threads)} kernel, the fastest here.")
        table("Case", "Solver", *COSTS)
        for case in cases:
            peer = self.capytaine(case, self.options.samples)
            row(case.name, f"Capytaine {peer.results['version']}", *cost(peer), "", "", "")
            for symmetry in self.options.symmetry or ["auto", "declared"]:
                own = self.havelock(case, symmetry)
                row(case.name, f"Havelock, symmetry {symmetry}", *cost(own), *self.compare(case, own, peer))

    def release(self) -> None:
        hull, farm = self.sweep("volturnus"), self.farm_case()
        fine = replace(hull, mesh=write_quartered(self.folder / "fine.gdf", hull.mesh))
        dense = replace(hull, omega=evenly(0.002, 2.0, 10 * len(hull.omega)), headings=(0.0,))
        lopsided = write_lopsided_hull(self.folder / "hull.gdf", 5000)
        races = [
            Race("VolturnUS-S, symmetry auto", hull, "auto", 20),
            Race("VolturnUS-S, symmetry declared", hull, "declared", 10),
            Race("VolturnUS-S, symmetry none", hull, "none", 6),
            Race("The same, each panel cut in four", fine, "none", 4),
            Race("25 floaters", replace(farm, omega=evenly(0.6, 1.2, len(hull.omega)), sweep=True), samples=4),
            Race("VolturnUS-S, 1,000 frequencies, one heading", dense, samples=30),
            Race("Cylinder", self.sweep("cylinder")),
            Race("Ellipsoid", self.sweep("ellipsoid")),
            Race("VolturnUS-S, one frequency", replace(hull, omega=[1.0])),
            Race("The same, symmetry none", replace(hull, omega=[1.0]), "none"),
            Race("25 floaters, 4 frequencies", farm),
            Race("5,000 panels, 4 frequencies", Case("scale", lopsided, math.inf, evenly(0.3, 0.9, 4), lid=False)),
            Race("VolturnUS-S with error bars", hull, samples=20, tolerance=None),
            Race("Cylinder with error bars", self.sweep("cylinder"), tolerance=None),
            Race("Ellipsoid with error bars", self.sweep("ellipsoid"), tolerance=None),
        ]
        times = ("0.1.0, s", "Now, s", "Times faster", "By processor time")
        table("Whole run", *times, "0.1.0, MB", "Now, MB", "Difference, % of peak")
        for number in self.options.rows or range(len(races)):
            row(*run_race(races[number], self.options.program, self.options.release, self.options.threads))

    def column(self) -> None:
        table("Solver", "Tolerance", "Panels", "Processor, s", "Worst error, % of peak")
        points = list(measure_column(self.options.program, self.folder, self.options.quick))
        for point in points:
            row(point.solver, point.label, point.panels, f"{point.seconds:.3g}", f"{100 * point.error:.3g}")
        plot_column(points, self.options.program.parent / "error-against-time.png")

    def kernels(self) -> None:
        print(flush=True)
        program = self.options.program.parent / "verification" / "benchmark_kernels"
        library = next((ROOT / "build" / "openblas").rglob("libopenblas.so.0"))
        subprocess.run([program, library], check=True, env=os.environ | peer_environment(1, best_blas_kernel(1)))

    def threads(self) -> None:
        """Independent runs at the same time show how much the cores themselves allow."""
        count = self.options.threads
        omega = [0.02 * (i + 1) for i in range(10 if self.options.quick else 50 * count)]
        case = Case("threads", write_lopsided_hull(self.folder / "sweep.gdf", 1500), 50.0, omega)
        one = self.havelock(case, threads=1).seconds
        several = self.havelock(case, threads=count).seconds
        with ThreadPoolExecutor(count) as pool:
            together = max(pool.map(lambda _: self.havelock(case, threads=1).seconds, range(count))) / count
        table("Sweep of a 1,500-panel hull", "s per frequency", "Speed-up")
        for title, seconds in [("1 thread", one), (f"{count} threads", several), (f"{count} separate runs", together)]:
            row(title, f"{seconds:.4g}", f"{one / seconds:.2f}")

    def scale(self) -> None:
        sizes = [500, 1000, 5000] if self.options.quick else [5000, 10_000, 50_000]
        table("Panels", "Solver", *COSTS)
        seconds = []
        for panels in sizes:
            mesh = write_lopsided_hull(self.folder / "hull.gdf", panels)
            case = Case("scale", mesh, math.inf, [0.3, 0.5, 0.7, 0.9], lid=False, sweep=False)
            own = self.havelock(case)
            seconds.append(own.seconds)
            comparison = ("", "", "")
            if panels == sizes[1]:
                peer = self.capytaine(case, 1)
                row(panels, "Capytaine", *cost(peer), "", "", "")
                comparison = self.compare(case, own, peer)
            row(panels, "Havelock", *cost(own), *comparison)
        print(f"\nTen times the panels take {seconds[2] / seconds[0]:.1f} times as long.")

    def large(self) -> None:
        table("Panels", "Whole run, s", "Processor, s", "Peak MB", "Method")
        for panels in [1000, 10_000] if self.options.quick else [20_000, 200_000]:
            mesh = write_lopsided_hull(self.folder / "hull.gdf", panels)
            own = self.havelock(Case("large", mesh, math.inf, evenly(0.05, 1.0, 20), lid=False, sweep=False))
            row(panels, f"{20 * own.seconds:.0f}", f"{20 * own.cpu:.0f}", cost(own)[2], own.results["solver"]["method"])

    def farm_case(self) -> Case:
        """Rows that are staggered and unevenly spaced have no symmetry to exploit."""
        around = 12 if self.options.quick else 24
        positions = tuple((40.0 * i + 7 * (j % 2), 40.0 * j + j * j) for i in range(5) for j in range(5))
        mesh = write_floater(self.folder / "floater.gdf", around)
        return Case("farm", mesh, math.inf, [0.6, 0.8, 1.0, 1.2], (0.0, 30.0), positions, lid=False, sweep=False)

    def farm(self) -> None:
        case = self.farm_case()
        table("25 floaters", *COSTS)
        peer = self.capytaine(case, 1)
        row("Capytaine", *cost(peer), "", "", "")
        own = self.havelock(case)
        row("Havelock", *cost(own), *self.compare(case, own, peer))

    def raft(self) -> None:
        """A resumed run solves nothing, so with and without masses and hinges it differs by their cost alone."""
        table("Raft of 100 floats", "Hinges", "Whole run, s", "Peak MB", "Joints, motions and periods, s", "Share")
        for title, rows in [("In a row", 1), ("10 by 10", 10)]:

            def run(hinged: bool, *more: str, rows: int = rows) -> tuple[float, float]:
                case = write_raft(self.folder, rows, 100 // rows, 4 if self.options.quick else 20, hinged)
                options = ["-o", str(self.folder / "raft"), "--threads", str(self.options.threads), "--quiet", *more]
                return run_process([str(self.options.program), "run", str(case), *options], {})[:2]

            whole, megabytes = run(True)
            own = min(run(True, "--resume")[0] for _ in range(2)) - min(run(False, "--resume")[0] for _ in range(2))
            row(title, 200 - rows - 100 // rows, f"{whole:.1f}", f"{megabytes:.0f}", f"{own:.2f}", f"{own / whole:.2f}")

    def stages(self) -> None:
        for name in ["cylinder"] if self.options.quick else SWEEPS:
            file = self.folder / f"{name}.toml"
            case = self.sweep(name)
            case = replace(case, omega=case.omega[len(case.omega) // 10 :: len(case.omega) // 5])
            file.write_text(case.toml((self.options.symmetry or ["auto"])[0]))
            print(flush=True)
            program = self.options.program.parent / "verification" / "benchmark_stages"
            subprocess.run([program, file, self.folder / "stages"], check=True)


def describe_machine(threads: int) -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())
    return f"{model}, {threads} threads; load before the start {os.getloadavg()[0]:.1f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help="benchmarks to run; default: all but large")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "havelock")
    parser.add_argument("--release", type=Path, default=ROOT / "build" / "release" / "build" / "havelock")
    parser.add_argument("--rows", type=int, nargs="+", help="some rows of the table against the release, from 0")
    parser.add_argument("--threads", type=int, default=len(os.sched_getaffinity(0)), help="for both solvers")
    parser.add_argument("--samples", type=int, default=3, help="how many of a sweep's frequencies Capytaine solves")
    parser.add_argument("--symmetry", action="append", choices=["auto", "declared"], help="default: both")
    parser.add_argument("--quick", action="store_true", help="small sizes, which only show that the benchmarks work")
    options = parser.parse_args()
    names = options.names or [name for name in BENCHMARKS if name != "large"]
    if unknown := set(names) - set(BENCHMARKS):
        parser.error(f"no benchmark is called {min(unknown)}; choose from {', '.join(BENCHMARKS)}")
    if min(options.threads, options.samples) < 1:
        parser.error("--threads and --samples must be at least 1")
    if not options.program.is_file():
        parser.error(f"there is no {options.program}; run scripts/build")

    print(describe_machine(options.threads))
    with tempfile.TemporaryDirectory() as folder:
        benchmarks = Benchmarks(options, Path(folder))
        if sweeps := [name for name in names if name in SWEEPS]:
            benchmarks.side_by_side(sweeps)
        for name in names:
            if name not in SWEEPS:
                getattr(benchmarks, name)()
    if benchmarks.disagreements:
        raise SystemExit(
            f"The solvers differ by over {LARGEST_DIFFERENCE:.0%} in: {', '.join(benchmarks.disagreements)}"
        )


if __name__ == "__main__":
    main()
