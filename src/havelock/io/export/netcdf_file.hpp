#pragma once

#include <string>
#include <utility>
#include <vector>

namespace havelock::io {

/// Collects variables, and encodes them as NetCDF-3 with labels as character arrays, which every reader takes.
class NetcdfFile {
public:
    using Names = std::vector<std::string>;

    void add_attribute(const std::string& name, const std::string& text);
    /// A dimension, and the variable of the same name that marks it.
    void add_axis(const std::string& name, const std::vector<double>& values, const std::string& units);
    void add_axis(const std::string& name, const Names& labels);
    void add_text(const std::string& name, const std::string& text);
    /// The last dimension runs fastest. NaN throws `Error`.
    void add_values(const std::string& name, const Names& dimensions, std::vector<double> values,
                    const std::string& units = "");

    std::string encode() const;

private:
    struct Variable {
        std::string name{};
        Names dimensions{};
        std::string units{};
        std::vector<double> values{};
        std::string characters{};  ///< In place of `values`.
    };

    void add_characters(const std::string& name, Names dimensions, const Names& labels);
    void define(int file) const;

    std::vector<std::pair<std::string, std::size_t>> dimensions_;
    std::vector<std::pair<std::string, std::string>> attributes_;
    std::vector<Variable> variables_;
};

}  // namespace havelock::io
