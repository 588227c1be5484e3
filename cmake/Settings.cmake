# The dependencies, and the flags that every target shares.
find_package(Threads REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_path(SCARAB_BOOST_FOLDER boost/math/distributions/students_t.hpp REQUIRED)

set(warnings -Wall -Wextra -Wshadow -Wpedantic -Wno-missing-field-initializers -Wno-psabi)
if(SCARAB_STRICT)
  list(APPEND warnings -Werror)
endif()

add_library(scarab_settings INTERFACE)
target_include_directories(scarab_settings INTERFACE
  ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
# Equal bits on every back end: no fused operation but those that the source asks for.
target_compile_options(scarab_settings INTERFACE
  "$<$<COMPILE_LANGUAGE:CXX>:${warnings};-fno-fast-math;-ffp-contract=off;-fno-math-errno>")

# Adds the sources of the named folders to a target. Each folder is compiled as one unit, which
# halves the build: its templates are instantiated once.
function(scarab_add_folders target)
  foreach(folder IN LISTS ARGN)
    file(GLOB files CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(FILTER files EXCLUDE REGEX "/(main|mpi_transport)\\.cpp$")
    set_source_files_properties(${files} PROPERTIES UNITY_GROUP ${folder})
    target_sources(${target} PRIVATE ${files})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SCARAB_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()
