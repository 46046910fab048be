// The hull, drawn pixel by pixel with a depth buffer: unlike WebGL, that works in every browser and on paper.

const PICTURE = {width: 1600, height: 900, margin: 170};
// Samples of the viridis colour map (van der Walt and Smith, CC0).
const COLOUR_MAP = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
const INSIDE = -2;
const EMPTY = -1;

function colourAt(fraction) {
    const position = Math.min(Math.max(fraction || 0, 0), 0.9999) * (COLOUR_MAP.length - 1);
    const k = Math.floor(position);
    return COLOUR_MAP[k].map((value, channel) => value + (position - k) * (COLOUR_MAP[k + 1][channel] - value));
}

// From global coordinates to [right, down, towards the eye].
function projector({azimuth, elevation}) {
    const [ca, sa, ce, se] = [Math.cos(azimuth), Math.sin(azimuth), Math.cos(elevation), Math.sin(elevation)];
    return (x, y, z) => [ca * y - sa * x, se * (ca * x + sa * y) - ce * z, ce * (ca * x + sa * y) + se * z];
}

function toPixels(vertices, project) {
    const points = Array.from({length: vertices.length / 3}, (_, k) => project(...vertices.subarray(3 * k, 3 * k + 3)));
    const [[left, right], [top, bottom]] = [0, 1].map(axis => extent(points.map(point => point[axis])));
    const zoom = Math.min((PICTURE.width - 2.6 * PICTURE.margin) / (right - left), (PICTURE.height - 40) / (bottom - top));
    return points.map(([x, y, depth]) => [PICTURE.width / 2 + zoom * (x - (left + right) / 2),
                                          PICTURE.height / 2 + zoom * (y - (top + bottom) / 2), zoom * depth]);
}

function fillTriangle({owners, depths}, [ax, ay, az], [bx, by, bz], [cx, cy, cz], owner) {
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    if (area === 0) return;
    const [left, right] = [Math.ceil(Math.min(ax, bx, cx)), Math.max(ax, bx, cx)];
    for (let y = Math.ceil(Math.min(ay, by, cy)), bottom = Math.max(ay, by, cy); y <= bottom; ++y) {
        for (let x = left; x <= right; ++x) {
            const u = ((x - ax) * (cy - ay) - (cx - ax) * (y - ay)) / area;
            const v = ((bx - ax) * (y - ay) - (x - ax) * (by - ay)) / area;
            const depth = az + u * (bz - az) + v * (cz - az);
            const pixel = y * PICTURE.width + x;
            if (u < -1e-9 || v < -1e-9 || u + v > 1 + 1e-9 || depth <= depths[pixel]) continue;
            depths[pixel] = depth;
            owners[pixel] = owner;
        }
    }
}

// The panel that each pixel shows, and how squarely each panel faces the eye.
function rasterize(points, faces) {
    const size = PICTURE.width * PICTURE.height;
    const buffer = {owners: new Int32Array(size).fill(EMPTY), depths: new Float32Array(size).fill(-Infinity)};
    const facing = new Float32Array(faces.length / 4);
    for (let panel = 0; panel < facing.length; ++panel) {
        const [a, b, c, d] = [0, 1, 2, 3].map(k => points[faces[4 * panel + k]]);
        const [p, q] = [c.map((value, k) => value - a[k]), d.map((value, k) => value - b[k])];
        // The screen's y runs down, hence the sign of the last component.
        const normal = [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[1] * q[0] - p[0] * q[1]];
        facing[panel] = normal[2] / Math.hypot(...normal);
        fillTriangle(buffer, a, b, c, facing[panel] > 0 ? panel : INSIDE);
        fillTriangle(buffer, a, c, d, facing[panel] > 0 ? panel : INSIDE);
    }
    return {owners: buffer.owners, facing};
}

function paint(context, {owners, facing}, colourOf) {
    const image = context.createImageData(PICTURE.width, PICTURE.height);
    const colours = Array.from(facing, (cosine, panel) => colourOf(panel).map(value => value * (0.85 + 0.15 * cosine)));
    const inside = [221, 226, 231];
    const edgeShade = facing.length > 30000 ? 0.92 : 0.7;
    for (let pixel = 0; pixel < owners.length; ++pixel) {
        const owner = owners[pixel];
        if (owner === EMPTY) continue;
        const colour = owner === INSIDE ? inside : colours[owner];
        const shade = owners[pixel + 1] !== owner || owners[pixel + PICTURE.width] !== owner ? edgeShade : 1;
        for (let channel = 0; channel < 3; ++channel) image.data[4 * pixel + channel] = shade * colour[channel];
        image.data[4 * pixel + 3] = 255;
    }
    context.putImageData(image, 0, 0);
}

function drawArrow(context, [x, y], [right, down], label, colour) {
    const [tipX, tipY, angle] = [x + 75 * right, y + 75 * down, Math.atan2(down, right)];
    Object.assign(context, {strokeStyle: colour, fillStyle: colour, lineWidth: 3, textAlign: "center"});
    context.beginPath();
    for (const [length, turn] of [[75 * Math.hypot(right, down), 0], [14, 0.45], [14, -0.45]]) {
        context.moveTo(tipX, tipY);
        context.lineTo(tipX - length * Math.cos(angle + turn), tipY - length * Math.sin(angle + turn));
    }
    context.stroke();
    context.fillText(label, tipX + 18 * Math.cos(angle), tipY + 18 * Math.sin(angle));
}

function drawColourBar(context, ticks) {
    const [x, top, height] = [PICTURE.width - PICTURE.margin + 30, 220, 500];
    for (let k = 0; k < height; ++k) {
        context.fillStyle = `rgb(${colourAt(1 - k / height).map(Math.round)})`;
        context.fillRect(x, top + k, 28, 1);
    }
    Object.assign(context, {fillStyle: "#1c2733", textAlign: "left"});
    context.fillText("kPa/m", x, top - 40);
    ticks.forEach((tick, k) => context.fillText(rounded(tick), x + 38, top + height * (1 - k / (ticks.length - 1))));
}

const waveLabel = ({omega, heading}) =>
    `${rounded(omega)} rad/s (period ${rounded(2 * Math.PI / omega, 3)} s), heading ${rounded(heading, 6)}°`;

function drawHull(context, {vertices, faces}, camera, field) {
    const project = projector(camera);
    const raster = rasterize(toPixels(vertices, project), faces);
    Object.assign(context, {font: "26px system-ui, sans-serif", textBaseline: "middle"});
    if (field) {
        const amplitude = unpack(field.amplitude);
        const ticks = roundTicks(0, extent(amplitude)[1] || 1);
        paint(context, raster, panel => colourAt(amplitude[panel] / ticks.at(-1)));
        drawColourBar(context, ticks);
        const angle = field.heading * Math.PI / 180;
        drawArrow(context, [110, 150], project(Math.cos(angle), Math.sin(angle), 0), "", "#14568c");
        context.fillText("Waves", 110, 50);
    } else {
        paint(context, raster, () => [150, 185, 215]);
    }
    [[1, 0, 0], [0, 1, 0], [0, 0, 1]].forEach((direction, axis) =>
        drawArrow(context, [110, PICTURE.height - 120], project(...direction), "xyz"[axis], "#5b6875"));
}

// Dragging and the arrow keys call turn(sideways, upwards), in radians.
function onTurn(canvas, turn) {
    let last = null;
    canvas.addEventListener("pointerdown", event => {
        canvas.setPointerCapture(event.pointerId);
        last = event;
    });
    canvas.addEventListener("lostpointercapture", () => last = null);
    canvas.addEventListener("pointermove", event => {
        if (!last) return;
        turn(0.008 * (last.clientX - event.clientX), 0.008 * (event.clientY - last.clientY));
        last = event;
    });
    canvas.addEventListener("keydown", event => {
        const step = {ArrowLeft: [0.1, 0], ArrowRight: [-0.1, 0], ArrowUp: [0, -0.1], ArrowDown: [0, 0.1]}[event.key];
        if (!step) return;
        event.preventDefault();
        turn(...step);
    });
}

function showHull({vertices, faces, fields, moving}) {
    const hull = {vertices: unpack(vertices), faces: unpack(faces)};
    const section = document.getElementById("hull");
    const canvas = element("canvas", {width: PICTURE.width, height: PICTURE.height, tabindex: 0, "aria-label": "Hull"});
    const caption = element("span");
    const camera = {azimuth: -2.2, elevation: 0.42};
    let selected = Math.floor((fields.length - 1) / 2);
    let pending = false;
    const draw = () => {
        pending = false;
        const field = fields[selected];
        drawHull(canvas.getContext("2d"), hull, camera, field);
        caption.textContent = !field ? "The wetted hull. " : "Amplitude of the dynamic pressure on the hull, " +
            `${moving ? "with its motions" : "held still"}, per metre of wave amplitude: ${waveLabel(field)}. `;
    };
    if (fields.length > 1) {
        const options = fields.map((field, k) => [k, waveLabel(field)]);
        section.append(element("div", {class: "controls"}, [choice("field-choice", "Wave", options, selected, value => {
            selected = +value;
            draw();
        })]));
    }
    const hint = element("span", {class: "hint"}, ["Drag to turn it."]);
    section.append(element("figure", {}, [canvas, element("figcaption", {}, [caption, hint])]));
    onTurn(canvas, (sideways, upwards) => {
        camera.azimuth += sideways;
        camera.elevation = Math.min(Math.max(camera.elevation + upwards, -Math.PI / 2), Math.PI / 2);
        if (!pending) requestAnimationFrame(draw);
        pending = true;
    });
    draw();
}

if (document.getElementById("hull")) showHull(readData("hull-data"));
