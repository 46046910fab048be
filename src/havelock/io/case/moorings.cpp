#include "havelock/io/case/derived_keys.hpp"
#include "havelock/io/case/moordyn_lines.hpp"
#include "havelock/io/text/read_text.hpp"
#include "havelock/model/validate.hpp"

namespace havelock::io {

void finish_moorings(const Toml& root, const std::filesystem::path& folder, Case& input) {
    if (const Toml* table = root.find("mooring")) {
        MoorDynUse use{.breaking_load = table->number("breaking_load"), .where = table->where()};
        if (const Toml* origin = table->find("origin")) use.origin = origin->point();
        if (const Toml* bodies = table->find("bodies")) {
            use.where = bodies->where();
            for (const Toml& name : bodies->is_list() ? std::span(bodies->items()) : std::span(bodies, 1))
                use.bodies.push_back(name.text());
        }
        const Toml& file = table->at("file");
        const std::filesystem::path path = find_file(named_file(file, folder), file.where());
        add_moordyn_lines(parse_moordyn(read_text(path, file.where()), path.string()), use, input);
        model::validate(input);
    }
    const Toml* output = root.find("output");
    if (!input.lines.empty() && !input.sea.conditions.empty() && !(output && output->find("mean_drift")))
        input.output.mean_drift = true;
}

}  // namespace havelock::io
