#include "havelock/io/report/report.hpp"

#include <fmt/core.h>

#include "havelock/core/version.hpp"
#include "havelock/io/report/html.hpp"
#include "havelock/io/report/sections.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/plot_scale.hpp"
#include "report_assets.hpp"

namespace havelock::io {
namespace {

/// The content security policy holds the page to its promise of loading nothing.
std::string report_page(const Results& results, std::string_view kind, std::string_view sections_html) {
    return fmt::format(
        R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{style}</style>
</head>
<body>
<header>
<p class="kind">{kind}</p>
<h1>{title}</h1>
<nav aria-label="Contents"></nav>
</header>
<main>
<noscript><p class="warning">The plots and the view of the hull need JavaScript.</p></noscript>
{sections}{conventions}</main>
<footer>Computed with Havelock {version}.</footer>
<script>
"use strict";
const COLOURS = {colours};
{script}</script>
</body>
</html>
)",
        fmt::arg("title", escape_xml(results.title.empty() ? results.name : results.title)), fmt::arg("kind", kind),
        fmt::arg("sections", sections_html), fmt::arg("conventions", html::conventions_section()),
        fmt::arg("colours", Json(series_colours).dump()), fmt::arg("version", version()),
        fmt::arg("style", html::style_sheet), fmt::arg("script", html::script));
}

std::string body_sections(const Results& results) {
    return html::model_section(results) + html::hull_section(results) + html::hydrostatics_section(results) +
           html::natural_periods_section(results);
}

}  // namespace

std::string report_html(const Results& results) {
    std::string sections = html::findings_section(results.warnings, results.checks, results.notes);
    sections += body_sections(results);
    sections += html::mooring_section(results) + html::joints_section(results) + html::sections_section(results);
    sections += html::plot_sections(results);
    sections += html::sea_sections(results) + html::sea_power_section(results.sea);
    return report_page(results, "Wave diffraction and radiation analysis", sections);
}

std::string report_html(const Convergence& study) {
    if (study.levels.empty()) throw Error(std::string("a convergence study without meshes has no report"));
    const Results& finest = study.levels.back().results;
    std::string sections = html::findings_section(study.warnings, finest.checks, study.notes);
    sections += html::study_section(study);
    sections += body_sections(finest);
    sections += html::plot_sections(study);
    return report_page(finest, "Mesh convergence study", sections);
}

}  // namespace havelock::io
