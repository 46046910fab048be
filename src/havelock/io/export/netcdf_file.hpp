#pragma once

#include <string>
#include <utility>
#include <vector>

#include "havelock/model/values.hpp"

namespace havelock::io {

/// Collects variables, and encodes them as NetCDF-3 with labels as character arrays, which every reader takes. In a
/// name, bytes that NetCDF may refuse are written as in a URL.
class NetcdfFile {
public:
    using Names = std::vector<std::string>;

    struct Variable {
        std::string name{};
        /// Their lengths are the shape of the values. Complex values get the dimension `complex` in front.
        Names dimensions{};
        model::Values values{};  ///< NaN becomes the fill value if they have gaps, and throws `Error` if not.
        std::string units{};
        std::string description{};
    };

    void add_attribute(const std::string& name, const std::string& text);
    void add(Variable variable);
    bool has(const std::string& name) const;

    std::string encode() const;

private:
    void add_dimension(const std::string& name, std::size_t length, const std::string& user);
    void define(int file) const;

    std::vector<std::pair<std::string, std::size_t>> dimensions_;
    std::vector<std::pair<std::string, std::string>> attributes_;
    std::vector<Variable> variables_;
};

}  // namespace havelock::io
