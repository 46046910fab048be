#include "havelock/io/report/html.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

#include "havelock/io/text/escape.hpp"

namespace havelock::io::html {
namespace {

std::string superscript(int exponent) {
    static constexpr std::array digits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string result = exponent < 0 ? "⁻" : "";
    for (const char digit : std::to_string(std::abs(exponent))) result += digits[digit - '0'];
    return result;
}

/// A longer table scrolls within the page.
constexpr std::size_t most_rows_in_view = 40;

std::string table_row(const Row& cells, std::string_view tag, int text_columns,
                      const std::vector<double>& shades = {}) {
    std::string result = "<tr>";
    for (int column = 0; column < std::ssize(cells); ++column) {
        const std::string style = shades.empty() ? "" : fmt::format(R"( style="--shade: {:.2f}")", shades[column]);
        result += fmt::format("<{0}{1}{2}>{3}</{0}>", tag, column < text_columns ? "" : R"( class="number")", style,
                              escape_xml(cells[column]));
    }
    return result + "</tr>\n";
}

}  // namespace

std::string number(double value, int digits) {
    if (std::isnan(value)) return "not a number";
    if (value < 0) return "−" + number(-value, digits);
    if (std::isinf(value)) return "∞";
    if (value == 0) return "0";
    // The exponent is read from the rounded text, so that 9.9996 is treated as 10.00.
    const std::string scientific = fmt::format("{:.{}e}", value, digits - 1);
    const std::size_t mark = scientific.find('e');
    const int exponent = std::stoi(scientific.substr(mark + 1));
    if (exponent < -3 || exponent > 4) return scientific.substr(0, mark) + " × 10" + superscript(exponent);
    return fmt::format("{:.{}f}", value, std::max(0, digits - 1 - exponent));
}

std::string point(const Vec3& position, double body_size) {
    const int decimals = body_size > 0 ? std::clamp(3 - static_cast<int>(std::floor(std::log10(body_size))), 3, 9) : 3;
    const auto coordinate = [&](double value) {
        const bool negative = value <= -0.5 * std::pow(10.0, -decimals);
        return fmt::format("{}{:.{}f}", negative ? "−" : "", std::abs(value), decimals);
    };
    return fmt::format("({}, {}, {})", coordinate(position.x), coordinate(position.y), coordinate(position.z));
}

std::string paragraph(std::string_view text) { return "<p>" + escape_xml(text) + "</p>\n"; }

std::string bullets(const std::vector<std::string>& items) {
    if (items.empty()) return {};
    std::string result = "<ul>\n";
    for (const std::string& item : items) result += "<li>" + escape_xml(item) + "</li>\n";
    return result + "</ul>\n";
}

std::string table(const Table& content) {
    std::string result =
        fmt::format(R"(<div class="table{}{}"><table>)", content.rows.size() > most_rows_in_view ? " long" : "",
                    content.shades.empty() ? "" : " shaded");
    if (!content.caption.empty()) result += "<caption>" + escape_xml(content.caption) + "</caption>";
    if (!content.header.empty()) {
        result += "<thead>" + table_row(content.header, "th", content.text_columns) + "</thead>";
    }
    result += "<tbody>\n";
    for (std::size_t row = 0; row < content.rows.size(); ++row) {
        result += table_row(content.rows[row], "td", content.text_columns,
                            content.shades.empty() ? std::vector<double>{} : content.shades[row]);
    }
    return result + "</tbody></table></div>\n";
}

std::string section(std::string_view id, std::string_view title, std::string_view content_html) {
    if (content_html.empty()) return {};
    return fmt::format("<section id=\"{}\">\n<h2>{}</h2>\n{}</section>\n", escape_xml(id), escape_xml(title),
                       content_html);
}

std::string data_block(std::string_view id, const Json& data) {
    const std::string text = data.dump();
    std::string result =
        fmt::format(R"(<script type="application/json"{}>)", id.empty() ? "" : " id=\"" + escape_xml(id) + '"');
    // A '<' in a name must not be able to close the element.
    std::size_t start = 0;
    for (std::size_t found = text.find('<'); found != std::string::npos; found = text.find('<', start)) {
        result.append(text, start, found - start).append("\\u003c");
        start = found + 1;
    }
    return result.append(text, start).append("</script>\n");
}

std::string packed(const std::vector<float>& values) {
    static_assert(std::endian::native == std::endian::little);
    static constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const auto* bytes = reinterpret_cast<const unsigned char*>(values.data());
    const std::size_t size = values.size() * sizeof(float);
    std::string result((size + 2) / 3 * 4, '=');
    char* out = result.data();
    for (std::size_t first = 0; first < size; first += 3, out += 4) {
        const std::size_t count = std::min<std::size_t>(3, size - first);
        std::uint32_t group = 0;
        for (std::size_t k = 0; k < count; ++k) group |= std::uint32_t{bytes[first + k]} << (16 - 8 * k);
        for (std::size_t k = 0; k <= count; ++k) out[k] = alphabet[(group >> (18 - 6 * k)) & 63];
    }
    return result;
}

}  // namespace havelock::io::html
