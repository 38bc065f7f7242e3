# The stock make() functions, for programs to link and for the preload to load.
add_library(gnuradio-fastconv-stock SHARED make.cc)
add_library(gnuradio::gnuradio-fastconv-stock ALIAS gnuradio-fastconv-stock)
set_target_properties(gnuradio-fastconv-stock PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
    INSTALL_RPATH $ORIGIN LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_compile_options(gnuradio-fastconv-stock PRIVATE $<$<CONFIG:Release>:-O1>)
target_include_directories(gnuradio-fastconv-stock PRIVATE ..)
target_link_libraries(gnuradio-fastconv-stock PUBLIC gnuradio-fastconv PRIVATE ${CMAKE_DL_LIBS})
# A program gets it ahead of GNU Radio's own library, in whatever order it names the two.
target_link_options(gnuradio-fastconv-stock
    PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map
    INTERFACE "LINKER:--push-state,--no-as-needed,$<TARGET_FILE:gnuradio::gnuradio-fastconv-stock>,--pop-state")
install(TARGETS gnuradio-fastconv-stock EXPORT gnuradio-fastconvTargets)

# The preload forwards GNU Radio's functions that make a filter or a flowgraph.
get_target_property(runtime gnuradio::gnuradio-runtime LOCATION)
get_target_property(filter gnuradio::gnuradio-filter LOCATION)
execute_process(COMMAND ${CMAKE_NM} --dynamic --defined-only ${runtime} ${filter}
                OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "_ZN2gr(6filter[A-Za-z0-9_]*4makeE|14make_top_blockE)[A-Za-z0-9_]*" symbols "${symbols}")
list(TRANSFORM symbols REPLACE ".+" "FASTCONV_FORWARD(\\0)\n")
string(JOIN "" forwarded ${symbols})
file(CONFIGURE OUTPUT forwarded.inc CONTENT "${forwarded}")

add_library(fastconv-preload MODULE preload.cc)
set_target_properties(fastconv-preload PROPERTIES UNITY_BUILD OFF LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
add_dependencies(fastconv-preload gnuradio-fastconv-stock)
target_include_directories(fastconv-preload PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
# The name that programs link outlives an update of the file.
get_target_property(configuration gnuradio::gnuradio-runtime IMPORTED_CONFIGURATIONS)
list(GET configuration 0 configuration)
get_target_property(soname gnuradio::gnuradio-runtime IMPORTED_SONAME_${configuration})
cmake_path(REPLACE_FILENAME runtime ${soname})
target_compile_definitions(fastconv-preload PRIVATE FASTCONV_GNURADIO_RUNTIME="${runtime}"
    FASTCONV_STOCK_LIBRARY="$<TARGET_SONAME_FILE_NAME:gnuradio-fastconv-stock>")
target_compile_options(fastconv-preload PRIVATE -fno-exceptions -funwind-tables -fno-sanitize=all
    $<$<CXX_COMPILER_ID:Clang>:-Wno-return-type-c-linkage>)
target_link_libraries(fastconv-preload PRIVATE ${CMAKE_DL_LIBS} Threads::Threads)
target_link_options(fastconv-preload PRIVATE LINKER:--as-needed -fno-sanitize=all)
install(TARGETS fastconv-preload DESTINATION ${CMAKE_INSTALL_LIBDIR})
