#include "havelock/waves/validity.hpp"

#include "havelock/core/numbers.hpp"
#include "havelock/waves/theories.hpp"
#include "havelock/waves/water_checks.hpp"

namespace havelock::waves {
namespace {

struct TheoryRange {
    double lowest_ursell = 0;
    double highest_ursell = infinity;
    double highest_fraction = 1;  ///< Of the limiting height.
};

/// Past an Ursell number of 8π²/3 ≈ 26 the second-order wave grows a false crest in its trough.
TheoryRange theory_range(Theory theory) {
    switch (theory) {
        case Theory::linear:
            return {0, 26, 0.25};
        case Theory::stokes2:
            return {0, 26, 0.5};
        case Theory::stokes3:
            return {0, 26, 0.7};
        case Theory::stokes5:
            return {0, 40, 0.85};
        case Theory::cnoidal:
            return {26, infinity, 0.65};
        case Theory::solitary:
            return {0, infinity, 0.65};
        default:
            return {};
    }
}

void require_options_fit_theory(const WaveInput& input) {
    const auto require_theory = [&](bool given, std::string_view option, Theory theory) {
        if (!given || input.theory == theory) return;
        throw InputError({}, "{} applies only to the theory '{}', not '{}'; choose that theory or leave it out", option,
                         theory_names[static_cast<int>(theory)], theory_names[static_cast<int>(input.theory)]);
    };
    require_theory(input.order.has_value(), "an order", Theory::stream);
    require_theory(input.stretching != Stretching::wheeler, "stretching", Theory::linear);
    require_theory(input.reflection > 0 && input.theory != Theory::automatic, "reflection", Theory::linear);
    if (input.reflection > 0 && input.current != 0) {
        throw InputError({}, "a current cannot flow through the wall that reflects a standing wave; leave one out");
    }
    if (input.theory == Theory::cnoidal) require_seabed(input.water, "a cnoidal wave");
    if (input.theory == Theory::solitary) require_seabed(input.water, "a solitary wave");
}

}  // namespace

void require_valid(const WaveInput& input) {
    require_valid(input.water);
    require_positive("the wave height", input.height, " m");
    if (input.period && input.length) throw InputError({}, "give the wave's period or its length, not both");
    if (!input.period && !input.length && input.theory != Theory::solitary) {
        throw InputError({}, "the wave needs a period or a length");
    }
    if (input.period) require_between("the period", *input.period, 1e-3, 1e6, " s");
    if (input.length) require_positive("the wavelength", *input.length, " m");
    require_between("the current", input.current, -100, 100, " m/s");
    require_between("the reflection coefficient", input.reflection, 0, 1);
    if (input.order) require_between("the order", *input.order, 2, highest_stream_order);
    require_options_fit_theory(input);
}

void require_unbroken(const WaveInput& input, double limit) {
    if (input.height <= limit) return;
    const std::string_view kind = input.theory == Theory::solitary ? "solitary wave"
                                  : input.reflection > 0           ? "incident wave that can stand with this reflection"
                                  : input.period                   ? "wave of this period"
                                                                   : "wave of this length";
    throw InputError({}, "a wave {:g} m high breaks: the highest {} in {} is {:.4g} m; lower the height", input.height,
                     kind, input.water.is_deep() ? "deep water" : fmt::format("{:g} m of water", input.water.depth),
                     limit);
}

Warnings range_warnings(const WaveProperties& wave) {
    Warnings warnings;
    const TheoryRange range = theory_range(wave.theory);
    const double fraction = wave.height / wave.limiting_height;
    const double error = wave.surface_error.value_or(0);
    const auto outside = [&](const std::string& needs) {
        warnings.push_back(
            {"theory_out_of_range",
             fmt::format("the theory '{}' needs {}, but this wave has an Ursell number of {:.3g} and "
                         "{:.0f} % of the limiting height; the theory 'stream' holds for travelling waves",
                         theory_names[static_cast<int>(wave.theory)], needs, wave.ursell, 100 * fraction)});
    };
    if (wave.ursell > range.highest_ursell) {
        outside(fmt::format("an Ursell number below {:g}", range.highest_ursell));
    } else if (wave.ursell < range.lowest_ursell) {
        outside(fmt::format("an Ursell number above {:g}", range.lowest_ursell));
    } else if (fraction > range.highest_fraction) {
        outside(fmt::format("less than {:g} % of the limiting height", 100 * range.highest_fraction));
    } else if (wave.theory == Theory::solitary && wave.ursell < 50) {
        outside("a wave much longer than its crest, with an Ursell number above 50");
    } else if (wave.theory != Theory::stream && error > 0.1) {
        outside(
            fmt::format("to leave less than 10 % of ρgH as pressure on the surface (it leaves {:.0f} %)", 100 * error));
    }
    if (wave.theory == Theory::stream && error > 1e-3) {
        warnings.push_back({"stream_not_converged",
                            fmt::format("at order {} the stream function leaves {:.2g} % of ρgH as pressure on the "
                                        "surface, above 0.1 %; raise the order, or treat the crest's values with care",
                                        wave.order, 100 * error)});
    }
    if (fraction > 0.95) {
        warnings.push_back(
            {"near_breaking", fmt::format("the wave has {:.1f} % of the limiting height of {:.4g} m; past "
                                          "95 % allow for the impact of a breaking crest",
                                          100 * fraction, wave.limiting_height)});
    }
    return warnings;
}

}  // namespace havelock::waves
