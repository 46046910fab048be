#include "havelock/io/text/json.hpp"

#include <atomic>
#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>

#include "havelock/io/text/number_text.hpp"

// nlohmann holds and serialises all but the arrays of numbers. It would give each number an indented line, and the
// added mass of 100 bodies at 20 frequencies would take 205 MB in 7 million lines, not 141 MB in one. So an array is
// turned to text at once, an empty binary value marks its place, and `dump` puts it there.

namespace havelock::io {
namespace {

using JsonTree = nlohmann::ordered_json;

/// Returns the first value that it has not written.
const double* append_json_array(std::string& text, const double* values, std::span<const int> shape,
                                const Json::Numbers& array) {
    const auto append_value = [&] {
        array.has_gaps && !std::isfinite(*values) ? void(text += "null") : append_number(text, *values);
        values += array.is_complex ? 2 : 1;
    };
    text += '[';
    for (int i = 0; i < shape.front(); ++i) {
        if (i > 0) text += ',';
        if (shape.size() == 1) append_value();
        if (shape.size() > 1) values = append_json_array(text, values, shape.subspan(1), array);
    }
    text += ']';
    return values;
}

/// A whole number has no ".0", so that a count stays one.
JsonTree json_number(double number) {
    const bool is_whole = writable_number(number) == std::trunc(number) && std::abs(number) < 1e15;
    return is_whole ? JsonTree(static_cast<std::int64_t>(number)) : JsonTree(number);
}

}  // namespace

Json::Json() : tree_(std::make_unique<JsonTree>()) {}
Json::Json(const Json& other) : tree_(std::make_unique<JsonTree>(*other.tree_)), arrays_(other.arrays_) {}
Json::Json(Json&& other) noexcept = default;
Json::~Json() = default;

Json& Json::operator=(Json other) noexcept {
    tree_.swap(other.tree_);
    arrays_.swap(other.arrays_);
    return *this;
}

Json Json::of(JsonTree tree) {
    Json json;
    *json.tree_ = std::move(tree);
    return json;
}

Json Json::object() { return of(JsonTree::object()); }
Json Json::list() { return of(JsonTree::array()); }
Json Json::flag(bool value) { return of(value); }
Json Json::whole(std::int64_t value) { return of(value); }
Json Json::whole(std::uint64_t value) { return of(value); }

Json::Json(double number) : Json(of(json_number(number))) {}
Json::Json(std::string_view text) : Json(of(text)) {}
Json::Json(const Complex& number) : Json() { set("re", number.real()).set("im", number.imag()); }
Json::Json(const Vec3& point) : Json(std::vector{point.x, point.y, point.z}) {}
Json::Json(const Warning& warning) : Json() { set("code", warning.code).set("message", warning.message); }

Json::Json(const std::vector<double>& numbers)
    : Json(Json::numbers({numbers.data(), std::array{static_cast<int>(numbers.size())}})) {}
Json::Json(const std::vector<Complex>& numbers)
    : Json(Json::numbers(
          {reinterpret_cast<const double*>(numbers.data()), std::array{static_cast<int>(numbers.size())}, true})) {}

Json Json::real_part(const Numbers& array, int offset) {
    const double* values = array.values ? array.values + offset : nullptr;
    if (array.shape.empty()) return array.has_gaps && !std::isfinite(*values) ? Json() : Json(*values);
    static std::atomic<std::uint64_t> marks = 0;
    const std::uint64_t mark = ++marks;
    const auto text = std::make_shared<std::string>();
    append_json_array(*text, values, array.shape, array);
    Json json = of(JsonTree::binary({}, mark));
    json.arrays_[mark] = text;
    return json;
}

Json Json::numbers(const Numbers& array) {
    if (!array.is_complex) return real_part(array, 0);
    Json parts;
    parts.set("re", real_part(array, 0)).set("im", real_part(array, 1));
    return parts;
}

Json& Json::set(std::string_view key, Json value) {
    (*tree_)[std::string(key)] = std::move(*value.tree_);
    arrays_.merge(value.arrays_);
    return *this;
}

Json& Json::push(Json value) {
    tree_->push_back(std::move(*value.tree_));
    arrays_.merge(value.arrays_);
    return *this;
}

std::string Json::dump() const {
    const std::string frame = tree_->dump(2, ' ', false, JsonTree::error_handler_t::replace);
    std::size_t length = frame.size() + 1;
    for (const auto& [mark, text] : arrays_) length += text->size();
    std::string out;
    out.reserve(length);
    // A mark is written as {"bytes": [], "subtype": N}. No string can hold this, since its quotes would be escaped.
    constexpr std::string_view start = "\"bytes\": [],\n";
    std::size_t done = 0;
    for (std::size_t at = frame.find(start); at != std::string::npos; at = frame.find(start, done)) {
        std::uint64_t mark = 0;
        std::from_chars(&frame[frame.find_first_of("0123456789", at)], frame.data() + frame.size(), mark);
        out.append(frame, done, frame.rfind('{', at) - done).append(*arrays_.at(mark));
        done = frame.find('}', at) + 1;
    }
    out.append(frame, done).push_back('\n');
    return out;
}

}  // namespace havelock::io
