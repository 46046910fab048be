// One plot. A curve is {label, y, error}; a value that is not finite leaves a gap.

const FRAME = {width: 340, height: 226, left: 58, right: 328, top: 8, bottom: 184};
const MAIN_STROKE = {stroke: "#14568c", "stroke-width": 1.8};
const LIMIT_STROKE = {stroke: "#5b6875", "stroke-dasharray": "7 4"};
const RESONANCE_STROKE = {stroke: "#b3261e", "stroke-dasharray": "2 3"};

// Curves differ in their dashes too, for the sake of a grey print.
function strokeOf(index) {
    if (index === 0) return MAIN_STROKE;
    const colours = ["#d9822b", "#3d9a5b", "#9657b8", "#c2455e"];
    const dashes = ["4 3", "8 3", "1.5 2.5", "8 3 2 3"];
    return {stroke: colours[(index - 1) % 4], "stroke-width": 1.3, "stroke-dasharray": dashes[(index - 1) % 4]};
}

function extent(values) {
    const finite = values.filter(Number.isFinite);
    return [finite.reduce((a, b) => Math.min(a, b), Infinity), finite.reduce((a, b) => Math.max(a, b), -Infinity)];
}

function scale(ticks, low, high, from, to, warp = value => value) {
    return {ticks, at: value => from + (to - from) * (warp(value) - warp(low)) / (warp(high) - warp(low))};
}

function horizontalScale(x, mayBeLogarithmic) {
    const [low, high] = extent(x);
    if (mayBeLogarithmic && high > 12 * low) {
        const ticks = [];
        for (let power = 10 ** Math.floor(Math.log10(low)); power <= high; power *= 10) {
            for (const factor of high > 1000 * low ? [1] : [1, 2, 5]) ticks.push(factor * power);
        }
        return scale(ticks.filter(tick => tick >= low && tick <= high), low, high, FRAME.left, FRAME.right, Math.log);
    }
    const ticks = low < high ? roundTicks(low, high) : roundTicks(0.9 * low, 1.1 * low);
    return scale(ticks, ticks[0], ticks.at(-1), FRAME.left, FRAME.right);
}

function verticalScale({curves, floor, limit, isPhase}) {
    if (isPhase) return scale([-180, -90, 0, 90, 180], -190, 190, FRAME.bottom, FRAME.top);
    const reach = ({y, error}) => error ? y.flatMap((value, k) => [value - error[k], value + error[k]]) : y;
    let [low, high] = extent([...curves.flatMap(reach), limit]);
    if (!(low <= high)) low = high = 0;
    if (low > 0 && low < 0.5 * high) low = 0;
    if (high < 0 && high > 0.5 * low) high = 0;
    const span = Math.max(floor, 0.01 * Math.abs(high)) || 1;
    if (Math.max(-low, high) < floor) [low, high] = [Math.min(low, 0), floor];
    if (high - low < span) high = low + span;
    const ticks = roundTicks(low, high);
    return scale(ticks, ticks[0], ticks.at(-1), FRAME.bottom, FRAME.top);
}

// The power of a thousand that keeps tick labels short, and the unit that goes with it.
function scaledUnit(ticks, unit) {
    const largest = Math.max(...ticks.map(Math.abs));
    const exponent = largest >= 0.02 && largest <= 5000 ? 0 : 3 * Math.floor(Math.log10(largest / 2) / 3);
    const raised = [...String(exponent)].map(digit => digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]).join("");
    return {factor: 10 ** exponent, label: exponent ? `10${raised} ${unit}` : unit};
}

const line = (x1, y1, x2, y2, style) => shape("line", {x1, y1, x2, y2, ...style});

function drawAxes(svg, xScale, yScale, xLabel, unit) {
    const {left, right, top, bottom} = FRAME;
    const {factor, label} = scaledUnit(yScale.ticks, unit);
    const text = (x, y, anchor, content, more = {}) => shape("text", {x, y, "text-anchor": anchor, ...more}, [content]);
    for (const tick of xScale.ticks) {
        const x = xScale.at(tick);
        svg.append(line(x, top, x, bottom, {class: "grid"}), text(x, bottom + 16, "middle", rounded(tick)));
    }
    for (const tick of yScale.ticks) {
        const y = yScale.at(tick);
        svg.append(line(left, y, right, y, {class: "grid"}), text(left - 5, y + 4, "end", rounded(tick / factor)));
    }
    svg.append(shape("rect", {x: left, y: top, width: right - left, height: bottom - top, class: "frame"}),
               text((left + right) / 2, bottom + 35, "middle", xLabel, {class: "x-label"}),
               text(-(top + bottom) / 2, 13, "middle", label, {class: "y-label", transform: "rotate(-90)"}));
}

function drawCurve(svg, x, {y, error}, style, yScale, isPhase) {
    let path = "", dots = "", bars = "";
    // A phase that wraps round is not joined up.
    const joined = k => Number.isFinite(y[k - 1] + y[k]) && !(isPhase && Math.abs(y[k] - y[k - 1]) > 180);
    y.forEach((value, k) => {
        if (!Number.isFinite(value)) return;
        const across = x[k].toFixed(1);
        const at = height => `${across} ${Math.min(Math.max(yScale.at(height), FRAME.top), FRAME.bottom).toFixed(1)}`;
        path += (joined(k) ? "L" : "M") + at(value);
        if ((style === MAIN_STROKE && y.length <= 40) || !(joined(k) || joined(k + 1))) dots += `M${at(value)}h0`;
        if (error) bars += `M${at(value - error[k])}m-3 0h6m-3 0L${at(value + error[k])}m-3 0h6`;
    });
    svg.append(shape("path", {d: path, fill: "none", "stroke-linejoin": "round", class: "curve", ...style}),
               shape("path", {d: dots, stroke: style.stroke, "stroke-width": 4, "stroke-linecap": "round"}));
    if (bars) svg.append(shape("path", {d: bars, stroke: "#1c2733", class: "error-bars"}));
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

// `plot` is {title, unit, curves, floor, limit, resonance, isPhase}, and `axis` one of AXES.
function drawChart(plot, axis, omega) {
    const x = omega.map(axis.fromOmega);
    const xScale = horizontalScale(x, axis.mayBeLogarithmic);
    const yScale = verticalScale(plot);
    const positions = x.map(xScale.at);
    const svg = shape("svg", {viewBox: `0 0 ${FRAME.width} ${FRAME.height}`, role: "img", "aria-label": plot.title});
    drawAxes(svg, xScale, yScale, `${axis.name} (${axis.unit})`, plot.unit);
    if (plot.limit !== undefined) {
        svg.append(line(FRAME.left, yScale.at(plot.limit), FRAME.right, yScale.at(plot.limit), LIMIT_STROKE));
    }
    const resonance = xScale.at(axis.fromOmega(plot.resonance));
    if (resonance >= FRAME.left && resonance <= FRAME.right) {
        svg.append(line(resonance, FRAME.top, resonance, FRAME.bottom, RESONANCE_STROKE));
    }
    for (let k = plot.curves.length - 1; k >= 0; --k) {
        drawCurve(svg, positions, plot.curves[k], strokeOf(k), yScale, plot.isPhase);
    }
    const {y, error} = plot.curves[0];
    if (y.every(value => plot.isPhase ? Number.isNaN(value) : Math.abs(value) <= 0.1 * plot.floor)) {
        const middle = {x: (FRAME.left + FRAME.right) / 2, y: (FRAME.top + FRAME.bottom) / 2};
        svg.append(shape("text", {...middle, "text-anchor": "middle", "font-style": "italic"}, ["Negligible"]));
    }
    const figure = element("figure", {}, [element("figcaption", {}, [plot.title]), svg]);
    addReadout(figure, svg, positions, k => `${rounded(x[k])} ${axis.unit}: ` + (Number.isFinite(y[k])
        ? `${rounded(y[k])}${error ? " ± " + rounded(error[k], 2) : ""} ${plot.unit}` : "too small to have a phase"));
    return figure;
}
