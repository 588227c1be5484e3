file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(gpusim MODULE ${sources})
set_target_properties(gpusim PROPERTIES CXX_VISIBILITY_PRESET default CXX_EXTENSIONS ON)
target_link_libraries(gpusim PRIVATE scarab_settings CUDA::toolkit ${CMAKE_DL_LIBS})
# It needs directed rounding, and a fused multiply-add that is not a call.
target_compile_options(gpusim PRIVATE -O2 -march=native -frounding-math)

add_executable(gpusim_selftest selftest.cu)
target_link_libraries(gpusim_selftest PRIVATE scarab_settings CUDA::cudart)

set(preload ${CMAKE_COMMAND} -E env LD_PRELOAD=$<TARGET_FILE:gpusim>)
add_test(NAME Simulator.AgreesWithTheHost COMMAND ${preload} $<TARGET_FILE:gpusim_selftest>)
set(faults "outside every live allocation" "host memory" "outside every live allocation"
  "Segmentation fault" "different barriers" "another device")
set(number 0)
foreach(message IN LISTS faults)
  math(EXPR number "${number} + 1")
  add_test(NAME Simulator.CatchesFault${number}
    COMMAND ${preload} GPUSIM_DEVICES=2 $<TARGET_FILE:gpusim_selftest> ${number})
  set_tests_properties(Simulator.CatchesFault${number} PROPERTIES PASS_REGULAR_EXPRESSION ${message})
endforeach()
