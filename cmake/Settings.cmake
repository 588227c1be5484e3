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
