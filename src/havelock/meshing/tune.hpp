#pragma once
#include <cstdlib>
inline double tune(const char* name, double value) {
    const char* given = std::getenv(name);
    return given ? std::atof(given) : value;
}
