#include "havelock/response/quantities.hpp"

#include <algorithm>
#include <set>

#include "havelock/model/prepare.hpp"

namespace havelock::response {
namespace {

using Source = Quantity::Source;

class QuantityList {
public:
    QuantityList(const Case& input, const dynamics::Structure& structure)
        : input_(input), mechanism_(structure.mechanism), modes_(mechanism_.modes()) {
        list_.push_back({{"elevation", "m", ResponseKind::elevation}, Source::origin});
        for (int b = 0; b < modes_.bodies(); ++b) add_body(b);
        for (const ResponsePoint& point : input.sea.points) add_point(point);
        int index = 0;
        for (const ResponsePoint& point : air_gap_points(input)) {
            list_.push_back({{point.name + ".relative_elevation", "m", ResponseKind::relative_elevation},
                             Source::surface,
                             index++,
                             without_rounding(dot({0, 0, -1}, displacement(point)))});
        }
        if (!mechanism_.moves()) return;
        for (const RelativeMotion& motion : input.sea.relative_motions) add_relative_motion(motion);
        for (int j = 0; j < std::ssize(input.joints); ++j) add_joint(j);
        for (int l = 0; l < std::ssize(input.lines); ++l) {
            list_.push_back({{input.lines[l].name + ".tension", "N", ResponseKind::line_tension},
                             Source::load,
                             l,
                             {{mechanism_.layout().tension(l), 1}}});
        }
        for (std::size_t s = 0; s < structure.pieces.size(); ++s) add_section(input.sections[s], structure.pieces[s]);
    }

    std::vector<Quantity> take() { return std::move(list_); }

private:
    static body::Terms without_rounding(body::Terms terms) {
        std::erase_if(terms, [](const auto& term) { return std::abs(term.second) <= 1e-9; });
        return terms;
    }

    bool moves(int body) const {
        return mechanism_.moves() && std::ranges::any_of(modes_.of_body(body), [&](int i) { return !modes_[i].held; });
    }

    bool has_drag(int body) const {
        const SeaCase& sea = input_.sea;
        const auto on_body = [body](const auto& part) { return part.body == body; };
        return std::ranges::any_of(sea.members, on_body) || std::ranges::any_of(sea.plates, on_body) ||
               std::ranges::any_of(sea.quadratic_damping, on_body);
    }

    ResponseLabel force_label(int mode, std::string_view group, ResponseKind kind) const {
        return {fmt::format("{}.{}.{}", modes_.body_name(modes_[mode].body), group, modes_[mode].name),
                std::string(modes_[mode].force_unit()), kind};
    }

    void add_load(ResponseLabel label, body::Terms terms) {
        const bool of_motions =
            std::ranges::all_of(terms, [&](const auto& term) { return term.first < modes_.size(); });
        list_.push_back({std::move(label), of_motions ? Source::motion : Source::load, 0, std::move(terms)});
    }

    void add_body(int body) {
        const std::vector<int>& all = modes_.of_body(body);
        const std::span<const int> rigid = std::span(all).first(model::rigid_modes_per_body);
        for (const int i : all) {
            if (!mechanism_.moves() || modes_[i].held) continue;
            list_.push_back({{modes_.full_name(i), std::string(modes_[i].unit()), ResponseKind::motion},
                             Source::motion,
                             i,
                             {{i, 1}}});
        }
        for (const int i : all)
            list_.push_back({force_label(i, "excitation", ResponseKind::excitation), Source::excitation, i});
        for (const int i : all) {
            if (has_drag(body))
                list_.push_back({force_label(i, "morison", ResponseKind::excitation), Source::morison, i});
        }
        if (!mechanism_.moves()) return;

        const auto mooring_load = [&](int i) {
            body::Terms terms = mechanism_.mooring_load(i);
            body::add_terms(terms, 1, mechanism_.line_load(i));
            return terms;
        };
        const bool moored = std::ranges::any_of(rigid, [&](int i) { return !mooring_load(i).empty(); });
        for (const int i : rigid) {
            if (moored && moves(body)) add_load(force_label(i, "mooring", ResponseKind::mooring), mooring_load(i));
        }
        // A plain fixed body is held by little else than the opposite of its excitation.
        if (input_.bodies[body].fixed && !moves(body) && !mechanism_.is_linked(body)) return;
        for (const int i : rigid) {
            if (modes_[i].held)
                add_load(force_label(i, "holding", ResponseKind::holding_load), mechanism_.holding_load(i));
        }
    }

    Vec3 place_of(const ResponsePoint& point) const { return to_global(input_.bodies[point.body], point.position); }

    dynamics::VectorTerms displacement(const ResponsePoint& point) const {
        return mechanism_.kinematics().at(point.body, place_of(point)).displacement;
    }

    void add_vector(const std::string& name, const char* unit, ResponseKind kind, Source source,
                    const dynamics::VectorTerms& vector) {
        for (int axis = 0; axis < 3; ++axis) {
            list_.push_back({{name + "." + "xyz"[axis], unit, kind}, source, 0, without_rounding(vector.axes[axis])});
        }
    }

    void add_point(const ResponsePoint& point) {
        if (!moves(point.body)) return;
        const dynamics::VectorTerms motion = displacement(point);
        add_vector(point.name + ".displacement", "m", ResponseKind::displacement, Source::motion, motion);
        add_vector(point.name + ".acceleration", "m/s^2", ResponseKind::acceleration, Source::acceleration, motion);
    }

    const ResponsePoint& find_point(const std::string& name, const Location& where) const {
        const auto found = std::ranges::find(input_.sea.points, name, &ResponsePoint::name);
        if (found == input_.sea.points.end())
            throw InputError(where, "there is no point named '{}'; add it to a body", name);
        return *found;
    }

    void add_relative_motion(const RelativeMotion& motion) {
        const ResponsePoint& first = find_point(motion.points.at(0), motion.where);
        const ResponsePoint& second = find_point(motion.points.at(1), motion.where);
        const dynamics::VectorTerms gap = displacement(first) - displacement(second);
        add_vector(motion.name, "m", ResponseKind::relative_motion, Source::motion, gap);
        const Vec3 line = place_of(first) - place_of(second);
        if (norm(line) < 1e-9 * mechanism_.kinematics().spread(first.body).size) return;
        list_.push_back({{motion.name + ".distance", "m", ResponseKind::relative_motion},
                         Source::motion,
                         0,
                         without_rounding(dot(line / norm(line), gap))});
    }

    void add_joint(int joint) {
        const dynamics::Link& link = mechanism_.restraints().links[joint];
        const std::string& name = link.joint.name;
        const dynamics::Load& load = mechanism_.joint_load(joint);
        if (link.sprung.size() == 1) {
            const dynamics::Freedom& freedom = link.sprung.front();
            list_.push_back({{name + ".motion", freedom.turns() ? "rad" : "m", ResponseKind::joint_motion},
                             Source::motion,
                             0,
                             without_rounding(freedom.motion)});
        }
        for (int c = 0; c < 6; ++c) {
            add_load({fmt::format("{}.{}.{}", name, c < 3 ? "force" : "moment", "xyz"[c % 3]), c < 3 ? "N" : "N m",
                      ResponseKind::joint_load},
                     load[c]);
        }
        if (link.joint.type != JointType::spring || !link.axis) return;
        add_load({name + ".tension", "N", ResponseKind::joint_load}, dot(-*link.axis, load.force));
    }

    void add_section(const Section& section, const dynamics::Piece& piece) {
        constexpr std::array names{"axial_force", "horizontal_shear", "vertical_shear",
                                   "torsion",     "vertical_bending", "horizontal_bending"};
        for (int c = 0; c < 6; ++c) {
            list_.push_back({{section.name + "." + names[c], c < 3 ? "N" : "N m", ResponseKind::section_load},
                             Source::section,
                             0,
                             piece.local[c]});
        }
    }

    const Case& input_;
    const dynamics::Mechanism& mechanism_;
    const model::ModeTable& modes_;
    std::vector<Quantity> list_;
};

}  // namespace

std::vector<ResponsePoint> air_gap_points(const Case& input) {
    std::vector<ResponsePoint> points;
    for (const ResponsePoint& point : input.sea.points)
        if (to_global(input.bodies.at(point.body), point.position).z > 0) points.push_back(point);
    return points;
}

std::vector<Quantity> list_quantities(const Case& input, const dynamics::Structure& structure) {
    std::vector<Quantity> all = QuantityList(input, structure).take();
    std::set<std::string_view> names;
    for (const Quantity& quantity : all) {
        if (names.insert(quantity.label.name).second) continue;
        throw InputError(input.where,
                         "two responses would be named '{}'; rename the mode, joint, line, section or point behind one",
                         quantity.label.name);
    }
    return all;
}

}  // namespace havelock::response
