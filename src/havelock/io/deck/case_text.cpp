#include <algorithm>
#include <cmath>
#include <span>

#include "havelock/io/deck/deck.hpp"
#include "havelock/io/text/escape.hpp"

namespace havelock::io::deck {
namespace {

namespace fs = std::filesystem;

/// Twelve digits keep all that a deck gives, and hide the rounding of sums.
std::string number_text(double value) {
    if (!std::isfinite(value)) throw InputError({}, "the deck's numbers are so large that they overflow; check them");
    return value == 0 ? "0" : fmt::format("{:.12g}", value);
}

std::string string_text(std::string_view value) {
    std::string text = "\"";
    for (const char c : value) {
        if (c == '"' || c == '\\') text += '\\';
        const bool control = static_cast<unsigned char>(c) < ' ' || c == 0x7F;
        text += control ? fmt::format("\\u{:04X}", static_cast<int>(c)) : std::string(1, c);
    }
    return text + '"';
}

std::string comment_text(std::string_view remark) {
    std::string line = printable(remark);
    std::ranges::replace(line, '\n', ' ');
    return "# " + line + '\n';
}

std::string list_text(std::span<const double> values, std::size_t per_line = 12) {
    const bool wrap = values.size() > per_line;
    std::string text = "[";
    for (std::size_t i = 0; i < values.size(); ++i) {
        text.append(i == 0 ? "" : ",").append(wrap && i % per_line == 0 ? "\n  " : i == 0 ? "" : " ");
        text += number_text(values[i]);
    }
    return text + (wrap ? ",\n]" : "]");
}

std::string point_text(const Vec3& point) { return list_text(std::array{point.x, point.y, point.z}); }

/// Sorted and without repeats; as a range if the steps are even.
std::string axis_text(std::vector<double> values) {
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    if (values.size() < 5) return list_text(values);
    const double step = (values.back() - values.front()) / (values.size() - 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (std::abs(values.front() + i * step - values[i]) > 1e-10 * step) return list_text(values);
    }
    return fmt::format("{{ from = {}, to = {}, step = {:.15g} }}", number_text(values.front()),
                       number_text(values.back()), step);
}

/// Nothing for zeros, and just the diagonal where that is all.
std::string matrix_entry(std::string_view key, const Matrix& matrix) {
    const auto filled = std::ranges::count_if(matrix, [](double value) { return value != 0; });
    if (filled == 0) return "";
    std::vector<double> diagonal(matrix.extent(0));
    for (int i = 0; i < matrix.extent(0); ++i) diagonal[i] = matrix(i, i);
    if (filled == std::ssize(diagonal) - std::ranges::count(diagonal, 0.0)) {
        return fmt::format("{} = {}\n", key, list_text(diagonal));
    }
    std::string text = fmt::format("{} = [\n", key);
    for (int i = 0; i < matrix.extent(0); ++i)
        text += fmt::format("  {},\n", list_text(matrix.slice(i), diagonal.size()));
    return text + "]\n";
}

std::string waves_table(const Deck& deck) {
    constexpr std::array keys{"omega", "period", "frequency", "wavenumber", "wavelength", "omega"};
    std::vector<double> waves = deck.waves;
    if (deck.measure == WaveMeasure::deep_wavenumber) {
        for (double& wave : waves) wave = std::sqrt(wave * deck.water.gravity);
    }
    return fmt::format("\n[waves]\n{} = {}\nheadings = {}\nlimits = {}\n", keys[static_cast<int>(deck.measure)],
                       axis_text(waves), axis_text(deck.headings.empty() ? std::vector{0.0} : deck.headings),
                       deck.limits);
}

/// Relative if the two share a folder below the root, so that they can be moved together.
std::string mesh_name(const fs::path& mesh, const fs::path& case_folder) {
    std::error_code ignored;
    const fs::path file = fs::weakly_canonical(fs::absolute(mesh).parent_path(), ignored) / mesh.filename();
    const fs::path folder = fs::weakly_canonical(fs::absolute(case_folder / "."), ignored);
    const auto shared = std::ranges::mismatch(file, folder).in1;
    return (std::distance(file.begin(), shared) > 1 ? file.lexically_relative(folder) : file).string();
}

std::string modes_text(const std::array<bool, 6>& free) {
    constexpr std::array names{"surge", "sway", "heave", "roll", "pitch", "yaw"};
    std::string text;
    for (std::size_t i = 0; i < free.size(); ++i) {
        if (free[i]) text += (text.empty() ? "" : ", ") + string_text(names[i]);
    }
    return "[" + text + "]";
}

std::string body_table(const Body& body, const fs::path& case_folder) {
    std::string text = fmt::format("\n[[body]]\nname = {}\nmesh = {}\n", string_text(body.name),
                                   string_text(mesh_name(body.mesh, case_folder)));
    const auto add = [&](std::string_view key, const std::string& value) {
        text += fmt::format("{} = {}\n", key, value);
    };
    if (body.trim != Vec3{}) add("trim", point_text(body.trim));
    if (body.position != Vec3{}) add("position", point_text(body.position));
    if (body.yaw != 0) add("yaw", number_text(body.yaw));
    if (body.reference_point != Vec3{}) add("reference_point", point_text(body.reference_point));
    if (body.fixed) add("fixed", "true");
    if (body.free) add("modes", modes_text(*body.free));
    if (body.mass) add("mass", number_text(*body.mass));
    if (body.center_of_gravity) add("center_of_gravity", point_text(*body.center_of_gravity));
    if (body.radii_of_gyration) add("radii_of_gyration", point_text(*body.radii_of_gyration));
    if (body.inertia) {
        Matrix inertia(3, 3);
        for (int i = 0; i < 3; ++i) std::ranges::copy((*body.inertia)[i], inertia.slice(i).begin());
        text += matrix_entry("inertia", inertia);
    }
    return text + matrix_entry("stiffness", body.stiffness) + matrix_entry("damping", body.damping);
}

std::string output_table(const Deck& deck) {
    std::string text = deck.mean_drift ? "mean_drift = true\n" : "";
    if (deck.surface_corners) {
        const auto& [low, high] = *deck.surface_corners;
        text += fmt::format("free_surface = {{ x = {}, y = {}, points = [{}, {}] }}\n",
                            list_text(std::array{low.x, high.x}), list_text(std::array{low.y, high.y}),
                            deck.surface_points[0], deck.surface_points[1]);
    }
    const bool has_probes = deck.probes.size() > deck.dry_probes.size();
    if (has_probes) text += "probe = [\n";
    for (std::size_t i = 0; i < deck.probes.size(); ++i) {
        if (deck.dry_probes.contains(i)) continue;
        text += fmt::format("  {{ name = \"point_{}\", position = {} }},\n", i + 1, point_text(deck.probes[i]));
    }
    if (has_probes) text += "]\n";
    return text.empty() ? "" : "\n[output]\n" + text;
}

}  // namespace

std::string case_text(const Deck& deck, const fs::path& source, const fs::path& case_folder) {
    std::string text = comment_text(fmt::format("From the {} deck {}.", deck.program, source.filename().string()));
    for (const std::string& note : deck.notes) text += comment_text(note);
    for (const Warning& warning : deck.warnings) text += comment_text("WARNING: " + warning.message);
    text += fmt::format("\nformat = 1\ntitle = {}\n", string_text(deck.title.empty() ? deck.name : deck.title));
    text += fmt::format("\n[water]\ndepth = {}\ndensity = {}\ngravity = {}\n",
                        deck.water.is_deep() ? "inf" : number_text(deck.water.depth), number_text(deck.water.density),
                        number_text(deck.water.gravity));
    text += waves_table(deck);
    for (const Body& body : deck.bodies) text += body_table(body, case_folder);
    const std::string coupling = matrix_entry("mass", deck.coupling_mass) +
                                 matrix_entry("stiffness", deck.coupling_stiffness) +
                                 matrix_entry("damping", deck.coupling_damping);
    if (!coupling.empty()) text += "\n[coupling]\n" + coupling;
    return text + output_table(deck);
}

}  // namespace havelock::io::deck
