find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(Boost 1.74 REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(fmt REQUIRED GLOBAL)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(VTK 9 REQUIRED COMPONENTS CommonCore CommonDataModel IOXML)
find_library(NETCDF_LIBRARY netcdf REQUIRED)

find_package(xsimd REQUIRED)
# Debian's configuration names xtl, an optional header-only companion, as if it were a library to link.
set_target_properties(xsimd PROPERTIES INTERFACE_LINK_LIBRARIES "")

if(HAVELOCK_GMSH)
  # gmsh is loaded by its soname on first use: with the 90 libraries that it needs, it would slow every start.
  find_library(GMSH_LIBRARY gmsh REQUIRED)
  file(REAL_PATH ${GMSH_LIBRARY} gmsh_file)
  cmake_path(GET gmsh_file FILENAME gmsh_file)
  string(REGEX REPLACE "(\\.so\\.[0-9]+\\.[0-9]+)\\.[0-9]+$" "\\1" gmsh_soname ${gmsh_file})
endif()

if(HAVELOCK_PROGRAM)
  find_package(CLI11 REQUIRED)
  find_package(MPI REQUIRED COMPONENTS C)
endif()

if(HAVELOCK_PYTHON)
  find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
  find_package(pybind11 2.10 REQUIRED)
endif()
