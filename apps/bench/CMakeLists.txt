add_executable(fastconv-bench
    bank_rows.cc
    choice_rows.cc
    command_rows.cc
    dft_rows.cc
    fir_rows.cc
    flowgraph.cc
    iir_rows.cc
    input_rows.cc
    integer_rows.cc
    latency_rows.cc
    limits.cc
    main.cc
    multirate_rows.cc
    namesake_rows.cc
    receiver_rows.cc
    report.cc
    setter_rows.cc
    timing.cc
    tuner_bank_rows.cc
    ${PROJECT_SOURCE_DIR}/lib/fir/accuracy/input_levels.cc
)
target_link_libraries(fastconv-bench PRIVATE
    gnuradio-fastconv fastconv-highway fastconv-simd
    gnuradio::gnuradio-blocks gnuradio::gnuradio-fft gnuradio::gnuradio-filter Boost::program_options)
target_include_directories(fastconv-bench PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(fastconv-bench PRIVATE FASTCONV_PYTHON="${Python_EXECUTABLE}")
set_target_properties(fastconv-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Each peer that is installed gets its column.
function(use_peer name header library)
    find_path(${name}_INCLUDE_DIR ${header})
    find_library(${name}_LIBRARY ${library})
    if(${name}_INCLUDE_DIR AND ${name}_LIBRARY)
        target_compile_definitions(fastconv-bench PRIVATE HAVE_${name})
        target_include_directories(fastconv-bench SYSTEM PRIVATE ${${name}_INCLUDE_DIR})
        target_link_libraries(fastconv-bench PRIVATE ${${name}_LIBRARY})
    else()
        message(STATUS "The benchmark will leave out ${library}, which is not installed")
    endif()
endfunction()
use_peer(LIQUID liquid/liquid.h liquid)
use_peer(ZITA zita-convolver.h zita-convolver)
use_peer(NTL NTL/lzz_pX.h ntl)

fastconv_install(fastconv-bench ${CMAKE_INSTALL_BINDIR})
# Most of the time goes to GNU Radio's headers, so sources share a unit.
set_target_properties(fastconv-bench PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 10)
set_source_files_properties(integer_rows.cc PROPERTIES COMPILE_OPTIONS -O3)  # for its plain loops
set_source_files_properties(limits.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)  # It includes itself.

add_executable(fastconv-chain chain.cc)
target_compile_options(fastconv-chain PRIVATE -O0)  # The time is all in GNU Radio.
target_link_libraries(fastconv-chain PRIVATE gnuradio::gnuradio-blocks gnuradio::gnuradio-filter)
set_target_properties(fastconv-chain PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
fastconv_install(fastconv-chain ${CMAKE_INSTALL_BINDIR})
