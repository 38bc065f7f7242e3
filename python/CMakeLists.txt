# The package is laid out in the build tree as it will be installed, so tests run on it.
set(package_dir ${CMAKE_CURRENT_BINARY_DIR}/gnuradio/fastconv)

pybind11_add_module(_fastconv NO_EXTRAS
    fastconv/bindings/arbitrary_resampler.cc
    fastconv/bindings/arguments.cc
    fastconv/bindings/averages.cc
    fastconv/bindings/banks.cc
    fastconv/bindings/bases.cc
    fastconv/bindings/conversions.cc
    fastconv/bindings/dft.cc
    fastconv/bindings/fir.cc
    fastconv/bindings/hilbert.cc
    fastconv/bindings/iir.cc
    fastconv/bindings/integer.cc
    fastconv/bindings/module.cc
    fastconv/bindings/multirate.cc
    fastconv/bindings/stand_ins.cc
)
# Python's help() comes from the comments in the public headers.
file(GLOB_RECURSE headers ${PROJECT_SOURCE_DIR}/include/*.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers} write_docstrings.py)
execute_process(COMMAND ${Python_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/write_docstrings.py
                        ${CMAKE_CURRENT_BINARY_DIR}/docstrings.h COMMAND_ERROR_IS_FATAL ANY)
target_include_directories(_fastconv PRIVATE ../lib ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(_fastconv PRIVATE gnuradio-fastconv Volk::volk)
target_compile_definitions(_fastconv PRIVATE FASTCONV_VERSION="${PROJECT_VERSION}" ${GR_PYBIND_DEFINITIONS})
target_compile_options(_fastconv PRIVATE -O1)  # Glue gains nothing from a longer build.
# Half of the time goes to pybind11's and GNU Radio's headers, so sources share a unit.
set_target_properties(_fastconv PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 7)
set_target_properties(_fastconv PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package_dir})
fastconv_install(_fastconv ${GR_PYTHON_DIR}/gnuradio/fastconv)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/fastconv
     fastconv/*.py fastconv/py.typed)
foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    file(MAKE_DIRECTORY ${package_dir}/${folder})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/fastconv/${source} ${package_dir}/${source} SYMBOLIC)
    install(FILES fastconv/${source} DESTINATION ${GR_PYTHON_DIR}/gnuradio/fastconv/${folder})
endforeach()

# GNU Radio's package looks in its own folder first, where an installed copy would hide this one.
file(CONFIGURE OUTPUT gnuradio/__init__.py
     CONTENT "from pkgutil import extend_path\n\n__path__ = extend_path(__path__, __name__)\n")

# Stubs for editors, and the manual page. A folder with only stubs does not hide the extension.
set(stubs ${package_dir}/_fastconv/__init__.pyi ${package_dir}/_fastconv/kernel.pyi)
set(python ${CMAKE_COMMAND} -E env PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR} ${Python_EXECUTABLE} -B)
file(MAKE_DIRECTORY ${package_dir}/_fastconv)
list(TRANSFORM sources PREPEND fastconv/)
add_custom_command(OUTPUT ${stubs} fastconv.1
    COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/write_stubs.py ${stubs}
    COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/write_manual_page.py fastconv.1
    DEPENDS _fastconv write_stubs.py write_manual_page.py ${sources})
add_custom_target(stubs-and-manual ALL DEPENDS ${stubs} fastconv.1)
install(FILES ${stubs} DESTINATION ${GR_PYTHON_DIR}/gnuradio/fastconv/_fastconv)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/fastconv.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# The command finds the libraries, the package, the GRC blocks and the examples from its own place.
function(write_command output bin_dir lib_dir python_dir blocks_dir examples_dir)
    file(RELATIVE_PATH LIBRARY_DIR ${bin_dir} ${lib_dir})
    file(RELATIVE_PATH PYTHON_DIR ${bin_dir} ${python_dir})
    file(RELATIVE_PATH BLOCKS_DIR ${bin_dir} ${blocks_dir})
    file(RELATIVE_PATH EXAMPLES_DIR ${bin_dir} ${examples_dir})
    configure_file(${PROJECT_SOURCE_DIR}/apps/fastconv.in ${output} @ONLY)
endfunction()
cmake_path(ABSOLUTE_PATH GR_PYTHON_DIR BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX} OUTPUT_VARIABLE full_python_dir)
write_command(${PROJECT_BINARY_DIR}/bin/fastconv ${PROJECT_BINARY_DIR}/bin ${PROJECT_BINARY_DIR}/lib
              ${CMAKE_CURRENT_BINARY_DIR} ${PROJECT_BINARY_DIR}/grc/blocks ${PROJECT_SOURCE_DIR}/examples)
write_command(installed/fastconv ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}
              ${full_python_dir} ${CMAKE_INSTALL_FULL_DATADIR}/gnuradio/grc/blocks
              ${CMAKE_INSTALL_FULL_DATADIR}/gnuradio/examples/fastconv)
install(PROGRAMS ${CMAKE_CURRENT_BINARY_DIR}/installed/fastconv TYPE BIN)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples/ DESTINATION ${CMAKE_INSTALL_DATADIR}/gnuradio/examples/fastconv
        USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)

if(FASTCONV_TESTS)
    file(GLOB tests CONFIGURE_DEPENDS qa/test_*.py)
    foreach(test IN LISTS tests)
        cmake_path(GET test STEM name)
        string(REPLACE test_ python. name ${name})
        add_test(NAME ${name} COMMAND ${Python_EXECUTABLE} -m pytest -q -rs -p no:cacheprovider ${test})
        set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
            "PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR};PYTHONDONTWRITEBYTECODE=1;FASTCONV_BUILD_DIR=${PROJECT_BINARY_DIR}")
    endforeach()
    # The longest start first, so that no core idles at the end.
    set_tests_properties(python.run python.soak python.command PROPERTIES COST 100)
endif()
