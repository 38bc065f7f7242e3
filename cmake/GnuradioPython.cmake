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

find_program(GNURADIO_CONFIG_INFO gnuradio-config-info REQUIRED)
execute_process(COMMAND ${GNURADIO_CONFIG_INFO} --pybind
                OUTPUT_VARIABLE gnuradio_pybind OUTPUT_STRIP_TRAILING_WHITESPACE)
if(NOT gnuradio_pybind VERSION_EQUAL pybind11_VERSION)
    message(FATAL_ERROR "GNU Radio was built with pybind11 ${gnuradio_pybind}, but "
                        "${pybind11_VERSION} was found, and their blocks would not connect. "
                        "Install ${gnuradio_pybind} and pass -Dpybind11_DIR=... to use it.")
endif()

# pybind11 shares types only between modules that name the same compiler. GCC and Clang do
# agree when both use libstdc++, so the bindings name the one that built GNU Radio.
execute_process(
    COMMAND ${Python_EXECUTABLE} -c "from gnuradio import gr; print(dir(__builtins__))"
    OUTPUT_VARIABLE builtins)
if(builtins MATCHES "__pybind11_internals_v[0-9]+(_[a-z]+)_libstdcpp(_cxxabi[0-9]+)__")
    set(GR_PYBIND_DEFINITIONS
        PYBIND11_COMPILER_TYPE="${CMAKE_MATCH_1}" PYBIND11_BUILD_ABI="${CMAKE_MATCH_2}")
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
