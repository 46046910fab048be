#include "havelock/io/vtk/scene.hpp"

namespace havelock::io {
namespace {

constexpr std::string_view script_head = R"("""Shows the hull and the sea around it in ParaView, ready to play.

    paraview --script=view.py
    pvpython view.py picture.png
"""

import os
import sys
from pathlib import Path

from paraview import simple

# Any of the folders beside this script.
FIELD = ")";

constexpr std::string_view script_body = R"("


def script_paths():
    if "__file__" in globals():
        yield __file__
    # ParaView's window does not tell a script where it is, but its command line does.
    command_line = Path("/proc/self/cmdline")
    if command_line.exists():
        words = os.fsdecode(command_line.read_bytes()).split("\0")
        yield from (word.removeprefix("--script=") for word in words if word.endswith(".py"))
    yield from ("view.py", "vtk/view.py")


def field_folder():
    for script in script_paths():
        folder = Path(script).resolve().parent
        if (folder / FIELD).is_dir():
            return folder / FIELD
    raise FileNotFoundError(f"{FIELD} is not here; start ParaView in the folder of view.py")


def largest_value(source, array):
    largest = 0.0
    for time in getattr(source, "TimestepValues", None) or [0.0]:
        source.UpdatePipeline(time)
        values = source.CellData[array] or source.PointData[array]
        largest = max(largest, *map(abs, values.GetRange()))
    return largest or 1.0


def show(view, part, place, array, unit, colours, bar_position):
    """Opens the animation of a part if it has one, else the amplitudes."""
    path = field_folder() / f"{part}.pvd"
    moving = path.exists()
    if not moving:
        path, array, unit = path.with_suffix(".vtp"), f"{array}_amplitude", f"{unit}/m"
    if not path.exists():
        return None, None
    reader = simple.PVDReader if moving else simple.XMLPolyDataReader
    source = reader(registrationName=part, FileName=str(path))
    largest = largest_value(source, array)
    display = simple.Show(source, view)
    simple.ColorBy(display, (place, array))
    display.Ambient, display.Diffuse = 0.45, 0.65

    table = simple.GetColorTransferFunction(array)
    table.AutomaticRescaleRangeMode = "Never"
    table.ColorSpace = "Lab"
    levels = (-largest, 0.0, largest) if moving else (0.0, largest / 2, largest)
    table.RGBPoints = [number for level, colour in zip(levels, colours) for number in (level, *colour)]
    display.SetScalarBarVisibility(view, True)
    bar = simple.GetScalarBar(table, view)
    bar.Title, bar.ComponentTitle = array.replace("_", " "), f"({unit}) "
    bar.TitleColor = bar.LabelColor = (0.1, 0.1, 0.1)
    bar.Orientation, bar.WindowLocation, bar.Position = "Horizontal", "Any Location", bar_position
    bar.AddRangeLabels, bar.ScalarBarLength = 0, 0.3
    bar.TitleFontSize = bar.LabelFontSize = 18
    return source, display


def show_markers(view, part, colour, opacity):
    """Joints, sections or lines, if the case has any."""
    moving, still = field_folder() / f"{part}.pvd", field_folder().parent / f"{part}.vtp"
    path, reader = (moving, simple.PVDReader) if moving.exists() else (still, simple.XMLPolyDataReader)
    if not path.exists():
        return
    display = simple.Show(reader(registrationName=part, FileName=str(path)), view)
    display.ColorArrayName = ("POINTS", "")
    display.AmbientColor = display.DiffuseColor = colour
    display.Ambient, display.Opacity, display.LineWidth = 0.3, opacity, 3


def aim_at(view, source):
    x0, x1, y0, y1, z0, z1 = source.GetDataInformation().GetBounds()
    centre = ((x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2)
    size = ((x1 - x0) ** 2 + (y1 - y0) ** 2 + (z1 - z0) ** 2) ** 0.5
    simple.Render(view)
    view.CameraFocalPoint = view.CenterOfRotation = centre
    view.CameraPosition = [c + size * d for c, d in zip(centre, (-0.9, -1.4, 0.8))]
    view.CameraViewUp = (0, 0, 1)


def main():
    view = simple.GetActiveViewOrCreate("RenderView")
    if hasattr(view, "UseColorPaletteForBackground"):
        view.UseColorPaletteForBackground = 0
    view.Background = (1, 1, 1)
    view.OrientationAxesLabelColor = (0.1, 0.1, 0.1)
    picture = sys.argv[-1] if sys.argv and sys.argv[-1].endswith(".png") else None
    if picture:
        view.ViewSize = (1400, 900)
    water = ((0.00, 0.20, 0.55), (0.15, 0.55, 0.85), (0.70, 0.92, 1.00))
    _, sea = show(view, "free_surface", "POINTS", "elevation", "m", water, (0.57, 0.04))
    if sea:
        sea.Opacity = 0.45
    heat = ((0.30, 0.15, 0.55), (0.95, 0.93, 0.85), (0.75, 0.15, 0.05))
    hull, _ = show(view, "hull", "CELLS", "pressure", "Pa", heat, (0.14, 0.04))
    show_markers(view, "joints", (1.0, 0.75, 0.0), 1.0)
    show_markers(view, "sections", (0.1, 0.65, 0.2), 0.25)
    show_markers(view, "lines", (0.15, 0.15, 0.15), 1.0)
    scene = simple.GetAnimationScene()
    scene.UpdateAnimationUsingDataTimeSteps()
    scene.GoToFirst()
    aim_at(view, hull)
    simple.Render(view)
    if picture:
        simple.SaveScreenshot(picture, view)


main()
)";

}  // namespace

std::string paraview_script(const std::string& shown) {
    return std::string(script_head).append(shown).append(script_body);
}

}  // namespace havelock::io
