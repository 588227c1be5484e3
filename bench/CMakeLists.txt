find_package(pagmo REQUIRED)

add_executable(pagmo_peer pagmo_peer.cpp plain_objective.cpp)
target_link_libraries(pagmo_peer PRIVATE scarab_core Pagmo::pagmo)
# A source's options come last, so these undo scarab's rule against fused operations.
set_source_files_properties(pagmo_peer.cpp plain_objective.cpp PROPERTIES
  COMPILE_OPTIONS "-O3;-march=native;-ffp-contract=fast")
