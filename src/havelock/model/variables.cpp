#include "havelock/model/variables.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "havelock/core/error.hpp"

namespace havelock::model {
namespace {

/// Calls `copy(from, to)` for each entry of a piece, with its number in the piece and in an array of this shape.
template <class Copy>
void scatter_piece(const Variable::Piece& piece, const std::vector<int>& shape, Copy copy) {
    const Values& values = piece.values;
    if (values.state != Values::State::given) return;
    const std::size_t length = values.shape.empty() ? 1 : values.shape.back();
    std::vector<int> index = piece.index;
    index.resize(shape.size());
    for (std::size_t from = 0; from < values.size(); from += length) {
        std::size_t row = from / length;
        for (auto axis = std::ssize(values.shape) - 2; axis >= 0; --axis) {
            index[piece.index.size() + axis] = static_cast<int>(row % values.shape[axis]);
            row /= values.shape[axis];
        }
        std::size_t to = 0;
        for (std::size_t axis = 0; axis < shape.size(); ++axis) to = to * shape[axis] + index[axis];
        for (std::size_t k = 0; k < length; ++k) copy(from + k, to + (values.places.empty() ? k : values.places[k]));
    }
}

/// The first entry of each kind.
std::vector<int> distinct_measures(const Axis& axis) {
    std::vector<int> entries;
    for (int k = 0; k < std::ssize(axis.measures); ++k) {
        const auto same = [&](int earlier) { return axis.measures[earlier] == axis.measures[k]; };
        if (std::ranges::none_of(entries, same)) entries.push_back(k);
    }
    return entries;
}

}  // namespace

bool Variable::filled() const {
    return std::ranges::any_of(pieces, [](const Piece& piece) {
        return piece.values.state == Values::State::given && piece.values.size() > 0;
    });
}

const Variable* Variables::find(std::string_view name) const {
    const auto found = numbers_.find(name);
    return found == numbers_.end() ? nullptr : &variables_[found->second];
}

const Variable& Variables::operator[](std::string_view name) const {
    const Variable* variable = find(name);
    if (!variable) throw Error("the results have no variable named {}", name);
    return *variable;
}

Values Variables::values(const Variable& variable) const {
    std::vector<int> shape;
    std::size_t count = 1;
    for (const std::string& name : variable.axes) count *= shape.emplace_back(axis(name).size);
    if (variable.pieces.size() == 1) {
        const Values& only = variable.pieces[0].values;
        if (only.state == Values::State::given && only.shape == shape && only.places.empty()) return only;
    }
    if (variable.kind == Values::Kind::text) {
        Values texts{std::vector<std::string>(count)};
        texts.shape = shape;
        for (const Variable::Piece& piece : variable.pieces) {
            scatter_piece(piece, shape, [&](auto from, auto to) { texts.texts[to] = piece.values.texts[from]; });
        }
        return texts;
    }
    const std::size_t width = variable.kind == Values::Kind::complex ? 2 : 1;
    std::vector<double> numbers(count * width, std::nan(""));
    for (const Variable::Piece& piece : variable.pieces) {
        scatter_piece(piece, shape, [&](auto from, auto to) {
            for (std::size_t k = 0; k < width; ++k) numbers[to * width + k] = piece.values.numbers[from * width + k];
        });
    }
    Values whole(variable.kind, shape, std::move(numbers));
    whole.has_gaps = std::ranges::any_of(whole.numbers, [](double number) { return !std::isfinite(number); });
    return whole;
}

std::vector<int> Variables::unit_axes(const Variable& variable) const {
    std::vector<int> found;
    const auto fields = std::ranges::count(variable.unit.pattern, '{');
    for (auto k = static_cast<int>(variable.axes.size()) - 1; k >= 0 && std::ssize(found) < fields; --k) {
        if (!axis(variable.axes[k]).measures.empty()) found.insert(found.begin(), k);
    }
    return found;
}

std::string Variables::unit(const Variable& variable, std::span<const int> index) const {
    std::string text(variable.unit.pattern);
    std::vector<int> along = unit_axes(variable);
    for (std::size_t field = text.rfind('{'); field != std::string::npos && !along.empty(); field = text.rfind('{')) {
        const Measure& measure = axis(variable.axes[along.back()]).measures.at(index[along.back()]);
        text.replace(field, text.find('}', field) + 1 - field, text[field + 1] == 'f' ? measure.force : measure.unit);
        if (along.size() > 1) along.pop_back();
    }
    const auto usual = std::ranges::find(variable.unit.spellings, std::string_view(text), &Unit::Spelling::first);
    return usual == variable.unit.spellings.end() ? text : std::string(usual->second);
}

std::string Variables::units(const Variable& variable) const {
    const std::vector<int> along = unit_axes(variable);
    std::vector<std::vector<int>> indices{std::vector<int>(variable.axes.size())};
    for (const int k : along) {
        std::vector<std::vector<int>> more;
        for (const std::vector<int>& index : indices) {
            for (const int entry : distinct_measures(axis(variable.axes[k]))) more.emplace_back(index)[k] = entry;
        }
        indices = std::move(more);
    }
    std::vector<std::string> texts;
    for (const std::vector<int>& index : indices) {
        std::string text = unit(variable, index);
        if (along.size() > 1 && text.ends_with("/rad")) text.erase(text.rfind('/'));
        if (std::ranges::find(texts, text) == texts.end()) texts.push_back(std::move(text));
    }
    return fmt::format("{}", fmt::join(texts, ", "));
}

}  // namespace havelock::model
