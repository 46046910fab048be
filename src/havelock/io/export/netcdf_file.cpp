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

using ValueKind = model::Values::Kind;

constexpr double netcdf_fill = NC_FILL_DOUBLE;

void netcdf_check(int status) {
    if (status == NC_NOERR) return;
    throw Error("cannot encode the NetCDF file: {}; leave netcdf and wecsim out of output.formats",
                nc_strerror(status));
}

void put_netcdf_attribute(int file, int variable, const std::string& name, const std::string& text) {
    if (!text.empty()) netcdf_check(nc_put_att_text(file, variable, name.c_str(), text.size(), text.data()));
}

/// Different names stay different.
std::string netcdf_name(const std::string& name) {
    std::string legal;
    for (const unsigned char c : name) {
        const bool plain = c > ' ' && c < 0x7f && c != '/' && c != '%';
        legal += plain ? std::string(1, static_cast<char>(c)) : fmt::format("%{:02X}", c);
    }
    if (legal.size() < NC_MAX_NAME) return legal;
    return fmt::format("{}%{:x}", legal.substr(0, NC_MAX_NAME / 2), std::hash<std::string>()(name));
}

std::size_t longest_text(const model::Values& values) {
    std::size_t width = 1;
    for (const std::string& text : values.texts) width = std::max(width, text.size());
    return width;
}

nc_type netcdf_type(const model::Values& values) {
    if (values.kind == ValueKind::text) return NC_CHAR;
    if (values.has_gaps) return NC_DOUBLE;
    return values.kind == ValueKind::flag ? NC_BYTE : values.kind == ValueKind::whole ? NC_INT : NC_DOUBLE;
}

void put_netcdf_values(int file, int id, const model::Values& values) {
    if (values.kind == ValueKind::text) {
        const std::size_t width = longest_text(values);
        std::string characters;
        for (const std::string& text : values.texts) characters.append(text).append(width - text.size(), '\0');
        netcdf_check(nc_put_var_text(file, id, characters.data()));
    } else if (values.kind != ValueKind::complex && !values.has_gaps) {
        netcdf_check(nc_put_var_double(file, id, values.numbers.data()));
    } else {
        // All real parts, then all imaginary parts.
        const std::size_t count = values.size();
        const std::size_t width = values.width();
        std::vector<double> parts(values.numbers.size());
        for (std::size_t part = 0; part < width; ++part) {
            for (std::size_t k = 0; k < count; ++k) {
                const double value = values.numbers[k * width + part];
                parts[part * count + k] = std::isnan(value) ? netcdf_fill : value;
            }
        }
        netcdf_check(nc_put_var_double(file, id, parts.data()));
    }
}

}  // namespace

void NetcdfFile::add_attribute(const std::string& name, const std::string& text) {
    attributes_.emplace_back(name, text);
}

void NetcdfFile::add_dimension(const std::string& name, std::size_t length, const std::string& user) {
    const auto known = std::ranges::find(dimensions_, name, &std::pair<std::string, std::size_t>::first);
    if (known == dimensions_.end()) {
        dimensions_.emplace_back(name, length);
    } else if (known->second != length) {
        throw Error("{} has {} values for the {} places along {}", user, length, known->second, name);
    }
}

void NetcdfFile::add(Variable variable) {
    const model::Values& values = variable.values;
    if (!values.has_gaps && std::ranges::any_of(values.numbers, [](double value) { return std::isnan(value); })) {
        throw Error("{} is nan, and such a value is never written", variable.name);
    }
    Names& dimensions = variable.dimensions;
    for (std::size_t k = 0; k < dimensions.size(); ++k) add_dimension(dimensions[k], values.shape.at(k), variable.name);
    if (values.kind == ValueKind::complex) {
        add_dimension(*dimensions.insert(dimensions.begin(), "complex"), 2, variable.name);
    }
    if (values.kind == ValueKind::text) {
        const std::size_t width = longest_text(values);
        add_dimension(dimensions.emplace_back(fmt::format("string{}", width)), width, variable.name);
    }
    variables_.push_back(std::move(variable));
}

bool NetcdfFile::has(const std::string& name) const {
    return std::ranges::find(variables_, name, &Variable::name) != variables_.end();
}

void NetcdfFile::define(int file) const {
    int id = 0;
    netcdf_check(nc_set_fill(file, NC_NOFILL, &id));
    for (const auto& [name, length] : dimensions_) {
        netcdf_check(nc_def_dim(file, netcdf_name(name).c_str(), length, &id));
    }
    for (const auto& [name, text] : attributes_) put_netcdf_attribute(file, NC_GLOBAL, name, text);
    for (const Variable& variable : variables_) {
        std::vector<int> dimensions;
        for (const std::string& name : variable.dimensions) {
            netcdf_check(nc_inq_dimid(file, netcdf_name(name).c_str(), &dimensions.emplace_back()));
        }
        const nc_type type = netcdf_type(variable.values);
        netcdf_check(nc_def_var(file, netcdf_name(variable.name).c_str(), type, static_cast<int>(dimensions.size()),
                                dimensions.data(), &id));
        put_netcdf_attribute(file, id, "units", variable.units);
        put_netcdf_attribute(file, id, "description", variable.description);
        // Without these, xarray gives bytes for strings and numbers for flags.
        if (type == NC_CHAR) put_netcdf_attribute(file, id, "_Encoding", "utf-8");
        if (type == NC_BYTE) put_netcdf_attribute(file, id, "dtype", "bool");
        if (variable.values.has_gaps) netcdf_check(nc_put_att_double(file, id, "_FillValue", type, 1, &netcdf_fill));
    }
    netcdf_check(nc_enddef(file));
}

std::string NetcdfFile::encode() const {
    // netCDF-C is not thread-safe.
    static std::mutex library;
    const std::lock_guard lock(library);

    std::size_t least_size = 0;
    for (const Variable& variable : variables_) {
        if (netcdf_type(variable.values) == NC_DOUBLE) least_size += variable.values.numbers.size_bytes();
    }
    int file = 0;
    netcdf_check(nc_create_mem("memory.nc", NC_64BIT_OFFSET, least_size, &file));
    try {
        define(file);
        for (int id = 0; id < std::ssize(variables_); ++id) put_netcdf_values(file, id, variables_[id].values);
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
