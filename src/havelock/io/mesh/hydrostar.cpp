#include <algorithm>
#include <map>

#include "havelock/core/limits.hpp"
#include "havelock/io/mesh/numbered_nodes.hpp"
#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

class HydroStarReader {
public:
    HydroStarReader(std::string_view text, const std::string& file) : reader_(text, file), mesh_{.source = file} {}

    MeshFile read() {
        while (!reader_.at_end()) {
            std::string_view values = reader_.line("");
            const std::string keyword = lower_case(take_first_word(values));
            if (keyword == "endfile") break;
            read_keyword(keyword, values);
        }
        if (mesh_.faces.empty()) {
            throw InputError({mesh_.source},
                             "found no COORDINATES and PANEL blocks of a HydroStar mesh; WAMIT's .hst holds a "
                             "stiffness matrix, and its mesh is the .gdf");
        }
        apply_symmetry();
        const Warnings warnings = keep_hull_panels();
        return {std::move(mesh_), warnings};
    }

private:
    void read_keyword(const std::string& keyword, std::string_view values) {
        if (keyword.starts_with("coordinate")) {
            while (!block_ends("ENDCOORDINATES")) {
                const std::vector<double> row = reader_.row(4, "a node, or ENDCOORDINATES");
                nodes_.add_node(row[0], {row[1], row[2], row[3]});
            }
        } else if (keyword == "panel" || keyword == "panels") {
            const bool typed = lower_case(take_first_word(values)) == "type";
            read_panels(typed ? integers(values, 1, "PANEL TYPE", 1)[0] : 0);
        } else if (keyword == "symmetry_body") {
            const std::vector<int> given = integers(values, 2, "SYMMETRY_BODY", limits::bodies);
            symmetry_of_body_[given[0]] = reader_.whole(given[1], "the symmetry", 0, 2);
        } else if (keyword == "symmetry") {
            symmetry_ = integers(values, 1, "SYMMETRY", 2)[0];
        } else if (keyword == "nbbody") {
            bodies_ = integers(values, 1, "NBBODY", limits::bodies)[0];
        } else if (keyword == "numpanel") {
            const std::vector<int> given = integers(values, 3, "NUMPANEL", std::numeric_limits<int>::max());
            hull_ranges_.emplace_back(given[1], given[2]);
            reader_.whole(hull_ranges_.size(), "the number of NUMPANEL lines", 0, limits::bodies);
        }
    }

    std::vector<int> integers(std::string_view text, std::size_t count, std::string_view keyword, int highest) const {
        std::vector<double> values;
        scan_numbers(text, count, values, reader_.where());
        if (values.size() < count) {
            throw InputError(reader_.where(), "{} needs {} numbers, but has '{}'", keyword, count, excerpt(text));
        }
        std::vector<int> result(count);
        std::ranges::transform(values, result.begin(), [&](double v) { return reader_.whole(v, keyword, 0, highest); });
        return result;
    }

    bool block_ends(std::string_view closing) {
        while (reader_.peek().starts_with('#')) reader_.line("");
        const bool ends = reader_.at_end() || lower_case(reader_.peek()).starts_with("end");
        if (ends) reader_.line(closing);
        return ends;
    }

    /// Type 1 puts a panel's number before its nodes.
    void read_panels(std::size_t type) {
        while (!block_ends("ENDPANEL")) {
            const std::vector<double> row = reader_.row(3 + type, "a panel, or ENDPANEL");
            const auto corners = std::span(row).subspan(type);
            if (corners.size() > 4) {
                throw InputError(reader_.where(), "a panel has {} nodes; numbered panels need PANEL TYPE 1",
                                 corners.size());
            }
            nodes_.add_face(corners.back() == 0 && !nodes_.has_node(0) ? corners.first(3) : corners);
            panel_numbers_.push_back(type == 1 ? row[0] : mesh_.faces.size());
        }
    }

    void apply_symmetry() {
        const auto of_body = [&](int body) { return symmetry_of_body_.try_emplace(body, symmetry_).first->second; };
        for (int body = 2; body <= bodies_; ++body) {
            if (of_body(body) == of_body(1)) continue;
            throw InputError({mesh_.source}, "bodies 1 and {} differ in symmetry; give each its own file", body);
        }
        mesh_.mirror_y = of_body(1) >= 1;
        mesh_.mirror_x = of_body(1) == 2;
    }

    /// Panels beyond the bodies' ranges belong to decks, tanks and free surfaces.
    Warnings keep_hull_panels() {
        double announced = 0;
        for (const auto& [first, last] : hull_ranges_) announced += last - first + 1;
        if (hull_ranges_.empty() || announced >= mesh_.faces.size()) return {};
        std::vector<mesh::Face> kept;
        for (std::size_t i = 0; i < mesh_.faces.size(); ++i) {
            const double number = panel_numbers_[i];
            const auto holds = [&](const auto& range) { return number >= range.first && number <= range.second; };
            if (std::ranges::any_of(hull_ranges_, holds)) kept.push_back(mesh_.faces[i]);
        }
        const std::size_t others = mesh_.faces.size() - kept.size();
        mesh_.faces = std::move(kept);
        return {left_out_of_mesh(mesh_.source, others, "panels that NUMPANEL gives to no hull")};
    }

    LineReader reader_;
    mesh::Mesh mesh_;
    NumberedNodes nodes_{mesh_, reader_};
    std::vector<double> panel_numbers_{};
    std::vector<std::pair<double, double>> hull_ranges_{};
    std::map<int, int> symmetry_of_body_{};
    int symmetry_ = 0;
    int bodies_ = 1;
};

}  // namespace

MeshFile parse_hydrostar_mesh(std::string_view text, const std::string& file) {
    return HydroStarReader(text, file).read();
}

}  // namespace havelock::io
