cmake_minimum_required(VERSION 3.25)
project(HeaveExample LANGUAGES CXX)

# An installed Havelock, or with -DHAVELOCK_REPOSITORY=<git URL> one that is fetched and built here.
if(HAVELOCK_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(Havelock GIT_REPOSITORY ${HAVELOCK_REPOSITORY} GIT_TAG HEAD)
  FetchContent_MakeAvailable(Havelock)
else()
  find_package(Havelock 0.1 REQUIRED COMPONENTS gmsh)
endif()

add_executable(heave heave.cpp)
target_link_libraries(heave PRIVATE Havelock::havelock Havelock::gmsh)
