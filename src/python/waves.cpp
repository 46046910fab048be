#include <cmath>

#include "havelock/waves/shoaling.hpp"
#include "havelock/waves/wave.hpp"
#include "python/calculators.hpp"

namespace havelock::python {
namespace {

using namespace py::literals;
using OptionalNumber = std::optional<double>;

waves::Wave make_wave(const std::string& theory, double height, OptionalNumber period, OptionalNumber length,
                      const WaterValues& water, double current, const std::string& definition,
                      const std::string& stretching, double reflection, std::optional<int> order) {
    const py::gil_scoped_release unlocked;
    return waves::Wave(
        {named<waves::Theory>(waves::theory_names, theory, "theory"), height, period, length, to_water(water), current,
         named<waves::CurrentDefinition>(waves::current_definition_names, definition, "current definition"),
         named<waves::Stretching>(waves::stretching_names, stretching, "stretching"), reflection, order});
}

py::tuple wave_properties(const waves::Wave& wave) {
    const waves::WaveProperties& p = wave.properties();
    const py::dict values("theory"_a = waves::theory_names[static_cast<int>(p.theory)], "reason"_a = p.reason,
                          "order"_a = p.order, "height"_a = p.height, "period"_a = p.period, "length"_a = p.length,
                          "celerity"_a = p.celerity, "crest"_a = p.crest, "trough"_a = p.trough,
                          "eulerian_current"_a = p.eulerian_current,
                          "mass_transport_current"_a = p.mass_transport_current, "ursell"_a = p.ursell,
                          "limiting_height"_a = p.limiting_height, "surface_error"_a = p.surface_error);
    return py::make_tuple(values, to_python(p.warnings));
}

/// From rows of x, z and t, the rows of havelock.waves.Flow; NaN where a point is dry.
py::array_t<double> wave_flow(const waves::Wave& wave, const py::array_t<double>& points) {
    const auto given = points.unchecked<2>();
    const Water& water = wave.input().water;
    Array<double, 2> rows(given.shape(0), 8);
    for (int i = 0; i < given.shape(0); ++i) {
        const auto flow = wave.flow(given(i, 0), given(i, 1), given(i, 2));
        if (!flow) {
            std::ranges::fill(rows.slice(i), std::nan(""));
            continue;
        }
        const auto& [velocity, local, convective, pressure] = *flow;
        std::ranges::copy(
            std::array{velocity.x, velocity.z, local.x, local.z, local.x + convective.x, local.z + convective.z,
                       pressure, pressure - water.density * water.gravity * given(i, 1)},
            rows.slice(i).begin());
    }
    return to_numpy(rows);
}

py::tuple shoal_values(double height, double period, double angle, double from_depth, const WaterValues& water,
                       OptionalNumber slope, OptionalNumber structure_slope, const std::string& surface) {
    const waves::ShoalResult result =
        waves::shoal({height, period, angle, from_depth, to_water(water), slope, structure_slope,
                      named<waves::SlopeSurface>(waves::slope_surface_names, surface, "surface")});
    const waves::ShoaledWave& wave = result.wave;
    const py::dict values("height"_a = wave.height, "angle"_a = wave.angle, "length"_a = wave.length,
                          "celerity"_a = wave.celerity, "group_velocity"_a = wave.group_velocity,
                          "shoaling_coefficient"_a = wave.shoaling_coefficient,
                          "refraction_coefficient"_a = wave.refraction_coefficient, "broken"_a = result.broken,
                          "depth_limited_height"_a = result.depth_limited_height,
                          "reflection_coefficient"_a = result.reflection_coefficient);
    const waves::Breaker& b = result.breaker;
    const py::object type = b.type ? py::cast(waves::breaker_type_names[static_cast<int>(*b.type)]) : py::none();
    const py::dict breaker("height"_a = b.height, "depth"_a = b.depth, "angle"_a = b.angle, "iribarren"_a = b.iribarren,
                           "type"_a = type);
    return py::make_tuple(values, breaker, to_python(result.warnings));
}

}  // namespace

void bind_waves(py::module_ module) {
    py::class_<waves::Wave>(module, "Wave", py::module_local())
        .def(py::init(&make_wave))
        .def("properties", &wave_properties)
        .def("elevation", py::vectorize(&waves::Wave::elevation))
        .def("flow", &wave_flow);
    module.def("shoal", &shoal_values);
    module.def("diffraction_coefficient", py::vectorize(&waves::diffraction_coefficient));
}

}  // namespace havelock::python
