// Usage: benchmark_kernels OPENBLAS_LIBRARY
// Prints the speed of the kernels on one thread, as a share of the processor's peak and beside OpenBLAS's.
#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <numeric>
#include <xsimd/xsimd.hpp>

#include "havelock/core/error.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/green/influence.hpp"
#include "havelock/linear/lu.hpp"

namespace {

using namespace havelock::linear;
using Entry = std::complex<float>;

template <class Scalar>
using Gemm = void(const char*, const char*, const int*, const int*, const int*, const Scalar*, const Scalar*,
                  const int*, const Scalar*, const int*, const Scalar*, Scalar*, const int*);
using Getrf = void(const int*, const int*, Entry*, const int*, int*, int*);

/// In Gflop/s of processor time: the best of several batches.
template <class Job>
double rate(double flops, const Job& job) {
    const int repeats = std::max(1, static_cast<int>(1e9 / flops));
    double best = 0;
    for (int batch = 0; batch < 7; ++batch) {
        const std::clock_t start = std::clock();
        for (int n = 0; n < repeats; ++n) job();
        best = std::max(best, 1e-9 * flops * repeats * CLOCKS_PER_SEC / static_cast<double>(std::clock() - start));
    }
    return best;
}

/// Enough independent multiply-adds to fill the pipelines.
double peak_rate() {
    using Register = xsimd::batch<float>;
    constexpr int chains = 12;
    constexpr int steps = 100000;
    volatile float seed = 0.5F;
    return rate(2.0 * Register::size * chains * steps, [&] {
        const Register half(seed);
        std::array<Register, chains> sums;
#pragma GCC unroll 12
        for (int c = 0; c < chains; ++c) sums[c] = Register(static_cast<float>(c));
        for (int step = 0; step < steps; ++step) {
#pragma GCC unroll 12
            for (int c = 0; c < chains; ++c) sums[c] = xsimd::fma(sums[c], half, half);
        }
#pragma GCC unroll 12
        for (int c = 1; c < chains; ++c) sums[0] += sums[c];
        seed = sums[0].get(0) / (2 * chains);
    });
}

/// The side of a column, 30 m across and 20 m deep.
std::vector<havelock::mesh::Panel> column_panels() {
    constexpr int around = 96;
    constexpr int down = 24;
    const auto corner = [](int i, int j) {
        return havelock::rotate_about_z({15, 0, -20.0 * j / down}, 2 * havelock::pi * i / around);
    };
    std::vector<havelock::mesh::Panel> panels;
    for (int j = 0; j < down; ++j) {
        for (int i = 0; i < around; ++i)
            panels.push_back(
                havelock::mesh::make_panel({corner(i, j), corner(i, j + 1), corner(i + 1, j + 1), corner(i + 1, j)}));
    }
    return panels;
}

class Comparison {
public:
    explicit Comparison(void* library) : library_(library), peak_(peak_rate()) {
        fmt::print("The measured peak is {:.0f} Gflop/s in single precision.\n\n", peak_);
        fmt::print("| Kernel | Havelock, Gflop/s | Share of peak | OpenBLAS, Gflop/s |\n| --- | --- | --- | --- |\n");
    }

    void lu(int size) const {
        const Matrix<float> a = Matrix<float>::Random(size, size);
        std::vector<int> pivots(size);
        const double flops = 8.0 / 3 * size * size * size;
        print(fmt::format("LU of order {}", size), rate(flops, [&] { LuFactors<float>(factor(a), 1, {}); }),
              rate(flops, [&] {
                  Matrix<float> copy = a;
                  int status = 0;
                  function<Getrf>("cgetrf_")(&size, &size, copy.data(), &size, pivots.data(), &status);
              }));
    }

    void product(int size, int vectors) const {
        const Matrix<float> a = Matrix<float>::Random(size, size);
        const Matrix<float> x = Matrix<float>::Random(size, vectors);
        const double flops = 8.0 * size * size * vectors;
        print(fmt::format("Order {} times {} vectors", size, vectors),
              rate(flops, [&] { multiply<float>(a, Form::transposed, x, 1); }),
              rate(flops, [&] { gemm<Entry>("cgemm_", a, x); }));
    }

    void real(int size, int depth) const {
        const RealMatrix a = RealMatrix::Random(depth, size);
        const double flops = 2.0 * size * size * depth;
        print(fmt::format("Real {0} × {1} times {1} × {0}", size, depth),
              rate(flops, [&] { real_product(factor(a).transpose(), factor(a)); }),
              rate(flops, [&] { gemm<float>("sgemm_", a, a); }));
    }

    /// The entries of S and D in finite depth, near pairs included.
    void green() const {
        using namespace havelock::green;
        // Additions and multiplications, counted in the source: those of a source's three Rankine terms and of its
        // sums, and those that a column and a row share.
        constexpr double own_flops = 181;
        constexpr double shared_flops = 306;
        const std::vector<havelock::mesh::Panel> panels = column_panels();
        std::vector<int> all(panels.size());
        std::iota(all.begin(), all.end(), 0);
        const NearTable near(panels, all, 50, {});
        const Influence<float> influence(panels, near, 1, {.depth = 50});
        LayerValues<float> down;
        LayerValues<float> across;
        const auto time = [&](std::string_view kernel, int ways, const auto& job) {
            const double flops = shared_flops + ways * own_flops;
            const double found = rate(flops * havelock::square(all.size()), [&] { std::ranges::for_each(all, job); });
            fmt::print("| Green function, {}: {:.1f} ns an entry | {:.0f} | {:.0f} % | |\n", kernel,
                       flops / found / ways, found, 100 * found / peak_);
        };
        time("a column", 1, [&](int panel) { influence.column(panel, all, down); });
        time("a column and a row", 2, [&](int panel) {
            influence.both_ways(
                panel, all,
                [&](std::size_t i) {
                    return std::pair{all[i], panel};
                },
                down, across);
        });
    }

private:
    template <class Function>
    Function* function(const char* name) const {
        return reinterpret_cast<Function*>(dlsym(library_, name));
    }

    /// aᵀ b
    template <class Scalar>
    void gemm(const char* name, const Dense<Scalar>& a, const Dense<Scalar>& b) const {
        const auto rows = static_cast<int>(a.cols());
        const auto columns = static_cast<int>(b.cols());
        const auto depth = static_cast<int>(a.rows());
        const Scalar one = 1;
        const Scalar zero = 0;
        Dense<Scalar> result(rows, columns);
        function<Gemm<Scalar>>(name)("T", "N", &rows, &columns, &depth, &one, a.data(), &depth, b.data(), &depth, &zero,
                                     result.data(), &rows);
    }

    void print(std::string_view kernel, double own, double other) const {
        fmt::print("| {} | {:.0f} | {:.0f} % | {:.0f} |\n", kernel, own, 100 * own / peak_, other);
    }

    void* library_;
    double peak_;
};

}  // namespace

int main(int argc, char** argv) try {
    void* library = argc == 2 ? dlopen(argv[1], RTLD_NOW) : nullptr;
    if (library == nullptr) throw havelock::Error("usage: benchmark_kernels OPENBLAS_LIBRARY");
    const Comparison compare(library);
    compare.green();
    for (const int size : {30, 150, 450, 1000}) compare.lu(size);
    for (const int vectors : {8, 44}) compare.product(2766, vectors);
    compare.real(450, 3700);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 1;
}
