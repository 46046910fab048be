// The hull, drawn pixel by pixel with a depth buffer: unlike WebGL, that works in every browser and on paper.

const PICTURE = {width: 1600, height: 900, margin: 170};
// Samples of the viridis colour map (van der Walt and Smith, CC0).
const COLOUR_MAP = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
const INSIDE = -2;
const EMPTY = -1;
const CYCLE_MILLISECONDS = 3000;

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

function extent(values) {
    return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

const projected = (vertices, project) =>
    Array.from({length: vertices.length / 3}, (_, k) => project(...vertices.subarray(3 * k, 3 * k + 3)));

// The picture is fitted to the hull at rest, with room to move by `reach`, so that it stays put while the hull moves.
function toPixels(vertices, atRest, reach, project) {
    const still = projected(atRest, project);
    const [[left, right], [top, bottom]] = [0, 1].map(axis => extent(still.map(point => point[axis])));
    const zoom = Math.min((PICTURE.width - 2.6 * PICTURE.margin) / (right - left + 2 * reach),
                          (PICTURE.height - 40) / (bottom - top + 2 * reach));
    return projected(vertices, project).map(([x, y, depth]) => [PICTURE.width / 2 + zoom * (x - (left + right) / 2),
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

function drawColourBar(context, ticks, unit) {
    const [x, top, height] = [PICTURE.width - PICTURE.margin + 30, 220, 500];
    for (let k = 0; k < height; ++k) {
        context.fillStyle = `rgb(${colourAt(1 - k / height).map(Math.round)})`;
        context.fillRect(x, top + k, 28, 1);
    }
    Object.assign(context, {fillStyle: "#1c2733", textAlign: "left"});
    context.fillText(unit, x, top - 40);
    ticks.forEach((tick, k) => context.fillText(rounded(tick), x + 38, top + height * (1 - k / (ticks.length - 1))));
}

const waveLabel = ({omega, heading}) =>
    `${rounded(omega)} rad/s (period ${rounded(2 * Math.PI / omega, 3)} s), heading ${rounded(heading, 6)}°`;

// A scene is what waveScene or shapeScene gives. `phase` is ωt, or null for the hull at rest.
function drawHull(context, {vertices, faces}, camera, scene, phase) {
    const project = projector(camera);
    const moved = phase === null ? vertices : displaced(vertices, scene.motion, scene.swing, phase);
    const reach = scene.motion ? scene.swing * scene.motion.largest : 0;
    const raster = rasterize(toPixels(moved, vertices, reach, project), faces);
    Object.assign(context, {font: "26px system-ui, sans-serif", textBaseline: "middle"});
    paint(context, raster, panel => scene.colours ? colourAt(scene.colours[panel] / scene.ticks.at(-1)) : [150, 185, 215]);
    if (scene.colours) drawColourBar(context, scene.ticks, scene.unit);
    if (scene.heading !== undefined) {
        const angle = scene.heading * Math.PI / 180;
        drawArrow(context, [110, 150], project(Math.cos(angle), Math.sin(angle), 0), "", "#14568c");
        context.fillText("Waves", 110, 50);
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

// The factor on a motion that makes its largest displacement plain to see, yet small beside a float of a raft.
function visibleSwing({vertices, bodies}, motion) {
    const sizeOf = counts => Math.hypot(...[0, 1, 2].map(axis => {
        const [low, high] = extent(vertices.filter((_, k) => k % 3 === axis && counts(bodies[Math.floor(k / 3)])));
        return high - low;
    }));
    const reach = Math.min(0.05 * sizeOf(() => true), 0.3 * sizeOf(body => body === bodies[0]));
    return +(reach / motion.largest).toPrecision(1);
}

function waveScene(hull, field, moving) {
    const found = motionOf(hull, unpack(field.motion));
    const motion = found.largest > 1e-6 ? found : null;
    const swing = motion && visibleSwing(hull, motion);
    return {
        motion, swing, colours: unpack(field.amplitude), ticks: field.ticks, unit: "kPa/m", heading: field.heading,
        caption: `Amplitude of the dynamic pressure on the hull, ${moving ? "with its motions" : "held still"}, ` +
            `per metre of wave amplitude: ${waveLabel(field)}. `,
        movedCaption: `The motion is drawn for a wave amplitude of ${swing && rounded(swing)} m. `,
    };
}

// All bodies that have a further mode of this name move in it together.
function shapeScene(hull, name) {
    const motion = motionOf(hull, hull.modes.flatMap(mode => [mode.name === name ? 1 : 0, 0]));
    if (!(motion.largest > 0)) return {caption: `The mode ${name} does not move the wetted hull. `};
    const swing = visibleSwing(hull, motion);
    const size = vertex => Math.hypot(...motion.re.subarray(3 * vertex, 3 * vertex + 3));
    const colours = Array.from({length: hull.faces.length / 4}, (_, panel) =>
        hull.faces.subarray(4 * panel, 4 * panel + 4).reduce((sum, vertex) => sum + size(vertex) / 4, 0));
    return {
        motion, swing, colours, ticks: [0, motion.largest / 2, motion.largest].map(tick => +tick.toPrecision(3)),
        unit: "m/m", startsMoved: true, caption: `The shape of the mode ${name}, coloured by its displacement. `,
        movedCaption: `It is drawn for a motion of ${rounded(swing)} m. `,
    };
}

function showHull({vertices, faces, bodies, modes, fields, moving}) {
    const hull = {vertices: unpack(vertices), faces: unpack(faces), bodies: unpack(bodies), modes};
    const names = [...new Set(modes.filter(mode => mode.shape !== undefined).map(mode => mode.name))];
    const scenes = [...fields.map(field => [waveLabel(field), () => waveScene(hull, field, moving)]),
                    ...names.map(name => [`Mode shape: ${name}`, () => shapeScene(hull, name)])];
    const section = document.getElementById("hull");
    const canvas = element("canvas", {width: PICTURE.width, height: PICTURE.height, tabindex: 0, "aria-label": "Hull"});
    const caption = element("span");
    const play = element("button", {id: "play", type: "button"});
    const camera = {azimuth: -2.2, elevation: 0.42};
    const first = Math.max(Math.floor((fields.length - 1) / 2), 0);
    let [scene, phase, playing, pending] = [{caption: "The wetted hull. "}, null, false, false];
    const draw = () => {
        drawHull(canvas.getContext("2d"), hull, camera, scene, phase);
        caption.textContent = scene.caption + (phase === null ? "" : scene.movedCaption);
        Object.assign(play, {textContent: playing ? "Pause" : "Play", disabled: !scene.motion});
    };
    const redraw = () => {
        if (pending) return;
        pending = true;
        requestAnimationFrame(milliseconds => {
            pending = false;
            if (playing) phase = 2 * Math.PI * milliseconds / CYCLE_MILLISECONDS;
            draw();
            if (playing) redraw();
        });
    };
    const select = index => {
        scene = scenes[index][1]();
        playing &&= Boolean(scene.motion);
        phase = scene.startsMoved ? 0 : null;
    };
    play.addEventListener("click", () => {
        playing = !playing;
        redraw();
    });
    const controls = scenes.length < 2 ? [] : [choice("field-choice", names.length ? "Show" : "Wave",
        scenes.map(([label], k) => [k, label]), first, value => {
            select(+value);
            draw();
        })];
    if (scenes.length) select(first);
    if (scenes.length && (moving || names.length)) controls.push(play);
    if (controls.length) section.append(element("div", {class: "controls"}, controls));
    const hint = element("span", {class: "hint"}, ["Drag to turn it."]);
    section.append(element("figure", {}, [canvas, element("figcaption", {}, [caption, hint])]));
    onTurn(canvas, (sideways, upwards) => {
        camera.azimuth += sideways;
        camera.elevation = Math.min(Math.max(camera.elevation + upwards, -Math.PI / 2), Math.PI / 2);
        redraw();
    });
    draw();
}

if (document.getElementById("hull")) showHull(readData("hull-data"));
