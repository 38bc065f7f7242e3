# The inner loops need no library, so they can be built for another processor and emulated.
cmake_minimum_required(VERSION 3.20)
project(inner-loops CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_BUILD_TYPE Release)
add_compile_options(-Wall -Wextra -Werror)

# Highway's and Boost's headers suit every processor, so those of this machine will do.
find_package(PkgConfig REQUIRED)
pkg_check_modules(hwy REQUIRED libhwy)  # for its version
add_library(hwy::hwy INTERFACE IMPORTED)
target_compile_options(hwy::hwy INTERFACE -idirafter /usr/include)

add_subdirectory(../../simd simd)
add_executable(inner-loops check.cc in_lanes.cc plain_dft.cc
    ../../fir/engines/fft_roots.cc ../../fir/engines/strip_layout.cc
    ../../exact/ntt_roots.cc ../../exact/rectangular.cc ../../exact/short_convolution.cc
    ../../tuning/nearby_bins.cc ../../tuning/shared_tuners.cc)
target_link_libraries(inner-loops PRIVATE fastconv-simd hwy::hwy -static)
