"""The sea calculator, and a run with sea states."""

import json

import numpy as np
import pytest
import waveresponse
from scipy import signal, stats

STORM = ("--height", 6, "--period", 10)


def read_csv(path):
    titles = path.read_text(encoding="utf-8").splitlines()[0].split(",")
    return dict(zip(titles, np.loadtxt(path, delimiter=",", skiprows=1).T, strict=True))


@pytest.mark.parametrize(
    ("flags", "peer", "extra", "tolerance"),
    [
        (("--spectrum", "bretschneider"), waveresponse.ModifiedPiersonMoskowitz, {}, 1e-9),
        (("--spectrum", "pierson-moskowitz"), waveresponse.ModifiedPiersonMoskowitz, {}, 1e-9),
        (("--spectrum", "ochi-hubble", "--lambda", 3), waveresponse.OchiHubble, {"q": 3}, 1e-9),
        # The peer scales JONSWAP by the approximation 1 - 0.287 ln(gamma).
        ((), waveresponse.JONSWAP, {"gamma": 3.3}, 3e-3),
        (("--gamma", 2), waveresponse.JONSWAP, {"gamma": 2}, 3e-3),
        (("--spectrum", "goda"), waveresponse.JONSWAP, {"gamma": 3.3}, 6e-3),
    ],
)
def test_spectra_agree_with_an_independent_package(havelock, flags, peer, extra, tolerance):
    result = havelock.json("sea", *STORM, *flags)
    _, expected = peer(np.array(result["omega"]), freq_hz=False)(6, 10, **extra)
    np.testing.assert_allclose(result["density"], expected, rtol=tolerance, atol=1e-12, equal_nan=False)


def test_swell_adds_to_the_wind_sea(havelock):
    result = havelock.json("sea", "spectrum", "--hs", 3, "--tz", 6, "--swell-height", 4, "--swell-period", 16)
    assert result["significant_height"] == pytest.approx(5)
    assert result["systems"][0]["zero_crossing_period"] == pytest.approx(6)


def test_a_simulated_sea_comes_back_from_its_file(havelock):
    havelock("sea", "simulate", *STORM, "--spreading", "cos2s", "--seed", 3, "--csv", "sea.csv")
    record = havelock.json(
        "sea", "record", "sea.csv", "--segment", 256, "--csv", "spectrum.csv", "--plot", "record.svg"
    )
    assert record["warnings"] == []
    assert record["spectrum"]["significant_height"] == pytest.approx(6, rel=0.02)
    assert record["waves"]["significant_height"] / record["waves"]["mean_height"] == pytest.approx(1.598, rel=0.04)
    elevation = signal.detrend(read_csv(havelock.folder / "sea.csv")["elevation (m)"])
    _, density = signal.welch(elevation, fs=2, nperseg=512)
    np.testing.assert_allclose(record["spectrum"]["density"], density[1:-1] / (2 * np.pi), rtol=1e-6, atol=1e-12)
    measured = havelock.json("sea", "--table", "spectrum.csv")
    assert measured["significant_height"] == pytest.approx(record["spectrum"]["significant_height"], rel=1e-3)


def test_heights_in_deep_and_shallow_water(havelock):
    deep = havelock.json("sea", "heights", "--height", 6, "--period", 10.8)
    assert deep["largest"]["most_probable"] == pytest.approx(6 * np.sqrt(np.log(1000) / 2))
    shallow = havelock.json("sea", "heights", "--mean-height", 2, "--depth", 10, "--exceedance", 1)
    assert shallow["exceedance"]["heights"] == pytest.approx([2 * 2.0922], abs=2e-4)


def test_fits_agree_with_scipy(havelock):
    maxima = np.round(np.random.default_rng(2).gumbel(8, 1.1, 30), 2)
    rows = "".join(f"{1990 + i};{value}\n".replace(".", ",") for i, value in enumerate(maxima))
    (havelock.folder / "maxima.csv").write_text("Station 4\r\nYear;Hs (m)\n" + rows, encoding="utf-16")
    result = havelock.json("sea", "extremes", "maxima.csv", "--return-periods", 100, "--lifetime", 20)
    gumbel = stats.gumbel_r(*stats.gumbel_r.fit(maxima)).ppf(0.99)
    weibull = stats.weibull_min(*stats.weibull_min.fit(maxima, floc=0)).ppf(0.99)
    assert result["gumbel_likelihood"]["return_values"] == pytest.approx([gumbel], rel=1e-6)
    assert result["weibull_likelihood"]["return_values"] == pytest.approx([weibull], rel=1e-4)
    assert result["encounter_probability"] == pytest.approx([1 - 0.99**20])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((), "needs a significant height"),
        (("--height", 6), "needs a period"),
        ((*STORM, "--spectrum", "jonswop"), "choose one of"),
        ((*STORM, "--swell-height", 1), "the swell"),
        (("--depth", 10, "heights", "--height", 2), "must come after"),
        (("simulate", *STORM, "--time-step", 5), "time step"),
        (("heights", "--height", 9, "--depth", 5), "break"),
        (("extremes", "--return-periods", 0.5), "return period"),
        (("record", "absent.csv"), "absent.csv"),
        (("record", "data.csv", "--csv", "./data.csv"), "overwritten"),
    ],
)
def test_bad_input_is_refused(havelock, arguments, words):
    (havelock.folder / "data.csv").write_text("t,z\n0,1\n")
    assert words in havelock("sea", *arguments, status=2).stderr


@pytest.fixture(scope="module")
def storm(module_havelock):
    case = module_havelock.root / "examples" / "design_storm" / "case.toml"
    coarse = ["--set", "body.0.panel_size=6", "--set", "solver.tolerance=none"]
    return module_havelock.solve(case, *coarse, "--set", 'output.formats=["csv","report"]')


def test_the_design_storm_has_the_variance_of_its_time_series(storm, module_havelock):
    sea = storm["seas"][0]
    series = read_csv(module_havelock.folder / "out" / "csv" / "sea_storm_time_series.csv")
    for name in (
        "elevation",
        "platform.surge",
        "platform.heave",
        "platform.pitch",
        "nacelle.acceleration.x",
        "walkway.relative_elevation",
    ):
        response = sea["responses"][name]
        assert series[f"{name} ({response['unit']})"].std() == pytest.approx(response["standard_deviation"], rel=0.01)
    assert series["platform.drift_force.surge (N)"].mean() == pytest.approx(sea["drift_force"]["mean"][0], rel=0.01)
    assert sea["responses"]["platform.mooring.surge"]["mean"] == pytest.approx(-sea["drift_force"]["mean"][0], rel=1e-3)


def test_drag_lowers_the_resonance_more_in_higher_waves(storm):
    head_seas = storm["headings"].index(0)
    peaks = [np.hypot(item["rao"]["re"], item["rao"]["im"])[:, head_seas, 2].max() for item in (storm, *storm["drag"])]
    assert peaks[0] > peaks[1] > peaks[2]


def test_the_report_has_the_seas(storm, module_havelock):
    report = (module_havelock.folder / "out" / "report.html").read_text(encoding="utf-8")
    for words in (
        "Sea states",
        "The long term",
        "Viscous drag",
        "walkway",
        f"{100 * storm['long_term']['operability']:.1f} %",
    ):
        assert words in report


BARGE = """
[water]
depth = 60
[waves]
omega = {{ from = 0.2, to = 1.6, step = 0.02 }}
headings = [30]
limits = false
[[body]]
name = "barge"
mesh = {mesh}
panel_size = 6
position = [200, -50, 0]
yaw = 10
center_of_gravity = [0, 0, -1]
radii_of_gyration = [7, 20, 20]
damping = [0, 0, 0, 5e7, 0, 0]
point = [{{ name = "boom", position = [0, 30, 8] }}]
[[output.probe]]
position = [194.79055, -20.45577, 0]
[[sea]]
significant_height = 3
peak_period = 9
heading = 30
"""


def test_statistics_are_the_integrals_of_the_raos(havelock):
    case = havelock.folder / "barge.toml"
    case.write_text("format = 1" + BARGE.format(mesh=json.dumps(str(havelock.root / "meshes" / "barge.geo"))))
    results = havelock.solve(case, "--set", "output.formats=[]")
    omega = np.array(results["omega"])
    _, density = waveresponse.JONSWAP(omega, freq_hz=False)(3, 9, gamma=3.3)

    def complex_of(values):
        return np.array(values["re"])[:, 0] + 1j * np.array(values["im"])[:, 0]

    rao = complex_of(results["rao"])
    lift = rao[:, 2] + 29.54423 * rao[:, 3] + 5.20945 * rao[:, 4]
    transfers = {f"barge.{mode}": rao[:, i] for i, mode in enumerate(results["dofs"])}
    transfers["boom.acceleration.z"] = omega**2 * lift
    transfers["boom.relative_elevation"] = complex_of(results["probes"][0]["elevation"]["total"]) - lift
    for name, transfer in transfers.items():
        expected = np.sqrt(np.trapezoid(np.abs(transfer) ** 2 * density, omega))
        assert results["seas"][0]["responses"][name]["standard_deviation"] == pytest.approx(expected, rel=0.01), name
