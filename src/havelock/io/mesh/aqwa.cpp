#include <algorithm>
#include <map>

#include "havelock/io/mesh/panel_formats.hpp"
#include "havelock/io/text/numbers.hpp"
#include "havelock/io/text/strings.hpp"

namespace havelock::io {
namespace {

/// Columns count from 1, and include the last.
std::string_view aqwa_columns(std::string_view card, std::size_t first, std::size_t last) {
    return trim(card.substr(std::min(first - 1, card.size()), last - first + 1));
}

struct AqwaPanel {
    std::array<Vec3, 4> corners{};
    bool diffracts = false;
};

struct AqwaStructure {
    std::vector<AqwaPanel> panels{};
    std::optional<double> waterline{};
    bool mirror_x = false;
    bool mirror_y = false;
    bool outer_lid = false;
};

/// Reads the nodes (COOR) and the elements of each structure (ELM1, ELM2 …), and stops at the section after them.
class AqwaReader {
public:
    AqwaReader(std::string_view text, const std::string& file) : reader_(text, file), file_{{.source = file}} {}

    MeshFile read() {
        while (section_name(next_card("the section COOR")) != "coor") continue;
        read_section([&](const std::string& card) { read_node_card(card); });
        while (true) {
            const std::string name = section_name(next_card("FINI, which ends the elements"));
            const auto number =
                name.starts_with("el") ? parse_integer(name.substr(name[2] == 'm' ? 3 : 2)) : std::nullopt;
            if (!number) break;
            AqwaStructure structure;
            read_section([&](const std::string& card) { read_element_card(card, *number, structure); });
            add_structure(structure, *number);
        }
        if (file_.mesh.faces.empty()) throw InputError({file_.mesh.source}, "found no QPPL or TPPL panels after COOR");
        leave_out(morison_elements_, "Morison elements (TUBE, STUB, DISC)");
        leave_out(wet_without_diffraction_, "panels under water that lack DIFF");
        leave_out(lid_panels_, "panels of lids (VLID)");
        if (lacks_waterline_) look_for_draft();
        return std::move(file_);
    }

private:
    std::string next_card(std::string_view what) {
        std::string_view card;
        while (trim(card).empty() || card.starts_with('*')) card = reader_.raw_line(what);
        return lower_case(card);
    }

    static std::string section_name(std::string_view card) {
        return std::string(aqwa_columns(card, 7, 10).empty() ? aqwa_columns(card, 11, 14) : "");
    }

    /// END may stand by itself, or in the first columns of the last card.
    void read_section(const std::function<void(const std::string&)>& read_card) {
        for (bool last = false; !last;) {
            std::string card = next_card("END");
            if (trim(card) == "end") return;
            last = aqwa_columns(card, 1, 4) == "end";
            if (last) card.replace(0, 4, 4, ' ');
            if (!aqwa_columns(card, 7, 80).empty()) read_card(card);
        }
    }

    double field(std::string_view text, std::string_view what) const {
        if (const auto value = text.empty() ? 0 : parse_number(text)) return *value;
        throw InputError(reader_.where(), "expected a number for {}, but found '{}'; AQWA's columns are fixed", what,
                         excerpt(text));
    }
    int whole_field(std::string_view text, std::string_view what) const {
        return reader_.whole(field(text, what), what);
    }

    void read_node_card(std::string_view card) {
        const std::string_view keyword = aqwa_columns(card, 7, 10);
        if (keyword == "nod5") return;
        if (keyword == "strc") {
            node_owner_ = whole_field(aqwa_columns(card, 11, 80), "the structure");
            return;
        }
        const int owner = node_owner_.value_or(whole_field(aqwa_columns(card, 5, 6), "the structure"));
        const int number = whole_field(aqwa_columns(card, 7, 11), "the node in columns 7 to 11");
        if (number < 1 || !aqwa_columns(card, 12, 20).empty() || card.find('\t') != std::string_view::npos) {
            throw InputError(reader_.where(),
                             "expected one node, with its number in columns 7 to 11 and x from column 21, but found "
                             "'{}'; tabs, and cards that generate nodes, are not supported",
                             excerpt(trim(card)));
        }
        const Vec3 position{field(aqwa_columns(card, 21, 30), "x in columns 21 to 30"),
                            field(aqwa_columns(card, 31, 40), "y in columns 31 to 40"),
                            field(aqwa_columns(card, 41, 50), "z in columns 41 to 50")};
        if (nodes_[owner].try_emplace(number, position).first->second != position) {
            throw InputError(reader_.where(), "node {} is defined twice; give each node its own number", number);
        }
        check_vertex_count(++node_count_, reader_.where());
    }

    /// Older files number the nodes of all structures in one list.
    Vec3 node(int structure, int number) const {
        const auto list = nodes_.size() == 1 ? nodes_.begin() : nodes_.find(structure);
        if (list != nodes_.end() && list->second.contains(number)) return list->second.at(number);
        throw InputError(reader_.where(), "a panel uses node {}, which structure {} lacks in COOR", number, structure);
    }

    /// Takes the next "(...)" off a card.
    std::string_view bracket(std::string_view& card) const {
        const std::size_t open = card.find('(');
        const std::size_t close = card.find(')', open);
        if (close == std::string_view::npos) throw InputError(reader_.where(), "the card lacks a value in brackets");
        const std::string_view inside = trim(card.substr(open + 1, close - open - 1));
        card.remove_prefix(close + 1);
        return inside;
    }

    AqwaPanel read_panel(std::string_view card, int structure, int corners) const {
        AqwaPanel panel{.diffracts = card.substr(0, card.find('(')).find("diff") != std::string_view::npos};
        if (const std::string_view count = bracket(card); parse_integer(count) != 1) {
            throw InputError(reader_.where(), "this card generates '{}' panels; write a card with (1) for each",
                             excerpt(count));
        }
        for (int i = 0; i < 4; ++i) {
            panel.corners[i] = i < corners ? node(structure, whole_field(bracket(card), "a node")) : panel.corners[2];
        }
        return panel;
    }

    void read_element_card(std::string_view card, int number, AqwaStructure& structure) {
        const std::string_view keyword = aqwa_columns(card, 7, 10);
        if (keyword == "qppl" || keyword == "tppl") {
            structure.panels.push_back(read_panel(card, number, keyword == "qppl" ? 4 : 3));
            check_panel_count(file_.mesh.faces.size() + structure.panels.size(), reader_.where());
        } else if (card.find("ppl") < card.find('(')) {
            throw InputError(reader_.where(), "QPPL or TPPL must stand in columns 7 to 10");
        } else if (keyword == "mstr" || keyword == "rmxs" || keyword == "rmys") {
            throw InputError(reader_.where(),
                             "'{}' moves a structure or ends its symmetry, which is not supported; write the whole "
                             "structure where it floats",
                             keyword);
        }
        if (keyword == "zlwl") structure.waterline = field(bracket(card), "ZLWL");
        // The card names the axis that lies in the plane of symmetry.
        if (keyword == "symx") structure.mirror_y = true;
        if (keyword == "symy") structure.mirror_x = true;
        if (keyword == "vlid") structure.outer_lid = true;
        if (keyword == "tube" || keyword == "stub" || keyword == "disc") ++morison_elements_;
    }

    void add_structure(const AqwaStructure& structure, int number) {
        if (structure.panels.empty()) return;
        mesh::Mesh& mesh = file_.mesh;
        if (!mesh.faces.empty() && (mesh.mirror_x != structure.mirror_x || mesh.mirror_y != structure.mirror_y)) {
            throw InputError({mesh.source}, "the structures differ in SYMX or SYMY; give each its own file");
        }
        mesh.mirror_x = structure.mirror_x;
        mesh.mirror_y = structure.mirror_y;
        const double waterline = structure.waterline.value_or(0);
        lacks_waterline_ = lacks_waterline_ || !structure.waterline;
        const bool any_diffracts = std::ranges::any_of(structure.panels, &AqwaPanel::diffracts);
        for (const AqwaPanel& panel : structure.panels) {
            const auto [low, high] = std::ranges::minmax(panel.corners, {}, &Vec3::z);
            const double tolerance = 1e-3 * norm(panel.corners[2] - panel.corners[0]);
            if (any_diffracts && !panel.diffracts && high.z < waterline + tolerance && low.z < waterline - tolerance) {
                ++wet_without_diffraction_;
            } else if (structure.outer_lid && high.z - low.z < tolerance && std::abs(low.z - waterline) < tolerance) {
                ++lid_panels_;
            } else {
                const int first = static_cast<int>(mesh.vertices.size());
                for (const Vec3& corner : panel.corners) mesh.vertices.push_back(corner - Vec3{0, 0, waterline});
                mesh.faces.push_back({first, first + 1, first + 2, first + 3});
            }
        }
        if (waterline == 0) return;
        file_.warnings.push_back(
            {"mesh_moved", located({mesh.source}, fmt::format("structure {} is moved so that its waterline, ZLWL = {}, "
                                                              "is z = 0; give the body's points from there",
                                                              number, waterline))});
    }

    /// Older files set the draft by the height of the centre of gravity, in a later section.
    void look_for_draft() {
        while (!reader_.at_end()) {
            const std::string card = lower_case(reader_.raw_line(""));
            if (card.starts_with('*') || aqwa_columns(card, 7, 10) != "zcge") continue;
            file_.warnings.push_back(
                {"mesh_draft_ignored", located(reader_.where(),
                                               "ZCGE is not read, so the waterline is z = 0 of the nodes; if it is "
                                               "elsewhere, add a ZLWL card or set the body's position")});
            return;
        }
    }

    void leave_out(std::size_t count, std::string_view items) {
        if (count > 0) file_.warnings.push_back(left_out_of_mesh(file_.mesh.source, count, items));
    }

    LineReader reader_;
    MeshFile file_;
    std::map<int, std::map<int, Vec3>> nodes_{};  ///< By structure and number.
    std::optional<int> node_owner_{};
    bool lacks_waterline_ = false;
    std::size_t node_count_ = 0;
    std::size_t morison_elements_ = 0;
    std::size_t wet_without_diffraction_ = 0;
    std::size_t lid_panels_ = 0;
};

}  // namespace

MeshFile parse_aqwa_mesh(std::string_view text, const std::string& file) { return AqwaReader(text, file).read(); }

}  // namespace havelock::io
