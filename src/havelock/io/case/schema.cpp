#include "havelock/io/case/schema.hpp"

#include <algorithm>
#include <cmath>

#include "havelock/io/text/json.hpp"
#include "havelock/model/case_keys.hpp"

namespace havelock::io {
namespace {

using model::keys::Field;
using model::keys::Form;
using model::keys::Key;
using model::keys::Place;
using model::keys::Solved;
using model::keys::Table;
using model::keys::Value;

Json of_type(std::string_view type) { return Json::object().set("type", type); }
Json any_of(const std::vector<Json>& options) { return Json::object().set("anyOf", options); }
Json requiring(const std::vector<std::string>& names) { return Json::object().set("required", names); }

Json list_of(const Json& item, std::size_t least = 0, std::size_t most = Field{}.most) {
    Json list = of_type("array").set("items", item);
    if (least > 0) list.set("minItems", least);
    if (most < Field{}.most) list.set("maxItems", most);
    return list;
}

Json one_or_list_of(const Json& item, const Key& key) {
    const Json list = list_of(item, key.least, key.most);
    return key.least > 1 && key.form != Form::wholes ? list : any_of({item, list});
}

Json number_schema(const Key& key) {
    Json number = of_type(key.form == Form::whole || key.form == Form::wholes ? "integer" : "number");
    number.set(key.excludes_lowest ? "exclusiveMinimum" : "minimum", key.lowest);
    if (!key.allows_infinity) number.set("maximum", key.highest);
    return number;
}

Json range_schema(const Key& key) {
    const Json properties = Json::object()
                                .set("from", number_schema(key))
                                .set("to", number_schema(key))
                                .set("step", of_type("number"))
                                .set("count", of_type("integer").set("minimum", 1));
    Json range = of_type("object").set("properties", properties).set("additionalProperties", false);
    if (key.allows_open_range) {
        return range.set("required", std::vector<std::string>{"from", "to"}).set("not", requiring({"step", "count"}));
    }
    return range.set("oneOf", std::vector{requiring({"from", "to", "step"}), requiring({"from", "to", "count"})});
}

Json matrix_schema(const Key& key, std::size_t least, std::size_t most) {
    const Json row = list_of(number_schema(key), least, most);
    return any_of({row, list_of(row, least, most)});
}

/// For a key that is not a table.
Json value_schema(const Key& key) {
    Json word = Json::object().set("enum", key.words);
    switch (key.form) {
        case Form::flag:
            return of_type("boolean");
        case Form::text:
            return key.words.empty() ? of_type("string") : of_type("string").set("examples", key.words);
        case Form::name:
            return of_type("string").set("minLength", 1).set("maxLength", key.most);
        case Form::choice:
            return word;
        case Form::choices:
            return one_or_list_of(word, key);
        case Form::texts:
            return one_or_list_of(of_type("string"), key);
        case Form::numbers:
            return list_of(number_schema(key), key.least, key.most);
        case Form::wholes:
            return one_or_list_of(number_schema(key), key);
        case Form::series:
            return any_of({number_schema(key), list_of(number_schema(key), key.least, key.most), range_schema(key)});
        case Form::matrix:
            return matrix_schema(key, key.least, key.most);
        case Form::mode_matrix:
            return matrix_schema(key, 0, Field{}.most);
        case Form::expressions:
            return list_of(any_of({of_type("string"), of_type("number")}), 3, 3);
        case Form::named_numbers:
            return of_type("object").set("additionalProperties", number_schema(key));
        default:
            return key.words.empty() ? number_schema(key) : any_of({number_schema(key), word});
    }
}

/// What the field of a new case holds, as a file would give it.
std::optional<Json> default_value(const Key& key) {
    if (key.is_required || !key.default_words.empty() || !key.get) return {};
    const Value value = key.get().value_or(Value{});
    if (!value.words.empty()) return value.words[0].empty() ? std::nullopt : std::optional<Json>(value.words[0]);
    if (value.numbers.empty()) return {};
    if (key.form == Form::flag) return Json(value.numbers[0] != 0);
    if (key.form == Form::whole) return Json(std::llround(value.numbers[0]));
    if (key.form == Form::number) return Json(value.numbers[0]);
    if (value.rows == 0) return Json(value.numbers);
    std::vector<double> diagonal(value.rows);
    for (std::size_t i = 0; i < value.rows; ++i) diagonal[i] = value.numbers[i * value.rows + i];
    return Json(diagonal);
}

void annotate(const Table& table, const Key& key, Json& schema) {
    schema.set("description", key.about);
    if (const std::optional<Json> value = default_value(key)) schema.set("default", *value);
    if (!key.default_words.empty()) schema.set("x-default", key.default_words);
    if (!key.unit.empty()) schema.set("x-unit", key.unit);
    if (const std::string words = key.limits_in_words(); !words.empty()) schema.set("x-limits", words);
    if (!key.group.empty()) schema.set("x-alternatives", table.alternatives(key));
}

/// Each table is written once, under its dotted name in `definitions`.
Json table_schema(const Table& table, const Place& place, Solved outer, Json& definitions);

Json nested_schema(const Key& key, const Place& place, Solved solved, Json& definitions) {
    definitions.set(place.path, {});  // It then stands before the tables within it.
    key.add([&](const Table& own) { definitions.set(place.path, table_schema(own, place, solved, definitions)); });
    const Json reference = Json::object().set("$ref", "#/definitions/" + place.path);
    if (key.form == Form::tables) return one_or_list_of(reference, key);
    return key.set ? any_of({reference, of_type("boolean")}) : any_of({reference});
}

Json table_schema(const Table& table, const Place& place, Solved outer, Json& definitions) {
    Json properties = Json::object();
    std::vector<std::string> required;
    std::vector<Json> choices;
    for (const Key& key : table.keys) {
        const Solved solved = key.solved == Solved::by_value ? outer : key.solved;
        Json schema = key.is_table() ? nested_schema(key, place / key.name, solved, definitions) : value_schema(key);
        annotate(table, key, schema);
        if (!key.is_table()) schema.set("x-solved", solved != Solved::no);
        properties.set(key.name, schema);

        const std::vector<std::string> alternatives = table.alternatives(key);
        if (key.group.empty() && key.is_required) required.emplace_back(key.name);
        if (key.group.empty() || alternatives[0] != key.name) continue;
        std::vector<Json> options;
        options.reserve(alternatives.size() + 1);
        for (const std::string& name : alternatives) options.push_back(requiring({name}));
        if (!key.is_required) options.push_back(Json::object().set("not", any_of(options)));
        choices.push_back(Json::object().set("oneOf", options));
    }
    Json schema = of_type("object").set("properties", properties).set("additionalProperties", false);
    if (!required.empty()) schema.set("required", required);
    if (!choices.empty()) schema.set("allOf", choices);
    return schema;
}

}  // namespace

std::string case_schema() {
    Case blank;
    Json definitions = Json::object();
    return table_schema(model::keys::case_keys(blank), {}, Solved::by_value, definitions)
        .set("$schema", "http://json-schema.org/draft-07/schema#")
        .set("title", "Havelock case file")
        .set("definitions", definitions)
        .dump();
}

}  // namespace havelock::io
