#include "havelock/io/export/netcdf_file.hpp"

#include <netcdf.h>
#include <netcdf_mem.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <mutex>

#include "havelock/core/error.hpp"

namespace havelock::io {
namespace {

void netcdf_check(int status) {
    if (status == NC_NOERR) return;
    throw Error("cannot encode the NetCDF file: {}; leave netcdf and wecsim out of output.formats",
                nc_strerror(status));
}

void put_netcdf_attribute(int file, int variable, const std::string& name, const std::string& text) {
    if (!text.empty()) netcdf_check(nc_put_att_text(file, variable, name.c_str(), text.size(), text.data()));
}

}  // namespace

void NetcdfFile::add_attribute(const std::string& name, const std::string& text) {
    attributes_.emplace_back(name, text);
}

void NetcdfFile::add_axis(const std::string& name, const std::vector<double>& values, const std::string& units) {
    dimensions_.emplace_back(name, values.size());
    add_values(name, {name}, values, units);
}

void NetcdfFile::add_axis(const std::string& name, const Names& labels) {
    dimensions_.emplace_back(name, labels.size());
    add_characters(name, {name}, labels);
}

void NetcdfFile::add_text(const std::string& name, const std::string& text) { add_characters(name, {}, {text}); }

void NetcdfFile::add_characters(const std::string& name, Names dimensions, const Names& labels) {
    std::size_t width = 1;
    for (const std::string& label : labels) width = std::max(width, label.size());
    const std::pair length{fmt::format("string{}", width), width};
    if (std::ranges::find(dimensions_, length) == dimensions_.end()) dimensions_.push_back(length);
    dimensions.push_back(length.first);
    Variable& variable = variables_.emplace_back(Variable{.name = name, .dimensions = std::move(dimensions)});
    for (const std::string& label : labels) variable.characters.append(label).append(width - label.size(), '\0');
}

void NetcdfFile::add_values(const std::string& name, const Names& dimensions, std::vector<double> values,
                            const std::string& units) {
    std::size_t places = 1;
    for (const auto& [dimension, length] : dimensions_) {
        if (std::ranges::find(dimensions, dimension) != dimensions.end()) places *= length;
    }
    if (places != values.size()) throw Error("{} has {} values for {} places", name, values.size(), places);
    if (std::ranges::any_of(values, [](double value) { return std::isnan(value); })) {
        throw Error("{} is nan, and such a value is never written", name);
    }
    variables_.push_back({name, dimensions, units, std::move(values)});
}

void NetcdfFile::define(int file) const {
    int id = 0;
    netcdf_check(nc_set_fill(file, NC_NOFILL, &id));
    for (const auto& [name, length] : dimensions_) netcdf_check(nc_def_dim(file, name.c_str(), length, &id));
    for (const auto& [name, text] : attributes_) put_netcdf_attribute(file, NC_GLOBAL, name, text);
    for (const Variable& variable : variables_) {
        std::vector<int> dimensions;
        for (const std::string& name : variable.dimensions) {
            netcdf_check(nc_inq_dimid(file, name.c_str(), &dimensions.emplace_back()));
        }
        const bool is_text = !variable.characters.empty();
        netcdf_check(nc_def_var(file, variable.name.c_str(), is_text ? NC_CHAR : NC_DOUBLE,
                                static_cast<int>(dimensions.size()), dimensions.data(), &id));
        put_netcdf_attribute(file, id, "units", variable.units);
        // Without it, xarray gives bytes and not strings.
        if (is_text) put_netcdf_attribute(file, id, "_Encoding", "utf-8");
    }
    netcdf_check(nc_enddef(file));
}

std::string NetcdfFile::encode() const {
    // netCDF-C is not thread-safe.
    static std::mutex library;
    const std::lock_guard lock(library);

    std::size_t least_size = 0;
    for (const Variable& variable : variables_) least_size += sizeof(double) * variable.values.size();
    int file = 0;
    netcdf_check(nc_create_mem("memory.nc", NC_64BIT_OFFSET, least_size, &file));
    try {
        define(file);
        for (int id = 0; id < std::ssize(variables_); ++id) {
            const Variable& variable = variables_[id];
            netcdf_check(variable.characters.empty() ? nc_put_var_double(file, id, variable.values.data())
                                                     : nc_put_var_text(file, id, variable.characters.data()));
        }
    } catch (...) {
        nc_abort(file);
        throw;
    }
    NC_memio image{};
    netcdf_check(nc_close_memio(file, &image));
    const std::unique_ptr<void, void (*)(void*)> owner(image.memory, std::free);
    return {static_cast<const char*>(image.memory), image.size};
}

}  // namespace havelock::io
