#include "havelock/loads/froude_krylov.hpp"
#include "havelock/loads/maccamy_fuchs.hpp"
#include "havelock/loads/morison.hpp"
#include "havelock/loads/wall.hpp"
#include "python/calculators.hpp"

namespace havelock::python {
namespace {

using namespace py::literals;

/// Copies the attribute `name` of a Python dataclass, whose fields mirror those of a struct.
template <class T>
void copy_field(const py::handle& source, const char* name, T& target) {
    try {
        target = source.attr(name).cast<T>();
    } catch (const py::cast_error&) {
        throw py::type_error(fmt::format("{} cannot be {}", name, std::string(py::repr(source.attr(name)))));
    }
}

Water water_of(const py::handle& source) {
    Water water;
    copy_field(source, "depth", water.depth);
    copy_field(source, "density", water.density);
    copy_field(source, "gravity", water.gravity);
    return water;
}

template <std::size_t Size>
Vec3 point_of(const py::handle& source, const char* name) {
    std::array<double, Size> values{};
    copy_field(source, name, values);
    return {values[0], values[1], Size == 3 ? values.back() : 0};
}

loads::Member member_of(const std::string& kind, const py::handle& source, const Water& water) {
    loads::Member member;
    copy_field(source, "diameter", member.diameter);
    if (kind == "pile") {
        const Vec3 position = point_of<2>(source, "position");
        member = loads::vertical_pile(position.x, position.y, member.diameter, water);
    } else if (kind == "pipeline") {
        member =
            loads::seabed_pipeline(point_of<2>(source, "start"), point_of<2>(source, "end"), member.diameter, water);
    } else {
        member.start = point_of<3>(source, "start");
        member.end = point_of<3>(source, "end");
    }
    copy_field(source, "name", member.name);
    copy_field(source, "cd", member.cd);
    copy_field(source, "cm", member.cm);
    if (kind != "pile") copy_field(source, "cl", member.cl);
    return member;
}

loads::RandomSea random_sea_of(const py::handle& source) {
    loads::RandomSea sea{.water = water_of(source)};
    std::string shape;
    copy_field(source, "spectrum", shape);
    sea.spectrum.shape = sea::parse_shape(shape);
    copy_field(source, "significant_height", sea.spectrum.significant_height);
    copy_field(source, "peak_period", sea.spectrum.peak_period);
    copy_field(source, "zero_crossing_period", sea.spectrum.zero_crossing_period);
    copy_field(source, "gamma", sea.spectrum.gamma);
    copy_field(source, "peakedness", sea.spectrum.lambda);
    copy_field(source, "current", sea.current);
    copy_field(source, "duration", sea.duration);
    copy_field(source, "time_step", sea.time_step);
    copy_field(source, "seed", sea.seed);
    return sea;
}

py::tuple pile_values(const loads::PileLoads& found) {
    py::dict values("time"_a = to_numpy(found.time), "elevation"_a = to_numpy(found.elevation),
                    "force"_a = to_numpy(found.force), "drag"_a = to_numpy(found.drag),
                    "moment"_a = to_numpy(found.moment));
    const auto add_peak = [](py::dict& into, const std::string& name, const loads::Peak& peak) {
        into[name.c_str()] = peak.value;
        into[(name + "_time").c_str()] = peak.time;
    };
    add_peak(values, "max_force", found.max_force);
    add_peak(values, "max_moment", found.max_moment);
    add_peak(values, "min_force", found.min_force);
    add_peak(values, "max_uplift", found.max_uplift);
    py::list members;
    for (const loads::MemberLoads& member : found.members) {
        py::dict row("name"_a = member.name, "method"_a = member.diffraction ? "maccamy_fuchs" : "morison",
                     "kc"_a = member.keulegan_carpenter, "reynolds"_a = member.reynolds,
                     "diameter_over_length"_a = member.diameter_over_length);
        add_peak(row, "max_force", member.max_force);
        members.append(row);
    }
    return py::make_tuple(values, members, to_python(found.warnings));
}

py::tuple load_members(const py::object& waves, const std::vector<std::pair<std::string, py::object>>& given,
                       double heading, double cross_current, bool total_acceleration, double viscosity) {
    const auto solve = [&](const auto& sea, const Water& water) {
        std::vector<loads::Member> members;
        members.reserve(given.size());
        for (const auto& [kind, source] : given) members.push_back(member_of(kind, source, water));
        const py::gil_scoped_release unlocked;
        return loads::pile_loads(sea, members, {heading, cross_current, total_acceleration, viscosity});
    };
    if (!py::isinstance<waves::Wave>(waves)) return pile_values(solve(random_sea_of(waves), water_of(waves)));
    const auto& wave = waves.cast<const waves::Wave&>();
    return pile_values(solve(wave, wave.input().water));
}

py::dict wall_load_values(const loads::WallLoad& load) {
    return py::dict("surface"_a = load.surface, "z"_a = to_numpy(load.z), "pressure"_a = to_numpy(load.pressure),
                    "still_level_pressure"_a = load.still_level_pressure, "base_pressure"_a = load.base_pressure,
                    "force"_a = load.force, "moment"_a = load.moment, "uplift_pressure"_a = load.uplift_pressure,
                    "uplift"_a = load.uplift, "uplift_moment"_a = load.uplift_moment,
                    "sliding_safety"_a = load.sliding_safety, "overturning_safety"_a = load.overturning_safety);
}

py::tuple load_wall(const py::object& wall, const std::string& method, double height, double period,
                    const WaterValues& water, std::optional<double> significant_height, double angle, double slope) {
    loads::WallInput input{named<loads::WallMethod>(loads::wall_method_names, method, "method"),
                           height,
                           period,
                           to_water(water),
                           significant_height,
                           angle};
    input.slope = slope;
    copy_field(wall, "reflection", input.reflection);
    copy_field(wall, "berm_depth", input.berm_depth);
    copy_field(wall, "base_depth", input.base_depth);
    copy_field(wall, "berm_width", input.berm_width);
    copy_field(wall, "freeboard", input.freeboard);
    copy_field(wall, "width", input.width);
    copy_field(wall, "mass", input.mass);
    copy_field(wall, "friction", input.friction);
    const loads::WallLoads found = loads::wall_loads(input);
    py::dict values("method"_a = loads::wall_method_names[static_cast<int>(found.method)], "reason"_a = found.reason,
                    "regime"_a = loads::wall_regime_names[static_cast<int>(found.regime)], "length"_a = found.length,
                    "goda"_a = py::none());
    if (found.goda) {
        values["goda"] = py::dict("alpha1"_a = found.goda->alpha1, "alpha2"_a = found.goda->alpha2,
                                  "alpha3"_a = found.goda->alpha3, "impulsive"_a = found.goda->impulsive);
    }
    const py::object trough = found.trough ? py::object(wall_load_values(*found.trough)) : py::none();
    return py::make_tuple(values, wall_load_values(found.crest), trough, to_python(found.warnings));
}

/// `sizes` are the fields of the body's struct, in order.
std::array<Complex, 3> body_force(const std::string& kind, const std::vector<double>& sizes, double omega,
                                  const WaterValues& values, double heading) {
    const Water water = to_water(values);
    const auto parts = [](const loads::ComplexForce& force) { return std::array{force.x, force.y, force.z}; };
    const auto along_x = [&](const auto& body) {
        if (heading != 0) throw InputError({}, "the heading is {:g}°, but only a box takes one; leave it out", heading);
        return parts(loads::froude_krylov(body, omega, water));
    };
    if (kind == "vertical_cylinder") return along_x(loads::VerticalCylinder{sizes.at(0), sizes.at(1), sizes.at(2)});
    if (kind == "horizontal_cylinder") return along_x(loads::HorizontalCylinder{sizes.at(0), sizes.at(1), sizes.at(2)});
    if (kind == "half_cylinder") return along_x(loads::HalfCylinder{sizes.at(0), sizes.at(1)});
    if (kind == "hemisphere") return along_x(loads::Hemisphere{sizes.at(0)});
    return parts(
        loads::froude_krylov(loads::Box{sizes.at(0), sizes.at(1), sizes.at(2), sizes.at(3)}, omega, water, heading));
}

}  // namespace

void bind_loads(py::module_ module) {
    using loads::MacCamyFuchs;
    module.def("pile_loads", &load_members);
    module.def("wall_loads", &load_wall);
    module.def("froude_krylov", &body_force);
    py::class_<MacCamyFuchs>(module, "MacCamyFuchs", py::module_local())
        .def(py::init([](double radius, double omega, const WaterValues& water) {
            return MacCamyFuchs(radius, omega, to_water(water));
        }))
        .def("force", &MacCamyFuchs::force)
        .def("moment", &MacCamyFuchs::moment)
        .def("inertia_coefficient", &MacCamyFuchs::inertia_coefficient)
        .def("pressure", py::vectorize(&MacCamyFuchs::pressure))
        .def("run_up", py::vectorize(&MacCamyFuchs::run_up))
        .def("elevation", py::vectorize(&MacCamyFuchs::elevation));
}

}  // namespace havelock::python
