#include "havelock/response/mean_offset.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "havelock/mooring/line_search.hpp"
#include "havelock/mooring/review.hpp"

namespace havelock::response {
namespace {

constexpr int most_newton_steps = 200;
constexpr double largest_mean_angle = radians(10);
/// 1/s². Slack lines have no stiffness, but will stop a body that drifts.
constexpr double slack_stiffness = 1e-7;

using ModeValues = std::vector<double>;

class OffsetSearch {
public:
    OffsetSearch(const SeaModel& model, ModeValues force)
        : model_(model),
          mechanism_(model.mechanism()),
          modes_(mechanism_.modes()),
          force_(std::move(force)),
          offsets_(modes_.size()),
          lines_(mechanism_.lines()),
          others_(model.system().stiffness) {
        std::ranges::transform(force_, lines_.force(modes_), force_.begin(), std::minus{});
        std::ranges::transform(others_, lines_.stiffness(modes_), others_.begin(), std::minus{});
        const auto is_anchor = [](const mooring::Node& node) { return node.body < 0 && !node.is_free; };
        bool is_anchored = false;
        for (const mooring::Hanging& hanging : lines_.networks()) {
            reach_ = std::max(reach_, hanging.catenary(0).length());
            is_anchored = is_anchored || std::ranges::any_of(hanging.network().nodes, is_anchor);
        }
        for (const dynamics::Fairlead& fairlead : lines_.fairleads()) {
            if (is_anchored) tethered_.insert(fairlead.body);
        }
    }

    /// Whether it found the place.
    bool run() {
        for (int iteration = 0; iteration < most_newton_steps; ++iteration) {
            const ModeValues left = unbalanced();
            ModeValues step = newton_step(left);
            double boldness = 0;
            for (int i = 0; i < modes_.size(); ++i)
                boldness = std::max(boldness, std::abs(step[i]) / (0.2 * (modes_[i].is_angle() ? 1 : reach_)));
            if (boldness < 1e-8) return true;
            for (double& value : step) value /= std::max(boldness, 1.0);
            const auto work = [&](const ModeValues& force) {
                return std::inner_product(step.begin(), step.end(), force.begin(), 0.0);
            };
            mooring::step_fraction(work(left), [&, start = offsets_](double fraction) {
                for (int i = 0; i < modes_.size(); ++i) offsets_[i] = start[i] + fraction * step[i];
                lines_ = lines_.displaced(mechanism_.kinematics(), offsets_);
                return work(unbalanced());
            });
        }
        return false;
    }

    /// The force that gives the same offsets to the model that is linear there also gives the loads in the joints.
    MeanOffset result() const {
        MeanOffset found{.model = model_.with_lines(lines_)};
        const body::MotionSystem& system = found.model->system();
        ModeValues force = unbalanced();
        for (int i = 0; i < modes_.size(); ++i) force[i] += row_times_offsets(system.stiffness, i);
        found.state = mean_state(*found.model, system, force);
        const dynamics::StateLayout& layout = mechanism_.layout();
        for (int n = 0; n < std::ssize(lines_.fairleads()); ++n) {
            const Vec3 change =
                lines_.fairleads()[n].load.steady.force - mechanism_.lines().fairleads()[n].load.steady.force;
            for (int axis = 0; axis < 3; ++axis) found.state.values[layout.fairlead_force(n, axis)] = change[axis];
        }
        for (int l = 0; l < lines_.size(); ++l) found.state.values[layout.tension(l)] = lines_.tension(l);
        return found;
    }

private:
    double row_times_offsets(const Array<double, 2>& matrix, int row) const {
        return std::inner_product(offsets_.begin(), offsets_.end(), matrix.slice(row).begin(), 0.0);
    }

    ModeValues unbalanced() const {
        ModeValues left = lines_.force(modes_);
        for (int i = 0; i < modes_.size(); ++i) left[i] += force_[i] - row_times_offsets(others_, i);
        return left;
    }

    ModeValues newton_step(const ModeValues& left) const {
        body::MotionSystem system = model_.system();
        std::ranges::transform(others_, lines_.stiffness(modes_), system.stiffness.begin(), std::plus{});
        for (const int body : tethered_) {
            const int surge = model::ModeTable::first_rigid(body);
            for (const int i : {surge, surge + 1}) system.stiffness(i, i) += slack_stiffness * system.mass(i, i);
        }
        const MeanState linear = mean_state(model_, system, left);
        ModeValues step(modes_.size());
        for (int i = 0; i < modes_.size(); ++i) step[i] = linear.values[i].real();
        return step;
    }

    const SeaModel& model_;
    const dynamics::Mechanism& mechanism_;
    const model::ModeTable& modes_;
    ModeValues force_;  ///< Less the lines' at rest.
    ModeValues offsets_;
    dynamics::Lines lines_;
    Array<double, 2> others_;  ///< The stiffness of all but the lines.
    std::set<int> tethered_;
    double reach_ = 0;
};

/// The lines of a network with its fairleads moved the way that changes one line's tension fastest, and so far that a
/// linear line's would change by `change`.
mooring::Hanging strained(const mooring::Hanging& mean, int line, double change) {
    const std::span<const double> gradient = mean.tension_gradient(line);
    const double steepness = std::inner_product(gradient.begin(), gradient.end(), gradient.begin(), 0.0);
    std::vector<Vec3> places = mean.places();
    for (int k = 0; k < std::ssize(gradient) && steepness > 0; ++k)
        places[k / 3][k % 3] += change * gradient[k] / steepness;
    return mean.moved(places);
}

}  // namespace

MeanOffset mean_offset(const SeaModel& at_rest, std::span<const double> drift, const SeaWarner& warner) {
    const dynamics::Mechanism& mechanism = at_rest.mechanism();
    ModeValues force = mechanism.unbalanced_at_rest();
    std::ranges::transform(drift, force, force.begin(), std::plus{});
    if (mechanism.lines().size() == 0 || !mechanism.moves()) return {mean_state(at_rest, at_rest.system(), force)};
    OffsetSearch search(at_rest, force);
    if (search.run()) return search.result();
    warner.warn("sea_mean_offset", infinity,
                "the lines find no balance with the mean drift and the steady loads, as when a body spins or drifts "
                "away, so there are no mean offsets or largest tensions; restrain each mode that the loads act on");
    MeanOffset lost{mean_state(at_rest, at_rest.system(), force)};
    lost.state.adrift.assign(lost.state.values.size(), true);
    return lost;
}

void add_line_tensions(const SeaModel& model, const Case& input, const MeanState& mean, const SeaWarner& warner,
                       SeaStateResults& result) {
    const model::ModeTable& modes = model.mechanism().modes();
    for (int i = 0; i < modes.size(); ++i) {
        const double offset = result.mean_offset.emplace_back(mean.adrift[i] ? std::nan("") : mean.values[i].real());
        if (!modes[i].is_angle() || !(std::abs(offset) > largest_mean_angle)) continue;
        warner.warn(
            "sea_mean_offset", std::abs(offset),
            fmt::format("the mean of {} is {:.3g}° (over {:g}°), but the waves and the buoyancy are those of the "
                        "body at rest; turn it to face the sea, or give the mean force as a [[body.load]] with "
                        "equilibrium = \"find\"",
                        modes.full_name(i), degrees(offset), degrees(largest_mean_angle)));
    }
    for (std::size_t q = 0; q < result.responses.size(); ++q) {
        const Quantity& quantity = model.quantities()[q];
        if (quantity.label.kind != ResponseKind::line_tension || !mean.settles(quantity.terms)) continue;
        const int l = quantity.index;
        const mooring::Hanging& hanging = model.mechanism().lines().network_of(l);
        const ResponseStatistics& waves = result.responses[q];
        std::optional<DriftResponse>& drift = result.responses[q].drift;
        const double swing = drift ? drift->maximum - drift->mean : waves.most_probable_maximum;
        const mooring::Hanging tightest = strained(hanging, l, swing);
        const SeaLine& line = result.lines.emplace_back(
            SeaLine{input.lines[l].name, hanging.tension(l),
                    std::hypot(waves.standard_deviation, drift ? drift->slow_standard_deviation : 0),
                    std::min(strained(hanging, l, -swing).tension(l), hanging.tension(l)), tightest.tension(l),
                    mooring::utilisation(input, tightest, l)});
        if (drift) drift = {line.mean, drift->slow_standard_deviation, drift->slow_period, line.minimum, line.maximum};
        if (line.utilisation > 1) {
            warner.warn("sea_line_breaks", *line.utilisation,
                        fmt::format("line '{}' reaches {:.4g} N at its fairlead, and {:.3g} times its breaking load; "
                                    "lengthen or strengthen it",
                                    line.line, line.maximum, *line.utilisation));
        }
        if (swing > line.mean) {
            warner.warn("sea_line_slack", swing / line.mean,
                        fmt::format("the tension of line '{}' swings by {:.4g} N about a mean of {:.4g} N, so it goes "
                                    "slack or is far from linear, and may snap; raise its pretension, or check it in "
                                    "the time domain",
                                    line.line, swing, line.mean));
        }
    }
}

}  // namespace havelock::response
