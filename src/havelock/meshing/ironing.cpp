#include "havelock/meshing/ironing.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "havelock/core/numbers.hpp"
#include "havelock/meshing/path.hpp"

namespace havelock::meshing {
namespace {

constexpr double usual_kink = radians(7);

class Iron {
public:
    explicit Iron(Shape& shape) : shape_(shape) {
        for (int t = 0; t < std::ssize(shape.triangles); ++t) enter(t);
    }

    void run() {
        std::deque<Side> pending;
        for (const auto& [side, t] : left_of_) {
            if (side.first < side.second && kink(side) > usual_kink) pending.push_back(side);
        }
        for (std::size_t step = 0; !pending.empty() && step < 200 * shape_.triangles.size(); ++step) {
            const auto [a, b] = pending.front();
            pending.pop_front();
            if (!is_inner({a, b})) continue;
            const int c = apex({a, b});
            const int d = apex({b, a});
            if (c == d || left_of_.contains({c, d}) || left_of_.contains({d, c})) continue;
            const std::array<Side, 4> round{{{b, c}, {c, a}, {a, d}, {d, b}}};
            const auto roughness = [&](const Side& diagonal) {
                double sum = length(diagonal) * kink(diagonal);
                for (const Side& side : round) sum += length(side) * kink(side);
                return sum;
            };
            const double before = roughness({a, b});
            const Vec3 outward = area({a, b}) + area({b, a});
            flip({a, b});
            if (dot(area({c, d}), outward) > 0 && dot(area({d, c}), outward) > 0 &&
                roughness({c, d}) < 0.999 * before) {
                pending.insert(pending.end(), round.begin(), round.end());
            } else {
                flip({c, d});
            }
        }
    }

private:
    using Side = std::pair<int, int>;

    void enter(int t) {
        for (int i = 0; i < 3; ++i) left_of_[{shape_.triangles[t][i], shape_.triangles[t][(i + 1) % 3]}] = t;
    }

    bool is_inner(const Side& side) const {
        const auto left = left_of_.find(side);
        const auto right = left_of_.find({side.second, side.first});
        return left != left_of_.end() && right != left_of_.end() &&
               shape_.faces[left->second] == shape_.faces[right->second];
    }

    int apex(const Side& side) const {
        const Triangle& t = shape_.triangles[left_of_.at(side)];
        return t[0] + t[1] + t[2] - side.first - side.second;
    }

    double length(const Side& side) const { return norm(shape_.vertices[side.second] - shape_.vertices[side.first]); }

    Vec3 area(const Side& side) const {
        const Vec3& start = shape_.vertices[side.first];
        return cross(shape_.vertices[side.second] - start, shape_.vertices[apex(side)] - start);
    }

    double kink(const Side& side) const {
        return is_inner(side) ? angle_between(area(side), area({side.second, side.first})) : 0;
    }

    void flip(const Side& side) {
        const auto [a, b] = side;
        const int c = apex({a, b});
        const int d = apex({b, a});
        const int left = left_of_.extract({a, b}).mapped();
        const int right = left_of_.extract({b, a}).mapped();
        shape_.triangles[left] = {a, d, c};
        shape_.triangles[right] = {b, c, d};
        enter(left);
        enter(right);
    }

    Shape& shape_;
    std::map<Side, int> left_of_;
};

}  // namespace

Shape ironed(Shape shape) {
    if (!shape.faces.empty()) Iron(shape).run();
    return shape;
}

}  // namespace havelock::meshing
