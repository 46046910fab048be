#include "havelock/io/text/json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "havelock/io/text/number_text.hpp"

namespace havelock::io {
namespace {

std::string json_string(std::string_view text) {
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// Returns the first value that it has not written.
const double* append_json_array(std::string& text, const double* values, std::span<const int> shape, int stride) {
    text += '[';
    for (int i = 0; i < shape.front(); ++i) {
        if (i > 0) text += ',';
        if (shape.size() > 1) {
            values = append_json_array(text, values, shape.subspan(1), stride);
        } else {
            append_number(text, *values);
            values += stride;
        }
    }
    text += ']';
    return values;
}

}  // namespace

Json::Json(double number) : text_() { append_number(text_, number); }
Json::Json(std::string_view text) : text_(json_string(text)) {}
Json::Json(const Complex& number) : kind_(Kind::object) { set("re", number.real()).set("im", number.imag()); }
Json::Json(const Vec3& point) : Json(std::vector{point.x, point.y, point.z}) {}
Json::Json(const Warning& warning) : kind_(Kind::object) { set("code", warning.code).set("message", warning.message); }

Json::Json(const std::vector<double>& numbers)
    : Json(nested(numbers.data(), std::array{static_cast<int>(numbers.size())})) {}
Json::Json(const std::vector<Complex>& numbers)
    : Json(nested(numbers.data(), std::array{static_cast<int>(numbers.size())})) {}

Json Json::object() {
    Json result;
    result.kind_ = Kind::object;
    return result;
}

Json Json::list() {
    Json result;
    result.kind_ = Kind::list;
    return result;
}

Json Json::nested(const double* values, std::span<const int> shape, int stride) {
    Json result;
    result.text_.clear();
    append_json_array(result.text_, values, shape, stride);
    return result;
}

Json Json::nested(const Complex* values, std::span<const int> shape) {
    const auto* parts = reinterpret_cast<const double*>(values);
    Json result = object();
    result.set("re", nested(parts, shape, 2)).set("im", nested(parts ? parts + 1 : parts, shape, 2));
    return result;
}

Json& Json::set(std::string_view key, Json value) {
    kind_ = Kind::object;
    const auto existing = std::ranges::find(keys_, key);
    if (existing != keys_.end()) {
        items_[existing - keys_.begin()] = std::move(value);
    } else {
        keys_.emplace_back(key);
        items_.push_back(std::move(value));
    }
    return *this;
}

Json& Json::push(Json value) {
    kind_ = Kind::list;
    items_.push_back(std::move(value));
    return *this;
}

void Json::write(std::string& out, int depth) const {
    if (kind_ == Kind::finished) {
        out += text_;
        return;
    }
    out += kind_ == Kind::object ? '{' : '[';
    for (std::size_t i = 0; i < items_.size(); ++i) {
        out.append(i > 0 ? ",\n" : "\n").append(2 * depth + 2, ' ');
        if (kind_ == Kind::object) out += json_string(keys_[i]) + ": ";
        items_[i].write(out, depth + 1);
    }
    if (!items_.empty()) out.append("\n").append(2 * depth, ' ');
    out += kind_ == Kind::object ? '}' : ']';
}

std::string Json::dump() const {
    std::string out;
    write(out, 0);
    out += '\n';
    return out;
}

}  // namespace havelock::io
