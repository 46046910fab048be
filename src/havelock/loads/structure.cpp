#include "havelock/loads/structure.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/loads/maccamy_fuchs.hpp"
#include "havelock/waves/numerics.hpp"
#include "havelock/waves/water_checks.hpp"

namespace havelock::loads {
namespace {

constexpr double widest_slender = 0.2;  ///< Diameter over wavelength.
constexpr std::size_t most_members = 10'000;

void require_valid_member(const Member& member, double wavelength) {
    const auto named = [&](std::string_view what) { return fmt::format("{} of '{}'", what, member.name); };
    require_positive(named("the diameter"), member.diameter, " m", member.where);
    require_between(named("cd"), member.cd, 0, 100, "", member.where);
    require_between(named("cm"), member.cm, 0, 100, "", member.where);
    require_between(named("cl"), member.cl, -100, 100, "", member.where);
    for (const Vec3& point : {member.start, member.end}) {
        for (int axis = 0; axis < 3; ++axis) require_finite(named("a coordinate"), point[axis], " m", member.where);
    }
    const Vec3 span = member.end - member.start;
    if (norm(span) < smallest_magnitude) {
        throw InputError(member.where, "'{}' starts and ends at the same point; move one end", member.name);
    }
    if (std::hypot(span.x, span.y) > 100 * wavelength) {
        throw InputError(member.where, "'{}' spans {:g} m, more than 100 wavelengths of {:.4g} m; take a shorter part",
                         member.name, std::hypot(span.x, span.y), wavelength);
    }
}

using LoadMeasure = double (*)(const InstantLoad&);

double whole_force(const InstantLoad& load) { return norm(load.force); }

/// Of equal peaks the first stays, so that round-off does not choose between them.
void keep_larger(Peak& peak, double value, double time) {
    if (peak.value == -infinity || value > peak.value + 1e-12 * std::abs(peak.value)) peak = {value, time};
}

/// The history repeats, so a peak at either end of the period may lie just outside it.
void refine_peak(Peak& peak, const waves::ScalarFunction& history, const std::vector<double>& times) {
    const double step = times[1] - times[0];
    const double time = waves::find_maximum(history, peak.time - step, peak.time + step);
    keep_larger(peak, history(time), std::remainder(time, times.back() - times.front()));
}

/// Of peaks that are equal by symmetry, the one that pushes along the waves is reported.
double favouring_forward(double size, double forward) { return forward < 0 ? size * (1 - 1e-10) : size; }

constexpr std::array<std::pair<Peak PileLoads::*, LoadMeasure>, 4> total_peaks{{
    {&PileLoads::max_force,
     [](const InstantLoad& load) { return favouring_forward(std::hypot(load.force.x, load.force.y), load.force.x); }},
    {&PileLoads::max_moment,
     [](const InstantLoad& load) {
         return favouring_forward(std::hypot(load.moment.x, load.moment.y), load.moment.y);
     }},
    {&PileLoads::min_force, [](const InstantLoad& load) { return -load.force.x; }},
    {&PileLoads::max_uplift, [](const InstantLoad& load) { return load.force.z; }},
}};

void refine_peaks(PileLoads& loads, const Structure::LoadAtTime& load_at) {
    for (const auto& entry : total_peaks) {
        const auto history = [&](double t) {
            InstantLoad total;
            for (std::size_t m = 0; m < loads.members.size(); ++m) total.add(load_at(m, t));
            return entry.second(total);
        };
        refine_peak(loads.*entry.first, history, loads.time);
    }
    for (std::size_t m = 0; m < loads.members.size(); ++m) {
        refine_peak(
            loads.members[m].max_force, [&](double t) { return whole_force(load_at(m, t)); }, loads.time);
    }
}

}  // namespace

Structure::Structure(std::vector<Member> members, const Water& water, const MorisonOptions& options,
                     const WaveScale& scale)
    : members_(std::move(members)), water_(water), options_(options), scale_(scale) {
    waves::require_seabed(water, "the load on piles");
    require_between("the number of members", members_.size(), 1, most_members);
    require_between("the heading", options.heading, -360, 360, "°");
    require_between("the cross current", options.cross_current, -100, 100, " m/s");
    require_positive("the viscosity", options.viscosity, " m²/s");
    for (std::size_t m = 0; m < size(); ++m) {
        Member& member = members_[m];
        if (member.name.empty()) member.name = fmt::format("member {}", m + 1);
        require_valid_member(member, scale.length);
        member.start = rotate_about_z(member.start, -radians(options.heading));
        member.end = rotate_about_z(member.end, -radians(options.heading));
    }
}

bool Structure::diffracts(std::size_t index) const {
    const auto& [name, start, end, diameter, cd, cm, cl, where] = members_[index];
    const bool vertical = std::hypot(end.x - start.x, end.y - start.y) <= 1e-6 * std::abs(end.z - start.z);
    const bool spans_water = std::min(start.z, end.z) <= -water_.depth * (1 - 1e-6) && std::max(start.z, end.z) >= 0;
    return diameter > widest_slender * scale_.length && vertical && spans_water;
}

InstantLoad Structure::morison(std::size_t index, const waves::WaveField& field, double t) const {
    return morison_load(field, members_[index], t, water_, options_);
}

Structure::LinearLoad Structure::diffraction(std::size_t index, const waves::LinearComponent& wave) const {
    const Member& member = members_[index];
    const MacCamyFuchs pile(member.diameter / 2, wave.intrinsic, water_);
    const Complex amplitude =
        std::copysign(1.0, wave.wavenumber) * wave.amplitude * std::polar(1.0, wave.wavenumber * member.start.x);
    return {amplitude * pile.force(), amplitude * pile.moment()};
}

InstantLoad Structure::diffraction(std::size_t index, double force, double moment) const {
    return {.force = {force, 0, 0}, .moment = {0, moment, -members_[index].start.y * force}};
}

void Structure::collect(PileLoads& loads, const LoadsAtSample& at_sample, const LoadAtTime& between) const {
    for (const auto& [peak, measure] : total_peaks) (loads.*peak).value = -infinity;
    for (std::size_t m = 0; m < size(); ++m) {
        loads.members.push_back({.name = members_[m].name,
                                 .diffraction = diffracts(m),
                                 .max_force = {-infinity, 0},
                                 .diameter_over_length = members_[m].diameter / scale_.length});
    }
    const double heading = radians(options_.heading);
    for (std::size_t i = 0; i < loads.time.size(); ++i) {
        const std::vector<InstantLoad> parts = at_sample(i);
        InstantLoad total;
        for (std::size_t m = 0; m < size(); ++m) {
            total.add(parts[m]);
            MemberLoads& member = loads.members[m];
            keep_larger(member.max_force, favouring_forward(whole_force(parts[m]), parts[m].force.x), loads.time[i]);
            const double diameter = members_[m].diameter;
            const double speed = parts[m].cross_speed;
            member.keulegan_carpenter = std::max(member.keulegan_carpenter, speed * scale_.period / diameter);
            member.reynolds = std::max(member.reynolds, speed * diameter / options_.viscosity);
        }
        for (const auto& [peak, measure] : total_peaks) keep_larger(loads.*peak, measure(total), loads.time[i]);
        loads.force.push_back(rotate_about_z(total.force, heading));
        loads.drag.push_back(rotate_about_z(total.drag, heading));
        loads.moment.push_back(rotate_about_z(total.moment, heading));
    }
    if (between) refine_peaks(loads, between);
    loads.min_force.value = -loads.min_force.value;
    for (Warning& warning : warnings(loads.members)) loads.warnings.push_back(std::move(warning));
}

Warnings Structure::warnings(const std::vector<MemberLoads>& loads) const {
    Warnings found;
    // One warning for each kind, which names the first member that it applies to.
    const auto warn = [&](const char* code, const auto& applies, const auto& message) {
        std::vector<std::size_t> all;
        for (std::size_t m = 0; m < size(); ++m) {
            if (applies(m)) all.push_back(m);
        }
        if (all.empty()) return;
        const std::string others = all.size() > 1 ? fmt::format(" (and {} more)", all.size() - 1) : "";
        found.push_back({code, fmt::format("'{}'{} {}", members_[all[0]].name, others, message(all[0]))});
    };
    const auto width = [&](std::size_t m) {
        return fmt::format("has D/L = {:.3g}, above {:g}", loads[m].diameter_over_length, widest_slender);
    };
    const bool has_current = scale_.current != 0 || options_.cross_current != 0;
    warn(
        "diffraction_regime", [&](std::size_t m) { return diffracts(m); },
        [&](std::size_t m) {
            return fmt::format(
                "{}, so its load is MacCamy and Fuchs's for linear waves, without drag{}{}; 'havelock run' "
                "solves any shape or group",
                width(m), has_current ? " or the current's force" : "",
                size() > 1 ? " or the waves that other members scatter" : "");
        });
    warn(
        "member_not_slender",
        [&](std::size_t m) { return !diffracts(m) && loads[m].diameter_over_length > widest_slender; },
        [&](std::size_t m) { return width(m) + ", where Morison's equation fails; use 'havelock run'"; });
    warn(
        "member_dry", [&](std::size_t m) { return loads[m].reynolds == 0; },
        [&](std::size_t) {
            return fmt::format("takes no load; z points up from the still water level, and the seabed is at {:g} m",
                               -water_.depth);
        });
    const auto in_splash_zone = [&](std::size_t m) {
        const Vec3 span = members_[m].end - members_[m].start;
        const auto [low, high] = std::minmax(members_[m].start.z, members_[m].end.z);
        return std::abs(span.z) < 0.25 * norm(span) && low < scale_.crest && high > scale_.trough;
    };
    warn("slamming", in_splash_zone, [](std::size_t) {
        return std::string("lies nearly level between trough and crest; add slamming and the change of buoyancy");
    });
    return found;
}

}  // namespace havelock::loads
