#include "havelock/io/text/svg_plot.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "havelock/core/error.hpp"

using namespace havelock;
using Catch::Contains;

TEST_CASE("a plot spans its frame, breaks at gaps and escapes its text") {
    const std::string svg = io::svg_plot({{"a < b & c", "x", "y", {{"line", {0, 1, 2, 4}, {0, 1, std::nan(""), 1}}}}});
    CHECK_THAT(svg, Contains("M78.0 290.0h0L241.5 58.0M732.0 58.0h0"));
    CHECK_THAT(svg, Contains("a &#60; b &#38; c"));
}

TEST_CASE("empty, constant and logarithmic plots have finite axes") {
    for (const io::Plot& plot :
         {io::Plot{}, io::Plot{.series = {{"", {3, 3}, {0, 0}}}},
          io::Plot{.series = {{"", {0, 1, 1e3}, {-1, 1e-9, 5}}}, .log_x = true, .log_y = true}}) {
        CHECK_THAT(io::svg_plot({plot}), !Contains("nan") && !Contains("inf") && Contains("</svg>"));
    }
    CHECK_THROWS_AS(io::svg_plot({{.series = {{"", {1, 2}, {1}}}}}), Error);
}
