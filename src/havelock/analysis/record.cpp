#include "havelock/analysis/record.hpp"

#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/nil_generator.hpp>
#include <boost/uuid/uuid_io.hpp>
#include <cstdint>
#include <cstring>
#include <tuple>

namespace havelock::analysis {
namespace {

/// Format 2 adds the loads on sections. A record without them is still written in format 1.
constexpr std::int64_t newest_format = 2;

/// Calls `archive` on every member, in the order in which they are stored.
template <class Archive, class AnyRecord>
void visit_members(Archive& archive, AnyRecord& record, std::int64_t format) {
    auto& solution = record.solution;
    std::apply(
        [&](auto&... members) { (archive(members), ...); },
        std::tie(solution.omega, solution.added_mass, solution.damping, solution.pressure_damping,
                 solution.far_field_damping, solution.excitation, solution.froude_krylov, solution.haskind,
                 solution.potential, solution.density, solution.method, solution.residual, record.probe_key,
                 record.probe_potential, record.field_key, record.hull_potential, record.grid_potential,
                 record.drift_key, record.drift_methods, record.drift_total, record.drift_bodies, record.kochin));
    if (format < 2) return;
    archive(record.section_key);
    archive(record.section_loads);
}

class RecordWriter {
public:
    void operator()(std::int64_t value) { put(&value, sizeof value); }
    void operator()(double value) { put(&value, sizeof value); }
    void operator()(const std::string& text) {
        (*this)(static_cast<std::int64_t>(text.size()));
        bytes_ += text;
    }
    template <class T>
    void operator()(const Array<T, 2>& array) {
        (*this)(std::int64_t{array.extent(0)});
        (*this)(std::int64_t{array.extent(1)});
        if (!array.empty()) put(array.data(), array.size() * sizeof(T));
    }

    std::string take() { return std::move(bytes_); }

private:
    void put(const void* data, std::size_t size) { bytes_.append(static_cast<const char*>(data), size); }

    std::string bytes_;
};

/// Trusts no size before it has seen that so many bytes are left.
class RecordReader {
public:
    explicit RecordReader(std::string_view bytes) : rest_(bytes) {}

    void operator()(double& value) { get(&value, sizeof value); }
    void operator()(std::string& text) {
        text.resize(count(rest_.size()));
        get(text.data(), text.size());
    }
    template <class T>
    void operator()(Array<T, 2>& array) {
        const std::size_t rows = count(INT32_MAX);
        const std::size_t columns = count(rows == 0 ? INT32_MAX : rest_.size() / sizeof(T) / rows);
        array = Array<T, 2>(rows, columns);
        if (!array.empty()) get(array.data(), array.size() * sizeof(T));
    }

    std::size_t count(std::size_t most) {
        std::uint64_t value = 0;
        get(&value, sizeof value);
        sound_ = sound_ && value <= most;
        return sound_ ? value : 0;
    }

    bool ended_well() const { return sound_ && rest_.empty(); }

private:
    void get(void* data, std::size_t size) {
        sound_ = sound_ && size <= rest_.size();
        if (!sound_) return;
        std::memcpy(data, rest_.data(), size);
        rest_.remove_prefix(size);
    }

    std::string_view rest_;
    bool sound_ = true;
};

}  // namespace

std::string encode(const Record& record) {
    RecordWriter writer;
    const std::int64_t format = record.section_key.empty() ? 1 : newest_format;
    writer(format);
    visit_members(writer, record, format);
    return writer.take();
}

std::optional<Record> decode(std::string_view bytes) {
    RecordReader reader(bytes);
    const auto format = static_cast<std::int64_t>(reader.count(newest_format));
    if (format == 0) return std::nullopt;
    Record record;
    visit_members(reader, record, format);
    if (!reader.ended_well()) return std::nullopt;
    return record;
}

Digest& Digest::add_bytes(const void* data, std::size_t size) {
    bytes_.append(reinterpret_cast<const char*>(&size), sizeof size);
    if (size > 0) bytes_.append(static_cast<const char*>(data), size);
    return *this;
}

std::string Digest::text() const {
    const boost::uuids::name_generator_sha1 generator(boost::uuids::nil_uuid());
    return boost::uuids::to_string(generator(bytes_.data(), bytes_.size()));
}

}  // namespace havelock::analysis
