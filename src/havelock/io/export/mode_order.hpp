#pragma once

#include <vector>

#include "havelock/model/modes.hpp"

namespace havelock::io {

/// The order of WAMIT and WEC-Sim, in which each body's further modes follow its own rigid ones.
inline std::vector<int> modes_by_body(const model::ModeTable& modes) {
    std::vector<int> order;
    for (int body = 0; body < modes.bodies(); ++body) {
        order.insert(order.end(), modes.of_body(body).begin(), modes.of_body(body).end());
    }
    return order;
}

}  // namespace havelock::io
