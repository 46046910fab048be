#pragma once

#include <string>
#include <vector>

#include "havelock/io/text/json.hpp"
#include "havelock/model/variables.hpp"

/// Turns any variable over frequency into plots, as the page's script takes them.
namespace havelock::io::html {

/// One curve in each plot of a variable. The arrays have that variable's shape.
struct Source {
    std::string label{};
    model::Values values{};
    model::Values error{};  ///< May be left out.
};

/// Which entries of a variable get a plot. A matrix over the modes always has its diagonal and strongest couplings.
enum class Shown { not_zero, all, free_modes, held_modes, rigid_modes };

struct ChartOptions {
    Shown shown = Shown::not_zero;
    bool marks_resonances = false;
    model::Values limit{};  ///< At infinite frequency: the variable's shape without its frequencies.
};

/// What all plots of a page share.
struct ChartContext {
    explicit ChartContext(const Results& shown);

    const Results& results;
    model::ModeTable modes;
    model::Variables variables;
    std::vector<int> headings;  ///< Those that are plotted: all, unless the page would be too large to open.
};

struct Charts {
    Json list = Json::list();
    int count = 0;
    bool by_heading = false;
    std::string owner{};  ///< The axis whose control chooses among the plots: "body", "joint". May be empty.
};

/// Whether it has numbers over frequency, perhaps heading, and otherwise only axes whose entries have names.
bool has_charts(const model::Variables& variables, const model::Variable& variable);

/// The first source is the result, and the others are drawn behind it.
Charts make_charts(const ChartContext& context, const model::Variable& variable, const std::vector<Source>& sources,
                   const ChartOptions& options);

}  // namespace havelock::io::html
