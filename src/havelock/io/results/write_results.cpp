#include "havelock/io/results/write_results.hpp"

#include <algorithm>

#include "havelock/core/machine.hpp"
#include "havelock/core/parallel.hpp"
#include "havelock/io/export/capytaine.hpp"
#include "havelock/io/export/wamit.hpp"
#include "havelock/io/export/wecsim.hpp"
#include "havelock/io/report/report.hpp"
#include "havelock/io/results/results_folder.hpp"
#include "havelock/io/results/tables.hpp"
#include "havelock/io/sea/write_results.hpp"
#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/write_file.hpp"
#include "havelock/io/vtk/fields.hpp"

namespace havelock::io {
namespace {

using WriteJob = std::function<void()>;

bool wants_format(const OutputOptions& output, std::string_view format) {
    return !output.formats || std::ranges::find(*output.formats, format) != output.formats->end();
}

/// Roughly the longest first, so that threads end together.
std::vector<WriteJob> write_jobs(const Results& results, const OutputOptions& output,
                                 const std::filesystem::path& folder, const CancelCheck& cancelled) {
    std::vector<WriteJob> jobs;
    const auto add_file = [&](const std::filesystem::path& name, const std::function<std::string()>& content) {
        jobs.emplace_back([path = folder / name, content] { write_file(path, content()); });
    };
    const std::string stem = safe_file_name(results.name);
    if (wants_format(output, "vtk"))
        jobs.emplace_back([&] { write_fields(results, output, folder / "vtk", cancelled); });
    add_file("results.json", [&] { return results_json(results); });
    if (wants_format(output, "report")) add_file("report.html", [&] { return report_html(results); });
    if (wants_format(output, "netcdf")) add_file("results.nc", [&] { return results_netcdf(results); });
    if (wants_format(output, "wamit")) {
        for (const WamitFile& file : wamit_files(results)) add_file("wamit/" + stem + file.ending, file.text);
    }
    if (wants_format(output, "csv")) {
        for (const CsvTable& table : csv_tables(results)) add_file("csv/" + table.name + ".csv", table.text);
    }
    for (const SeaTable& table : sea_tables(results)) {
        if (table.is_time_series || wants_format(output, "csv")) add_file("csv/" + table.name + ".csv", table.text);
    }
    if (wants_format(output, "wecsim"))
        jobs.emplace_back([&, stem] { write_wecsim(results, folder / "wecsim", stem); });
    return jobs;
}

void run_write_jobs(const std::vector<WriteJob>& jobs, const WriteOptions& options) {
    // More threads would only hold more files in memory at once.
    const int threads = std::min(options.threads > 0 ? options.threads : usable_threads(), 4);
    parallel_for(static_cast<int>(jobs.size()), {threads, options.cancelled}, [&](int job, int) { jobs[job](); });
    if (options.cancelled && options.cancelled()) throw Cancelled();
}

}  // namespace

std::vector<std::string> write_results(const Results& results, const OutputOptions& output,
                                       const std::filesystem::path& folder, const WriteOptions& options) {
    std::vector<std::string> notes = replace_results(folder, "run", [&](const std::filesystem::path& staging) {
        run_write_jobs(write_jobs(results, output, staging, options.cancelled), options);
    });
    if (wants_format(output, "wamit") && results.added_mass_infinite.empty()) {
        notes.emplace_back("The WAMIT .1 file lacks the two limit rows that HydroDyn needs; set waves.limits = true.");
    }
    return notes;
}

}  // namespace havelock::io
