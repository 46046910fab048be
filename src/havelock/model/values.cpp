#include "havelock/model/values.hpp"

#include <cmath>

namespace havelock::model {

Values::Values(Kind type, std::vector<int> extents, std::vector<double> kept) : kind(type), shape(std::move(extents)) {
    const auto vector = std::make_shared<const std::vector<double>>(std::move(kept));
    numbers = *vector;
    owner_ = vector;
}

Values::Values(const Matrix6& matrix) {
    std::vector<double> entries;
    for (const auto& row : matrix) entries.insert(entries.end(), row.begin(), row.end());
    *this = Values(Kind::real, {6, 6}, std::move(entries));
}

Values::Values(std::vector<double>&& kept) : Values(Kind::real, {}, std::move(kept)) {
    shape = {static_cast<int>(numbers.size())};
}

Values::Values(std::vector<std::string> kept)
    : kind(Kind::text), shape{static_cast<int>(kept.size())}, texts(std::move(kept)) {}

bool Values::is_gap(std::size_t entry) const {
    return kind == Kind::text ? texts[entry].empty() : has_gaps && !std::isfinite(numbers[entry * width()]);
}

Values when(bool computed, Values values) {
    if (!computed) values.state = Values::State::none;
    return values;
}

Values gap_unless(bool given, Values values) {
    if (!given) values.state = Values::State::gap;
    return values;
}

Values with_gaps(Values values) {
    values.has_gaps = true;
    return values;
}

Values placed(Values values, std::vector<int> places) {
    values.places = std::move(places);
    return values;
}

}  // namespace havelock::model
