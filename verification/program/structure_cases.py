"""Small cases with further modes, joints and sections."""

from small_cases import body, write_box, write_case

BEND = "[[body.mode]]\nname = 'bend'\nshape = ['0', '0', 'x^2 / 16']\nstiffness = 2e5\ndamping = 3e3\n"
SPREAD_MASS = "[[body.part]]\nname = 'hull'\nmass = 65600\nbox = { from = [-4, -2, -2], to = [4, 2, 0.6] }\n"
FIELD_OUTPUT = """[output]
fields = { omega = 1.4, headings = 30 }
free_surface = { x = [-14, 16], y = [-11, 13], points = [31, 25] }
animation = { frames = 8, amplitude = 0.25 }
"""
SEAS = """[[sea]]
name = "usual"
significant_height = 1
peak_period = 7
[long_term]
scatter = "scatter.csv"
period = "peak"
headings = [0]
"""
STATIONS = (-3, -1.5, 0, 1.5, 3)


def hinge(name, bodies, x):
    return (
        f"[[joint]]\nname = '{name}'\ntype = 'hinge'\nbodies = {list(bodies)}\n"
        f"position = [{x}, 0, 0]\naxis = [0, 1, 0]\ndamping = 2e5\n"
    )


def write_flexible_box(folder):
    """It bends, is held in sway and yaw, and is cut at `STATIONS`."""
    box = body(center_of_gravity=None, radii_of_gyration=None, modes=["surge", "heave", "roll", "pitch"])
    sections = "".join(
        f"[[section]]\nname = 'cut{n}'\nposition = [{x}, 0, 0]\nnormal = [1, 0, 0]\n" for n, x in enumerate(STATIONS)
    )
    return write_case(folder, box + SPREAD_MASS + BEND, more=sections + FIELD_OUTPUT)


def write_scatter(folder):
    (folder / "scatter.csv").write_text("Hs/Tp,6,7,8\n0.5,10,20,5\n1.0,15,25,10\n2.0,2,8,5\n")


def write_hinged_pair(folder):
    """Its hinge is a power take-off, in a sea and in the long term."""
    write_scatter(folder)
    bodies = body("fore", position=[5, 0, 0]) + body("aft", position=[-5, 0, 0])
    return write_case(folder, bodies, more=hinge("pto", ["fore", "aft"], 0) + FIELD_OUTPUT + SEAS)


def write_raft(folder, floats):
    """A chain of coarse boxes, each hinged to the next."""
    write_scatter(folder)
    bodies = "".join(body(f"float{n}", position=[10 * n, 0, 0]) for n in range(floats))
    joints = "".join(hinge(f"hinge{n}", [f"float{n}", f"float{n + 1}"], 10 * n + 5) for n in range(floats - 1))
    case = write_case(folder, bodies, more=joints + SEAS + "[solver]\nlid = 'none'\n")
    write_box(folder / "box.gdf", size=2)
    return case
