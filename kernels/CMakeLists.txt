add_library(scarab_kernels STATIC cpu/cpu_kernels.cpp cpu/cpu_runner.cpp engine/job.cpp)
target_link_libraries(scarab_kernels PUBLIC scarab_settings)

# Compiles the kernels for one instruction set, with packs of that many vectors (0 for no SIMD).
# They are optimized in every build type: only inlining keeps wide copies of the standard library's
# functions away from the linker, which might hand them to an older CPU.
function(scarab_add_instruction_set name vectors)
  add_library(scarab_${name} OBJECT cpu/target.cpp)
  target_link_libraries(scarab_${name} PRIVATE scarab_settings)
  target_compile_definitions(scarab_${name} PRIVATE SCARAB_TARGET=${name})
  target_compile_options(scarab_${name} PRIVATE -O2 ${ARGN})
  if(vectors GREATER 0)
    # GCC counts a pack's operations before it has merged them, and so inlines too little.
    target_compile_options(scarab_${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-finline-limit=2000
      -funswitch-loops --param=large-stack-frame=100000 --param=large-function-insns=100000>)
    target_compile_definitions(scarab_${name} PRIVATE SCARAB_SIMD=${vectors})
    # Only its headers: loading the library costs a clock calibration at every start.
    target_include_directories(scarab_${name} SYSTEM PRIVATE
      $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
  endif()
  target_sources(scarab_kernels PRIVATE $<TARGET_OBJECTS:scarab_${name}>)
endfunction()

scarab_add_instruction_set(scalar 0)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # Without AES and CLMUL, which the kernels never use, Highway falls back to two lanes.
  scarab_add_instruction_set(avx2 3 -march=haswell -mtune=skylake -maes -mpclmul)
  scarab_add_instruction_set(avx512 3 -march=skylake-avx512 -maes -mpclmul)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  scarab_add_instruction_set(neon 2 -march=armv8-a+crypto)
endif()

if(SCARAB_HAS_CUDA)
  add_library(scarab_cuda OBJECT cuda/launch.cu)
  target_link_libraries(scarab_cuda PRIVATE scarab_settings)
  target_sources(scarab_kernels PRIVATE
    $<TARGET_OBJECTS:scarab_cuda> cuda/cuda_runner.cpp cuda/survey.cpp)
  # From CUDA 13 on, Thrust is in a folder of its own.
  target_include_directories(scarab_kernels SYSTEM PRIVATE
    ${CUDAToolkit_TARGET_DIR}/include/cccl)
  target_link_libraries(scarab_kernels PUBLIC ${SCARAB_CUDA_RUNTIME})
else()
  target_sources(scarab_kernels PRIVATE cuda/absent.cpp)
endif()
