#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace havelock {

/// Keeps the encoded record of each solved frequency (see record.hpp). Called from several threads at a time, with
/// different keys. A key is a digest of all input that the record depends on, made of hexadecimal digits and hyphens.
/// The store itself must refuse records that are damaged or that another version of the program wrote.
class RecordStore {
public:
    virtual ~RecordStore() = default;

    /// Nothing if there is no such record, or if earlier ones are not to be used.
    virtual std::optional<std::string> load(const std::string& key) = 0;
    /// Replaces any record of that key. An exception ends the run.
    virtual void save(const std::string& key, std::string_view bytes) = 0;
};

/// Processes that all solve the same case. Rank r takes every `size()`-th frequency, starting from number r.
/// Only the thread that called `solve` uses it.
class Ranks {
public:
    virtual ~Ranks() = default;

    virtual int rank() const = 0;
    virtual int size() const = 0;
    /// Every rank calls it once per sweep. Rank 0 gets the items of all ranks, in any order; the others get none.
    virtual std::vector<std::string> gather(std::vector<std::string> items) = 0;
    /// Every rank calls it as often as the others, and gets the bytes that rank 0 gave.
    virtual std::string broadcast(std::string bytes) = 0;
};

}  // namespace havelock
