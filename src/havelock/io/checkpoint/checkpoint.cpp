#include "havelock/io/checkpoint/checkpoint.hpp"

#include <fstream>
#include <functional>
#include <sstream>
#include <utility>

#include "havelock/core/error.hpp"
#include "havelock/io/checkpoint/numbers_version.hpp"
#include "havelock/io/text/write_file.hpp"

namespace havelock::io {
namespace {

constexpr std::string_view signature = "havelock-checkpoint";
constexpr int checkpoint_format = 1;

/// Another standard library may hash differently, which only costs the time to solve again.
std::size_t checksum(std::string_view bytes) { return std::hash<std::string_view>()(bytes); }

std::string first_line(std::string_view numbers, const std::string& key, std::string_view bytes) {
    return fmt::format("{} {} {} {} {} {:x}", signature, checkpoint_format, numbers, key, bytes.size(),
                       checksum(bytes));
}

std::string current_numbers() { return fmt::format("numbers-{}", numbers_version); }

/// Havelock 0.1.0 named its build instead, and all its builds give the numbers of version 1.
bool are_current(std::string_view numbers) {
    return numbers == current_numbers() || (numbers_version == 1 && numbers.starts_with("0.1.0+"));
}

/// The line's word for the version of the numbers. Throws if its format is too new to tell.
std::string numbers_in(const std::string& line, const std::filesystem::path& path) {
    std::istringstream words(line);
    std::string word;
    int format = 0;
    if (words >> word >> format && word == signature && format > checkpoint_format)
        throw InputError({path.string()},
                         "this checkpoint has format {}, but this version reads only up to {}; resume with the newer "
                         "Havelock that wrote it, or leave out --resume",
                         format, checkpoint_format);
    std::string numbers;
    words >> numbers;
    return numbers;
}

}  // namespace

Checkpoint::Checkpoint(std::filesystem::path folder, bool resume) : folder_(std::move(folder)), resume_(resume) {}

std::optional<std::string> Checkpoint::load(const std::string& key) {
    std::error_code absent;
    if (!resume_ || !std::filesystem::is_regular_file(file(key), absent)) return std::nullopt;
    std::ifstream stream(file(key), std::ios::binary);
    std::string line;
    std::getline(stream, line);
    const std::string numbers = numbers_in(line, file(key));
    if (!are_current(numbers)) return std::nullopt;
    std::ostringstream rest;
    rest << stream.rdbuf();
    std::string bytes = std::move(rest).str();
    if (line != first_line(numbers, key, bytes)) return std::nullopt;
    return bytes;
}

void Checkpoint::save(const std::string& key, std::string_view bytes) {
    try {
        write_file(file(key), first_line(current_numbers(), key, bytes).append("\n").append(bytes));
    } catch (const Error& error) {
        throw Error("{}; put that right, and add --resume to keep the frequencies saved so far", error.what());
    }
}

}  // namespace havelock::io
