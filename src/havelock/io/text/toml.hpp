#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/error.hpp"
#include "havelock/core/vec3.hpp"

namespace havelock::io {

/// What a number may be. It is finite unless this says otherwise.
enum class Allowed { any, positive, not_negative, positive_or_infinite };

/// A TOML value that knows its key and its place. Every getter throws `InputError`, with file and line, if the value
/// is not of the kind asked for.
///
///     const Toml& water = root.at("water");
///     water.allow_only({"depth", "density"});
///     depth = water.at("depth").number(Allowed::positive_or_infinite);
///     density = water.number("density", Allowed::positive).value_or(1025);
class Toml {
public:
    /// `file` is for messages.
    static Toml parse(std::string_view text, const std::string& file);

    /// Applies "KEY=VALUE", where KEY is a path such as body.0.mass. A VALUE that is not TOML is taken as text.
    void assign(std::string_view assignment);

    const Location& where() const { return where_; }
    const std::string& key() const { return key_; }    ///< Such as "mass".
    const std::string& path() const { return path_; }  ///< Such as "body.0.mass".

    bool is_table() const { return kind_ == Kind::table; }
    bool is_list() const { return kind_ == Kind::list; }
    bool is_text() const { return kind_ == Kind::text; }
    bool is_number() const { return kind_ == Kind::number; }
    bool is_boolean() const { return kind_ == Kind::boolean; }

    // A table.
    /// Refuses any other key, suggesting the nearest. Call it first, so that a misspelt key is not reported missing.
    void allow_only(const std::vector<std::string>& keys) const;
    const Toml* find(std::string_view key) const;
    const Toml& at(std::string_view key) const;
    /// Whichever of several alternatives is there, if any. Two are an error, unless one was assigned over the other.
    const Toml* one_of(const std::vector<std::string>& keys) const;
    const std::vector<Toml>& entries() const;  ///< In the order of the file.
    /// The tables [[key]], or the single table [key]; none if the key is absent.
    std::vector<const Toml*> tables(std::string_view key) const;
    std::optional<double> number(std::string_view key, Allowed allowed = Allowed::any) const;
    std::optional<std::string> text(std::string_view key) const;
    std::optional<bool> boolean(std::string_view key) const;

    // A value.
    double number(Allowed allowed = Allowed::any) const;
    double number_between(double lowest, double highest) const;
    long long integer(long long lowest, long long highest) const;
    bool boolean() const;
    const std::string& text() const;
    /// The position of this text among `names`.
    int choice(const std::vector<std::string>& names) const;
    const std::vector<Toml>& items() const;
    /// A list of exactly `count` numbers.
    std::vector<double> numbers(std::size_t count, Allowed allowed = Allowed::any) const;
    /// One number, a list, or a range { from, to, step } or { from, to, count }; at most `most` values.
    std::vector<double> series(std::size_t most, Allowed allowed = Allowed::any) const;
    Vec3 point() const;
    /// `size` diagonal values, or `size` rows of `size`.
    Array<double, 2> matrix(int size) const;
    Matrix6 matrix6() const;

    /// Throws "file:line: PATH message".
    [[noreturn]] void refuse(std::string_view message) const;

private:
    friend struct TomlBuilder;
    enum class Kind { table, list, text, number, boolean, date };

    void expect(Kind kind, std::string_view wording) const;
    std::string shown() const;
    std::vector<double> range(std::size_t most, Allowed allowed) const;

    Kind kind_ = Kind::table;
    bool assigned_ = false;
    Location where_;
    std::string key_;
    std::string path_;
    std::string text_;
    double number_ = 0;
    std::vector<Toml> children_;
};

}  // namespace havelock::io
