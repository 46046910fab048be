#pragma once

#include <array>
#include <concepts>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/core/vec3.hpp"
#include "havelock/core/warning.hpp"

namespace havelock::io {

/// A JSON document to be written. Keys keep their order and numbers their full precision; NaN and infinity throw
/// `Error`. Complex values become {"re": …, "im": …}, and an absent optional becomes null.
///
///     Json wave = Json::object().set("theory", name).set("length", length);
///     wave.set("profile", Json::list().push(crest).push(trough));
class Json {
public:
    Json() = default;
    Json(double number);
    Json(std::string_view text);
    Json(const std::string& text) : Json(std::string_view(text)) {}
    Json(const char* text) : Json(std::string_view(text)) {}
    template <std::integral Whole>
    Json(Whole value) : text_(std::same_as<Whole, bool> ? (value ? "true" : "false") : std::to_string(value)) {}
    Json(const Complex& number);
    Json(const Vec3& point);
    Json(const Warning& warning);
    Json(const std::vector<double>& numbers);
    Json(const std::vector<Complex>& numbers);

    template <class T>
    Json(const std::optional<T>& value) {
        if (value) *this = Json(*value);
    }
    template <class T>
    Json(const std::vector<T>& items) : kind_(Kind::list) {
        for (const T& item : items) push(item);
    }
    template <class T, std::size_t Size>
    Json(const std::array<T, Size>& items) : Json(std::vector<T>(items.begin(), items.end())) {}
    template <class T, int Rank>
    Json(const Array<T, Rank>& array) {
        std::array<int, Rank> shape{};
        for (int axis = 0; axis < Rank; ++axis) shape[axis] = array.extent(axis);
        *this = nested(array.data(), shape);
    }

    static Json object();
    static Json list();

    /// Adds or replaces a key of an object.
    Json& set(std::string_view key, Json value);
    /// Appends to a list.
    Json& push(Json value);

    /// The document, ending in a line feed.
    std::string dump() const;

private:
    enum class Kind { finished, object, list };

    static Json nested(const double* values, std::span<const int> shape, int stride = 1);
    static Json nested(const Complex* values, std::span<const int> shape);
    void write(std::string& out, int depth) const;

    Kind kind_ = Kind::finished;
    std::string text_ = "null";  ///< Numbers and their arrays are turned to text at once, which keeps them compact.
    std::vector<std::string> keys_;
    std::vector<Json> items_;
};

}  // namespace havelock::io
