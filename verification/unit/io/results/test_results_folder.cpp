#include <catch2/catch.hpp>
#include <map>

#include "havelock/core/error.hpp"
#include "havelock/io/results/results_folder.hpp"
#include "havelock/io/text/write_file.hpp"
#include "support/scratch.hpp"

using namespace havelock;
namespace fs = std::filesystem;

namespace {

using Files = std::map<std::string, std::string>;

void put_files(const fs::path& folder, const Files& files) {
    for (const auto& [name, content] : files) io::write_file(folder / name, content);
}

std::vector<std::string> replace_with(const fs::path& folder, const Files& files) {
    return io::replace_results(folder, "run", [&](const fs::path& staging) { put_files(staging, files); });
}

/// All but the list of the results' own files.
Files files_in(const testing::ScratchFolder& folder) {
    Files files;
    for (const auto& entry : fs::recursive_directory_iterator(folder.path())) {
        const fs::path name = entry.path().lexically_relative(folder.path());
        if (entry.is_regular_file() && name != ".havelock-run.list") files[name] = folder.content(name);
    }
    return files;
}

}  // namespace

TEST_CASE("New results replace the old, and other files stay") {
    const testing::ScratchFolder folder;
    replace_with(folder.path(), {{"results.json", "1"}, {"csv/rao.csv", "1"}, {"vtk/a/hull.vtp", "1"}});
    put_files(folder.path(), {{"notes.txt", "mine"}, {"csv/plot.py", "mine"}, {"checkpoint/0", "solved"}});

    CHECK(replace_with(folder.path(), {{"results.json", "2"}}).empty());
    CHECK(files_in(folder) ==
          Files{{"results.json", "2"}, {"notes.txt", "mine"}, {"csv/plot.py", "mine"}, {"checkpoint/0", "solved"}});
    CHECK_FALSE(fs::exists(folder / "vtk"));
}

TEST_CASE("A failure while writing changes nothing") {
    const testing::ScratchFolder folder;
    const Files earlier{{"results.json", "1"}, {"csv/rao.csv", "1"}};
    replace_with(folder.path(), earlier);
    const auto fail = [](const fs::path& staging) {
        put_files(staging, {{"results.json", "2"}});
        throw Cancelled();
    };
    CHECK_THROWS_AS(io::replace_results(folder.path(), "run", fail), Cancelled);
    CHECK(files_in(folder) == earlier);
}

TEST_CASE("What a user put or changed in the way of a result is kept aside") {
    const testing::ScratchFolder folder;
    replace_with(folder.path(), {{"vtk/view.py", "1"}, {"old.csv", "1"}});
    put_files(folder.path(),
              {{"vtk/view.py", "edited"}, {"old.csv", "edited"}, {"csv", "a file"}, {"report.html/x", "a folder"}});

    const auto notes = replace_with(folder.path(), {{"vtk/view.py", "2"}, {"csv/a.csv", "2"}, {"report.html", "2"}});
    REQUIRE(notes.size() == 1);
    CHECK_THAT(notes.front(), Catch::Contains("kept-1"));
    CHECK(files_in(folder) == Files{{"vtk/view.py", "2"},
                                    {"csv/a.csv", "2"},
                                    {"report.html", "2"},
                                    {"old.csv", "edited"},
                                    {"kept-1/vtk/view.py", "edited"},
                                    {"kept-1/csv", "a file"},
                                    {"kept-1/report.html/x", "a folder"}});
}

TEST_CASE("A changed list of files removes nothing outside the folder") {
    const testing::ScratchFolder folder;
    put_files(folder.path(), {{"outside/x", "1"}});
    put_files(folder / "out", {{".havelock-run.list", "havelock file list, format 1\n1 ../outside/x\n1 link/x\n1 " +
                                                          (folder / "outside/x").string() + "\n"}});
    fs::create_directory_symlink(folder / "outside", folder / "out/link");
    replace_with(folder / "out", {{"results.json", "2"}});
    CHECK(folder.content("outside/x") == "1");
}

TEST_CASE("An exchange that was cut short is completed by the next run") {
    const testing::ScratchFolder folder;
    put_files(folder.path(), {{"csv/a.csv", "2"},
                              {".havelock-run.new/results.json", "2"},
                              {".havelock-run.next", "havelock file list, format 1\n1 results.json\n1 csv/a.csv\n"}});
    CHECK_THROWS_AS(io::replace_results(folder.path(), "run", [](const fs::path&) { throw Cancelled(); }), Cancelled);
    CHECK(files_in(folder) == Files{{"results.json", "2"}, {"csv/a.csv", "2"}});
}

TEST_CASE("A place that cannot be a folder is refused before any work") {
    const testing::ScratchFolder folder;
    put_files(folder.path(), {{"file", "1"}});
    CHECK_THROWS_AS(io::check_results_folder(""), InputError);
    CHECK_THROWS_AS(io::check_results_folder(folder / "file"), InputError);
    CHECK_THROWS_AS(io::check_results_folder(folder / "file/below"), InputError);
    io::check_results_folder(folder / "new/deeper");
    CHECK_FALSE(fs::exists(folder / "new"));
}
