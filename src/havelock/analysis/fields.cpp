#include <algorithm>
#include <numeric>

#include "havelock/analysis/sampler.hpp"
#include "havelock/analysis/wet_points.hpp"
#include "havelock/bem/incident.hpp"
#include "havelock/mesh/panel_kinds.hpp"
#include "havelock/waves/dispersion.hpp"

namespace havelock::analysis {
namespace {

struct PlanView {
    Vec3 low{infinity, infinity, 0};
    Vec3 high{-infinity, -infinity, 0};

    double size() const { return std::max(high.x - low.x, high.y - low.y); }
};

PlanView plan_view(const mesh::Surface& surface) {
    PlanView view;
    for (const Vec3& vertex : surface.vertices) {
        for (int axis = 0; axis < 2; ++axis) {
            view.low[axis] = std::min(view.low[axis], vertex[axis]);
            view.high[axis] = std::max(view.high[axis], vertex[axis]);
        }
    }
    return view;
}

/// The places in `solved` nearest to each wanted value, ascending and without repeats.
template <class Distance>
std::vector<int> nearest_places(const std::vector<double>& solved, const std::vector<double>& wanted,
                                Distance distance) {
    std::vector<int> places;
    for (const double value : wanted) {
        const auto nearest = std::ranges::min_element(solved, {}, [&](double x) { return distance(x - value); });
        places.push_back(static_cast<int>(nearest - solved.begin()));
    }
    std::ranges::sort(places);
    places.erase(std::unique(places.begin(), places.end()), places.end());
    return places;
}

/// Waves of one to four times the bodies' size are those that they disturb most visibly.
std::vector<double> telling_frequencies(const Case& input, double size) {
    const auto& formats = input.output.formats;
    const auto draws = [](const std::string& format) { return format == "vtk" || format == "report"; };
    std::vector<double> omega;
    if (formats && std::ranges::none_of(*formats, draws)) return omega;
    for (const double multiple : {4, 2, 1}) {
        omega.push_back(waves::angular_frequency(2 * pi / (multiple * size), input.water));
    }
    return omega;
}

std::vector<double> grid_axis(const SurfaceGrid& wanted, int axis, const PlanView& view, double wavelength) {
    const double margin = 1.25 * view.size();
    const auto [low, high] =
        (axis == 0 ? wanted.x : wanted.y).value_or(std::array{view.low[axis] - margin, view.high[axis] + margin});
    const int enough = 2 * static_cast<int>(std::clamp(4 * (high - low) / wavelength, 24.0, 50.0)) + 1;
    std::vector<double> values(wanted.points ? (*wanted.points)[axis] : enough);
    for (std::size_t n = 0; n < values.size(); ++n) values[n] = std::lerp(low, high, n / (values.size() - 1.0));
    return values;
}

WaveParts spread_over_grid(const WaveParts& wet_values, const std::vector<char>& wet) {
    const auto spread = [&](const std::vector<Complex>& values) {
        std::vector<Complex> all(wet.size());
        auto next = values.begin();
        for (std::size_t n = 0; n < wet.size(); ++n) all[n] = wet[n] != 0 ? *next++ : 0;
        return all;
    };
    return {spread(wet_values.incident), spread(wet_values.diffracted), spread(wet_values.radiated)};
}

class FieldSampler final : public Sampler {
public:
    FieldSampler(std::vector<int> frequencies, std::vector<int> headings, FieldGrid grid, const Results& results)
        : frequencies_(std::move(frequencies)),
          headings_(std::move(headings)),
          grid_(std::move(grid)),
          modes_(static_cast<int>(results.dofs.size())),
          problems_(modes_) {
        std::iota(problems_.begin(), problems_.end(), 0);
        for (const int h : headings_) problems_.push_back(modes_ + h);
        for (std::size_t n = 0; n < grid_.wet.size(); ++n) {
            if (grid_.wet[n] != 0) wet_points_.push_back({grid_.x[n % grid_.x.size()], grid_.y[n / grid_.x.size()], 0});
        }
        for (const int p : mesh::wetted(results.surface)) centroids_.push_back(results.surface.panels[p].centroid);
        key_ = Digest().add_all(problems_).add_all(grid_.x).add_all(grid_.y).text();
    }

    bool lacks(int w, const Record& record) const override {
        return std::ranges::binary_search(frequencies_, w) && record.field_key != key_;
    }

    void sample(const bem::Solver& solver, const bem::Work& work, Record& record) const override {
        const Array<Complex, 2>& potential = record.solution.potential;
        Array<Complex, 2> weights(problems_.size(), potential.extent(0));
        record.hull_potential = Array<Complex, 2>(problems_.size(), potential.extent(1));
        for (int n = 0; n < weights.extent(0); ++n) {
            weights(n, problems_[n]) = 1;
            std::ranges::copy(potential.slice(problems_[n]), record.hull_potential.slice(n).begin());
        }
        if (!wet_points_.empty()) {
            record.grid_potential = solver.flow(record.solution, weights, {.points = wet_points_}, work).potential;
        }
        record.field_key = key_;
    }

    void finish(std::span<const Record> records, Results& results) const override {
        results.grid = grid_;
        for (const int w : frequencies_) {
            const Complex i_omega(0, results.omega[w]);
            for (int n = 0; n < std::ssize(headings_); ++n) {
                Field field{w, headings_[n], {}, {}};
                field.pressure =
                    parts(results, w, n, records[w].hull_potential, centroids_, i_omega * results.water.density);
                field.elevation = spread_over_grid(
                    parts(results, w, n, records[w].grid_potential, wet_points_, i_omega / results.water.gravity),
                    grid_.wet);
                results.fields.push_back(std::move(field));
            }
        }
    }

    double bytes() const override {
        const double points = centroids_.size() + grid_.wet.size();
        return sizeof(Complex) * points * frequencies_.size() * (problems_.size() + 3.0 * headings_.size());
    }

private:
    /// `factor` times the potentials at `points`, for field heading number `n`.
    WaveParts parts(const Results& results, int w, int n, const Array<Complex, 2>& potential,
                    const std::vector<Vec3>& points, Complex factor) const {
        const int h = headings_[n];
        const bem::IncidentWave wave(results.omega[w], radians(results.headings[h]), results.water);
        WaveParts result{{}, {}, std::vector<Complex>(points.size())};
        for (std::size_t p = 0; p < points.size(); ++p) {
            result.incident.push_back(factor * wave.potential(points[p]));
            result.diffracted.push_back(factor * potential(modes_ + n, p));
        }
        for (int j = 0; j < modes_ && !results.rao.empty(); ++j) {
            const Complex weight = factor * Complex(0, -results.omega[w]) * results.rao(w, h, j);
            for (std::size_t p = 0; p < points.size(); ++p) result.radiated[p] += weight * potential(j, p);
        }
        return result;
    }

    std::vector<int> frequencies_;
    std::vector<int> headings_;
    FieldGrid grid_;
    int modes_;
    std::vector<int> problems_;
    std::vector<Vec3> wet_points_;
    std::vector<Vec3> centroids_;
    std::string key_;
};

}  // namespace

std::vector<int> field_frequencies(const Case& input, const Results& results) {
    if (input.output.field_headings && input.output.field_headings->empty()) return {};
    const double size = plan_view(results.surface).size();
    return nearest_places(results.omega, input.output.field_omega.value_or(telling_frequencies(input, size)),
                          [](double difference) { return std::abs(difference); });
}

std::unique_ptr<Sampler> field_sampler(const Case& input, const Results& results) {
    const OutputOptions& output = input.output;
    const PlanView view = plan_view(results.surface);
    std::vector<int> frequencies = field_frequencies(input, results);
    std::vector<int> headings =
        nearest_places(results.headings, output.field_headings.value_or(std::vector{0.0}),
                       [](double difference) { return std::abs(std::remainder(difference, 360)); });
    if (frequencies.empty() || headings.empty()) return nullptr;

    const double wavelength = 2 * pi / waves::wavenumber(results.omega[frequencies.back()], results.water);
    FieldGrid grid{
        grid_axis(output.free_surface, 0, view, wavelength), grid_axis(output.free_surface, 1, view, wavelength), {}};
    grid.wet = open_water(results.surface, grid.x, grid.y);
    return std::make_unique<FieldSampler>(std::move(frequencies), std::move(headings), std::move(grid), results);
}

}  // namespace havelock::analysis
