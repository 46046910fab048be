"""How a barge's heave in head seas changes with its draft. Writes draft_sweep.png."""

import matplotlib.pyplot as plt
import numpy as np
import xarray as xr

import havelock


def barge(draft: float) -> xr.Dataset:
    body = {
        "name": "barge",
        "mesh": havelock.MESHES / "barge.geo",
        "parameters": {"length": 60, "beam": 24, "draft": draft},
        "center_of_gravity": [0, 0, -0.25 * draft],
        "radii_of_gyration": [8, 16, 16],
    }
    waves = {"period": np.linspace(6, 16, 21), "headings": [180], "limits": False}
    results = havelock.solve({"water": {"depth": 80}, "waves": waves, "body": [body], "solver": {"tolerance": 0.03}})
    return results[["rao", "natural_period"]].expand_dims(draft=[draft])


heave = xr.concat([barge(draft) for draft in (4.0, 6.0, 8.0, 10.0)], "draft").sel(dof="heave", heading=180)
print(heave.natural_period.to_series().round(2))

abs(heave.rao).plot.line(x="period", hue="draft")
plt.gca().set(title="Barge, 60 m × 24 m, in head seas", xlabel="Wave period (s)", ylabel="Heave (m/m)")
plt.savefig("draft_sweep.png", dpi=120)
