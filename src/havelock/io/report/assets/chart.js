// Draws one plot. Its scales and colours come with the data: they are chosen by the code that also chooses them for
// SVG files. A curve is {label, x, y, error, dashed}; a value that is not finite leaves a gap.

const FRAME = {width: 340, height: 226, left: 58, right: 328, top: 8, bottom: 184};
const LIMIT_STROKE = {stroke: "#5b6875", "stroke-dasharray": "7 4"};
const BAND_FILL = {fill: "#e08a1e", "fill-opacity": 0.45};
const RESONANCE_STROKE = {stroke: "#b3261e", "stroke-dasharray": "2 3"};

// Unless a curve says whether it is dashed, each has dashes of its own, for the sake of a grey print.
function strokeOf(index, dashed) {
    const dashes = ["none", "4 3", "8 3", "1.5 2.5", "8 3 2 3"][Number(dashed ?? index % 5)];
    return {stroke: COLOURS[index % COLOURS.length], "stroke-width": index ? 1.3 : 1.8, "stroke-dasharray": dashes};
}

// Adds at(value), the pixel, to a scale {low, high, logarithmic, ticks, label}.
function placed(scale, from, to) {
    const warp = scale.logarithmic ? Math.log : value => value;
    const [low, high] = [warp(scale.low), warp(scale.high)];
    return {...scale, at: value => from + (to - from) * (warp(value) - low) / (high - low)};
}

const powerOfTen = exponent =>
    "10" + [...String(exponent)].map(digit => digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]).join("");

// A scale's label, and the text of a tick. Powers of ten keep the latter short.
function lettering({ticks, label, logarithmic, low, high}) {
    if (logarithmic) {
        const isWide = high > 1000 * low;
        return {label, tick: value => isWide ? powerOfTen(Math.round(Math.log10(value))) : rounded(value)};
    }
    const largest = Math.max(...ticks.map(Math.abs));
    const exponent = largest >= 0.02 && largest <= 5000 ? 0 : 3 * Math.floor(Math.log10(largest / 2) / 3);
    return {
        label: exponent ? label.replace(/^(.* \()?/, start => `${start}${powerOfTen(exponent)} `) : label,
        tick: value => rounded(value / 10 ** exponent),
    };
}

const line = (x1, y1, x2, y2, style) => shape("line", {x1, y1, x2, y2, ...style});

function drawAxes(svg, xScale, yScale) {
    const {left, right, top, bottom} = FRAME;
    const [across, up] = [xScale, yScale].map(lettering);
    const text = (x, y, anchor, content, more = {}) => shape("text", {x, y, "text-anchor": anchor, ...more}, [content]);
    for (const tick of xScale.ticks) {
        const x = xScale.at(tick);
        svg.append(line(x, top, x, bottom, {class: "grid"}), text(x, bottom + 16, "middle", across.tick(tick)));
    }
    for (const tick of yScale.ticks) {
        const y = yScale.at(tick);
        svg.append(line(left, y, right, y, {class: "grid"}), text(left - 5, y + 4, "end", up.tick(tick)));
    }
    svg.append(shape("rect", {x: left, y: top, width: right - left, height: bottom - top, class: "frame"}),
               text((left + right) / 2, bottom + 35, "middle", across.label, {class: "x-label"}),
               text(-(top + bottom) / 2, 13, "middle", up.label, {class: "y-label", transform: "rotate(-90)"}));
}

function drawCurve(svg, {x, y, error, dashed}, index, xScale, yScale, isPhase) {
    const style = strokeOf(index, dashed);
    let path = "", dots = "", band = "", before;
    const drawn = k => Number.isFinite(xScale.at(x[k]) + yScale.at(y[k]));
    // A phase that wraps round is not joined up.
    const joined = k => drawn(k - 1) && drawn(k) && !(isPhase && Math.abs(y[k] - y[k - 1]) > 180);
    y.forEach((value, k) => {
        if (!drawn(k)) return;
        const across = xScale.at(x[k]).toFixed(1);
        const at = height => `${across} ${Math.min(Math.max(yScale.at(height), FRAME.top), FRAME.bottom).toFixed(1)}`;
        path += (joined(k) ? "L" : "M") + at(value);
        if ((index === 0 && y.length <= 40) || !(joined(k) || joined(k + 1))) dots += `M${at(value)}h0`;
        if (!error) return;
        // Each piece of the band is an outline of its own, so that a gap in the curve is one in the band too.
        const [low, high] = [at(value - error[k]), at(value + error[k])];
        if (joined(k)) band += `M${before.low}L${before.high}L${high}L${low}Z`;
        else if (!joined(k + 1)) band += `M${low}h-3V${high.split(" ")[1]}h6V${low.split(" ")[1]}Z`;
        before = {low, high};
    });
    if (band) svg.append(shape("path", {d: band, ...BAND_FILL, class: "error-bars"}));
    svg.append(shape("path", {d: path, fill: "none", "stroke-linejoin": "round", class: "curve", ...style}),
               shape("path", {d: dots, stroke: style.stroke, "stroke-width": 4, "stroke-linecap": "round"}));
}

function addReadout(figure, svg, positions, describe) {
    const readout = element("div", {class: "readout"});
    const cursor = line(0, FRAME.top, 0, FRAME.bottom, {stroke: "#97a3af", visibility: "hidden"});
    figure.append(readout);
    svg.append(cursor);
    svg.addEventListener("pointermove", event => {
        const box = svg.getBoundingClientRect();
        const pointer = (event.clientX - box.left) * FRAME.width / box.width;
        const distance = k => Math.abs(positions[k] - pointer);
        const nearest = positions.reduce((best, _, k) => distance(k) < distance(best) ? k : best, 0);
        fill(cursor, {x1: positions[nearest], x2: positions[nearest], visibility: "visible"}, []);
        readout.textContent = describe(nearest);
    });
    svg.addEventListener("pointerleave", () => {
        cursor.setAttribute("visibility", "hidden");
        readout.textContent = "";
    });
}

const legendKey = (label, style) => element("span", {}, [shape("svg", {}, [line(0, 5, 26, 5, style)]), label]);
const unitOf = label => label.match(/\((.*)\)$/)?.[1] ?? label;

// `plot` is {title, curves, x, y}, with scales as x and y, and perhaps {floor, limit, resonance, isPhase}.
function drawChart(plot) {
    const [xScale, yScale] = [placed(plot.x, FRAME.left, FRAME.right), placed(plot.y, FRAME.bottom, FRAME.top)];
    const svg = shape("svg", {viewBox: `0 0 ${FRAME.width} ${FRAME.height}`, role: "img", "aria-label": plot.title});
    drawAxes(svg, xScale, yScale);
    if (plot.limit !== undefined) {
        svg.append(line(FRAME.left, yScale.at(plot.limit), FRAME.right, yScale.at(plot.limit), LIMIT_STROKE));
    }
    const resonance = xScale.at(plot.resonance);
    if (resonance >= FRAME.left && resonance <= FRAME.right) {
        svg.append(line(resonance, FRAME.top, resonance, FRAME.bottom, RESONANCE_STROKE));
    }
    for (let k = plot.curves.length - 1; k >= 0; --k) {
        drawCurve(svg, plot.curves[k], k, xScale, yScale, plot.isPhase);
    }
    const {x, y, error} = plot.curves[0];
    if (y.every(value => plot.isPhase ? Number.isNaN(value) : Math.abs(value) <= 0.1 * plot.floor)) {
        const middle = {x: (FRAME.left + FRAME.right) / 2, y: (FRAME.top + FRAME.bottom) / 2};
        svg.append(shape("text", {...middle, "text-anchor": "middle", "font-style": "italic"}, ["Negligible"]));
    }
    const figure = element("figure", {}, [element("figcaption", {}, [plot.title]), svg]);
    const unit = plot.y.logarithmic ? "" : unitOf(plot.y.label);
    addReadout(figure, svg, x.map(xScale.at), k => `${rounded(x[k])} ${unitOf(plot.x.label)}: ` + (Number.isFinite(y[k])
        ? `${rounded(y[k])}${error ? " ± " + rounded(error[k], 2) : ""} ${unit}` : "too small to have a phase"));
    return figure;
}

// The plots that no control changes.
for (const container of document.querySelectorAll(".figures")) {
    container.append(...JSON.parse(container.firstElementChild.textContent).map(plot => {
        const curves = plot.curves.map(curve => ({...curve, x: [...unpack(curve.x)], y: [...unpack(curve.y)]}));
        const keys = curves.flatMap(({label, dashed}, k) => label ? [legendKey(label, strokeOf(k, dashed))] : []);
        return fill(drawChart({...plot, curves}), {}, keys.length ? [element("p", {class: "legend"}, keys)] : []);
    }));
}
