#include "havelock/io/checkpoint/checkpoint.hpp"

#include <link.h>

#include <fstream>
#include <functional>
#include <sstream>
#include <utility>

#include "havelock/core/error.hpp"
#include "havelock/core/version.hpp"
#include "havelock/io/text/write_file.hpp"

namespace havelock::io {
namespace {

constexpr std::string_view signature = "havelock-checkpoint";
constexpr int checkpoint_format = 1;

/// The hash need not be the same everywhere, since a record is only read by the build that wrote it.
std::size_t checksum(std::string_view bytes) { return std::hash<std::string_view>()(bytes); }

/// Two builds of one version may solve differently. The linker leaves a digest of the code in the program's notes.
std::string program_identity() {
    std::string notes;
    const auto read_notes = [](dl_phdr_info* program, std::size_t /*size*/, void* text) {
        for (int i = 0; i < program->dlpi_phnum; ++i) {
            const auto& segment = program->dlpi_phdr[i];
            if (segment.p_type != PT_NOTE) continue;
            // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as integers
            const auto* start = reinterpret_cast<const char*>(program->dlpi_addr + segment.p_vaddr);
            static_cast<std::string*>(text)->append(start, segment.p_memsz);
        }
        return 1;  // the program comes first; its libraries are not wanted
    };
    dl_iterate_phdr(read_notes, &notes);
    return fmt::format("{}+{:x}", version(), checksum(notes));
}

void refuse_newer_format(const std::string& line, const std::filesystem::path& path) {
    std::istringstream words(line);
    std::string word;
    int format = 0;
    if (words >> word >> format && word == signature && format > checkpoint_format)
        throw InputError({path.string()},
                         "this checkpoint has format {}, but this version reads only up to {}; resume with the newer "
                         "Havelock that wrote it, or leave out --resume",
                         format, checkpoint_format);
}

}  // namespace

Checkpoint::Checkpoint(std::filesystem::path folder, bool resume)
    : folder_(std::move(folder)), resume_(resume), program_(program_identity()) {}

std::string Checkpoint::first_line(const std::string& key, std::string_view bytes) const {
    return fmt::format("{} {} {} {} {} {:x}\n", signature, checkpoint_format, program_, key, bytes.size(),
                       checksum(bytes));
}

std::optional<std::string> Checkpoint::load(const std::string& key) {
    std::error_code absent;
    if (!resume_ || !std::filesystem::is_regular_file(file(key), absent)) return std::nullopt;
    std::ifstream stream(file(key), std::ios::binary);
    std::string line;
    std::getline(stream, line);
    refuse_newer_format(line, file(key));
    std::ostringstream rest;
    rest << stream.rdbuf();
    std::string bytes = std::move(rest).str();
    if (line + '\n' != first_line(key, bytes)) return std::nullopt;
    return bytes;
}

void Checkpoint::save(const std::string& key, std::string_view bytes) {
    try {
        write_file(file(key), first_line(key, bytes).append(bytes));
    } catch (const Error& error) {
        throw Error("{}; put that right, and add --resume to keep the frequencies saved so far", error.what());
    }
}

}  // namespace havelock::io
