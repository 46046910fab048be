#include <algorithm>

#include "havelock/core/require.hpp"
#include "havelock/sea/parameter_limits.hpp"
#include "havelock/sea/shapes.hpp"

namespace havelock::sea {
namespace {

void refuse_unused(const SpectrumParameters& p, bool given, std::string_view what) {
    if (given) throw InputError(p.where, "the {} spectrum does not take {}; leave it out", shape_name(p.shape), what);
}

void check_ranges(const SpectrumParameters& p) {
    const auto check = [&](std::string_view name, const std::optional<double>& value, ParameterLimits allowed,
                           std::string_view unit) {
        if (value) require_between(name, *value, allowed.lowest, allowed.highest, unit, p.where);
    };
    check("the significant height", p.significant_height, height_limits, " m");
    check("the peak period", p.peak_period, period_limits, " s");
    check("the mean period", p.mean_period, period_limits, " s");
    check("the zero-crossing period", p.zero_crossing_period, period_limits, " s");
    check("the energy period", p.energy_period, period_limits, " s");
    check("the significant period", p.significant_period, period_limits, " s");
    check("gamma", p.gamma, gamma_limits, "");
    check("lambda", p.lambda, lambda_limits, "");
    check("the wind speed", p.wind_speed, wind_speed_limits, " m/s");
    check("the fetch", p.fetch, fetch_limits, " m");
}

void check_table(const SpectrumParameters& p) {
    refuse_unused(p, periods_given(p) > 0, "a period");
    if (p.omega.size() != p.density.size() || p.omega.size() < 2)
        throw InputError(p.where, "the table has {} frequencies and {} densities; give two or more of each, in pairs",
                         p.omega.size(), p.density.size());
    for (std::size_t i = 0; i < p.omega.size(); ++i) {
        require_between("a frequency of the table", p.omega[i], 0, 1e4, " rad/s", p.where);
        require_not_negative("a density of the table", p.density[i], " m²·s/rad", p.where);
        if (i > 0 && p.omega[i] <= p.omega[i - 1])
            throw InputError(p.where, "the table has {:g} rad/s after {:g} rad/s; its frequencies must ascend",
                             p.omega[i], p.omega[i - 1]);
    }
    if (std::ranges::max(p.density) < 1e-30) throw InputError(p.where, "every density of the table is zero");
}

void check_wind(const SpectrumParameters& p) {
    if (p.significant_height || periods_given(p) > 0)
        throw InputError(p.where, "the wind speed sets the height and the period; give either the wind or the waves");
    if (p.shape == Shape::jonswap && !p.fetch)
        throw InputError(p.where, "a jonswap spectrum from the wind speed needs the fetch too");
}

}  // namespace

int periods_given(const SpectrumParameters& p) {
    return p.peak_period.has_value() + p.mean_period.has_value() + p.zero_crossing_period.has_value() +
           p.energy_period.has_value() + p.significant_period.has_value();
}

void validate(const SpectrumParameters& p, const Water& water) {
    const auto is = [&](auto... shapes) { return ((p.shape == shapes) || ...); };
    require_positive("gravity", water.gravity, " m/s²", p.where);
    if (!(water.depth > 0)) throw InputError(p.where, "the depth is {:g} m; it must be positive", water.depth);
    check_ranges(p);
    refuse_unused(p, p.gamma && !is(Shape::jonswap, Shape::goda, Shape::tma), "gamma");
    refuse_unused(p, p.lambda && !is(Shape::ochi_hubble), "lambda");
    refuse_unused(p, p.wind_speed && !is(Shape::pierson_moskowitz, Shape::neumann, Shape::jonswap), "a wind speed");
    refuse_unused(p, p.fetch && !(is(Shape::jonswap) && p.wind_speed),
                  is(Shape::jonswap) ? "a fetch without a wind speed" : "a fetch");
    refuse_unused(p, (!p.omega.empty() || !p.density.empty()) && !is(Shape::table), "a table");
    if (is(Shape::table)) return check_table(p);
    if (p.wind_speed) return check_wind(p);

    if (!p.significant_height)
        throw InputError(p.where, "the {} spectrum needs a significant height", shape_name(p.shape));
    if (periods_given(p) > 1)
        throw InputError(p.where, "{} periods are given; one sets the spectrum, so keep one", periods_given(p));
    const bool height_is_enough =
        is(Shape::pierson_moskowitz, Shape::ittc, Shape::neumann, Shape::ochi_hubble) && !p.lambda;
    if (periods_given(p) == 0 && !height_is_enough)
        throw InputError(p.where,
                         "the {} spectrum needs a period: the peak, mean, zero-crossing, energy or significant period",
                         shape_name(p.shape));
    if (is(Shape::ochi_hubble) && periods_given(p) == 1 && !p.lambda)
        throw InputError(p.where,
                         "the ochi-hubble spectrum with a period needs lambda too; or give the height alone, "
                         "for the most probable spectrum of that height");
    if (is(Shape::tma) && water.is_deep())
        throw InputError(p.where, "the tma spectrum needs a finite depth; in deep water it is the jonswap spectrum");
}

}  // namespace havelock::sea
