include(CMakePackageConfigHelpers)

# What is listed here must keep working. Every other header is private.
set(public_headers
    core/array core/error core/numbers core/progress core/vec3 core/version core/warning core/water
    waves/dispersion waves/shoaling waves/wave
    sea/sea_state sea/spectrum sea/synthesis sea/wave_system
    mesh/mesh mesh/panel mesh/surface
    bem/options
    loads/froude_krylov loads/maccamy_fuchs loads/morison loads/wall
    model/case model/lines model/results model/sea_case model/sea_results model/structure
    analysis/case analysis/converge analysis/results analysis/sea_case analysis/sea_results analysis/solve
    io/case/read_case io/mesh/read_mesh io/results/write_results)
set(libraries havelock_library)
if(HAVELOCK_GMSH)
  list(APPEND public_headers io/gmsh/import)
  list(APPEND libraries havelock_library_gmsh)
endif()

foreach(header ${public_headers})
  cmake_path(GET header PARENT_PATH folder)
  install(FILES src/havelock/${header}.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/havelock/${folder})
endforeach()
install(TARGETS ${libraries} EXPORT HavelockTargets)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Havelock)
install(EXPORT HavelockTargets NAMESPACE Havelock:: DESTINATION ${config_folder})
configure_package_config_file(cmake/HavelockConfig.cmake.in HavelockConfig.cmake INSTALL_DESTINATION ${config_folder})
write_basic_package_version_file(HavelockConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/HavelockConfig.cmake ${PROJECT_BINARY_DIR}/HavelockConfigVersion.cmake
        DESTINATION ${config_folder})

# The examples name the geometries by relative paths, so the two stay side by side.
set(documents ${CMAKE_INSTALL_DATADIR}/doc/havelock)
install(DIRECTORY meshes examples DESTINATION ${CMAKE_INSTALL_DATADIR}/havelock USE_SOURCE_PERMISSIONS
        REGEX "/(__pycache__|build|[^/]*-results|[^/]*-convergence)$" EXCLUDE)
install(DIRECTORY docs DESTINATION ${documents} PATTERN "*.in" EXCLUDE)
install(FILES README.md DESTINATION ${documents} OPTIONAL)
install(FILES LICENSE DESTINATION ${documents} RENAME copyright)

if(HAVELOCK_PROGRAM)
  install(TARGETS havelock)
  configure_file(docs/havelock.1.in havelock.1 @ONLY)
  file(ARCHIVE_CREATE OUTPUT ${PROJECT_BINARY_DIR}/havelock.1.gz PATHS ${PROJECT_BINARY_DIR}/havelock.1 FORMAT raw
       COMPRESSION GZip)
  install(FILES ${PROJECT_BINARY_DIR}/havelock.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  include(cmake/Package.cmake)
endif()
