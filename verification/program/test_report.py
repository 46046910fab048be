"""report.html in a real browser."""

import base64
import json
import math
import re
import shutil

import numpy as np
import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait
from structure_cases import STATIONS, write_flexible_box, write_hinged_pair, write_raft

TITLE = "</title></script><img src=x onerror=\"document.title='run'\"> & Søn"
NAME = "<b>barge</b>"
CASE = """
title = {title}
water = {{ depth = 40 }}
waves = {{ omega = [0.4, 0.6, 0.8, 1.0], headings = [0, 45] }}
output = {{ mean_drift = true }}

[[body]]
name = "{name}"
mesh = "{meshes}/barge.geo"
parameters = {{ length = 30, beam = 16, draft = 5 }}
panel_size = 4
center_of_gravity = [0, 0, -1]
radii_of_gyration = [5, 8, 8]
"""
PILE = """
[[body]]
name = "pile"
mesh = "{meshes}/truncated_cylinder.geo"
parameters = {{ radius = 4, draft = 8 }}
panel_size = 4
position = [0, 30, 0]
fixed = true
"""


def write_case(program, text):
    file = program.folder / "case.toml"
    file.write_text(text.format(title=json.dumps(TITLE), name=NAME, meshes=program.root / "meshes"), encoding="utf-8")
    return file


@pytest.fixture(scope="module")
def browser():
    if not shutil.which("chromedriver"):
        pytest.skip("chromedriver is not installed")
    options = webdriver.ChromeOptions()
    # Chromium's sandbox cannot start as root, which is how CI runs.
    for argument in ("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1200,900"):
        options.add_argument(argument)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


@pytest.fixture(scope="module")
def results(module_havelock):
    return module_havelock.solve(write_case(module_havelock, CASE + PILE))


@pytest.fixture
def page(browser, module_havelock, results):
    browser.get((module_havelock.folder / "out" / "report.html").as_uri())
    yield browser
    assert browser.get_log("browser") == []


def choose(page, control, text):
    Select(page.find_element(By.ID, f"{control}-choice")).select_by_visible_text(text)


def figure(page, section, title):
    return page.find_element(By.XPATH, f'//section[@id="{section}"]//figure[figcaption="{title}"]')


READ_CHART = """
const all = selector => [...arguments[0].querySelectorAll(selector)];
const ticks = along => all("line.grid")
    .filter(line => line.getAttribute(along + "1") === line.getAttribute(along + "2"))
    .map(line => [+line.getAttribute(along + "1"), +line.nextSibling.textContent.replace("−", "-")]);
return [{x: ticks("x"), y: ticks("y")}, all(".curve").at(-1).getAttribute("d"), all(".y-label")[0].textContent];
"""


def plotted(chart):
    """The (x, y) of a chart's main curve, measured off its grid lines as a reader would."""
    ticks, path, unit = chart.parent.execute_script(READ_CHART, chart)
    pixels = np.array(re.findall(r"[ML](\S+) ([\d.]+)", path), dtype=float).T
    x, y = (np.polyval(np.polyfit(*np.array(ticks[axis]).T, 1), values) for axis, values in zip("xy", pixels))
    power = re.search(r"10(\S+) ", unit)
    return x, y * 10.0 ** int(power[1].translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")) if power else 0)


def complex_values(results, key):
    return np.array(results[key]["re"]) + 1j * np.array(results[key]["im"])


def assert_drawn(values, expected):
    assert values == pytest.approx(expected, abs=2e-3 * np.abs(expected).max())


def test_findings_come_first_and_nothing_is_loaded(page, results):
    sections = [section.get_dom_attribute("id") for section in page.find_elements(By.TAG_NAME, "section")]
    assert sections[:5] == ["findings", "model", "hull", "hydrostatics", "natural-periods"]
    assert {"added-mass", "damping", "excitation", "rao", "total-drift", "body-drift"} <= set(sections)
    assert len(page.find_elements(By.CSS_SELECTOR, "#findings .warning")) == len(results["warnings"])
    assert page.execute_script("return performance.getEntriesByType('resource').length") == 0


def test_text_from_the_user_stays_text(page):
    assert page.title == page.find_element(By.TAG_NAME, "h1").text == TITLE
    assert page.find_elements(By.CSS_SELECTOR, "img, b") == []
    assert NAME in page.find_element(By.ID, "model").text


def test_curves_are_the_results_on_each_axis(page, results):
    omega = np.array(results["omega"])
    axes = {"Period (s)": 2 * math.pi / omega, "Frequency (Hz)": omega / (2 * math.pi), "Frequency (rad/s)": omega}
    for axis, expected in axes.items():
        choose(page, "axis", axis)
        chart = figure(page, "added-mass", f"Pitch of {NAME}")
        assert chart.find_element(By.CSS_SELECTOR, ".x-label").text == axis
        x, y = plotted(chart)
        assert_drawn(x, expected)
        assert_drawn(y, np.array(results["added_mass"])[:, 4, 4])
    assert_drawn(plotted(figure(page, "damping", "Surge of pile"))[1], np.array(results["damping"])[:, 6, 6])


def test_heading_and_phase_controls(page, results):
    force, rao = complex_values(results, "excitation"), complex_values(results, "rao")
    for h, heading in enumerate(["0°", "45°"]):
        choose(page, "heading", heading)
        assert_drawn(plotted(figure(page, "excitation", f"Surge of {NAME}"))[1], abs(force[:, h, 0]))
        assert_drawn(plotted(figure(page, "rao", f"Pitch of {NAME}"))[1], np.degrees(abs(rao[:, h, 4])))
    drift = np.array(results["mean_drift"]["total"])
    assert_drawn(plotted(figure(page, "total-drift", "Sway"))[1], drift[:, 1, 1])
    choose(page, "part", "Phase")
    phase = plotted(figure(page, "excitation", f"Sway of {NAME}"))[1]
    assert phase == pytest.approx(np.angle(force[:, 1, 1], deg=True), abs=0.3)
    assert "Heading 45°, phase" in page.find_element(By.ID, "excitation").text


def test_body_control(page):
    assert len(page.find_elements(By.CSS_SELECTOR, "#excitation figure")) == 12
    choose(page, "body", "pile")
    assert len(page.find_elements(By.CSS_SELECTOR, "#excitation figure")) == 6
    assert "fixed" in page.find_element(By.ID, "rao").text


def test_pointing_at_a_curve_reads_its_value(page):
    chart = figure(page, "rao", f"Heave of {NAME}")
    page.execute_script("arguments[0].scrollIntoView({block: 'center'})", chart)
    ActionChains(page).move_to_element(chart).perform()
    assert re.fullmatch(r"0\.[68] rad/s: [\d.]+ ± [\d.e-]+ m/m", chart.find_element(By.CLASS_NAME, "readout").text)


def test_hull_turns_and_shows_each_wave(page):
    canvas = page.find_element(By.TAG_NAME, "canvas")
    page.execute_script("arguments[0].scrollIntoView({block: 'center'})", canvas)

    def picture():
        return page.execute_script("return arguments[0].toDataURL()", canvas)

    first = picture()
    ActionChains(page).drag_and_drop_by_offset(canvas, 60, 20).perform()
    WebDriverWait(page, 60).until(lambda _: picture() != first)
    turned = picture()
    waves = Select(page.find_element(By.ID, "field-choice"))
    waves.select_by_index(len(waves.options) - 1)
    assert picture() != turned
    assert waves.first_selected_option.text in page.find_element(By.CSS_SELECTOR, "#hull figcaption").text


def test_prints_without_its_controls(page):
    assert base64.b64decode(page.print_page()).startswith(b"%PDF")
    page.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print"})
    shown = [controls.is_displayed() for controls in page.find_elements(By.CLASS_NAME, "controls")]
    page.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": ""})
    assert shown == [False, False]


def test_one_frequency_without_motions(browser, havelock):
    case = write_case(havelock, "water.depth = inf\nwaves.omega = [1]\n" + PILE.replace("fixed = true", ""))
    havelock.solve(case)
    browser.get((havelock.folder / "out" / "report.html").as_uri())
    assert browser.find_elements(By.ID, "rao") == []
    assert plotted(figure(browser, "excitation", "Surge"))[0] == pytest.approx([1], abs=1e-3)
    assert browser.get_log("browser") == []


def test_convergence_report_has_error_bars(browser, havelock):
    havelock("converge", write_case(havelock, CASE), "-o", "study")
    browser.get((havelock.folder / "study" / "report.html").as_uri())
    for section in ("added-mass", "damping", "excitation", "rao"):
        chart = figure(browser, section, "Heave")
        assert len(chart.find_elements(By.CSS_SELECTOR, ".curve")) == 4
        assert (
            chart.find_element(By.CSS_SELECTOR, ".error-bars").get_dom_attribute("d").count("M") == 3
        )  # between 4 points
    choose(browser, "part", "Phase")
    assert "Observed order" in browser.find_element(By.ID, "convergence").text
    assert browser.get_log("browser") == []


def open_report(browser, havelock, case):
    results = havelock.solve(case, "--set", "output.formats=report")
    browser.get((havelock.folder / "out" / "report.html").as_uri())
    return results


def texts(page, selector):
    return [found.text for found in page.find_elements(By.CSS_SELECTOR, selector)]


def test_further_modes_held_modes_and_sections(browser, havelock):
    results = open_report(browser, havelock, write_flexible_box(havelock.folder))
    choose(browser, "heading", "30°")
    assert texts(browser, "#rao figcaption") == ["Surge", "Heave", "Roll", "Pitch", "bend"]
    assert texts(browser, "#holding-load figcaption") == ["Sway", "Yaw"]
    assert_drawn(plotted(figure(browser, "rao", "bend"))[1], abs(complex_values(results, "rao")[:, 1, 6]))
    assert_drawn(plotted(figure(browser, "added-mass", "Heave – bend"))[1], np.array(results["added_mass"])[:, 2, 6])
    assert_drawn(
        plotted(figure(browser, "holding-load", "Yaw"))[1], abs(complex_values(results, "holding_load")[:, 1, 5])
    )

    bending = np.array([abs(complex_values(section, "load")[..., 4]) for section in results["sections"]])
    choose(browser, "section", "cut3")
    assert_drawn(plotted(figure(browser, "section-local-load", "Vertical bending of cut3"))[1], bending[3, :, 1])
    x, y = plotted(figure(browser, "sections", "Vertical bending in waves"))
    assert_drawn(x, STATIONS)
    assert_drawn(y, bending[..., 0].max(axis=1))
    assert browser.get_log("browser") == []


HULL_SHIFT = """
const {vertices, bodies, modes, fields} = readData("hull-data");
const hull = {vertices: unpack(vertices), bodies: unpack(bodies), modes};
return [[...hull.vertices], [...displaced(hull.vertices, motionOf(hull, unpack(fields[0].motion)), 1, 0.7)]];
"""


def test_the_hull_view_moves_in_further_modes(browser, havelock):
    results = open_report(browser, havelock, write_flexible_box(havelock.folder))
    still, moved = (np.reshape(points, (-1, 3)) for points in browser.execute_script(HULL_SHIFT))
    points = still - [*(still.min(axis=0) + still.max(axis=0))[:2] / 2, 0]
    motion = (np.exp(-0.7j) * complex_values(results, "rao")[2, 1]).real
    bent = np.outer(motion[6] * points[:, 0] ** 2 / 16, [0, 0, 1])
    assert moved - still == pytest.approx(motion[:3] + np.cross(motion[3:6], points) + bent, abs=1e-5)

    def picture():
        return browser.execute_script("return document.querySelector('canvas').toDataURL()")

    choose(browser, "field", "Mode shape: bend")
    assert "shape of the mode bend" in texts(browser, "#hull figcaption")[0]
    first = picture()
    browser.find_element(By.ID, "play").click()
    WebDriverWait(browser, 60).until(lambda _: picture() != first)
    browser.find_element(By.ID, "play").click()
    assert browser.get_log("browser") == []


def test_joints_and_power(browser, havelock):
    results = open_report(browser, havelock, write_hinged_pair(havelock.folder))
    (joint,) = results["joints"]
    assert_drawn(plotted(figure(browser, "joint-load", "Fz of pto"))[1], abs(complex_values(joint, "load")[:, 0, 2]))
    for key in ("power", "capture_width", "optimal_damping"):
        assert_drawn(plotted(figure(browser, "joint-" + key.replace("_", "-"), "pto"))[1], np.array(joint[key])[:, 0])
    # The report knows this variable only from the list of all variables.
    angle = np.degrees(abs(complex_values(joint, "motion")[:, 0]))
    assert_drawn(plotted(figure(browser, "joint-motion", "pto"))[1], angle)

    power = results["long_term"]["power"]["pto"]
    cells = browser.find_elements(By.CSS_SELECTOR, "#sea-power .shaded td.number")
    shown = np.array([float(cell.text) for cell in cells]) * (
        1e3 if "(kW)" in texts(browser, ".shaded caption")[0] else 1
    )
    assert shown == pytest.approx(np.ravel(power["matrix"]), abs=0.005 * np.max(power["matrix"]))
    blues = [int(re.findall(r"\d+", cell.value_of_css_property("background-color"))[2]) for cell in cells]
    assert (np.argmin(blues), np.argmax(blues)) == (np.argmax(shown), np.argmin(shown))
    energy = texts(browser, "#sea-power .table:nth-of-type(2) td")[-1]
    assert float(energy) == pytest.approx(power["annual_energy"] / 3.6e9, rel=1e-3)

    assert "10⁻⁸" in figure(browser, "long-term", "elevation").text
    _, spectrum = plotted(figure(browser, "seas", "Spectrum of elevation"))
    assert_drawn(spectrum, results["seas"][0]["responses"]["elevation"]["spectrum"])
    assert browser.get_log("browser") == []


def test_a_raft_shows_one_body_and_one_joint_at_a_time(browser, havelock):
    results = open_report(browser, havelock, write_raft(havelock.folder, 30))
    assert (havelock.folder / "out" / "report.html").stat().st_size < 1.5e6
    assert len(browser.find_elements(By.TAG_NAME, "figure")) < 100
    choose(browser, "joint", "hinge17")
    assert texts(browser, "#joint-power figcaption") == ["hinge17"]
    assert_drawn(plotted(figure(browser, "joint-power", "hinge17"))[1], np.array(results["joints"][17]["power"])[:, 0])
    assert texts(browser, ".shaded caption")[0].startswith("Power matrix of all 29 take-offs")
    assert browser.get_log("browser") == []
