// What the hull view and the plots share. Text from the data reaches the page only as text nodes.

function readData(id) {
    const block = document.getElementById(id);
    return block && JSON.parse(block.textContent);
}

function unpack(base64) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let k = 0; k < text.length; ++k) bytes[k] = text.charCodeAt(k);
    return new Float32Array(bytes.buffer);
}

function fill(node, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    for (const child of children) node.append(child);
    return node;
}

const element = (tag, attributes = {}, children = []) => fill(document.createElement(tag), attributes, children);
const shape = (tag, attributes = {}, children = []) =>
    fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// A labelled list of [value, text] options.
function choice(id, label, options, selected, onChange) {
    const select = element("select", {id, autocomplete: "off"}, options.map(([value, text]) => new Option(text, value)));
    select.value = selected;
    select.addEventListener("change", () => onChange(select.value));
    return element("label", {}, [label, select]);
}

function rounded(value, digits = 4) {
    const size = Math.abs(value);
    const text = size >= 1e6 || (size > 0 && size < 1e-4) ? value.toExponential(digits - 1) : +value.toPrecision(digits);
    return String(text).replace("-", "−");
}

for (const section of document.querySelectorAll("section")) {
    document.querySelector("nav").append(element("a", {href: "#" + section.id}, [section.querySelector("h2").textContent]));
}
for (const cell of document.querySelectorAll("#findings td:last-child")) {
    cell.classList.toggle("failed", cell.textContent === "FAILED");
}
