#include "havelock/io/gmsh/med.hpp"

#include <netcdf.h>

#include <array>
#include <vector>

#include "havelock/core/error.hpp"

namespace havelock::io {
namespace {

void check_med(int status) {
    if (status != NC_NOERR) throw Error(std::string(nc_strerror(status)));
}

int med_group(int parent, const char* name) {
    int group = 0;
    check_med(nc_inq_grp_ncid(parent, name, &group));
    return group;
}

std::vector<int> med_subgroups(int parent) {
    int count = 0;
    check_med(nc_inq_grps(parent, &count, nullptr));
    std::vector<int> groups(count);
    check_med(nc_inq_grps(parent, &count, groups.data()));
    return groups;
}

std::vector<double> med_values(int group, const char* name) {
    int variable = 0;
    int rank = 0;
    int dimension = 0;
    std::size_t count = 0;
    check_med(nc_inq_varid(group, name, &variable));
    check_med(nc_inq_varndims(group, variable, &rank));
    if (rank != 1) throw Error("its table {} is not a list", name);
    check_med(nc_inq_vardimid(group, variable, &dimension));
    check_med(nc_inq_dimlen(group, dimension, &count));
    std::vector<double> values(count);
    check_med(nc_get_var_double(group, variable, values.data()));
    return values;
}

struct MedElement {
    const char* name;
    std::size_t nodes;
    std::size_t corners;
};

/// A table holds the first node of every element, then the second, and so on; corners come first.
void add_med_faces(mesh::Mesh& mesh, const std::vector<double>& table, const MedElement& element) {
    const std::size_t count = table.size() / element.nodes;
    for (std::size_t i = 0; i < count; ++i) {
        mesh::Face face{};
        for (std::size_t corner = 0; corner < 4; ++corner) {
            const double node = table[std::min(corner, element.corners - 1) * count + i];
            if (!(node >= 1 && node <= mesh.vertices.size())) throw Error("an element uses the missing node {}", node);
            face[corner] = static_cast<int>(node) - 1;
        }
        mesh.faces.push_back(face);
    }
}

mesh::Mesh read_med_mesh(int group) {
    int dimensions = 3;
    std::size_t length = 0;
    if (nc_inq_attlen(group, NC_GLOBAL, "ESP", &length) == NC_NOERR && length == 1) {
        check_med(nc_get_att_int(group, NC_GLOBAL, "ESP", &dimensions));
    }
    if (dimensions != 3) throw Error("its nodes have {} coordinates instead of 3", dimensions);
    // From version 3 on, the tables stand in a group for the time step.
    int unused = 0;
    if (nc_inq_grp_ncid(group, "NOE", &unused) != NC_NOERR) group = med_subgroups(group).at(0);

    mesh::Mesh mesh;
    const std::vector<double> xyz = med_values(med_group(group, "NOE"), "COO");
    const std::size_t count = xyz.size() / 3;
    for (std::size_t i = 0; i < count; ++i) mesh.vertices.push_back({xyz[i], xyz[count + i], xyz[2 * count + i]});
    constexpr std::array<MedElement, 6> elements{
        {{"QU4", 4, 4}, {"QU8", 8, 4}, {"QU9", 9, 4}, {"TR3", 3, 3}, {"TR6", 6, 3}, {"TR7", 7, 3}}};
    for (const MedElement& element : elements) {
        int table = 0;
        if (nc_inq_grp_ncid(med_group(group, "MAI"), element.name, &table) != NC_NOERR) continue;
        add_med_faces(mesh, med_values(table, "NOD"), element);
    }
    return mesh;
}

}  // namespace

mesh::Mesh read_med(const std::filesystem::path& path) {
    // The file stays open until the child process ends. An absolute name is never taken for a URL.
    int file = 0;
    check_med(nc_open(std::filesystem::canonical(path).c_str(), NC_NOWRITE, &file));
    const std::vector<int> meshes = med_subgroups(med_group(file, "ENS_MAA"));
    if (meshes.size() != 1)
        throw InputError({path.string()}, "the file holds {} meshes; export just one", meshes.size());
    return read_med_mesh(meshes[0]);
}

}  // namespace havelock::io
