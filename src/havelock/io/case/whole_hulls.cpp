#include "havelock/io/case/whole_hulls.hpp"

#include <memory>

#include "havelock/io/text/read_text.hpp"

namespace havelock::io {
namespace {

MeshOptions wholly_under_water(MeshOptions options) {
    options.origin_height = -1e5;
    options.depth = infinity;
    return options;
}

}  // namespace

MeshImporter importing_whole_hull(MeshImporter importer) {
    if (!importer) return {};
    const auto kept = std::make_shared<std::optional<std::pair<MeshFile, meshing::Shape>>>();
    return [importer = std::move(importer), kept](const std::filesystem::path& path, const MeshOptions& options) {
        if (options.shape == nullptr) return importer(path, wholly_under_water(options));
        if (!*kept) {
            MeshFile file = importer(path, wholly_under_water(options));
            kept->emplace(std::move(file), *options.shape);
        }
        *options.shape = (*kept)->second;
        return (*kept)->first;
    };
}

BodyForm read_whole_form(const std::filesystem::path& path, MeshOptions options, const MeshImporter& importer,
                         BodyUse use) {
    // Facets are meshed again only where they come to rest.
    if (content_of(find_file(path, options.named_at)) == FileContent::facets) {
        options.panel_size.reset();
        use.keep_own_mesh = true;
    }
    return read_form(path, wholly_under_water(options), importer, use);
}

}  // namespace havelock::io
