// The controls, and the sections of plots that follow them.

const FROM_OMEGA = {omega: omega => omega, hertz: omega => omega / (2 * Math.PI), period: omega => 2 * Math.PI / omega};
const PHASE_SCALE = {low: -190, high: 190, ticks: [-180, -90, 0, 90, 180], label: "Phase (°)"};
// More bodies, joints or the like would take too long to draw all at once.
const MOST_DRAWN_ITEMS = 12;

function amplitudeScale({scales, unit}, row) {
    const [first, last, step] = unpack(scales).subarray(3 * row, 3 * row + 3);
    const ticks = Array.from({length: last - first + 1}, (_, k) => (first + k) * step);
    return {low: first * step, high: last * step, ticks, label: unit};
}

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
    const {series} = charts[0];
    const items = selection ? [element("strong", {}, [selection])] : [];
    if (series.length > 1) items.push(...series.map(({label}, k) => legendKey(label, strokeOf(k))));
    if (series[0].error) items.push(legendKey("Error of the mesh", {stroke: BAND_FILL.fill, "stroke-opacity": 0.45, "stroke-width": 8}));
    if (charts.some(chart => "limit" in chart)) items.push(legendKey("At infinite frequency", LIMIT_STROKE));
    if (charts.some(chart => "resonance" in chart)) items.push(legendKey("Natural frequency", RESONANCE_STROKE));
    return element("p", {class: "legend"}, items);
}

function drawGroup({container, by_heading, owner, absent, charts}, axes, view) {
    const chosen = view.items[owner] ?? "all";
    const shown = charts.filter(({item}) => chosen === "all" || item === +chosen);
    if (!shown.length) return container.replaceChildren(absent);
    const isComplex = "im" in shown[0].series[0];
    const isPhase = isComplex && view.part === "phase";
    const row = by_heading ? +view.heading : 0;
    const selection = by_heading && `Heading ${rounded(axes.headings[row], 6)}°${isComplex ? ", " + view.part : ""}`;
    const x = axes.scales[view.axis];
    container.replaceChildren(legendOf(shown, selection), ...shown.map(chart => drawChart({
        ...chart, x, isPhase,
        y: isPhase ? PHASE_SCALE : amplitudeScale(chart, row),
        resonance: FROM_OMEGA[view.axis](chart.resonance),
        curves: chart.series.map(series => ({x: x.values, ...curveOf(series, row, x.values.length, isPhase, chart.floor)})),
    })));
}

function showPlots(axes) {
    const groups = [...document.querySelectorAll("#plots section")].map(section =>
        ({container: section.querySelector(".charts"), ...readData(section.id + "-data")}));
    const view = {axis: "omega", heading: 0, part: "amplitude", items: {}};
    const draw = () => groups.forEach(group => drawGroup(group, axes, view));
    const control = (state, key, label, options) => choice(key + "-choice", label, options, state[key], value => {
        state[key] = value;
        draw();
    });
    const controls = [
        control(view, "axis", "Axis", Object.entries(axes.scales).map(([key, {label}]) => [key, label])),
        control(view, "heading", "Heading", axes.headings.map((heading, k) => [k, rounded(heading, 6) + "°"])),
        control(view, "part", "Show", [["amplitude", "Amplitude"], ["phase", "Phase"]]),
    ];
    for (const [owner, names] of Object.entries(axes.items)) {
        if (names.length < 2) continue;
        view.items[owner] = names.length > 3 ? 0 : "all";
        const options = [...names.length > MOST_DRAWN_ITEMS ? [] : [["all", "All"]], ...names.entries()];
        controls.push(control(view.items, owner, owner[0].toUpperCase() + owner.slice(1), options));
    }
    document.getElementById("plots").prepend(element("div", {class: "controls"}, controls));
    draw();
}

if (document.getElementById("plots")) showPlots(readData("axes-data"));
