# The package is assembled in build/python, where the tests import it. pip takes the "python" component.
set(package ${PROJECT_BINARY_DIR}/python/havelock)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
Python_add_library(havelock_python MODULE WITH_SOABI ${sources})
havelock_optimise(havelock_python 1)
target_link_libraries(havelock_python PRIVATE havelock_all pybind11::headers)
target_link_options(havelock_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(havelock_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
                                                 CXX_VISIBILITY_PRESET hidden)

Python_add_library(havelock_python_check MODULE WITH_SOABI ../processor/check_at_import.cpp)
target_link_libraries(havelock_python_check PRIVATE havelock_processor)
set_target_properties(havelock_python_check PROPERTIES OUTPUT_NAME _processor LIBRARY_OUTPUT_DIRECTORY ${package})
add_dependencies(havelock_python havelock_python_check)

file(MAKE_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/havelock havelock/*.py)
foreach(module ${modules})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/havelock/${module} ${package}/${module} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/meshes ${package}/meshes SYMBOLIC)

install(TARGETS havelock_python havelock_python_check DESTINATION havelock COMPONENT python EXCLUDE_FROM_ALL)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/meshes DESTINATION havelock COMPONENT python EXCLUDE_FROM_ALL)
