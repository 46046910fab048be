#include "havelock/interpolation/displacements.hpp"

#include <algorithm>
#include <memory>

#include "havelock/interpolation/scattered_field.hpp"

namespace havelock::interpolation {
namespace {

/// For any point, the state of the structure at the place that the point is beside.
using Carrier = std::function<Node(const Vec3& point)>;

Node blend(const Node& a, const Node& b, double share) {
    return {a.position + share * (b.position - a.position), a.displacement + share * (b.displacement - a.displacement),
            a.rotation + share * (b.rotation - a.rotation)};
}

std::vector<Vec3> gather(const std::vector<Node>& nodes, Vec3 Node::*member) {
    std::vector<Vec3> values;
    values.reserve(nodes.size());
    for (const Node& node : nodes) values.push_back(node.*member);
    return values;
}

Carrier line_carrier(std::vector<Node> nodes, const Spread& spread) {
    const auto along = [axis = spread.axes[0]](const Node& node) { return dot(node.position, axis); };
    std::ranges::sort(nodes, {}, along);
    // Nodes at one station, as on both sides of a hinge, become their mean, so that the shape does not jump.
    std::vector<Node> stations;
    for (auto first = nodes.begin(), next = first; first != nodes.end(); first = next) {
        Node mean = *first;
        while (++next != nodes.end() && along(*next) - along(*first) < 1e-5 * spread.size()) {
            mean = blend(mean, *next, 1.0 / static_cast<double>(next - first + 1));
        }
        stations.push_back(mean);
    }
    return [stations = std::move(stations), along](const Vec3& point) {
        const double place = along({point});
        const auto after = std::ranges::upper_bound(stations.begin() + 1, stations.end() - 1, place, {}, along);
        const Node& before = *(after - 1);
        return blend(before, *after, (place - along(before)) / (along(*after) - along(before)));
    };
}

/// Whether most nodes have their four nearest neighbours in one line with them.
bool lie_on_beams(const NeighbourSearch& search) {
    const std::vector<Vec3>& points = search.points();
    int balance = 0;
    for (std::size_t i = 0; i < points.size(); i += points.size() / 200 + 1) {
        std::vector<Neighbour> near = search.around(points[i]).points;
        std::erase_if(near, [](const Neighbour& other) { return other.distance == 0; });
        const auto is_in_line = [&](const Neighbour& other) {
            return std::abs(dot(other.offset, near[0].offset)) > 0.95 * other.distance * near[0].distance;
        };
        balance += near.size() >= 4 && std::all_of(near.begin(), near.begin() + 4, is_in_line) ? 1 : -1;
    }
    return balance > 0;
}

/// The weighted mean of the nodes around a point: beside a beam, the point's foot on its axis.
Vec3 foot_on_beams(const NeighbourSearch& search, const Vec3& point) {
    const Neighbourhood near = search.around(point);
    Vec3 moment;
    double total = 0;
    for (const Neighbour& node : near.points) {
        moment += near.weight(node) * node.offset;
        total += near.weight(node);
    }
    return point + moment / total;
}

Carrier scattered_carrier(const std::vector<Node>& nodes, const std::vector<Vec3>& positions, Displacements& found) {
    const Spread& spread = found.spread;
    std::function<Vec3(const Vec3&)> foot;
    if (std::ranges::any_of(nodes, [](const Node& node) { return node.rotation != Vec3{}; })) {
        NeighbourSearch search(positions);
        found.is_frame = lie_on_beams(search);
        if (found.is_frame) {
            foot = [search = std::move(search)](const Vec3& point) { return foot_on_beams(search, point); };
        } else if (spread.dimensions == 2) {
            foot = [normal = spread.axes[2], level = (spread.reach[2].low + spread.reach[2].high) / 2](
                       const Vec3& point) { return point - (dot(point, normal) - level) * normal; };
        }
    }
    ScatteredField displacement(positions, gather(nodes, &Node::displacement), spread);
    if (!foot) return [field = std::move(displacement)](const Vec3& point) { return Node{point, field(point)}; };
    return [foot, field = std::move(displacement),
            rotation = ScatteredField(positions, gather(nodes, &Node::rotation), spread)](const Vec3& point) {
        const Vec3 place = foot(point);
        return Node{place, field(place), rotation(place)};
    };
}

}  // namespace

Displacements interpolate(const std::vector<Node>& nodes) {
    const std::vector<Vec3> positions = gather(nodes, &Node::position);
    Displacements found{.spread = spread_of(positions)};
    // Shared, so that a copy of a shape does not copy its table.
    const auto carrier = std::make_shared<const Carrier>(
        found.spread.dimensions == 1 ? line_carrier(nodes, found.spread) : scattered_carrier(nodes, positions, found));
    found.at = [carrier](const Vec3& point) {
        const Node beside = (*carrier)(point);
        return beside.displacement + cross(beside.rotation, point - beside.position);
    };
    return found;
}

}  // namespace havelock::interpolation
