if(HAVELOCK_ARCH STREQUAL native)
  set(baseline "the processor of the machine that made it; scripts/package makes one for others")
else()
  set(baseline "${HAVELOCK_ARCH} processors")
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME havelock)
set(CPACK_PACKAGE_CONTACT "The Havelock contributors" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "Havelock computes wave loads, added mass, damping and motions by a panel method.
This package has the program, the C++ library, geometries and examples.
It is built for ${baseline}.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# dpkg-shlibdeps cannot see a library that is loaded at run time.
string(REPLACE ".so." "" CPACK_DEBIAN_PACKAGE_DEPENDS ${gmsh_soname})
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libfmt-dev)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "openmpi-bin, paraview")
include(CPack)
