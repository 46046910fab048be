find_package(Catch2 2 REQUIRED)

add_library(test_main STATIC support/main.cpp)
target_compile_options(test_main PRIVATE -Og)
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_main PUBLIC CATCH_CONFIG_FAST_COMPILE)
target_link_libraries(test_main PUBLIC Catch2::Catch2 havelock_options)

# One Catch2 program per folder, run from the top of the source tree. Tests are only lightly optimised,
# for the sake of build time; a file named slow_*.cpp holds a slow reference and is fully optimised.
function(havelock_test name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(test_${name} ${sources})
  target_compile_options(test_${name} PRIVATE -Og)
  list(FILTER sources INCLUDE REGEX "/slow_[^/]*$")
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -O2)
  target_link_libraries(test_${name} PRIVATE test_main ${ARGN})
  add_test(NAME ${name} COMMAND test_${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

foreach(layer core waves sea mesh meshing green linear bem body loads second_order interpolation model dynamics response checks accuracy analysis)
  havelock_test(${layer} unit/${layer} havelock_${layer})
endforeach()
foreach(layer text mesh calculators sea deck case checkpoint export vtk report results)
  havelock_test(io_${layer} unit/io/${layer} havelock_io_${layer})
endforeach()
havelock_test(gmsh unit/io/gmsh havelock_gmsh)
havelock_test(analytic analytic havelock_all)

add_executable(benchmark_stages EXCLUDE_FROM_ALL benchmarks/stages.cpp)
target_link_libraries(benchmark_stages PRIVATE havelock_all)
