#include "havelock/io/gmsh/vtk_xml.hpp"

#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkStringOutputWindow.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLPolyDataReader.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <functional>

#include "havelock/io/mesh/polygon_mesh.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

/// VTK finds its arrays by their places in the bytes, and so reads no other encoding than UTF-8.
std::string vtk_xml_content(const std::filesystem::path& path) {
    std::string content = read_bytes(path);
    if (content.empty()) throw InputError({path.string()}, "the file is empty");
    const std::size_t appended = content.find("<AppendedData");
    const bool raw = appended != std::string::npos && content.substr(appended, 64).find("raw") != std::string::npos;
    if (!raw) content = decode_text(content, path.string());
    const std::size_t start = content.find("<VTKFile");
    if (start == std::string::npos) throw InputError({path.string()}, "found no <VTKFile>; is this another format?");
    if (content.rfind("</VTKFile") == std::string::npos) {
        throw InputError({path.string()}, "the file ends before </VTKFile>; is it cut short?");
    }
    return content.substr(start);
}

/// VTK reports an error only as a message, "ERROR: In SOURCE\nOBJECT (ADDRESS): CAUSE", and goes on with what it has.
void run_vtk_reader(vtkXMLReader& reader, const std::string& content) {
    vtkNew<vtkStringOutputWindow> messages;
    vtkOutputWindow::SetInstance(messages);
    reader.ReadFromInputStringOn();
    reader.SetInputString(content);
    reader.Update();
    const std::string text = messages->GetOutput();
    const std::size_t error = text.find("ERROR");
    if (error == std::string::npos) return;
    const std::size_t object_end = text.find("): ", error);
    const std::string cause = text.substr(object_end == std::string::npos ? error : object_end + 3, 200);
    throw Error("VTK says '{}'", trim(cause.substr(0, cause.find('\n'))));
}

void add_vtk_points(vtkPointSet& data, PolygonMesh& mesh) {
    for (vtkIdType i = 0; i < data.GetNumberOfPoints(); ++i) {
        const double* xyz = data.GetPoint(i);
        mesh.add_vertex({xyz[0], xyz[1], xyz[2]});
    }
}

void add_vtk_cells(vtkCellArray* cells, const std::function<int(vtkIdType)>& type_of, PolygonMesh& mesh) {
    if (cells == nullptr) return;
    if (!cells->IsValid()) throw Error(std::string("the offsets of its cells are out of order"));
    vtkNew<vtkIdList> points;
    for (vtkIdType i = 0; i < cells->GetNumberOfCells(); ++i) {
        cells->GetCellAtId(i, points);
        mesh.add_vtk_cell(type_of(i), std::vector<double>(points->begin(), points->end()));
    }
}

}  // namespace

mesh::Mesh read_vtk_xml(const std::filesystem::path& path) {
    const Location where{path.string()};
    const std::string content = vtk_xml_content(path);
    PolygonMesh mesh(where);
    if (content.find("<PolyData") != std::string::npos) {
        vtkNew<vtkXMLPolyDataReader> reader;
        run_vtk_reader(*reader, content);
        vtkPolyData& data = *reader->GetOutput();
        add_vtk_points(data, mesh);
        add_vtk_cells(
            data.GetPolys(), [](vtkIdType) { return vtk_polygon; }, mesh);
        add_vtk_cells(
            data.GetStrips(), [](vtkIdType) { return vtk_strip; }, mesh);
    } else if (content.find("<UnstructuredGrid") != std::string::npos) {
        vtkNew<vtkXMLUnstructuredGridReader> reader;
        run_vtk_reader(*reader, content);
        vtkUnstructuredGrid& data = *reader->GetOutput();
        add_vtk_points(data, mesh);
        add_vtk_cells(
            data.GetCells(), [&](vtkIdType cell) { return data.GetCellType(cell); }, mesh);
    } else {
        throw InputError(where,
                         "this holds neither PolyData nor an UnstructuredGrid; in ParaView, use Extract Surface and "
                         "save a .vtp file");
    }
    return mesh.finish();
}

}  // namespace havelock::io
