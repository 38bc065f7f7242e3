# Finds the Python that imports gnuradio, the pybind11 that GNU Radio was built with, and
# where under the prefix that Python looks for packages (GR_PYTHON_DIR).

if(NOT Python_EXECUTABLE)
    file(TO_CMAKE_PATH "$ENV{PATH}" directories)
    foreach(directory IN LISTS directories ITEMS /usr/bin)
        execute_process(COMMAND ${directory}/python3 -c "from gnuradio import gr"
                        RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
        if(failed EQUAL 0)
            set(Python_EXECUTABLE ${directory}/python3 CACHE FILEPATH "Python with GNU Radio")
            break()
        endif()
    endforeach()
endif()
if(NOT Python_EXECUTABLE)
    message(FATAL_ERROR "No python3 on PATH can import gnuradio. Install GNU Radio, or "
                        "pass -DPython_EXECUTABLE=... or -DFASTCONV_PYTHON=OFF.")
endif()
find_package(Python 3.8 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 REQUIRED CONFIG)

# pybind11 shares types only between modules that give their ABI the same name. The name's number
# says how its tables are laid out, and must match. The rest describes the toolchain, which has to
# suit GNU Radio's libraries anyway, so the bindings copy it.
execute_process(
    COMMAND ${Python_EXECUTABLE} -c "from gnuradio import gr; print(gr.gr_python.__file__)"
    OUTPUT_VARIABLE gnuradio_bindings OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
set(abi_pattern "__pybind11_internals_v([0-9]+)([A-Za-z0-9_]*)__")
file(STRINGS ${gnuradio_bindings} abi_name REGEX ${abi_pattern} LIMIT_COUNT 1)
if(abi_name MATCHES ${abi_pattern})
    set(abi_number ${CMAKE_MATCH_1})
    set(GR_PYBIND_DEFINITIONS
        PYBIND11_COMPILER_TYPE="${CMAKE_MATCH_2}" PYBIND11_STDLIB="" PYBIND11_BUILD_ABI="")

    include(CheckCXXSourceCompiles)
    set(CMAKE_REQUIRED_INCLUDES ${pybind11_INCLUDE_DIR} ${Python_INCLUDE_DIRS})
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    set(agrees PYBIND11_${pybind11_VERSION}_HAS_ABI_${abi_number})
    string(MAKE_C_IDENTIFIER ${agrees} agrees)
    check_cxx_source_compiles("#include <pybind11/pybind11.h>
        static_assert(PYBIND11_INTERNALS_VERSION == ${abi_number});" ${agrees})
    unset(CMAKE_TRY_COMPILE_TARGET_TYPE)
    unset(CMAKE_REQUIRED_INCLUDES)
    if(NOT ${agrees})
        message(FATAL_ERROR
            "GNU Radio's bindings have pybind11's ABI ${abi_number}, but pybind11 ${pybind11_VERSION} "
            "has another, so their blocks would not connect. Install the version that "
            "`gnuradio-config-info --pybind` names, and pass -Dpybind11_DIR=... to use it.")
    endif()
else()
    message(WARNING "${gnuradio_bindings} does not name its pybind11 ABI, so the usual one is assumed.")
endif()

if(NOT GR_PYTHON_DIR)
    execute_process(
        COMMAND ${Python_EXECUTABLE} -c "
import os, site, sys
prefix = sys.argv[1]
searched = [os.path.relpath(path, prefix) for path in site.getsitepackages()]
searched = [path for path in searched if path.startswith('lib')]
print(searched[0] if searched else 'lib/python%d.%d/site-packages' % sys.version_info[:2])
" ${CMAKE_INSTALL_PREFIX}
        OUTPUT_VARIABLE GR_PYTHON_DIR OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
message(STATUS "Python package: ${Python_EXECUTABLE}, in ${GR_PYTHON_DIR}")
