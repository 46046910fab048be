#include "havelock/analysis/hull_stencil.hpp"
#include "havelock/analysis/sampler.hpp"
#include "havelock/analysis/wet_points.hpp"
#include "havelock/bem/incident.hpp"
#include "havelock/response/sea_response.hpp"

namespace havelock::analysis {
namespace {

/// A probe, and the numbers of its points among those where the flow is evaluated.
struct ProbePoints {
    Probe probe;
    std::optional<int> pressure;
    std::optional<int> elevation;
};

class ProbeSampler final : public Sampler {
public:
    ProbeSampler(const Case& input, const std::vector<Probe>& air_gap, const Results& results)
        : values_per_point_(results.omega.size() * (4.0 * results.headings.size() + 2.0 * results.dofs.size())) {
        const auto add_point = [&](const Vec3& point) -> std::optional<int> {
            const auto wet = locate_in_water(results.surface, point, input.water.depth);
            if (!wet) return std::nullopt;
            points_.push_back(wet->position);
            stencils_.push_back(wet->panel ? hull_stencil(results.surface, *wet->panel, wet->position) : Stencil{});
            return static_cast<int>(points_.size()) - 1;
        };
        for (const Probe& probe : input.output.probes) {
            const Vec3& at = probe.position;
            if (at.z > 0 || at.z < -input.water.depth) {
                throw InputError(input.where, "probe '{}' is at z = {:g} m, outside the water; give z from {:g} to 0",
                                 probe.name, at.z, -input.water.depth);
            }
            const auto pressure = add_point(at);
            if (!pressure) {
                throw InputError(input.where,
                                 "probe '{}' at ({:g}, {:g}, {:g}) is inside a body; move it into the water",
                                 probe.name, at.x, at.y, at.z);
            }
            probes_.push_back({probe, pressure, at.z == 0 ? pressure : add_point({at.x, at.y, 0})});
        }
        for (const Probe& probe : air_gap) probes_.push_back({probe, std::nullopt, add_point(probe.position)});
        key_ = Digest().add_all(points_).text();
    }

    bool lacks(int /*w*/, const Record& record) const override { return !points_.empty() && record.probe_key != key_; }

    void sample(const bem::Solver& solver, const bem::Work& work, Record& record) const override {
        const int problems = record.solution.potential.extent(0);
        Array<Complex, 2> each_problem(problems, problems);
        for (int n = 0; n < problems; ++n) each_problem(n, n) = 1;
        record.probe_potential = solver.flow(record.solution, each_problem, {.points = points_}, work).potential;
        // The sources of hull and lid clash at the waterline, which spoils the run-up that they give.
        for (int point = 0; point < std::ssize(points_); ++point) {
            for (int n = 0; n < problems && !stencils_[point].empty(); ++n) {
                Complex& value = record.probe_potential(n, point) = 0;
                for (const auto& [panel, weight] : stencils_[point])
                    value += weight * record.solution.potential(n, panel);
            }
        }
        record.probe_key = key_;
    }

    void finish(std::span<const Record> records, Results& results) const override {
        for (const auto& [probe, pressure, elevation] : probes_) {
            ProbeResults result{probe.name, probe.position, {}, {}};
            if (pressure) result.pressure = transfer(records, results, *pressure, results.water.density);
            if (elevation) result.elevation = transfer(records, results, *elevation, 1 / results.water.gravity);
            results.probes.push_back(std::move(result));
        }
    }

    double bytes() const override { return sizeof(Complex) * values_per_point_ * 2 * probes_.size(); }

private:
    /// iω · `scale` times the potential at a point.
    PointTransfer transfer(std::span<const Record> records, const Results& results, int point, double scale) const {
        const int modes = static_cast<int>(results.dofs.size());
        const Array<Complex, 2> zero(results.omega.size(), results.headings.size());
        PointTransfer result{zero, zero, Array<Complex, 2>(results.omega.size(), modes), zero};
        for (int w = 0; w < zero.extent(0); ++w) {
            const double omega = results.omega[w];
            const Complex factor(0, omega * scale);
            const Array<Complex, 2>& potential = records[w].probe_potential;
            for (int j = 0; j < modes; ++j) result.radiated(w, j) = factor * Complex(0, -omega) * potential(j, point);
            for (int h = 0; h < zero.extent(1); ++h) {
                const bem::IncidentWave wave(omega, radians(results.headings[h]), results.water);
                result.incident(w, h) = factor * wave.potential(points_[point]);
                result.diffracted(w, h) = factor * potential(modes + h, point);
                result.total(w, h) = result.incident(w, h) + result.diffracted(w, h);
                for (int j = 0; j < modes && !results.rao.empty(); ++j) {
                    result.total(w, h) += result.radiated(w, j) * results.rao(w, h, j);
                }
            }
        }
        return result;
    }

    double values_per_point_;
    std::vector<ProbePoints> probes_;
    std::vector<Vec3> points_;
    std::vector<Stencil> stencils_;  ///< For each point; empty unless it is on a hull.
    std::string key_;
};

}  // namespace

std::unique_ptr<Sampler> probe_sampler(const Case& input, const Results& results) {
    const std::vector<Probe> air_gap = air_gap_probes(input);
    if (input.output.probes.empty() && air_gap.empty()) return nullptr;
    return std::make_unique<ProbeSampler>(input, air_gap, results);
}

}  // namespace havelock::analysis
