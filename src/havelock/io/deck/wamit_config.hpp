#pragma once

#include <map>

#include "havelock/io/deck/deck.hpp"

namespace havelock::io::deck {

/// The `NAME = values` lines of config.wam and the .cfg file.
class WamitConfig {
public:
    /// Later files override earlier ones.
    void read(const std::filesystem::path& path);

    bool empty() const { return settings_.empty(); }
    /// `name` is in small letters. Empty if it is not set.
    std::vector<double> values(const std::string& name) const;
    /// The value of a switch from `low` to `high`, if it is set.
    std::optional<int> choice(const std::string& name, int low, int high) const;
    /// NEWMDS of a body, numbered from 0.
    int extra_modes(int body) const;
    /// XTRIM of a body; zero, with a warning, unless ITRIMWL turns it on.
    Vec3 hull_trim(int body, Deck& deck) const;

    /// Refuses the options that pose another problem than Havelock's, and names those that it merely lacks.
    void review(Deck& deck) const;

private:
    struct Setting {
        std::string text;
        std::vector<double> values;
        Location where;
    };
    std::map<std::string, Setting> settings_;
};

}  // namespace havelock::io::deck
