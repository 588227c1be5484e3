# Sets SCARAB_HAS_CUDA, and the runtime and architectures to build for.
include(CheckLanguage)
set(SCARAB_HAS_CUDA OFF)
if(SCARAB_CUDA)
  if(NOT CMAKE_CUDA_COMPILER)
    unset(CMAKE_CUDA_COMPILER CACHE)  # look again: the toolkit may have been installed since
  endif()
  check_language(CUDA)
endif()
if(NOT SCARAB_CUDA OR NOT CMAKE_CUDA_COMPILER)
  message(STATUS "scarab: no CUDA toolkit, so only the CPU back ends are built")
  return()
endif()

if(NOT DEFINED CMAKE_CUDA_ARCHITECTURES AND NOT DEFINED ENV{CUDAARCHS})
  set(choose_architectures ON)
  set(CMAKE_CUDA_ARCHITECTURES 75-virtual)
endif()
enable_language(CUDA)
if(CMAKE_CUDA_COMPILER_VERSION VERSION_LESS 12)
  message(STATUS "scarab: CUDA 12 or newer is needed, so only the CPU back ends are built")
  return()
endif()
find_package(CUDAToolkit REQUIRED)
set(SCARAB_HAS_CUDA ON)

# PTX alone is quick to build, and the driver compiles it for any card at the first start.
# Code for one generation also runs on its later steps: 80 on 86 and 89, for example.
if(choose_architectures AND SCARAB_PORTABLE)
  list(APPEND CMAKE_CUDA_ARCHITECTURES 75-real 80-real 90-real)
  if(CMAKE_CUDA_COMPILER_VERSION VERSION_GREATER_EQUAL 12.8)
    list(APPEND CMAKE_CUDA_ARCHITECTURES 100-real 120-real)
  endif()
endif()

set(CMAKE_CUDA_RUNTIME_LIBRARY None)
if(SCARAB_PORTABLE)
  set(SCARAB_CUDA_RUNTIME CUDA::cudart_static)
else()
  set(SCARAB_CUDA_RUNTIME CUDA::cudart)
endif()

# CMake learnt nvcc's flag for C++20 only in 3.25.2.
set(CMAKE_CUDA_STANDARD 20)
set(CMAKE_CUDA_EXTENSIONS OFF)
set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)

set(cuda_flags --expt-relaxed-constexpr --fmad=false --threads=0
  -Xcompiler=-ffp-contract=off,-Wall,-Wextra,-Wno-missing-field-initializers)
if(SCARAB_STRICT)
  list(APPEND cuda_flags -Werror=all-warnings)
endif()
target_compile_options(scarab_settings INTERFACE "$<$<COMPILE_LANGUAGE:CUDA>:${cuda_flags}>")
