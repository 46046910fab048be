"""Writes small hulls in the formats of other programs. A hull is its vertices, and its faces as indices from 0."""

import base64
import itertools
import struct
import zlib


def prism(outline, draft=2.0):
    """The wetted surface below an anticlockwise outline: its sides, and its bottom as one polygon."""
    n = len(outline)
    vertices = [(float(x), float(y), z) for z in (-draft, 0.0) for x, y in outline]
    sides = [[i, (i + 1) % n, n + (i + 1) % n, n + i] for i in range(n)]
    return vertices, [*sides, list(range(n))[::-1]]


def row(values):
    return " ".join(map(str, values))


def text(*parts):
    return "".join(f"{line}\n" for part in parts for line in ([part] if isinstance(part, str) else part)).encode()


def flat(rows):
    return [value for values in rows for value in values]


def pack(order, code, values):
    return struct.pack(f"{order}{len(values)}{code}", *values)


def numbered(rows, first=1):
    return [row([first + i, *values]) for i, values in enumerate(rows)]


def from_one(faces):
    return [[i + 1 for i in face] for face in faces]


def obj(vertices, faces):
    forms = itertools.cycle(["{}", "{}/1", "{}//1", "{}/1/1"])
    shifts = itertools.cycle([1, -len(vertices)])
    lines = [row(["f", *(next(forms).format(i + next(shifts)) for i in face)]) for face in faces]
    lines[0] = lines[0].replace(" ", " \\\n", 2)
    return text("# hull", "o hull", [f"v\t{row(v)} # corner" for v in vertices], "vt 0 0", "vn 0 0 1", lines)


def ply(vertices, faces, order=None):
    name = {None: "ascii", "<": "binary_little_endian", ">": "binary_big_endian"}[order]
    header = text(
        ["ply", f"format {name} 1.0", "comment element of surprise", f"element vertex {len(vertices)}"],
        ["property uchar red", "property double x", "property float y", "property short z"],
        [f"element face {len(faces)}", "property list uchar int vertex_indices", "property float quality"],
        "end_header",
    )
    if order is None:
        return header + text([row([9, *v]) for v in vertices], [row([len(f), *f, "nan"]) for f in faces])
    points = [struct.pack(f"{order}Bdfh", 10, x, y, int(z)) for x, y, z in vertices]
    return header + b"".join(points + [struct.pack(f"{order}B{len(f)}if", len(f), *f, 0.5) for f in faces])


def legacy_vtk(vertices, faces, version=4, binary=False, grid=False):
    def values(code, items):
        return pack(">", code, items) + b"\n" if binary else text(row(items))

    cells = [[0, 1], *faces] if grid else faces
    keyword, size = "CELLS" if grid else "POLYGONS", len(flat(cells))
    content = text(f"# vtk DataFile Version {version}.1", "", "BINARY" if binary else "ASCII")
    content += text(f"DATASET {'UNSTRUCTURED_GRID' if grid else 'POLYDATA'}", "FIELD FieldData 1", "TIME 1 1 double")
    content += values("d", [0.5]) + text(f"POINTS {len(vertices)} float") + values("f", flat(vertices))
    if version == 5:
        content += text("METADATA", "INFORMATION 0", "", f"{keyword} {len(cells) + 1} {size}", "OFFSETS vtktypeint64")
        content += values("q", [0, *itertools.accumulate(map(len, cells))])
        content += text("CONNECTIVITY vtktypeint64") + values("q", flat(cells))
    else:
        content += text(f"{keyword} {len(cells)} {size + len(cells)}") + values("i", flat([len(c), *c] for c in cells))
    if grid:
        content += text(f"CELL_TYPES {len(cells)}") + values("i", [{2: 3, 4: 9}.get(len(c), 7) for c in cells])
    return content


def vtk_xml(vertices, faces, form="ascii", compressed=False, bits=32, grid=False):
    """`form` is ascii, binary (inline base64), or raw or base64 (appended)."""
    appended = bytearray()

    def array(name, kind, code, values, components=1):
        data, length = pack("<", code, values), "I" if bits == 32 else "Q"
        blocks = [pack("<", length, [len(data)]) + data]
        if compressed:
            blocks = [pack("<", length, [1, len(data), len(data), len(zlib.compress(data))]), zlib.compress(data)]
        encoded = b"".join(blocks if form == "raw" else map(base64.b64encode, blocks))
        tag = f'<DataArray type="{kind}" Name="{name}" NumberOfComponents="{components}" format='
        if form in ("ascii", "binary"):
            return f'{tag}"{form}">\n{row(values) if form == "ascii" else encoded.decode()}\n</DataArray>'
        appended.extend(encoded)
        return f'{tag}"appended" offset="{len(appended) - len(encoded)}"/>'

    kind, cells = ("UnstructuredGrid", "Cells") if grid else ("PolyData", "Polys")
    compressor = ' compressor="vtkZLibDataCompressor"' if compressed else ""
    content = text(
        f'<VTKFile type="{kind}" version="1.0" byte_order="LittleEndian" header_type="UInt{bits}"{compressor}>',
        f'<{kind}><Piece NumberOfPoints="{len(vertices)}" NumberOf{cells}="{len(faces)}">',
        ["<Points>", array("Points", "Float64", "d", flat(vertices), 3), f"</Points><{cells}>"],
        array("connectivity", "Int32", "i", flat(faces)),
        array("offsets", "Int32", "i", list(itertools.accumulate(map(len, faces)))),
        [array("types", "UInt8", "B", [7] * len(faces))] if grid else [],
        f"</{cells}></Piece></{kind}>",
    )
    if appended:
        content += text(f'<AppendedData encoding="{form}">') + b"_" + appended + text("", "</AppendedData>")
    return content + text("</VTKFile>")


def hydrostar(vertices, faces, keywords=(), kind=0):
    panels = numbered(faces) if kind == 1 else map(row, faces)
    nodes = numbered(vertices, first=0)
    return text(
        "PROJECT hull", keywords, "COORDINATES", nodes, "ENDCOORDINATES", f"PANEL TYPE {kind}", panels, "ENDPANEL"
    )


def salome(vertices, faces):
    elements = [[102, 1, 2]] + [[200 + len(face), *face] for face in from_one(faces)]
    return text(row([len(vertices), len(elements)]), numbered(vertices), numbered(elements))


def nemoh(vertices, faces, symmetry=0):
    """Without the last row of zeros."""
    return text(f"2 {symmetry}", numbered(vertices), "0 0. 0. 0.", map(row, from_one(faces)))


def aqwa(*structures, cards=()):
    """Each number fills its ten columns, so that a negative one touches the one before."""
    nodes, elements = [], []
    for s, (vertices, faces) in enumerate(structures, 1):
        nodes.append(f"      STRC{s:9}")
        nodes += [f"{s:6}{i:5}{'':9}" + "".join(f"{c:10.3e}" for c in v) for i, v in enumerate(vertices, 1)]
        elements += [f"          ELM{s}", *(f"      {card}" for card in cards)]
        for face in from_one(faces):
            corners = "".join(f"({i:5})" for i in face)
            elements.append(f"{s:6}{'TQ'[len(face) - 3]}PPL DIFF   14(1){corners}   Aqwa Elem No: 1")
        elements += [f"{s:6}PMAS        27(1)(98000)(98000)(98000)", " END"]
    head = ["* A hull", "JOB AQWA  LINE", "OPTIONS REST END", "          COOR", "      NOD5"]
    return text(head, nodes, " END", elements, "          FINI")
