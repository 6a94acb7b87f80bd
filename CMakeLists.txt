# For FetchContent and add_subdirectory: defines revca::revca and revca::static, as the installed
# package does. The Makefile does the building, so Cargo and GNU make must be on the PATH.
cmake_minimum_required(VERSION 3.16)
file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9.]+" version "${version}")
project(revca VERSION ${version} LANGUAGES C)

if(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "revca builds only for the host here. Install it for the target, and use find_package.")
endif()
find_program(REVCA_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin")
find_program(REVCA_MAKE NAMES gmake make)
if(NOT REVCA_CARGO OR NOT REVCA_MAKE)
  message(FATAL_ERROR "revca needs Cargo and GNU make. Install them, or set REVCA_CARGO and REVCA_MAKE.")
endif()
set(REVCA_TARGET_DIR "${PROJECT_BINARY_DIR}/target" CACHE PATH "Where Cargo builds revca")
if(REVCA_TARGET_DIR MATCHES " ")
  message(FATAL_ERROR "make cannot build in a path with a space. Set REVCA_TARGET_DIR to one without.")
endif()

if(APPLE)
  set(soname "librevca.${PROJECT_VERSION_MAJOR}.dylib")
  set(shared_soname "@rpath/${soname}")
else()
  set(soname "librevca.so.${PROJECT_VERSION_MAJOR}")
  set(shared_soname "${soname}")
endif()
set(shared "${REVCA_TARGET_DIR}/lib/${soname}")
set(static "${REVCA_TARGET_DIR}/lib/librevca.a")

add_custom_target(revca_build ALL
  COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS "${REVCA_MAKE}" --no-print-directory all
    "CARGO=${REVCA_CARGO}" "CARGO_TARGET_DIR=${REVCA_TARGET_DIR}" "CC=${CMAKE_C_COMPILER}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  BYPRODUCTS "${shared}" "${static}"
  USES_TERMINAL VERBATIM)

add_library(revca::revca SHARED IMPORTED GLOBAL)
set_target_properties(revca::revca PROPERTIES
  IMPORTED_LOCATION "${shared}" IMPORTED_SONAME "${shared_soname}")

file(STRINGS Makefile needs REGEX "^STATIC_LIB_NEEDS := ")
string(REGEX MATCHALL "-l[a-z_]+" needs "${needs}")
add_library(revca::static STATIC IMPORTED GLOBAL)
set_target_properties(revca::static PROPERTIES
  IMPORTED_LOCATION "${static}" INTERFACE_LINK_LIBRARIES "${needs}")

foreach(target revca::revca revca::static)
  target_include_directories(${target} INTERFACE "${PROJECT_SOURCE_DIR}/include")
  add_dependencies(${target} revca_build)
endforeach()
