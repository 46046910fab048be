#include "havelock/equilibrium/failures.hpp"

#include <algorithm>

#include "havelock/mesh/findings.hpp"
#include "havelock/mooring/review.hpp"
#include "havelock/mooring/rigging.hpp"

namespace havelock::equilibrium {
namespace {

bool ends_at_waterline(const Statics& statics, const Floater& floater) {
    const Pose& given = statics.given()[floater.body];
    const double top = std::min(floater.hull->heights(given).second, floater.hull->opening_height(given));
    return std::abs(top) < 1e-3 * floater.hull->size();
}

/// The lesser of the two, without moorings.
double metacentric_height(const Floater& floater, const Pose& pose) {
    const mesh::Hydrostatics wet = floater.hull->immersed(pose);
    const double least = (wet.waterplane_xx + wet.waterplane_yy) / 2 -
                         std::hypot((wet.waterplane_xx - wet.waterplane_yy) / 2, wet.waterplane_xy);
    return wet.center_of_buoyancy.z + least / wet.volume - pose.placed(floater.center_of_gravity).z;
}

/// Each gives the rest of the sentence "body 'name' …", or nothing if that is not what went wrong.
class Diagnosis {
public:
    Diagnosis(Statics& statics, const Floater& floater, const Outcome& outcome, const Poses& upright)
        : statics_(statics),
          water_(statics.input().water),
          floater_(floater),
          hull_(*floater.hull),
          outcome_(outcome),
          upright_(upright),
          pose_(outcome.poses[floater.body]),
          travel_(pose_.center - statics.given()[floater.body].center) {}

    std::string cause() const {
        for (const auto test :
             {&Diagnosis::drifts, &Diagnosis::lacks_topsides, &Diagnosis::sinks, &Diagnosis::capsizes}) {
            if (std::string words = (this->*test)(); !words.empty()) return words;
        }
        return outcome_.rests ? misplaced() : "";
    }

private:
    double left(int mode) const { return outcome_.left[6 * floater_.body + mode]; }
    bool has_gone(double distance) const { return !outcome_.rests && distance > farthest_travel(statics_) / 2; }

    std::string drifts() const {
        if (!has_gone(std::hypot(travel_.x, travel_.y))) return {};
        const double force = std::hypot(left(0), left(1));
        return fmt::format(
            "drifts away: after {:.4g} m, nothing yet holds it against a steady force of {} N; moor it, stiffen its "
            "moorings, or hold surge and sway with modes",
            std::hypot(travel_.x, travel_.y), mesh::point_text({left(0), left(1), 0}, 10 * force));
    }

    std::string lacks_topsides() const {
        if (!ends_at_waterline(statics_, floater_)) return {};
        const double tolerance = 1e-4 * hull_.size();
        const auto is_covered = [&](const Vec3& vertex) {
            return statics_.given()[floater_.body].placed(vertex).z > -10 * tolerance &&
                   pose_.placed(vertex).z < -tolerance;
        };
        if (!hull_.floods(pose_) && std::ranges::none_of(hull_.mesh().vertices, is_covered)) return {};
        return fmt::format(
            "would {}, but its file has only the wetted part of the hull, which displaces {:.6g} kg for a mass of "
            "{:.6g} kg; give the hull above the water too, or write equilibrium = \"given\"",
            pose_.tilt() > 1e-4 && outcome_.rests ? fmt::format("tilt by {:.2g}° or more", degrees(pose_.tilt()))
            : pose_.tilt() > 1e-4                 ? "tilt"
                                                  : "float deeper",
            water_.density * hull_.volume(), floater_.mass);
    }

    std::string sinks() const {
        const double top = hull_.heights(pose_).second;
        if (outcome_.rests || top > 0 || !(top < -water_.depth || has_gone(-travel_.z))) return {};
        const double weight = water_.gravity * floater_.mass;
        const double buoyancy = water_.density * water_.gravity * hull_.volume();
        const double further = buoyancy - weight - left(2);
        return fmt::format(
            "sinks: it weighs {:.5g} N{}, but its whole hull of {:.5g} m³ lifts only {:.5g} N; lower its mass of "
            "{:.5g} kg, or check the scale and the height of the hull",
            weight, further > 1e-3 * weight ? fmt::format(" and is pulled down by {:.5g} N more", further) : "",
            hull_.volume(), buoyancy, floater_.mass);
    }

    std::string capsizes() const {
        if (pose_.tilt() <= capsized_tilt) return {};
        const std::vector<double> force = statics_.forces(upright_);
        const double moment = std::hypot(force[6 * floater_.body + 3], force[6 * floater_.body + 4]);
        const double weight = water_.gravity * floater_.mass;
        return fmt::format(
            "capsizes: it finds no rest within {:g}° of upright, where its metacentric height is {:.4g} m{}; lower its "
            "centre of gravity, widen its waterplane or give it more freeboard",
            degrees(capsized_tilt), metacentric_height(floater_, upright_[floater_.body]),
            moment > 1e-4 * weight * hull_.size()
                ? fmt::format(" and it is heeled by {:.4g} N m, a lever of {:.3g} m", moment, moment / weight)
                : "");
    }

    std::string misplaced() const {
        const double keel = hull_.heights(pose_).first;
        if (keel < -water_.depth - 1e-4 * hull_.size()) {
            return fmt::format(
                "sinks to the seabed: it needs a draft of {:.4g} m, but the water is {:g} m deep; lower "
                "its mass of {:.5g} kg, or deepen the water",
                -keel, water_.depth, floater_.mass);
        }
        if (keel >= 0) return fmt::format("rests {:.4g} m above the water; check what holds it up", keel);
        if (!hull_.floods(pose_)) return {};
        return fmt::format(
            "would flood: its hull is open, or cannot be repaired, above z = {:.4g} m in its own coordinates, and at "
            "rest, with a tilt of {:.3g}°, that edge is {:.3g} m under water; close the hull with a deck",
            hull_.box().high.z, degrees(pose_.tilt()), -hull_.opening_height(pose_));
    }

    Statics& statics_;
    const Water& water_;
    const Floater& floater_;
    const WholeHull& hull_;
    const Outcome& outcome_;
    const Poses& upright_;
    const Pose& pose_;
    Vec3 travel_;
};

/// Its own weight is enough for a line to do that, if nothing holds the bodies apart.
void warn_of_closed_gap(const Statics& statics, const Poses& poses, Warnings& warnings) {
    const Case& input = statics.input();
    const model::ModeTable modes(input);
    for (const MooringLine& line : input.lines) {
        if (!line.end.fairlead || !line.to || !line.to->fairlead) continue;
        const auto span = [&](const Poses& all) {
            const auto place = [&](const LineEnd& end) {
                return all[modes.find_body(end.body, line.where)].placed(*end.fairlead);
            };
            const Vec3 gap = place(line.end) - place(*line.to);
            return std::hypot(gap.x, gap.y);
        };
        if (!(span(poses) < 0.05 * span(statics.given()))) continue;
        warnings.push_back({"drawn_together",
                            fmt::format("line '{}' draws its bodies together: its fairleads are given {:.4g} m apart, "
                                        "but rest {:.2g} m apart; hold the bodies apart with a spring joint as a "
                                        "fender, or with other lines",
                                        line.name, span(statics.given()), span(poses))});
        return;
    }
}

}  // namespace

void require_rest(Statics& statics, const Outcome& outcome, const Poses& upright) {
    const Case& input = statics.input();
    const auto refuse = [&](const Floater& floater, const std::string& cause) {
        // A line that cannot reach drags its body under or over, and is the true cause.
        if (floater.hull->heights(statics.given()[floater.body]).first < 0)
            mooring::review_lines(input, mooring::hang_lines(input));
        throw InputError(input.bodies[floater.body].where, "body '{}' {}", input.bodies[floater.body].name, cause);
    };
    for (const Floater& floater : statics.floaters()) {
        if (const std::string cause = Diagnosis(statics, floater, outcome, upright).cause(); !cause.empty())
            refuse(floater, cause);
    }
    if (outcome.rests) return;
    const auto part = [&](const Floater& floater, int first) {
        const double* left = &outcome.left[6 * floater.body + first];
        return std::hypot(left[0], left[1], left[2]);
    };
    const Floater& worst = *std::ranges::max_element(statics.floaters(), {}, [&](const Floater& floater) {
        return (part(floater, 0) + part(floater, 3) / floater.hull->size()) / floater.mass;
    });
    refuse(worst,
           fmt::format("finds no rest: a force of {:.4g} N and a moment of {:.4g} N m are left, as when it spins "
                       "or rises without end; restrain it with lines or modes, or give it nearer to its rest",
                       part(worst, 0), part(worst, 3)));
}

Warnings doubts_at_rest(const Statics& statics, const Poses& poses, const Poses& upright) {
    Warnings warnings;
    warn_of_closed_gap(statics, poses, warnings);
    for (const Floater& floater : statics.floaters()) {
        const Body& body = statics.input().bodies[floater.body];
        if (ends_at_waterline(statics, floater)) {
            warnings.push_back(
                {"hull_ends_at_waterline",
                 fmt::format("the file of body '{}' has only the wetted part of the hull. That is enough where it "
                             "rests, but not for a larger mass, a list or its righting levers; give the hull above "
                             "the water too",
                             body.name)});
        }
        const double top = floater.hull->heights(poses[floater.body]).second;
        if (top < 0 && floater.hull->heights(statics.given()[floater.body]).second > 0 && !statics.lines().empty()) {
            warnings.push_back(
                {"under_water",
                 fmt::format("body '{}' is given at the surface, but rests with its top {:.3g} m under it; "
                             "if it is meant to float, lengthen its lines or lower its mass",
                             body.name, -top)});
        }
        const double height = metacentric_height(floater, upright[floater.body]);
        if (!floater.is_adrift || !(height < 0) || poses[floater.body].tilt() < radians(0.5)) continue;
        warnings.push_back(
            {"loll",
             fmt::format("body '{}' is unstable upright, where its metacentric height is {:.4g} m, and lolls to "
                         "{:.4g}°; waves may throw it to the other side, which linear motions do not show; "
                         "lower its centre of gravity",
                         body.name, height, degrees(poses[floater.body].tilt()))});
    }
    return warnings;
}

}  // namespace havelock::equilibrium
