#include "havelock/io/case/node_table.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "havelock/core/require.hpp"
#include "havelock/io/sea/columns.hpp"
#include "havelock/io/text/strings.hpp"
#include "havelock/mesh/box_tree.hpp"

namespace havelock::io {
namespace {

using interpolation::Node;

/// The position, the displacement and the rotation, each along x, y and z.
constexpr std::array<std::string_view, 9> slot_names{"x", "y", "z", "ux", "uy", "uz", "rx", "ry", "rz"};
constexpr int first_displacement = 3;
constexpr int first_rotation = 6;

/// The column of each slot, if it has one.
using Slots = std::array<std::optional<std::size_t>, slot_names.size()>;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

/// The first slot of the quantity that a word names.
std::optional<int> quantity_named(std::string_view word) {
    if (is_among(word, {"coord", "coor", "coords", "coordinate", "coordinates", "location", "loc", "position", "pos",
                        "point", "points"})) {
        return 0;
    }
    if (is_among(word, {"u", "d", "t", "disp", "displ", "displacement", "displacements", "deformation", "deflection",
                        "def", "trans", "translation"})) {
        return first_displacement;
    }
    if (is_among(word, {"r", "ur", "rot", "rotation", "rotations", "theta", "θ"})) return first_rotation;
    return {};
}

bool is_unit(std::string_view word) {
    return is_among(word, {"m", "metres", "meters", "rad", "radians", "deg", "degrees", "°"}) ||
           Title(word).metres() != 1;
}

/// What a title such as "X Location (m)", "U.U2" or "rot_z" says.
struct Heading {
    int quantity = 0;
    char axis = 0;  ///< A letter or a digit.
};

std::optional<Heading> understand(const std::string& text) {
    std::vector<std::string> words = Title(text).words();
    std::erase_if(words, [](const std::string& word) { return is_unit(word) || word == "node" || word == "nodal"; });
    if (words.size() == 1 && is_among(words[0], {"u", "v", "w"})) {
        return Heading{first_displacement, static_cast<char>('x' + (words[0][0] - 'u'))};
    }
    Heading heading;
    std::optional<int> quantity;
    for (const std::string& word : words) {
        std::string_view stem = word;
        if (!quantity_named(stem) && std::string_view("xyz0123456").find(stem.back()) != stem.npos) {
            if (heading.axis != 0) return {};
            heading.axis = stem.back();
            stem.remove_suffix(1);
        }
        if (stem.empty()) continue;
        const std::optional<int> named = quantity_named(stem);
        if (!named) return {};
        quantity = std::max(quantity.value_or(0), *named);
    }
    if (heading.axis == 0 || (!quantity && heading.axis < 'x')) return {};
    heading.quantity = quantity.value_or(0);
    return heading;
}

/// For a title that is not understood. To pass over such a column would drop the turning of the cross-sections.
bool hints_at_rotation(const std::string& text) {
    const Title title(text);
    const auto is_angle = [](const std::string& word) {
        return word.starts_with("phi") || word.starts_with("φ") || word.starts_with("rot") || word.starts_with("theta");
    };
    return !title.has({"magnitude", "total", "sum"}) &&
           (title.has({"twist", "slope", "angle"}) || std::ranges::any_of(title.words(), is_angle));
}

[[noreturn]] void refuse_columns(const Columns& table, std::string_view fault) {
    throw InputError({table.grid().file},
                     "{}; the columns are {}. Title them x, y, z, ux, uy, uz and, for rotations, rx, ry, rz", fault,
                     table.listing());
}

/// A slot may go without a column, and is then zero, as in "x, uz". But not if a column is left that might have been
/// meant for it, nor if it is the one gap in a table of three dimensions, which has rather lost a column.
void require_complete(const Columns& table, const Slots& slots, bool has_strange_column) {
    bool follows_whole = false;
    for (const int first : {0, first_displacement, first_rotation}) {
        const auto own = std::span(slots).subspan(first, 3);
        const auto absent = std::ranges::count(own, std::optional<std::size_t>{});
        const bool is_doubtful = has_strange_column || (absent == 1 && follows_whole);
        follows_whole = absent == 0;
        if (absent == 0 || (absent == 3 ? first == first_rotation : !is_doubtful)) continue;
        const auto slot = first + (std::ranges::find(own, std::optional<std::size_t>{}) - own.begin());
        refuse_columns(table, fmt::format("no column has {}", slot_names[slot]));
    }
}

Slots slots_by_title(const Columns& table) {
    std::vector<std::optional<Heading>> headings;
    for (std::size_t c = 0; c < table.count(); ++c) headings.push_back(understand(table.title(c)));
    Slots slots;
    bool has_strange_column = false;
    for (std::size_t c = 0; c < table.count(); ++c) {
        if (!headings[c]) {
            const bool is_known = Title(table.title(c))
                                      .has({"node", "nodes", "id", "nid", "no", "number", "label", "grid", "joint",
                                            "usum", "total", "magnitude"});
            if (hints_at_rotation(table.title(c))) {
                refuse_columns(table,
                               fmt::format("column {} may be a rotation, but about which axis is unclear", c + 1));
            }
            has_strange_column = has_strange_column || (table.is_numeric(c) && !is_known);
            continue;
        }
        const Heading heading = *headings[c];
        // ParaView counts components from 0, and structural programs from 1, with rotations as 4 to 6.
        const bool counts_from_zero = std::ranges::any_of(headings, [&](const std::optional<Heading>& other) {
            return other && other->quantity == heading.quantity && other->axis == '0';
        });
        const int axis = heading.axis - (heading.axis >= 'x' ? 'x' : counts_from_zero ? '0' : '1');
        const int slot = heading.quantity + (heading.quantity == first_rotation ? axis % 3 : axis);
        if (axis >= (heading.quantity == 0 ? 3 : 6) || slots[slot]) {
            refuse_columns(table, fmt::format("column {} repeats another, but a file holds one mode", c + 1));
        }
        slots[slot] = c;
    }
    require_complete(table, slots, has_strange_column);
    return slots;
}

bool numbers_nodes(const Columns& table) {
    std::set<double> seen;
    return std::ranges::all_of(table.rows(), [&](const GridRow& row) {
        const std::optional<double> number = table.grid().number(row.cell(0));
        return !number || (*number >= 0 && *number == std::floor(*number) && seen.insert(*number).second);
    });
}

Slots slots_by_order(const Columns& table) {
    const std::size_t first = table.count() % 3;
    if (table.count() < 6 || table.count() > 10 || first > 1 || (first == 1 && !numbers_nodes(table))) {
        refuse_columns(table, "without titles there must be 6 or 9 columns, which may follow one of node numbers");
    }
    Slots slots;
    for (std::size_t c = first; c < table.count(); ++c) slots[c - first] = c;
    return slots;
}

/// Metres or radians in the unit of each slot. A unit in one title holds for the others of its quantity.
std::array<double, slot_names.size()> slot_units(const Columns& table, const Slots& slots) {
    std::array<std::optional<double>, slot_names.size()> stated;
    std::array<std::optional<double>, 3> of_quantity;
    for (std::size_t s = 0; s < slots.size(); ++s) {
        const Title title(slots[s] ? table.title(*slots[s]) : "");
        if (std::ranges::none_of(title.words(), is_unit)) continue;
        stated[s] = s < first_rotation ? title.metres() : title.has({"deg", "degrees", "°"}) ? radians(1) : 1;
        of_quantity[s / 3] = stated[s];
    }
    const bool has_rotations = slots[first_rotation] || slots[first_rotation + 1] || slots[first_rotation + 2];
    if (has_rotations && of_quantity[0].value_or(1) != 1 && !of_quantity[1]) {
        throw InputError({table.grid().file},
                         "the positions are not in metres, so the displacements need a unit to go with the rotations; "
                         "title them as in 'ux (mm)'");
    }
    std::array<double, slot_names.size()> units{};
    for (std::size_t s = 0; s < slots.size(); ++s) units[s] = stated[s].value_or(of_quantity[s / 3].value_or(1));
    return units;
}

/// Two values at one point come from several modes in one file, or from a mode that tears the body apart.
void require_one_field(const std::vector<Node>& nodes, const std::vector<int>& lines, const std::string& file) {
    mesh::Box box;
    double largest = 0;
    for (const Node& node : nodes) {
        box.add(node.position);
        largest = std::max(largest, norm(node.displacement));
    }
    if (nodes.empty() || norm(box.extent()) < 1e-6) {
        throw InputError({file}, "the table must have displacements at two or more different points");
    }
    if (std::ranges::all_of(nodes, [](const Node& n) { return n.displacement == Vec3{} && n.rotation == Vec3{}; })) {
        throw InputError({file}, "every displacement is zero; export the mode again, with more digits");
    }
    std::vector<std::size_t> order(nodes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t n) {
        return std::array{nodes[n].position.x, nodes[n].position.y, nodes[n].position.z};
    });
    for (std::size_t i = 1; i < order.size(); ++i) {
        const Node& a = nodes[order[i - 1]];
        const Node& b = nodes[order[i]];
        if (a.position != b.position || norm(a.displacement - b.displacement) <= 0.02 * largest) continue;
        throw InputError({file, lines[order[i]]},
                         "the point ({:g}, {:g}, {:g}) has another displacement on line {}; a file holds one mode, "
                         "with one displacement at each point",
                         a.position.x, a.position.y, a.position.z, lines[order[i - 1]]);
    }
}

}  // namespace

std::vector<Node> read_node_table(Grid grid) {
    const Columns table(std::move(grid));
    const Slots slots = table.has_titles() ? slots_by_title(table) : slots_by_order(table);
    const auto units = slot_units(table, slots);
    std::vector<Node> nodes;
    std::vector<int> lines;
    for (const GridRow& row : table.rows()) {
        if (row.cells.empty()) continue;
        std::array<Vec3, 3> vectors;
        for (int s = 0; s < std::ssize(slots); ++s) {
            const std::optional<std::size_t> column = slots[s];
            if (!column) continue;
            const std::optional<double> value = table.grid().number(row, *column);
            if (!value) {
                throw InputError(table.grid().where(row),
                                 "{} in column {} is '{}', but must be a number; correct it, or "
                                 "remove the row",
                                 slot_names[s], *column + 1, excerpt(row.cell(*column)));
            }
            require_finite(slot_names[s], *value, "", table.grid().where(row));
            vectors[s / 3][s % 3] = units[s] * *value;
        }
        nodes.push_back({vectors[0], vectors[1], vectors[2]});
        lines.push_back(row.line);
    }
    require_one_field(nodes, lines, table.grid().file);
    return nodes;
}

}  // namespace havelock::io
