#include "havelock/mesh/box_tree.hpp"

namespace havelock::mesh {

BoxTree::BoxTree(const std::vector<Box>& boxes) {
    std::vector<Entry> entries;
    entries.reserve(boxes.size());
    for (const Box& box : boxes) entries.push_back({(box.low + box.high) / 2, static_cast<int>(entries.size())});
    nodes_.reserve(2 * boxes.size());
    if (!entries.empty()) build(boxes, entries.data(), entries.data() + entries.size());
}

void BoxTree::build(const std::vector<Box>& boxes, Entry* first, Entry* last) {
    const int self = static_cast<int>(nodes_.size());
    if (last - first == 1) {
        nodes_.push_back({boxes[first->item], first->item, self + 1});
        return;
    }
    Box centers;
    for (const Entry* entry = first; entry != last; ++entry) centers.add(entry->center);
    const Vec3 extent = centers.extent();
    const auto axis = extent.x >= std::max(extent.y, extent.z) ? &Vec3::x : extent.y >= extent.z ? &Vec3::y : &Vec3::z;
    Entry* middle = first + (last - first) / 2;
    std::nth_element(first, middle, last,
                     [axis](const Entry& a, const Entry& b) { return a.center.*axis < b.center.*axis; });

    nodes_.emplace_back();
    build(boxes, first, middle);
    build(boxes, middle, last);
    Box box = nodes_[self + 1].box;
    box.add(nodes_[nodes_[self + 1].after].box);
    nodes_[self] = {box, -1, static_cast<int>(nodes_.size())};
}

}  // namespace havelock::mesh
