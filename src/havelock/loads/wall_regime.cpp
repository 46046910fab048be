#include "havelock/loads/wall_regime.hpp"

#include <fmt/core.h>

#include <cmath>

#include "havelock/core/numbers.hpp"

namespace havelock::loads {
namespace {

constexpr double customary_safety = 1.2;

/// The range to which the Chinese harbour code limits Sainflou's method, as Li gives it.
bool suits_sainflou(const WallSite& site) {
    const double relative_depth = site.input.water.depth / site.length();
    return relative_depth >= 0.1 && relative_depth <= 0.2 && site.input.height / site.length() >= 1.0 / 30;
}

double wall_ursell(const WallSite& site) {
    return site.input.height * square(site.length()) / std::pow(site.input.water.depth, 3);
}

/// Past this the second-order terms rival the first.
bool suits_miche_rundgren(const WallSite& site) { return wall_ursell(site) <= 26; }

std::string wave_in_words(const WallSite& site) {
    return fmt::format("d/L = {:.3g}, H/L = {:.3g}, Ursell number {:.3g}", site.input.water.depth / site.length(),
                       site.input.height / site.length(), wall_ursell(site));
}

void warn_of_method(const WallSite& site, const WallLoads& loads, Warnings& warnings) {
    const auto outside = [&](std::string_view problem, std::string_view better) {
        warnings.push_back({"method_out_of_range", fmt::format("the method '{}' {} ({}); use the method '{}'",
                                                               wall_method_names[static_cast<int>(loads.method)],
                                                               problem, wave_in_words(site), better)});
    };
    if (loads.regime != WallRegime::standing) {
        outside(fmt::format("is for standing waves, but the regime is '{}'",
                            wall_regime_names[static_cast<int>(loads.regime)]),
                "goda");
    } else if (loads.method == WallMethod::miche_rundgren) {
        if (!suits_miche_rundgren(site)) outside("needs an Ursell number below 26", "goda");
    } else if (!suits_sainflou(site)) {
        outside("needs d/L from 0.1 to 0.2 and H/L above 1/30", suits_miche_rundgren(site) ? "miche_rundgren" : "goda");
    }
}

void warn_of_stability(const WallLoad& load, std::string_view phase, Warnings& warnings) {
    for (const auto& [failure, safety] :
         {std::pair{"sliding", load.sliding_safety}, {"overturning", load.overturning_safety}}) {
        if (!safety || *safety >= customary_safety) continue;
        warnings.push_back(
            {fmt::format("low_{}_safety", failure),
             fmt::format("the safety against {} under the {} is {:.3g}, below the customary {:g}; make the "
                         "wall wider or heavier",
                         failure, phase, *safety, customary_safety)});
    }
}

}  // namespace

WallRegime wall_regime(const WallSite& site) {
    const double height = site.input.height;
    const double depth = site.input.water.depth;
    const double mound_ratio = site.berm_depth / depth;
    if (height > 0.78 * depth) return WallRegime::broken;
    if (mound_ratio > 2.0 / 3) {
        if (depth < 2 * height) return WallRegime::far_breaking;
    } else if (site.berm_depth < (mound_ratio > 1.0 / 3 ? 1.8 : 1.5) * height) {
        return WallRegime::near_breaking;
    }
    return height / site.length() > 1.0 / 14 ? WallRegime::breaking_standing : WallRegime::standing;
}

void choose_wall_method(const WallSite& site, WallLoads& loads) {
    const auto choose = [&](WallMethod method, std::string_view reason) {
        loads.method = method;
        loads.reason = fmt::format("{} ({})", reason, wave_in_words(site));
    };
    if (site.input.reflection < 1) return choose(WallMethod::miche_rundgren, "only it allows partial reflection");
    if (loads.regime != WallRegime::standing) return choose(WallMethod::goda, "only it covers breaking waves");
    if (site.input.angle != 0) return choose(WallMethod::goda, "only it covers oblique waves");
    if (site.input.significant_height) return choose(WallMethod::goda, "only it covers a random sea");
    if (suits_sainflou(site)) return choose(WallMethod::sainflou, "a steep standing wave with d/L from 0.1 to 0.2");
    if (suits_miche_rundgren(site))
        return choose(WallMethod::miche_rundgren, "a standing wave outside Sainflou's range");
    choose(WallMethod::goda, "the water is too shallow for a theory of standing waves");
}

Warnings wall_warnings(const WallSite& site, const WallLoads& loads) {
    Warnings warnings;
    if (loads.method != WallMethod::goda) warn_of_method(site, loads, warnings);
    if (loads.goda && loads.goda->impulsive > loads.goda->alpha2 && loads.regime != WallRegime::standing) {
        warnings.push_back(
            {"impulsive_pressure",
             fmt::format("the mound makes waves strike the wall: Takahashi's coefficient is {:.3g}, above "
                         "Goda's {:.3g}, and is included; a lower or narrower mound avoids it",
                         loads.goda->impulsive, loads.goda->alpha2)});
    }
    const bool breaks_on_seabed = loads.regime == WallRegime::far_breaking || loads.regime == WallRegime::broken;
    if (breaks_on_seabed && site.input.slope > 0.02) {
        warnings.push_back(
            {"steep_seabed", fmt::format("on a seabed slope of {:g}, above 0.02, breakers can plunge on the "
                                         "wall with more force than any method here gives; test a model",
                                         site.input.slope)});
    }
    warn_of_stability(loads.crest, "crest", warnings);
    if (loads.trough) warn_of_stability(*loads.trough, "trough", warnings);
    return warnings;
}

}  // namespace havelock::loads
