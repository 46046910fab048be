#include "havelock/io/vtk/panels.hpp"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkTypeInt32Array.h>
#include <vtkXMLPolyDataWriter.h>

#include <algorithm>
#include <cmath>

#include "havelock/core/error.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/write_file.hpp"

namespace havelock::io {
namespace {

/// Single precision halves the files, and is all that a picture needs.
void add_vtk_arrays(const std::vector<VtkArray>& arrays, std::size_t count, vtkDataSetAttributes& target) {
    for (const VtkArray& array : arrays) {
        if (array.values.size() != count * array.components) {
            throw Error("the VTK array '{}' has {} values for {} places", array.name, array.values.size(), count);
        }
        vtkNew<vtkFloatArray> values;
        values->SetName(escape_xml(array.name).c_str());
        values->SetNumberOfComponents(array.components);
        values->SetNumberOfTuples(static_cast<vtkIdType>(count));
        float* next = values->GetPointer(0);
        for (const double value : array.values) {
            *next = static_cast<float>(value);
            if (!std::isfinite(*next++)) throw Error("{} is {}, and such a value is never written", array.name, value);
        }
        if (array.components == 1 && !target.GetScalars()) {
            target.SetScalars(values);
        } else {
            target.AddArray(values);
        }
    }
}

void set_vtk_points(std::span<const Vec3> vertices, vtkPolyData& target) {
    double farthest = 0;
    for (const Vec3& vertex : vertices) {
        const double distance = std::abs(vertex.x) + std::abs(vertex.y) + std::abs(vertex.z);
        if (!std::isfinite(distance)) throw Error("a vertex is at {}, and such a value is never written", distance);
        farthest = std::max(farthest, distance);
    }
    vtkNew<vtkPoints> points;
    // In map coordinates, single precision would round to half a metre.
    points->SetDataType(farthest < 1e4 ? VTK_FLOAT : VTK_DOUBLE);
    points->SetNumberOfPoints(std::ssize(vertices));
    vtkIdType index = 0;
    for (const Vec3& vertex : vertices) points->SetPoint(index++, vertex.x, vertex.y, vertex.z);
    target.SetPoints(points);
}

void set_vtk_polygons(std::span<const mesh::Face> faces, vtkPolyData& target) {
    vtkNew<vtkTypeInt32Array> offsets;
    vtkNew<vtkTypeInt32Array> corners;
    int* offset = offsets->WritePointer(0, std::ssize(faces) + 1);
    int* corner = corners->WritePointer(0, 4 * std::ssize(faces));
    int count = 0;
    *offset++ = 0;
    for (const mesh::Face& face : faces) {
        int spare = 1;
        for (int i = 0; i < 4; ++i) {
            if (face[i] != face[(i + 1) % 4] || spare-- <= 0) corner[count++] = face[i];
        }
        *offset++ = count;
    }
    corners->SetNumberOfValues(count);
    vtkNew<vtkCellArray> polygons;
    polygons->SetData(offsets, corners);
    target.SetPolys(polygons);
}

/// `surface` has its cells.
void write_poly_data(const std::filesystem::path& path, std::span<const Vec3> vertices, const VtkData& data,
                     vtkPolyData* surface) {
    set_vtk_points(vertices, *surface);
    add_vtk_arrays(data.on_panels, surface->GetNumberOfCells(), *surface->GetCellData());
    add_vtk_arrays(data.on_vertices, vertices.size(), *surface->GetPointData());
    for (const auto& [name, value] : data.constants) {
        vtkNew<vtkDoubleArray> constant;
        constant->SetName(escape_xml(name).c_str());
        constant->InsertNextValue(value);
        surface->GetFieldData()->AddArray(constant);
    }

    vtkNew<vtkXMLPolyDataWriter> writer;
    writer->SetInputData(surface);
    writer->SetDataModeToAppended();
    writer->EncodeAppendedDataOff();
    writer->SetCompressorTypeToNone();
    writer->SetIdTypeToInt32();
    writer->WriteToOutputStringOn();
    if (writer->Write() == 0) throw Error("VTK could not encode {}", path.string());
    write_file(path, writer->GetOutputString());
}

}  // namespace

void write_panels(const std::filesystem::path& path, std::span<const Vec3> vertices, std::span<const mesh::Face> faces,
                  const VtkData& data) {
    vtkNew<vtkPolyData> surface;
    set_vtk_polygons(faces, *surface);
    write_poly_data(path, vertices, data, surface);
}

void write_polylines(const std::filesystem::path& path, std::span<const Vec3> vertices, std::span<const int> counts,
                     const VtkData& data) {
    vtkNew<vtkCellArray> cells;
    for (vtkIdType next = 0; const int count : counts) {
        cells->InsertNextCell(count);
        for (int n = 0; n < count; ++n) cells->InsertCellPoint(next++);
    }
    vtkNew<vtkPolyData> lines;
    lines->SetLines(cells);
    write_poly_data(path, vertices, data, lines);
}

}  // namespace havelock::io
