#pragma once

#include <filesystem>
#include <string>

#include "havelock/analysis/record_store.hpp"

namespace havelock::io {

/// A folder with one file for each solved frequency. The folder is made by the first `save`.
///
/// A file is one line, "havelock-checkpoint FORMAT NUMBERS KEY SIZE CHECKSUM", and then the record. It appears at one
/// stroke but is not forced to disk: one that a power cut has damaged fails its checksum, and is solved again.
class Checkpoint : public RecordStore {
public:
    /// Earlier records are given back only with `resume`.
    Checkpoint(std::filesystem::path folder, bool resume);

    /// Throws `InputError` for a file in a newer format.
    std::optional<std::string> load(const std::string& key) override;
    void save(const std::string& key, std::string_view bytes) override;

private:
    std::filesystem::path file(const std::string& key) const { return folder_ / (key + ".record"); }

    std::filesystem::path folder_;
    bool resume_;
};

}  // namespace havelock::io
