#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "havelock/core/array.hpp"
#include "havelock/core/numbers.hpp"
#include "havelock/core/vec3.hpp"

namespace havelock::model {

/// A value or an array of any type that results have. It refers to a vector or `Array` of numbers that it is lent, and
/// keeps all else.
struct Values {
    enum class Kind { real, complex, whole, flag, text };
    enum class State {
        given,
        null,  ///< null in results.json, and a gap in an array.
        gap,   ///< No key in results.json, and a gap in an array.
        none   ///< Not computed. A variable that has nothing else is in no format.
    };

    Kind kind = Kind::real;
    State state = State::given;
    std::vector<int> shape{};           ///< The last index is the fastest.
    std::span<const double> numbers{};  ///< A complex number takes two.
    std::vector<std::string> texts{};
    bool has_gaps = false;      ///< NaN stands for "no value", and is no fault.
    std::vector<int> places{};  ///< Where the entries lie on the last axis, if not from its start.

    Values() : state(State::none) {}
    Values(double number) : Values(Kind::real, {}, {number}) {}
    Values(int number) : Values(Kind::whole, {}, {static_cast<double>(number)}) {}
    Values(bool flag) : Values(Kind::flag, {}, {flag ? 1.0 : 0.0}) {}
    Values(std::string text) : kind(Kind::text), texts{std::move(text)} {}
    Values(const char* text) = delete;  // It would become a flag.
    Values(const Vec3& point) : Values(Kind::real, {3}, {point.x, point.y, point.z}) {}
    Values(const std::array<double, 6>& load) : Values(Kind::real, {6}, {load.begin(), load.end()}) {}
    Values(const std::array<bool, 6>& flags) : Values(Kind::flag, {6}, {flags.begin(), flags.end()}) {}
    Values(const Matrix6& matrix);
    Values(const std::vector<double>& lent) : shape{static_cast<int>(lent.size())}, numbers(lent) {}
    Values(std::vector<double>&& kept);
    Values(std::vector<std::string> kept);
    Values(Kind type, std::vector<int> extents, std::vector<double> kept);

    /// An empty array counts as not computed.
    template <class T, int Rank>
    Values(const Array<T, Rank>& lent)
        : kind(std::is_same_v<T, Complex> ? Kind::complex : Kind::real),
          state(lent.empty() ? State::none : State::given),
          numbers(reinterpret_cast<const double*>(lent.data()), lent.size() * width()) {
        static_assert(std::is_same_v<T, Complex> || std::is_same_v<T, double>);
        for (int axis = 0; axis < Rank; ++axis) shape.push_back(lent.extent(axis));
    }
    template <class T, int Rank>
    Values(Array<T, Rank>&& kept) {
        const auto array = std::make_shared<const Array<T, Rank>>(std::move(kept));
        *this = Values(*array);
        owner_ = array;
    }
    template <class T>
    Values(const std::optional<T>& value) : Values(value.value_or(T{})) {
        if (!value) state = State::null;
    }

    /// How many of `numbers` make one value.
    int width() const { return kind == Kind::complex ? 2 : 1; }
    std::size_t size() const { return kind == Kind::text ? texts.size() : numbers.size() / width(); }
    /// Of real or complex values.
    Complex number(std::size_t entry) const {
        return kind == Kind::complex ? Complex(numbers[2 * entry], numbers[2 * entry + 1]) : Complex(numbers[entry]);
    }
    bool is_gap(std::size_t entry) const;

private:
    std::shared_ptr<const void> owner_{};
};

/// `values`, or not computed.
Values when(bool computed, Values values);
/// `values`, or a gap.
Values gap_unless(bool given, Values values);
/// Values of which any may be NaN or infinite. Files have null, an empty cell or a fill value there.
Values with_gaps(Values values);
/// Values that lie at these places on their last axis.
Values placed(Values values, std::vector<int> places);

}  // namespace havelock::model
