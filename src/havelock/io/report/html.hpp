#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "havelock/core/vec3.hpp"
#include "havelock/io/text/json.hpp"

/// The pieces of a page. Every argument is plain text, and is escaped here, unless its name ends in `html`.
namespace havelock::io::html {

using Row = std::vector<std::string>;

struct Table {
    std::string caption{};
    Row header{};  ///< May be empty.
    std::vector<Row> rows{};
    int text_columns = 1;  ///< These come first; the others hold numbers, and are set to the right.
    /// For each cell, how deeply it is coloured, from 0 to 1. May be empty.
    std::vector<std::vector<double>> shades{};
};

/// With a power of ten where that reads better: "−12.35", "1.235 × 10⁷".
std::string number(double value, int digits = 4);

/// "(x, y, z)", to the millimetre or to four digits, whichever is finer.
std::string point(const Vec3& position, double body_size);

std::string paragraph(std::string_view text);
std::string bullets(const std::vector<std::string>& items);
std::string table(const Table& content);

/// A section that the table of contents lists. Nothing if it has no content.
std::string section(std::string_view id, std::string_view title, std::string_view content_html);

/// Data that the page's scripts find by `id` or, if that is empty, by its place.
std::string data_block(std::string_view id, const Json& data);

/// Single-precision numbers in base 64: a third of the size of decimal text, and much faster to write.
std::string packed(const std::vector<float>& values);

}  // namespace havelock::io::html
