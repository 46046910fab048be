cmake_minimum_required(VERSION 3.25)
project(ReleasedProgram LANGUAGES CXX)

find_package(Havelock 0.1 REQUIRED COMPONENTS gmsh)
add_executable(released main.cpp)
target_include_directories(released PRIVATE ${PROJECT_BINARY_DIR})
target_compile_options(released PRIVATE -Wall -Wextra -Werror -Wno-invalid-offsetof)
target_link_libraries(released PRIVATE Havelock::havelock Havelock::gmsh)
