#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <map>
#include <memory>
#include <nlohmann/json_fwd.hpp>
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

/// A JSON document to be written: an `nlohmann::ordered_json` that knows our types, and keeps that library's large
/// header in one file. Numbers keep their full precision; NaN and infinity throw `Error`. Complex values become
/// {"re": …, "im": …}, and an absent optional becomes null.
///
///     Json wave = Json::object().set("theory", name).set("length", length);
///     wave.set("profile", Json::list().push(crest).push(trough));
class Json {
public:
    /// An array of any rank, with the last index fastest.
    struct Numbers {
        const double* values = nullptr;
        std::span<const int> shape{};
        bool is_complex = false;
        bool has_gaps = false;  ///< NaN and infinity become null.
    };

    Json();
    Json(const Json& other);
    Json(Json&& other) noexcept;
    Json& operator=(Json other) noexcept;
    ~Json();

    Json(double number);
    Json(std::string_view text);
    Json(const std::string& text) : Json(std::string_view(text)) {}
    Json(const char* text) : Json(std::string_view(text)) {}
    template <std::integral Whole>
    Json(Whole value)
        : Json(std::same_as<Whole, bool> ? flag(value)
               : std::is_signed_v<Whole> ? whole(static_cast<std::int64_t>(value))
                                         : whole(static_cast<std::uint64_t>(value))) {}
    Json(const Complex& number);
    Json(const Vec3& point);
    Json(const Warning& warning);
    Json(const std::vector<double>& numbers);
    Json(const std::vector<Complex>& numbers);

    template <class T>
    Json(const std::optional<T>& value) : Json(value ? Json(*value) : Json()) {}
    template <class T>
    Json(const std::vector<T>& items) : Json(list()) {
        for (const T& item : items) push(item);
    }
    template <class T, std::size_t Size>
    Json(const std::array<T, Size>& items) : Json(std::vector<T>(items.begin(), items.end())) {}
    template <class T, int Rank>
    Json(const Array<T, Rank>& array) : Json() {
        std::array<int, Rank> shape{};
        for (int axis = 0; axis < Rank; ++axis) shape[axis] = array.extent(axis);
        *this = numbers({reinterpret_cast<const double*>(array.data()), shape, std::same_as<T, Complex>});
    }

    static Json object();
    static Json list();
    static Json numbers(const Numbers& array);

    /// Adds or replaces a key of an object.
    Json& set(std::string_view key, Json value);
    /// Appends to a list.
    Json& push(Json value);

    /// The document, ending in a line feed.
    std::string dump() const;

private:
    static Json of(nlohmann::ordered_json tree);
    static Json flag(bool value);
    static Json whole(std::int64_t value);
    static Json whole(std::uint64_t value);
    static Json real_part(const Numbers& array, int offset);

    std::unique_ptr<nlohmann::ordered_json> tree_;
    /// The text of each array of numbers, by the number of the mark that stands for it in the tree.
    std::map<std::uint64_t, std::shared_ptr<const std::string>> arrays_;
};

}  // namespace havelock::io
