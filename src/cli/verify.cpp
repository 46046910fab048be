#include "havelock/analysis/verify.hpp"

#include <algorithm>
#include <memory>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "havelock/io/text/json.hpp"

namespace havelock::cli {
namespace {

struct VerifyArguments {
    std::string formulation = "source";
    int threads = 0;
    bool json = false;
};

std::string verification_table(const analysis::Verification& verification) {
    const auto number = [](Complex value) {
        return value.imag() == 0 ? fmt::format("{:.4f}", value.real())
                                 : fmt::format("{:.4f} {:+.4f}i", value.real(), value.imag());
    };
    std::string text = fmt::format("{}, {} panels\n{:<20}{:>5}{:>20}{:>20}{:>10}\n", verification.title,
                                   verification.panels, "quantity", "ka", "computed", "exact", "error");
    double largest = 0;
    for (const analysis::Comparison& row : verification.comparisons) {
        text += fmt::format("{:<20}{:>5.1f}{:>20}{:>20}{:>8.3f} %\n", row.quantity, row.ka, number(row.computed),
                            number(row.exact), 100 * row.error);
        largest = std::max(largest, row.error);
    }
    return text + fmt::format("{}: the largest error is {:.3f} % of {} (limit {:g} %)\n",
                              verification.passed() ? "Passed" : "FAILED", 100 * largest, verification.measure,
                              100 * verification.limit);
}

io::Json verification_json(const analysis::Verification& verification) {
    io::Json rows = io::Json::list();
    for (const analysis::Comparison& row : verification.comparisons) {
        rows.push(io::Json::object()
                      .set("quantity", row.quantity)
                      .set("ka", row.ka)
                      .set("computed", row.computed)
                      .set("exact", row.exact)
                      .set("error", row.error));
    }
    return io::Json::object()
        .set("title", verification.title)
        .set("panels", verification.panels)
        .set("limit", verification.limit)
        .set("passed", verification.passed())
        .set("comparisons", rows);
}

int run_verification(const VerifyArguments& given) {
    const auto formulation = given.formulation == "source" ? bem::Formulation::source : bem::Formulation::potential;
    const auto verifications =
        analysis::verify(formulation, {.threads = given.threads, .cancelled = catch_interrupts()});
    const bool passed = std::ranges::all_of(verifications, &analysis::Verification::passed);
    io::Json cases = io::Json::list();
    std::string tables;
    for (const analysis::Verification& verification : verifications) {
        if (given.json) cases.push(verification_json(verification));
        tables += (tables.empty() ? "" : "\n") + verification_table(verification);
    }
    print(given.json ? io::Json::object().set("format", 1).set("passed", passed).set("cases", cases).dump() : tables);
    return passed ? done : failed;
}

const Registration verify_command(30, [](Command program) {
    auto given = std::make_shared<VerifyArguments>();
    const Command verify = program.subcommand("verify", "Solve the analytic cases, and print computed, exact and error",
                                              "havelock verify --formulation potential");
    verify.option("--formulation", given->formulation, "The integral equation to verify")
        .choices({"source", "potential"});
    verify.option("--threads", given->threads, "Threads to use; default: all").between(1, 4096);
    verify.flag("--json", given->json, "Print JSON");
    verify.action([given] { return run_verification(*given); });
});

}  // namespace
}  // namespace havelock::cli
