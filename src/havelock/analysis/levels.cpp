#include "havelock/analysis/levels.hpp"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <utility>

#include "havelock/analysis/panel_problem.hpp"
#include "havelock/analysis/record_store.hpp"
#include "havelock/analysis/sweep.hpp"
#include "havelock/response/sea_response.hpp"

namespace havelock::analysis {
namespace {

std::string encode_order(const Order& order) {
    std::vector<double> numbers{order.refinement, order.fields_of};
    for (const int number :
         {int{order.limits}, int{order.probes}, int{order.drift}, static_cast<int>(order.omega.size()),
          order.motions.extent(0), order.motions.extent(1), order.motions.extent(2)}) {
        numbers.push_back(number);
    }
    numbers.insert(numbers.end(), order.omega.begin(), order.omega.end());
    for (const Complex motion : order.motions) numbers.insert(numbers.end(), {motion.real(), motion.imag()});
    return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double)};
}

Order decode_order(const std::string& bytes) {
    std::size_t place = 0;
    const auto next = [&] {
        double number = 0;
        std::memcpy(&number, &bytes.at(std::exchange(place, place + sizeof number)), sizeof number);
        return number;
    };
    const auto count = [&] { return static_cast<int>(next()); };
    Order order;
    order.refinement = next();
    order.fields_of = next();
    for (bool* flag : {&order.limits, &order.probes, &order.drift}) *flag = next() != 0;
    order.omega.resize(count());
    order.motions = Array<Complex, 3>{count(), count(), count()};
    for (double& omega : order.omega) omega = next();
    for (Complex& motion : order.motions) motion = {next(), next()};
    return order;
}

Results frame_at(Level& level, const std::vector<double>& omega) {
    Results frame = level.frame();
    frame.omega = omega;
    return frame;
}

void add_point_samplers(Level& level, bool is_own, const Order& order, Sweep& sweep) {
    const Case& input = level.input;
    const bool has_probes = !input.output.probes.empty() || !air_gap_probes(input).empty();
    if (!has_probes && input.sections.empty()) return;
    try {
        const Results frame = frame_at(level, order.omega);
        sweep.samplers.push_back(section_sampler(level.structure(), frame));
        sweep.samplers.push_back(probe_sampler(input, frame));
    } catch (const InputError&) {
        // A probe on a curved hull may lie inside another of its meshes, which is then left out of its values.
        if (is_own) throw;
    }
}

/// The meshes besides the case's own are told apart by their panels.
ProgressCallback labelled(const ProgressCallback& show, int panels) {
    if (!show) return {};
    return [show, label = fmt::format("mesh of {} panels", panels)](const Progress& progress) {
        if (progress.stage == "frequencies") show({label, progress.done, progress.total});
    };
}

}  // namespace

/// Tells a failure to save, which must end the run, from one of the solver.
struct Levels::WatchedStore final : RecordStore {
    explicit WatchedStore(RecordStore& watched) : store(watched) {}

    std::optional<std::string> load(const std::string& key) override { return store.load(key); }
    void save(const std::string& key, std::string_view bytes) override {
        try {
            store.save(key, bytes);
        } catch (...) {
            has_failed = true;
            throw;
        }
    }

    RecordStore& store;
    std::atomic<bool> has_failed = false;
};

Levels::Levels(const Case& input, const RunOptions& options, bool reruns_scripts)
    : options_(options), own_(input, 1), family_(own_.input, own_.prepared, reruns_scripts) {
    if (options.store) store_ = std::make_shared<WatchedStore>(*options.store);
}

Level& Levels::level(double refinement) {
    if (refinement == 1) return own_;
    std::optional<Level>& other = others_[refinement];
    if (options_.cancelled && options_.cancelled()) throw Cancelled();
    return other ? *other : other.emplace(family_.refined(refinement), refinement);
}

Level* Levels::find(double refinement) {
    if (const auto tried = others_.find(refinement); tried != others_.end() && !tried->second) return nullptr;
    try {
        return &level(refinement);
    } catch (const Cancelled&) {
        throw;
    } catch (const Error&) {
        return nullptr;
    } catch (const std::bad_alloc&) {
        return nullptr;
    }
}

bool Levels::is_shared() const { return options_.ranks && options_.ranks->size() > 1; }

std::vector<Record> Levels::carry_out(const Order& order) {
    Level& mesh = level(order.refinement);
    const bool is_own = &mesh == &own_;
    const Case& input = mesh.input;
    Sweep plan;
    plan.problem = panel_problem(input, Prepared(mesh.prepared));
    plan.omega = order.omega;
    plan.wave_count = static_cast<int>(order.omega.size());
    if (order.limits) plan.omega.insert(plan.omega.end(), {0, infinity});
    if (order.fields_of > 0)
        plan.samplers.push_back(field_sampler(input, frame_at(level(order.fields_of), order.omega)));
    if (order.probes) add_point_samplers(mesh, is_own, order, plan);
    if (order.drift && input.output.mean_drift) {
        plan.samplers.push_back(
            drift_sampler(input, own_.structure().mechanism, frame_at(own_, order.omega), order.motions));
        plan.store_potentials = !own_.frame().mass_matrix.empty();
    }
    std::erase(plan.samplers, nullptr);
    plan.keys = model::keys::solved_values(input);
    plan.where = input.where;

    RunOptions options = options_;
    options.store = store_.get();
    if (!is_own) options.progress = labelled(options_.progress, mesh.panels);
    SweepOutcome outcome = run_sweep(plan, options);
    if (is_own && !order.omega.empty() && !own_.records.contains(order.omega.front())) reused_ += outcome.reused;
    return std::move(outcome.records);
}

void Levels::keep(double refinement, std::vector<Record> records) {
    for (Record& record : records) {
        const double omega = record.solution.omega;
        level(refinement).records[omega] = std::move(record);
    }
}

bool Levels::start(const Order& order) {
    keep(order.refinement, carry_out(order));
    return !is_shared() || options_.ranks->rank() == 0;
}

void Levels::serve() {
    for (std::string bytes; !(bytes = options_.ranks->broadcast({})).empty();) carry_out(decode_order(bytes));
}

void Levels::dismiss() {
    if (is_shared()) options_.ranks->broadcast({});
}

std::vector<Record> Levels::sweep(const Order& order) {
    if (is_shared()) options_.ranks->broadcast(encode_order(order));
    return carry_out(order);
}

void Levels::solve(Order order) {
    const std::map<double, Record>& solved = level(order.refinement).records;
    std::erase_if(order.omega, [&](double omega) { return solved.contains(omega); });
    order.limits = order.limits && !solved.contains(0);
    if (!order.omega.empty() || order.limits) keep(order.refinement, sweep(order));
}

bool Levels::try_to_solve(const Order& order) {
    // After a failure the other ranks would wait for ever.
    const auto can_go_on = [&] { return !is_shared() && !(store_ && store_->has_failed); };
    try {
        solve(order);
        return true;
    } catch (const Cancelled&) {
        throw;
    } catch (const Error&) {
        if (!can_go_on()) throw;
    } catch (const std::bad_alloc&) {
        if (!can_go_on()) throw;
    }
    return false;
}

std::vector<int> Levels::panel_counts() const {
    std::vector<int> counts{own_.panels};
    for (const auto& [refinement, other] : others_) {
        if (other && !other->records.empty()) counts.push_back(other->panels);
    }
    std::ranges::sort(counts);
    return counts;
}

}  // namespace havelock::analysis
