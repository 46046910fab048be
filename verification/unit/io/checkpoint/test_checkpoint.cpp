#include <unistd.h>

#include <catch2/catch.hpp>
#include <fstream>
#include <iterator>

#include "havelock/core/error.hpp"
#include "havelock/io/checkpoint/checkpoint.hpp"
#include "havelock/io/checkpoint/numbers_version.hpp"

using havelock::io::Checkpoint;
namespace fs = std::filesystem;

namespace {

struct SavedRecord {
    SavedRecord() { Checkpoint(folder, false).save("a1", bytes); }
    ~SavedRecord() { fs::remove_all(folder); }

    std::string content() const {
        std::ifstream stream(file, std::ios::binary);
        return {std::istreambuf_iterator<char>(stream), {}};
    }
    std::optional<std::string> load_after_writing(const std::string& text) const {
        std::ofstream(file, std::ios::binary) << text;
        return Checkpoint(folder, true).load("a1");
    }

    fs::path folder = fs::temp_directory_path() / ("havelock-checkpoint-" + std::to_string(getpid()));
    fs::path file = folder / "a1.record";
    std::string bytes{"\n\0\xff binary\r\n", 12};
};

}  // namespace

TEST_CASE_METHOD(SavedRecord, "a record comes back under its own key, and only on resuming") {
    Checkpoint resumed(folder, true);
    CHECK(resumed.load("a1") == bytes);
    CHECK_FALSE(Checkpoint(folder, false).load("a1"));
    CHECK_FALSE(resumed.load("b2"));
    fs::copy_file(file, folder / "b2.record");
    CHECK_FALSE(resumed.load("b2"));
    resumed.save("a1", "other");
    CHECK(resumed.load("a1") == "other");
}

TEST_CASE_METHOD(SavedRecord, "a record that is cut short, extended or changed anywhere is not used") {
    const std::string whole = content();
    for (std::size_t i = 0; i < whole.size(); ++i) {
        CHECK_FALSE(load_after_writing(whole.substr(0, i)));
        std::string changed = whole;
        changed[i] ^= 1;
        CHECK_FALSE(load_after_writing(changed));
    }
    CHECK_FALSE(load_after_writing(whole + '\0'));
    CHECK(load_after_writing(whole) == bytes);
}

TEST_CASE_METHOD(SavedRecord, "a record is used if its numbers are of this version, whichever build wrote it") {
    const std::string whole = content();
    const std::string own = "numbers-" + std::to_string(havelock::io::numbers_version);
    const auto load_as = [&](const std::string& numbers) {
        return load_after_writing(std::string(whole).replace(whole.find(own), own.size(), numbers));
    };
    CHECK(load_as("0.1.0+5f3a9c0d11e2b7") == bytes);
    CHECK(load_as("0.1.0+1") == bytes);
    CHECK_FALSE(load_as("numbers-" + std::to_string(havelock::io::numbers_version + 1)));
    CHECK_FALSE(load_as(own + "0"));
    CHECK_FALSE(load_as("0.0.9+5f3a9c0d11e2b7"));
}

TEST_CASE_METHOD(SavedRecord, "a newer format is refused") {
    CHECK_THROWS_AS(load_after_writing("havelock-checkpoint 2 anything\n"), havelock::InputError);
}

TEST_CASE_METHOD(SavedRecord, "a failure to save names the remedy") {
    CHECK_THROWS_WITH(Checkpoint(file / "below-a-file", false).save("a1", bytes), Catch::Contains("--resume"));
}
