#pragma once

#include "havelock/io/deck/deck.hpp"
#include "havelock/io/deck/wamit_config.hpp"

namespace havelock::io::deck {

/// What the .pot file says of a body's modes, which the .frc file needs.
struct WamitModes {
    std::array<bool, 6> free{true, true, true, true, true, true};
    int extra = 0;  ///< NEWMDS
    Location where{};
    bool rest_is_held = false;  ///< The .frc file says so; the .pot file says only which modes radiate.
};

/// Water, waves and bodies. `lone_mesh` is the geometry of a version 6 file that names none.
std::vector<WamitModes> read_pot(const std::filesystem::path& path, const std::filesystem::path& lone_mesh,
                                 const WamitConfig& config, Deck& deck);

/// Density, masses, external matrices and field points. The file may also fix modes.
void read_frc(const std::filesystem::path& path, const WamitConfig& config, std::vector<WamitModes>& modes, Deck& deck);

}  // namespace havelock::io::deck
