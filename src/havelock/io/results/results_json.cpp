#include "havelock/core/version.hpp"
#include "havelock/io/results/write_results.hpp"
#include "havelock/io/text/json.hpp"
#include "havelock/model/variables.hpp"

namespace havelock::io {
namespace {

constexpr int results_format = 1;

/// Texts and flags, from entry `next` on.
Json nested_json(const model::Values& values, std::size_t axis, std::size_t& next) {
    if (axis == values.shape.size()) {
        const std::size_t entry = next++;
        return values.kind == model::Values::Kind::text ? Json(values.texts[entry]) : Json(values.numbers[entry] != 0);
    }
    Json list = Json::list();
    for (int k = 0; k < values.shape[axis]; ++k) list.push(nested_json(values, axis + 1, next));
    return list;
}

Json values_json(const model::Values& values) {
    using Kind = model::Values::Kind;
    if (values.state != model::Values::State::given) return {};
    if (std::size_t first = 0; values.kind == Kind::text || values.kind == Kind::flag) {
        return nested_json(values, 0, first);
    }
    if (values.kind == Kind::whole && values.shape.empty()) return static_cast<long>(values.numbers[0]);
    return Json::numbers({values.numbers.data(), values.shape, values.kind == Kind::complex, values.has_gaps});
}

void add_entries(Json& json, const model::Entry& parent) {
    using Form = model::Entry::Form;
    for (const model::Entry& entry : parent.children) {
        Json child = entry.form == Form::values ? values_json(entry.values)
                     : entry.form == Form::list ? Json::list()
                                                : Json::object();
        add_entries(child, entry);
        parent.form == Form::list ? json.push(std::move(child)) : json.set(entry.key, std::move(child));
    }
}

/// Makes the file describe itself.
Json catalogue_json(const model::Variables& list) {
    Json all = Json::object();
    for (const model::Variable& variable : list) {
        if (!variable.filled()) continue;
        Json json;
        json.set("key", variable.key).set("axes", variable.axes).set("units", list.units(variable));
        all.set(variable.name, std::move(json.set("description", variable.description)));
    }
    return all;
}

}  // namespace

std::string results_json(const Results& results) {
    const model::Variables list(results);
    Json json;
    json.set("format", results_format).set("version", version());
    add_entries(json, list.tree());
    return json.set("variables", catalogue_json(list)).dump();
}

}  // namespace havelock::io
