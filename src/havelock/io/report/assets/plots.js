// The controls, and the sections of plots that follow them.

const AXES = {
    omega: {name: "Frequency", unit: "rad/s", fromOmega: omega => omega},
    hertz: {name: "Frequency", unit: "Hz", fromOmega: omega => omega / (2 * Math.PI)},
    period: {name: "Period", unit: "s", fromOmega: omega => 2 * Math.PI / omega, mayBeLogarithmic: true},
};

function curveOf(series, row, count, isPhase, floor) {
    const take = name => series[name] && Array.from(unpack(series[name]).subarray(row * count, (row + 1) * count));
    const [re, im, error] = ["re", "im", "error"].map(take);
    if (!im) return {y: re, error};
    const amplitude = re.map((value, k) => Math.hypot(value, im[k]));
    if (!isPhase) return {y: amplitude, error};
    const inDegrees = angle => angle * 180 / Math.PI;
    // Rounding noise has no phase.
    return {
        y: re.map((value, k) => amplitude[k] > 0.1 * floor ? inDegrees(Math.atan2(im[k], value)) : NaN),
        error: error && error.map((value, k) => value < amplitude[k] ? inDegrees(Math.asin(value / amplitude[k])) : 180),
    };
}

// It also states the selection, since the controls are not printed.
function legendOf(charts, selection) {
    const key = (label, style) => element("span", {}, [shape("svg", {}, [line(0, 5, 26, 5, style)]), label]);
    const {series} = charts[0];
    const items = selection ? [element("strong", {}, [selection])] : [];
    if (series.length > 1) items.push(...series.map(({label}, k) => key(label, strokeOf(k))));
    if (charts.some(chart => "limit" in chart)) items.push(key("At infinite frequency", LIMIT_STROKE));
    if (charts.some(chart => "resonance" in chart)) items.push(key("Natural frequency", RESONANCE_STROKE));
    return element("p", {class: "legend"}, items);
}

function drawGroup({container, by_heading, charts}, axes, view) {
    const shown = charts.filter(({body}) => view.body === "all" || body === undefined || body === +view.body);
    if (!shown.length) return container.replaceChildren("This body is fixed.");
    const isComplex = "im" in shown[0].series[0];
    const isPhase = isComplex && view.part === "phase";
    const row = by_heading ? +view.heading : 0;
    const selection = by_heading && `Heading ${rounded(axes.headings[row], 6)}°${isComplex ? ", " + view.part : ""}`;
    container.replaceChildren(legendOf(shown, selection), ...shown.map(chart => {
        const curves = chart.series.map(series => curveOf(series, row, axes.omega.length, isPhase, chart.floor));
        return drawChart({...chart, curves, isPhase, unit: isPhase ? "Phase (°)" : chart.unit}, AXES[view.axis], axes.omega);
    }));
}

function showPlots(axes) {
    const groups = [...document.querySelectorAll("#plots section")].map(section =>
        ({container: section.querySelector(".charts"), ...readData(section.id + "-data")}));
    const view = {axis: "omega", heading: 0, part: "amplitude", body: axes.bodies.length > 3 ? 0 : "all"};
    const draw = () => groups.forEach(group => drawGroup(group, axes, view));
    const control = (key, label, options) => choice(key + "-choice", label, options, view[key], value => {
        view[key] = value;
        draw();
    });
    const controls = [
        control("axis", "Axis", Object.entries(AXES).map(([key, {name, unit}]) => [key, `${name} (${unit})`])),
        control("heading", "Heading", axes.headings.map((heading, k) => [k, rounded(heading, 6) + "°"])),
        control("part", "Show", [["amplitude", "Amplitude"], ["phase", "Phase"]]),
    ];
    if (axes.bodies.length > 1) controls.push(control("body", "Body", [["all", "All"], ...axes.bodies.entries()]));
    document.getElementById("plots").prepend(element("div", {class: "controls"}, controls));
    draw();
}

if (document.getElementById("plots")) showPlots(readData("axes-data"));
