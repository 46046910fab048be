#include "havelock/waves/wave.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/core/numbers.hpp"
#include "havelock/core/require.hpp"
#include "havelock/waves/theories.hpp"
#include "havelock/waves/validity.hpp"
#include "havelock/waves/wave_limits.hpp"

namespace havelock::waves {
namespace {

struct SolvedWave {
    WaveProperties properties;
    std::shared_ptr<const WaveField> field;
};

std::optional<WaveSolution> apply_theory(Theory theory, const WaveInput& input) {
    switch (theory) {
        case Theory::linear:
            return linear_wave(input);
        case Theory::stokes2:
            return stokes_wave(input, 2);
        case Theory::stokes3:
            return stokes_wave(input, 3);
        case Theory::stokes5:
            return stokes_wave(input, 5);
        case Theory::cnoidal:
            return cnoidal_wave(input);
        case Theory::solitary:
            return solitary_wave(input);
        default:
            return stream_function_wave(input);
    }
}

double ursell_number(const WaveInput& input, double length) {
    return input.height * length * length / std::pow(input.water.depth, 3);
}

/// Finds the trough, and the pressure left on the surface. The points crowd at the crest, and are not the solver's.
void survey_surface(const WaveField& field, const Water& water, WaveProperties& wave) {
    constexpr int points = 400;
    wave.crest = field.elevation(0, 0);
    double pressure_head = 0;
    for (int i = 0; i <= points; ++i) {
        const double x = wave.length / 2 * square(static_cast<double>(i) / points);
        const double z = field.elevation(x, 0);
        wave.trough = std::min(wave.trough, z);
        const double head = field.column(x, 0, {&z, 1})[0].pressure / (water.density * water.gravity) - z;
        pressure_head = std::isnan(head) ? infinity : std::max(pressure_head, std::abs(head));
    }
    if (wave.theory != Theory::linear) wave.surface_error = pressure_head / wave.height;
}

/// Nothing if the theory has no solution, or one that is no wave.
std::optional<SolvedWave> try_theory(Theory theory, const WaveInput& input, double limit) {
    const std::optional<WaveSolution> solution = apply_theory(theory, input);
    if (!solution || !(solution->celerity > 0)) return std::nullopt;
    WaveProperties wave{.theory = theory,
                        .order = solution->order,
                        .height = input.height,
                        .period = input.period.value_or(solution->length / solution->celerity),
                        .length = input.length.value_or(solution->length),
                        .celerity = solution->celerity,
                        .eulerian_current = solution->eulerian_current,
                        .mass_transport_current = solution->mass_transport_current,
                        .ursell = ursell_number(input, solution->length),
                        .limiting_height = limit};
    const bool eulerian = input.current_definition == CurrentDefinition::eulerian;
    (eulerian ? wave.eulerian_current : wave.mass_transport_current) = input.current;  // Free of round-off.
    survey_surface(*solution->field, input.water, wave);
    if (!(wave.trough > -input.water.depth) || !std::isfinite(wave.surface_error.value_or(0))) return std::nullopt;
    wave.warnings = range_warnings(wave);
    return SolvedWave{wave, solution->field};
}

/// The second harmonic of the surface over the first, by Stokes theory.
double second_harmonic_ratio(const WaveInput& input) {
    const double k = linear_wavenumber(input);
    const double tanh = std::tanh(k * input.water.depth);
    return k * input.height / 8 * (3 - tanh * tanh) / std::pow(tanh, 3);
}

/// The simplest theory that is accurate for the wave.
std::optional<SolvedWave> choose_theory(const WaveInput& input, double limit) {
    const auto because = [](std::optional<SolvedWave> wave, const std::string& reason) {
        if (!wave) return wave;
        WaveProperties& found = wave->properties;
        found.reason = fmt::format("{} (Ursell number {:.3g}, {:.0f} % of the limiting height)", reason, found.ursell,
                                   100 * found.height / found.limiting_height);
        return wave;
    };
    if (input.reflection > 0) {
        return because(try_theory(Theory::linear, input, limit), "only linear theory describes a standing wave");
    }
    if (second_harmonic_ratio(input) < 0.01) {
        return because(try_theory(Theory::linear, input, limit), "the wave is within 1 % of a sine");
    }
    const auto stokes = try_theory(Theory::stokes5, input, limit);
    if (stokes && stokes->properties.warnings.empty() && stokes->properties.surface_error < 1e-3) {
        return because(stokes, "the wave is not linear, and the fifth order meets the surface pressure within 0.1 %");
    }
    if (const auto stream = try_theory(Theory::stream, input, limit)) {
        return because(stream, "the wave is too steep or too long for fifth-order Stokes theory");
    }
    if (linear_wavenumber(input) * input.water.depth > 0.1) return std::nullopt;
    return because(try_theory(Theory::cnoidal, input, limit), "the wave is too long for the stream function");
}

[[noreturn]] void refuse_unsolved(const WaveInput& input, double limit) {
    const bool is_stream = input.theory == Theory::stream || input.theory == Theory::automatic;
    const std::string_view remedy = !is_stream                    ? "use the theory 'stream'"
                                    : input.order                 ? "raise the order or leave it out"
                                    : input.height > 0.97 * limit ? "lower the height"
                                                                  : "for so long a wave use the theory 'cnoidal'";
    throw InputError({},
                     "the theory '{}' has no solution for this wave, whose Ursell number is {:.3g} and whose height is "
                     "{:.1f} % of the limiting {:.4g} m; {}",
                     theory_names[static_cast<int>(input.theory)],
                     ursell_number(input, 2 * pi / linear_wavenumber(input)), 100 * input.height / limit, limit,
                     remedy);
}

}  // namespace

Wave::Wave(const WaveInput& input) : input_(input) {
    require_valid(input);
    if (input.theory == Theory::solitary) {
        const double speed = std::sqrt(input.water.gravity * input.water.depth);
        if (input.current <= -speed) {
            throw InputError({},
                             "a current of {:g} m/s blocks long waves, which travel at {:.4g} m/s; give a weaker one",
                             input.current, speed);
        }
    }
    // A standing wave is held to the same total height as a travelling one, which errs on the low side.
    const double limit = limiting_height(input) / (1 + input.reflection);
    require_unbroken(input, limit);
    std::optional<SolvedWave> wave =
        input.theory == Theory::automatic ? choose_theory(input, limit) : try_theory(input.theory, input, limit);
    if (!wave) refuse_unsolved(input, limit);
    properties_ = std::move(wave->properties);
    field_ = std::move(wave->field);
}

double Wave::elevation(double x, double t) const {
    require_finite("x", x, " m");
    require_finite("the time", t, " s");
    return field_->elevation(x, t);
}

std::optional<Flow> Wave::flow(double x, double z, double t) const {
    require_finite("x", x, " m");
    require_finite("z", z, " m");
    require_finite("the time", t, " s");
    if (z < -input_.water.depth * (1 + 1e-12)) {
        throw InputError({}, "z is {:g} m, below the seabed at {:g} m; z points up from the still water level", z,
                         -input_.water.depth);
    }
    if (z > field_->wetted_level(x, t) + 1e-9 * input_.height) return std::nullopt;
    return field_->column(x, t, {&z, 1})[0];
}

}  // namespace havelock::waves
