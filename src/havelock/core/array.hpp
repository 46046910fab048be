#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

namespace havelock {

/// A dense array with the last index fastest, zero when new. It keeps Eigen out of the public headers.
template <class T, int Rank>
class Array {
public:
    Array() = default;

    template <std::integral... Extent>
    requires(sizeof...(Extent) == Rank) explicit Array(Extent... extents)
        : shape_{static_cast<int>(extents)...}, values_((static_cast<std::size_t>(extents) * ...)) {}

    template <std::integral... Index>
    requires(sizeof...(Index) == Rank) T& operator()(Index... index) { return values_[offset(index...)]; }
    template <std::integral... Index>
    requires(sizeof...(Index) == Rank) const T& operator()(Index... index) const { return values_[offset(index...)]; }

    /// All values whose first index is `first`.
    std::span<T> slice(int first) { return {data() + first * stride(), stride()}; }
    std::span<const T> slice(int first) const { return {data() + first * stride(), stride()}; }

    int extent(int axis) const { return shape_[axis]; }
    std::size_t size() const { return values_.size(); }
    bool empty() const { return values_.empty(); }
    T* data() { return values_.data(); }
    const T* data() const { return values_.data(); }
    auto begin() { return values_.begin(); }
    auto end() { return values_.end(); }
    auto begin() const { return values_.begin(); }
    auto end() const { return values_.end(); }

private:
    std::size_t stride() const { return values_.size() / shape_[0]; }

    template <class... Index>
    std::size_t offset(Index... index) const {
        std::size_t result = 0;
        int axis = 0;
        ((result = result * shape_[axis++] + index), ...);
        return result;
    }

    std::array<int, Rank> shape_{};
    std::vector<T> values_;
};

using Matrix3 = std::array<std::array<double, 3>, 3>;
using Matrix6 = std::array<std::array<double, 6>, 6>;

}  // namespace havelock
