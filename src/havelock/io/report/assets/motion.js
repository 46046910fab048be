// How the hull moves. A mode is {body, axis} for a translation, with a center for a rotation, or {body, shape}.

// Calls add(vertex, displacement) for each of `vertices`, which are those of the mode's body.
function visitMode(hull, {axis, center, shape}, vertices, add) {
    const values = shape === undefined ? null : unpack(shape);
    vertices.forEach((vertex, k) => {
        if (values) return add(vertex, values.subarray(3 * k, 3 * k + 3));
        const shift = [0, 0, 0];
        const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
        if (center) {
            shift[next] = center[last] - hull.vertices[3 * vertex + last];
            shift[last] = hull.vertices[3 * vertex + next] - center[next];
        } else {
            shift[axis] = 1;
        }
        add(vertex, shift);
    });
}

// The complex displacement of each vertex, from the real and the imaginary part of each mode's motion in turn.
function motionOf(hull, amplitudes) {
    const [re, im] = [0, 1].map(() => new Float32Array(hull.vertices.length));
    const ofBody = [];
    hull.bodies.forEach((body, vertex) => (ofBody[body] ??= []).push(vertex));
    hull.modes.forEach((mode, j) => {
        const [a, b] = [amplitudes[2 * j], amplitudes[2 * j + 1]];
        if (!a && !b) return;
        visitMode(hull, mode, ofBody[mode.body] ?? [], (vertex, shift) => shift.forEach((value, axis) => {
            re[3 * vertex + axis] += a * value;
            im[3 * vertex + axis] += b * value;
        }));
    });
    const size = k => Math.hypot(...re.subarray(3 * k, 3 * k + 3), ...im.subarray(3 * k, 3 * k + 3));
    return {re, im, largest: hull.bodies.reduce((largest, _, k) => Math.max(largest, size(k)), 0)};
}

// With time dependence exp(−iωt).
function displaced(vertices, {re, im}, swing, phase) {
    const [cosine, sine] = [swing * Math.cos(phase), swing * Math.sin(phase)];
    return vertices.map((value, k) => value + cosine * re[k] + sine * im[k]);
}
