# One processor level for all code: Eigen's inline functions must agree on alignment in every object.
add_library(havelock_options INTERFACE)
target_include_directories(havelock_options INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
# Without -fno-semantic-interposition, position-independent code may not inline a function that has external linkage.
target_compile_options(havelock_options INTERFACE -march=${HAVELOCK_ARCH} -fno-math-errno -fno-semantic-interposition
                                                  -Wall -Wextra $<$<BOOL:${HAVELOCK_WERROR}>:-Werror>)
target_compile_options(havelock_options INTERFACE "SHELL:-include \"${CMAKE_CURRENT_SOURCE_DIR}/processor/quiet_intrinsics.hpp\"")
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC takes a source file that a unit includes for a header.
  target_compile_options(havelock_options INTERFACE -Wno-subobject-linkage)
endif()
target_link_options(havelock_options INTERFACE LINKER:--as-needed)
target_link_libraries(havelock_options INTERFACE Eigen3::Eigen Boost::headers fmt::fmt OpenMP::OpenMP_CXX)

# LEVEL is the optimisation that the target repays. It holds without a build type too, as in a parent project that
# names none: unoptimised, the solver is too slow to use.
function(havelock_optimise target level)
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-DNDEBUG> $<$<OR:$<CONFIG:Release>,$<CONFIG:>>:-O${level}>)
endfunction()

# One static library per folder.
function(havelock_layer name folder level)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    add_library(havelock_${name} INTERFACE)
    target_link_libraries(havelock_${name} INTERFACE havelock_options ${ARGN})
    return()
  endif()
  add_library(havelock_${name} STATIC ${sources})
  havelock_optimise(havelock_${name} ${level})
  target_link_libraries(havelock_${name} PUBLIC havelock_options ${ARGN})
  set(layers ${layers} havelock_${name} PARENT_SCOPE)
endfunction()

set(layers "")
havelock_layer(core havelock/core 2)
havelock_layer(waves havelock/waves 2 havelock_core)
havelock_layer(sea havelock/sea 2 havelock_waves)
havelock_layer(mesh havelock/mesh 2 havelock_core)
havelock_layer(meshing havelock/meshing 2 havelock_mesh)
havelock_layer(green havelock/green 3 havelock_waves havelock_mesh xsimd)
havelock_layer(linear havelock/linear 2 havelock_core xsimd)
havelock_layer(bem havelock/bem 2 havelock_green havelock_linear)
havelock_layer(body havelock/body 2 havelock_bem havelock_sea)
havelock_layer(loads havelock/loads 2 havelock_sea)
havelock_layer(second_order havelock/second_order 2 havelock_bem)
havelock_layer(interpolation havelock/interpolation 2 havelock_mesh)
havelock_layer(model havelock/model 2 havelock_mesh havelock_sea)
havelock_layer(mooring havelock/mooring 2 havelock_model)
havelock_layer(dynamics havelock/dynamics 2 havelock_mooring havelock_body)
havelock_layer(equilibrium havelock/equilibrium 2 havelock_dynamics)
havelock_layer(response havelock/response 2 havelock_dynamics)
havelock_layer(checks havelock/checks 2 havelock_dynamics)
havelock_layer(accuracy havelock/accuracy 2 havelock_response)
havelock_layer(analysis havelock/analysis 2 havelock_response havelock_checks havelock_accuracy havelock_second_order
               havelock_equilibrium havelock_loads)

set(text_formats nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus)
havelock_layer(io_text havelock/io/text 1 havelock_core ${text_formats})
havelock_layer(io_mesh havelock/io/mesh 1 havelock_io_text havelock_meshing)
havelock_layer(io_calculators havelock/io/calculators 1 havelock_io_text havelock_loads)
havelock_layer(io_sea havelock/io/sea 1 havelock_io_calculators havelock_analysis)
havelock_layer(io_deck havelock/io/deck 1 havelock_io_mesh havelock_waves)
havelock_layer(io_case havelock/io/case 1 havelock_io_deck havelock_io_sea havelock_interpolation ${MUPARSER_LIBRARY})
havelock_layer(io_checkpoint havelock/io/checkpoint 1 havelock_io_text havelock_analysis)
havelock_layer(io_export havelock/io/export 1 havelock_io_text havelock_analysis ${NETCDF_LIBRARY})
havelock_layer(io_vtk havelock/io/vtk 1 havelock_io_text havelock_analysis ${vtk_libraries})
havelock_layer(io_report havelock/io/report 1 havelock_io_text havelock_analysis)
havelock_layer(io_results havelock/io/results 1 havelock_io_sea havelock_io_export havelock_io_vtk havelock_io_report)

set_source_files_properties(havelock/core/version.cpp PROPERTIES COMPILE_DEFINITIONS HAVELOCK_VERSION="${PROJECT_VERSION}")
include(${PROJECT_SOURCE_DIR}/cmake/ReportAssets.cmake)

add_library(havelock_processor INTERFACE)
target_compile_definitions(havelock_processor INTERFACE HAVELOCK_ARCH="${HAVELOCK_ARCH}")
target_link_libraries(havelock_processor INTERFACE havelock_options)
add_library(havelock_start_check OBJECT processor/check_at_start.cpp)
target_link_libraries(havelock_start_check PRIVATE havelock_processor)

# What other projects link: a shared library of the objects of the given layers, so that neither our compiler flags
# nor our dependencies reach them.
function(havelock_shared_library target alias file)
  list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
  add_library(${target} SHARED ${objects})
  add_library(Havelock::${alias} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${alias} OUTPUT_NAME ${file} VERSION ${PROJECT_VERSION}
                        SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR} INSTALL_RPATH $ORIGIN)
  target_link_options(${target} PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exported_symbols.map)
endfunction()

havelock_shared_library(havelock_library havelock havelock ${layers} havelock_start_check)
target_compile_features(havelock_library PUBLIC cxx_std_20)
target_include_directories(havelock_library SYSTEM INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                                                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(havelock_library PUBLIC fmt::fmt PRIVATE ${layers})

add_library(havelock_all INTERFACE)
target_link_libraries(havelock_all INTERFACE ${layers})

if(HAVELOCK_GMSH)
  havelock_layer(gmsh havelock/io/gmsh 1 havelock_io_mesh ${vtk_libraries} ${NETCDF_LIBRARY} ${CMAKE_DL_LIBS})
  target_compile_definitions(havelock_gmsh PRIVATE HAVELOCK_GMSH_LIBRARY="${gmsh_soname}")
  target_link_libraries(havelock_all INTERFACE havelock_gmsh)
  havelock_shared_library(havelock_library_gmsh gmsh havelock_gmsh havelock_gmsh)
  target_link_libraries(havelock_library_gmsh PUBLIC havelock_library
                                              PRIVATE havelock_options ${vtk_libraries} ${NETCDF_LIBRARY} ${CMAKE_DL_LIBS})
endif()

# The program takes the static layers, and so is one file that starts quickly.
if(HAVELOCK_PROGRAM)
  file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
  add_executable(havelock ${cli_sources})
  havelock_optimise(havelock 1)
  target_link_libraries(havelock PRIVATE havelock_all havelock_start_check CLI11::CLI11 MPI::MPI_C)
  set_target_properties(havelock PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

if(HAVELOCK_PYTHON)
  add_subdirectory(python)
endif()
