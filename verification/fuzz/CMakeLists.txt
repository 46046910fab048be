# A project of its own, since libFuzzer needs clang. scripts/fuzz builds and runs it.
cmake_minimum_required(VERSION 3.25)
project(HavelockFuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
find_package(fmt REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_library(MUPARSER_LIBRARY muparser REQUIRED)

set(top ${CMAKE_CURRENT_SOURCE_DIR}/../..)
set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
add_compile_options(-O1 ${sanitizers} -fsanitize=fuzzer-no-link -ffunction-sections -gline-tables-only)
add_compile_definitions(_GLIBCXX_ASSERTIONS HAVELOCK_VERSION="fuzz")
add_link_options(${sanitizers} -fsanitize=fuzzer -Wl,--gc-sections,-z,start-stop-gc)
include_directories(${top}/src ${top}/verification)

# Only the readers, and the little that they call, are compiled.
function(reader_library name)
  list(TRANSFORM ARGN PREPEND ${top}/src/havelock/)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_library(${name} STATIC ${sources})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(${name} PUBLIC fmt::fmt tomlplusplus::tomlplusplus)
endfunction()

reader_library(base core/error.cpp core/version.cpp mesh/panel.cpp mesh/hydrostatics.cpp mesh/geometry.cpp
               mesh/box_tree.cpp waves/dispersion.cpp)
reader_library(text io/text/*_text.cpp io/text/lines.cpp io/text/numbers.cpp io/text/strings.cpp io/text/escape.cpp
               io/text/suggest.cpp io/text/write_file.cpp)
reader_library(toml io/text/toml*.cpp)
reader_library(mesh io/mesh/*.cpp)
reader_library(gmsh_input io/gmsh/geo_*.cpp io/gmsh/staging.cpp)
reader_library(deck io/deck/*.cpp)
reader_library(tables io/sea/read_*.cpp io/sea/cells.cpp io/sea/columns.cpp io/sea/grid.cpp io/sea/thousands.cpp
               sea/wave_system.cpp)
reader_library(mode_table io/case/node_table.cpp interpolation/*.cpp)
target_link_libraries(mode_table PRIVATE Eigen3::Eigen)
reader_library(case_keys model/key*.cpp model/*_keys.cpp model/validate.cpp model/modes.cpp model/prepare.cpp)
reader_library(case io/case/read_*.cpp io/case/*_shape*.cpp io/case/meshes.cpp io/case/seas.cpp io/case/waves.cpp)
target_link_libraries(case PRIVATE ${MUPARSER_LIBRARY})
reader_library(members io/calculators/members_file.cpp loads/morison.cpp)
reader_library(checkpoint io/checkpoint/*.cpp analysis/record.cpp)

function(fuzz_target name)
  add_executable(fuzz_${name} fuzz_${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE ${name} ${ARGN} text base)
endfunction()

fuzz_target(text)
fuzz_target(mesh)
fuzz_target(gmsh_input)
fuzz_target(deck mesh toml)
fuzz_target(tables toml)
fuzz_target(mode_table tables)
fuzz_target(case case_keys mode_table tables deck mesh toml)
fuzz_target(members toml)
fuzz_target(checkpoint)
