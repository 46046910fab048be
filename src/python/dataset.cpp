#include <algorithm>

#include "havelock/core/version.hpp"
#include "havelock/model/variables.hpp"
#include "python/bindings.hpp"

namespace havelock::python {
namespace {

using namespace pybind11::literals;
using Kind = model::Values::Kind;
using Role = model::Variable::Role;

py::object to_array(const model::Values& values) {
    const std::vector<py::ssize_t> shape(values.shape.begin(), values.shape.end());
    if (values.kind == Kind::text) {
        py::list texts;
        for (const std::string& text : values.texts) texts.append(to_python(text));
        return py::module_::import("numpy").attr("array")(texts, "str").attr("reshape")(shape);
    }
    if (values.kind == Kind::complex) {
        return py::array_t<Complex>(shape, reinterpret_cast<const Complex*>(values.numbers.data()));
    }
    py::object numbers = py::array_t<double>(shape, values.numbers.data());
    if (values.kind == Kind::real || values.has_gaps) return numbers;
    return numbers.attr("astype")(values.kind == Kind::flag ? "bool" : "int");
}

/// As xarray takes it: (dimensions, values, attributes).
py::tuple to_xarray(const model::Variables& list, const model::Variable& variable) {
    py::dict attributes;
    const py::str units = list.units(variable);
    if (py::len(units) > 0) attributes["units"] = units.attr("replace")("^2", "²").attr("replace")("^3", "³");
    attributes["description"] = variable.description;
    return py::make_tuple(variable.axes, to_array(list.values(variable)), attributes);
}

void add_remarks(py::dict& attributes, const Results& results) {
    attributes["time_dependence"] = "exp(-i omega t)";
    attributes["havelock_version"] = version();
    std::string warnings;
    for (const Warning& warning : results.warnings) warnings += warning.code + ": " + warning.message + "\n";
    attributes["warnings"] = to_python(warnings);
    std::string notes;
    for (const std::string& note : results.notes) notes += note + "\n";
    attributes["notes"] = to_python(notes);
}

}  // namespace

Dataset to_dataset(const Results& results) {
    const model::Variables list(results, model::Variables::Bulk::filled);
    Dataset dataset;
    for (const model::Variable& variable : list) {
        // Numbers that are all gaps stay, so that a script need not ask whether they are there.
        if (variable.kind == Kind::text ? !variable.filled() : variable.pieces.empty()) continue;
        const char* name = variable.name.c_str();
        if (variable.role == Role::attribute) {
            dataset.attributes[name] = to_array(list.values(variable)).attr("item")();
        } else {
            (variable.role == Role::data ? dataset.variables : dataset.coordinates)[name] = to_xarray(list, variable);
        }
    }
    add_remarks(dataset.attributes, results);
    return dataset;
}

py::list declared_variables() {
    const Results nothing;
    py::list declared;
    for (const model::Variable& variable : model::Variables(nothing)) {
        declared.append(py::dict("name"_a = variable.name, "key"_a = variable.key, "axes"_a = variable.axes,
                                 "unit"_a = variable.unit.pattern, "description"_a = variable.description,
                                 "is_coordinate"_a = variable.role == Role::coordinate));
    }
    return declared;
}

}  // namespace havelock::python
