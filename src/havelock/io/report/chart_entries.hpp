#pragma once

#include <string>
#include <vector>

#include "havelock/io/report/charts.hpp"

/// Which curves of a variable are plotted, and under what titles.
namespace havelock::io::html {

/// A variable's array as [before][frequency][heading][after]. An entry is one place on all axes but these two.
struct ChartLayout {
    struct EntryAxis {
        std::string name;
        std::vector<std::string> labels;
        int place = 0;  ///< Among the variable's axes.
        bool is_mode = false;
    };

    ChartLayout(const model::Variables& variables, const model::Variable& of);

    std::size_t offset(std::size_t entry, int w, int h) const {
        return ((entry / after * frequencies + w) * headings + h) * after + entry % after;
    }
    /// On each of the variable's axes, with 0 for frequency and heading.
    std::vector<int> index(std::size_t entry) const;

    const model::Variable& variable;
    std::vector<EntryAxis> axes;
    bool has_items = false;  ///< The first axis runs over joints, sections or the like.
    bool by_heading = false;
    int frequencies = 0;
    int headings = 1;
    std::size_t before = 1;
    std::size_t after = 1;
};

struct ChartEntry {
    std::size_t number = 0;
    std::string title{};
    int item = 0;      ///< Its joint or other item, or else its body.
    int mode = -1;     ///< If it has one.
    double floor = 0;  ///< The least span of its axis, so that what is zero by symmetry looks it.
};

std::vector<ChartEntry> chart_entries(const ChartContext& context, const ChartLayout& layout,
                                      const model::Values& values, Shown shown);

}  // namespace havelock::io::html
