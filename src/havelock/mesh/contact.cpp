#include <algorithm>
#include <cmath>
#include <map>

#include "havelock/mesh/repair_stages.hpp"

namespace havelock::mesh {

namespace {

/// A share of a facet's area that is too small to keep or to cut away.
constexpr double negligible_share = 0.005;

double area_of(const Polygon& polygon) { return norm(vector_area(polygon)); }

/// A strip this narrow, along the edge of a contact, is rounding.
double contact_margin(const Facet& facet) {
    return std::min(negligible_share * width(facet.panel), 5 * tolerance::touching * facet.body_size);
}

/// A notch this small need not be cut from a facet. On a curved wall, faceting makes larger ones.
double negligible_area(const Facet& facet) {
    return facet.sagitta > 0 ? negligible_share * facet.panel.area : 2 * square(contact_margin(facet));
}

/// The corners of `other` seen along the normal of `panel`, anticlockwise.
Polygon shadow_on(const Panel& panel, const Panel& other) {
    Polygon shadow = distinct_corners(other.corners);
    for (Vec3& p : shadow) p -= dot(p - panel.centroid, panel.normal) * panel.normal;
    if (dot(panel.normal, other.normal) < 0) std::ranges::reverse(shadow);
    return shadow;
}

/// Convex pieces of what remains of a facet beside those that cover it. It is cut only where their cover ends, so that
/// small facets leave no splinters on a large one.
std::vector<Polygon> uncovered_pieces(const Shell& shell, const Facet& facet, const std::vector<int>& covers) {
    const Panel& panel = facet.panel;
    std::map<std::pair<int, int>, int> uses;
    std::vector<Polygon> shadows;
    for (const int c : covers) {
        const Facet& cover = shell.facets[c];
        for (int i = 0; i < cover.corner_count(); ++i)
            ++uses[std::minmax(cover.nodes[i], cover.nodes[(i + 1) % cover.corner_count()])];
        shadows.push_back(shadow_on(panel, cover.panel));
    }
    const auto projected = [&](int node) {
        return shell.vertices[node] - dot(shell.vertices[node] - panel.centroid, panel.normal) * panel.normal;
    };
    const double margin = contact_margin(facet);
    std::vector<Polygon> pieces{distinct_corners(panel.corners)};
    for (const auto& [ends, count] : uses) {
        if (count > 1) continue;
        // Lengthened, since a run of sides may each be shorter than the margin.
        const Vec3 from = projected(ends.first), to = projected(ends.second), extra = 0.5 * margin * unit(to - from);
        cut_along(pieces, {from - extra, to + extra}, panel.normal, margin);
    }
    std::erase_if(pieces, [&](const Polygon& piece) {
        Vec3 middle;
        for (const Vec3& corner : piece) middle += corner / static_cast<double>(piece.size());
        return std::ranges::any_of(shadows, [&](const Polygon& shadow) {
            for (std::size_t i = 0; i < shadow.size(); ++i) {
                const Vec3 inwards = cross(panel.normal, unit(shadow[(i + 1) % shadow.size()] - shadow[i]));
                if (dot(middle - shadow[i], inwards) < -0.2 * margin) return false;
            }
            return true;
        });
    });
    return pieces;
}

/// Andrew's monotone chain, anticlockwise about the panel's normal, without corners that hardly turn.
Polygon convex_outline(Polygon points, const Facet& facet) {
    const Panel& panel = facet.panel;
    const Vec3 along = cross(panel.normal, spread_direction(0, panel.normal));
    std::sort(points.begin(), points.end(),
              [&](const Vec3& a, const Vec3& b) { return dot(a, along) < dot(b, along); });
    const auto turn = [&](const Vec3& a, const Vec3& b, const Vec3& c) {
        return dot(cross(b - a, c - b), panel.normal);
    };
    Polygon outline;
    for (int half = 0; half < 2; ++half) {
        const std::size_t base = outline.size();
        for (const Vec3& p : points) {
            while (outline.size() >= base + 2 && turn(outline[outline.size() - 2], outline.back(), p) <= 0)
                outline.pop_back();
            outline.push_back(p);
        }
        outline.pop_back();
        std::ranges::reverse(points);
    }
    const double slight = std::min(negligible_share * area_of(outline), negligible_area(facet));
    for (std::size_t i = outline.size(); i-- > 0 && outline.size() > 3;) {
        const std::size_t n = outline.size();
        if (turn(outline[(i + n - 1) % n], outline[i], outline[(i + 1) % n]) < slight)
            outline.erase(outline.begin() + i);
    }
    return outline;
}

/// Adds the wet pieces of a facet: as one polygon where they make up a convex one, which keeps any symmetry.
void add_remainder(Shell& shell, const Facet& facet, std::vector<Polygon> pieces, double area,
                   std::vector<Facet>& kept) {
    Polygon all;
    for (const Polygon& piece : pieces) all.insert(all.end(), piece.begin(), piece.end());
    if (area_of(convex_outline(all, facet)) < area + negligible_area(facet)) pieces = {all};
    for (const Polygon& piece : pieces) {
        std::vector<int> n;
        for (const Vec3& corner : convex_outline(piece, facet)) {
            // Projection must not lift a corner out of the water, nor off the waterline.
            const bool at_surface =
                corner.z > -std::min(tolerance::touching * facet.body_size, 0.1 * width(facet.panel));
            n.push_back(shell.add_vertex({corner.x, corner.y, at_surface ? 0 : corner.z}));
        }
        for (std::size_t i = 1; i + 1 < n.size(); i += 2) {
            const Facet part = shell.piece(facet, {n[0], n[i], n[i + 1], n[std::min(i + 2, n.size() - 1)]});
            if (part.panel.area > 0) kept.push_back(part);
        }
    }
}

bool may_touch(const Facet& facet, const Facet& other, Pairs pairs) {
    const bool facing = dot(facet.panel.normal, other.panel.normal) < 0;
    if (pairs == Pairs::between_bodies) return facet.body != other.body && facing;
    return facet.patch != other.patch && (facing || other.mark == Mark::inner);
}

}  // namespace

double contact_gap(const Facet& a, const Facet& b) {
    // The two faces of a thin plate must not be taken for a contact, so a body's own faces have to coincide.
    if (a.body == b.body) return tolerance::on_plane * a.body_size;
    const bool both_curved = a.sagitta > 0 && b.sagitta > 0;
    return tolerance::touching * std::min(a.body_size, b.body_size) +
           (both_curved ? 1.2 * std::max(a.sagitta, b.sagitta) : 0);
}

Box contact_box(const Facet& facet) {
    return box_of(facet.panel.corners).grown(tolerance::touching * facet.body_size + 1.2 * facet.sagitta);
}

BoxTree contact_tree(const Shell& shell) {
    std::vector<Box> boxes;
    boxes.reserve(shell.facets.size());
    for (const Facet& facet : shell.facets) boxes.push_back(contact_box(facet));
    return BoxTree(boxes);
}

Polygon covered_part(const Facet& facet, const Facet& other, double gap) {
    const Panel& panel = facet.panel;
    const double alignment = dot(panel.normal, other.panel.normal);
    if (std::abs(alignment) < 0.85) return {};
    const Polygon shadow = shadow_on(panel, other.panel);
    Polygon part = distinct_corners(panel.corners);
    for (std::size_t i = 0; i < shadow.size(); ++i) {
        part = keep_side(part, shadow[i], cross(panel.normal, shadow[(i + 1) % shadow.size()] - shadow[i]));
    }
    if (area_of(part) < 1e-8 * std::min(panel.area, other.panel.area)) return {};
    const auto close = [&](const Vec3& p) {
        return std::abs(dot(p - other.panel.centroid, other.panel.normal)) <= gap;
    };
    return std::ranges::all_of(part, close) ? part : Polygon{};
}

std::vector<bool> remove_contacts(Shell& shell, Pairs pairs, Findings& findings) {
    struct Loss {
        std::size_t removed = 0;
        std::size_t trimmed = 0;
    };
    std::map<std::pair<int, int>, Loss> losses;
    const BoxTree tree = contact_tree(shell);
    std::vector<Facet> kept;
    kept.reserve(shell.facets.size());
    for (const Facet& facet : shell.facets) {
        std::vector<int> covers;
        int partner = -1;
        tree.near(contact_box(facet), [&](int o) {
            const Facet& other = shell.facets[o];
            if (facet.mark == Mark::inner || !may_touch(facet, other, pairs)) return;
            if (covered_part(facet, other, contact_gap(facet, other)).empty()) return;
            partner = other.body;
            covers.push_back(o);
        });
        std::vector<Polygon> pieces = covers.empty() ? std::vector<Polygon>{} : uncovered_pieces(shell, facet, covers);
        double wet_area = 0;
        for (const Polygon& piece : pieces) wet_area += area_of(piece);
        if (partner < 0 || wet_area > facet.panel.area - negligible_area(facet)) {
            kept.push_back(facet);
        } else if (wet_area < negligible_area(facet)) {
            findings.removed.push_back({shell.corners(facet), facet.body, Mark::contact});
            ++losses[{facet.body, partner}].removed;
        } else {
            add_remainder(shell, facet, std::move(pieces), wet_area, kept);
            ++losses[{facet.body, partner}].trimmed;
        }
    }
    shell.facets = std::move(kept);

    std::vector<bool> touches(findings.names.size());
    for (const auto& [bodies, loss] : losses) {
        const auto [body, partner] = bodies;
        touches[body] = true;
        findings.repairs[body].push_back(fmt::format(
            "Removed {}{} where {}, with no water between.", counted(loss.removed, "panel"),
            loss.trimmed > 0 ? fmt::format(" and trimmed {}", loss.trimmed) : "",
            body == partner ? "two of its parts touch" : fmt::format("it touches body '{}'", findings.names[partner])));
    }
    return touches;
}

}  // namespace havelock::mesh
