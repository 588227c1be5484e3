# Writes a source file that holds every file of data/, for src/base/embedded.hpp.
function(scarab_embed_data output)
  set(folder ${PROJECT_SOURCE_DIR}/data)
  file(GLOB_RECURSE paths CONFIGURE_DEPENDS RELATIVE ${folder}
    ${folder}/*.json ${folder}/*.csv ${folder}/*.css)
  # "chped7.json" must come before "chped7-loss.json".
  list(TRANSFORM paths REPLACE "\\." " ")
  list(SORT paths COMPARE NATURAL)
  list(TRANSFORM paths REPLACE " " ".")
  set(entries "")
  foreach(path IN LISTS paths)
    file(READ ${folder}/${path} text)
    string(APPEND entries "    {\"${path}\", R\"embedded(${text})embedded\"},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${path})
  endforeach()
  configure_file(${PROJECT_SOURCE_DIR}/cmake/embedded.cpp.in ${output} @ONLY)
endfunction()
