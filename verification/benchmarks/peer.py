"""Solves a job with Capytaine, and replaces the job's file by the results. An empty job times an LU factorisation."""

import io
import json
import logging
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import scipy.linalg


def time_factorisation() -> dict[str, Any]:
    matrix = np.random.default_rng(1).random((1200, 2400)).view(complex)
    times = []
    for _ in range(3):
        start = time.perf_counter()
        scipy.linalg.lu_factor(matrix)
        times.append(time.perf_counter() - start)
    return {"seconds": min(times)}


def plain_gdf(file: str) -> io.StringIO:
    """Capytaine reads only three numbers to a line, and nothing after the last panel."""
    lines = Path(file).read_text().splitlines()
    vertices = lines[4 : 4 + 4 * int(lines[3].split()[0])]
    return io.StringIO("\n".join(lines[:4] + [" ".join(line.split()[:3]) for line in vertices]))


def make_bodies(cpt: Any, job: dict[str, Any]) -> Any:
    """With the symmetry that the file declares."""
    mesh = cpt.load_mesh(plain_gdf(job["mesh"]), "gdf")
    hull, lid = mesh.extract_lid() if job["lid"] else (mesh, None)
    bodies = []
    for number, (x, y) in enumerate(job["positions"]):
        parts = [part.translated((x, y, 0)) if part is not None and (x or y) else part for part in (hull, lid)]
        modes = cpt.rigid_body_dofs(rotation_center=(x, y, 0))
        bodies.append(cpt.FloatingBody(parts[0], modes, lid_mesh=parts[1], name=f"body{number}"))
    return bodies[0] if len(bodies) == 1 else cpt.Multibody(bodies)


def solve(job: dict[str, Any]) -> dict[str, Any]:
    import capytaine as cpt
    from capytaine.bem.airy_waves import froude_krylov_force

    logging.disable(logging.WARNING)
    body = make_bodies(cpt, job)
    # The direct method is the one that matches Havelock's accuracy; it costs the same as the default.
    solver = cpt.BEMSolver(method="direct")
    # What Capytaine loads or works out on first use is no part of a frequency's time.
    buoy = cpt.FloatingBody(cpt.mesh_sphere(radius=0.5, center=(0, 0, -1)), cpt.rigid_body_dofs())
    solver.solve(cpt.DiffractionProblem(body=buoy, omega=job["omega"][0], water_depth=job["depth"]))
    for name in ("faces", "vertices", "faces_centers", "faces_normals", "faces_areas", "faces_radiuses"):
        getattr(body.mesh_including_lid, name)

    seconds = cpu = 0.0
    added_mass, damping, excitation = [], [], []
    for omega in job["omega"]:
        common = {"body": body, "omega": omega, "water_depth": job["depth"], "rho": 1025.0, "g": job["gravity"]}
        radiation = [cpt.RadiationProblem(radiating_dof=mode, **common) for mode in body.dofs]
        diffraction = [cpt.DiffractionProblem(wave_direction=np.radians(angle), **common) for angle in job["headings"]]
        start, cpu_start = time.perf_counter(), time.process_time()
        solved = [solver.solve(each, keep_details=False, _check_wavelength=False) for each in radiation + diffraction]
        seconds += time.perf_counter() - start
        cpu += time.process_time() - cpu_start

        moving, fixed = solved[: len(radiation)], solved[len(radiation) :]
        added_mass.append([[result.added_mass[mode] for result in moving] for mode in body.dofs])
        damping.append([[result.radiation_damping[mode] for result in moving] for mode in body.dofs])
        parts = [(result.forces, froude_krylov_force(result.problem)) for result in fixed]
        excitation.append([[scattered[mode] + incident[mode] for mode in body.dofs] for scattered, incident in parts])
    return {
        "seconds": seconds,
        "cpu": cpu,
        "version": cpt.__version__,
        "omega": job["omega"],
        "added_mass": added_mass,
        "damping": damping,
        "excitation": {"re": np.real(excitation).tolist(), "im": np.imag(excitation).tolist()},
    }


if __name__ == "__main__":
    file = Path(sys.argv[1])
    request = json.loads(file.read_text())
    file.write_text(json.dumps(solve(request) if request else time_factorisation()))
