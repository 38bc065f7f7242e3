cmake_minimum_required(VERSION 3.20)
project(gr-fastconv VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Fast FIR, IIR, multirate and exact filters for GNU Radio")

option(FASTCONV_PYTHON "Build the Python package and the fastconv command" ON)
option(FASTCONV_TESTS "Build the tests, if CppUnit is installed" ON)
option(FASTCONV_BENCHMARK "Build the benchmark" ON)
option(FASTCONV_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)

include(GNUInstallDirs)
if(FASTCONV_PYTHON)
    include(GnuradioPython)
endif()
# These two keep GNU Radio's package from looking for its own Python and test framework.
set(ENABLE_PYTHON OFF CACHE BOOL "")
set(ENABLE_TESTING OFF CACHE BOOL "")
find_package(Gnuradio 3.10 REQUIRED COMPONENTS blocks fft filter)
find_package(Boost 1.70 REQUIRED COMPONENTS program_options)
find_package(Eigen3 3.3 REQUIRED NO_MODULE)
find_package(hwy 1.0 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3f)
find_package(Threads REQUIRED)

add_compile_options(-Wall -Wextra $<$<BOOL:${FASTCONV_WERROR}>:-Werror>)

# Installed programs find the library from their own place, so any prefix works.
function(fastconv_install target destination)
    cmake_path(ABSOLUTE_PATH destination BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX}
               OUTPUT_VARIABLE from)
    file(RELATIVE_PATH library_dir ${from} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(${target} PROPERTIES INSTALL_RPATH "$ORIGIN/${library_dir}")
    install(TARGETS ${target} DESTINATION ${destination})
endfunction()

enable_testing()
add_subdirectory(lib)
if(FASTCONV_BENCHMARK)
    add_subdirectory(apps/bench)
endif()
if(FASTCONV_PYTHON)
    add_subdirectory(python)
endif()
