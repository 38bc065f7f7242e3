# The Python tests run this program as it is, preloaded, and linked with our make() functions.
add_library(stock-code OBJECT stock_program.cc)
target_compile_options(stock-code PRIVATE -O0)
target_link_libraries(stock-code PUBLIC gnuradio::gnuradio-blocks gnuradio::gnuradio-filter)
foreach(program stock-program stock-program-linked)
    add_executable(${program})
    target_link_libraries(${program} PRIVATE stock-code)
    set_target_properties(${program} PROPERTIES EXCLUDE_FROM_ALL $<NOT:$<BOOL:${FASTCONV_PYTHON}>>)
endforeach()
set_target_properties(stock-code PROPERTIES EXCLUDE_FROM_ALL ON)
target_link_libraries(stock-program-linked PRIVATE gnuradio::gnuradio-fastconv-stock)

pkg_check_modules(CPPUNIT IMPORTED_TARGET cppunit)
if(NOT CPPUNIT_FOUND)
    message(STATUS "The C++ tests are left out, since CppUnit is not installed")
    return()
endif()

add_executable(fastconv-qa
    main.cc
    qa_adapter.cc
    qa_banks.cc
    qa_bursts.cc
    qa_every_family.cc
    qa_fir.cc
    qa_fir_changes.cc
    qa_iir.cc
    qa_integer.cc
    qa_periodic.cc
    qa_resampling.cc
    qa_structure.cc
    qa_tuning.cc
    reference.cc
)
target_link_libraries(fastconv-qa PRIVATE
    gnuradio-fastconv gnuradio::gnuradio-blocks PkgConfig::CPPUNIT Threads::Threads)
target_compile_options(fastconv-qa PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(reference.cc PROPERTIES COMPILE_OPTIONS "-O2;-fno-sanitize=all")
set_target_properties(fastconv-qa PROPERTIES UNITY_BUILD OFF)  # CppUnit names things by line number.

foreach(target avx512 avx2 ssse3 neon scalar)
    add_test(NAME kernels.${target} COMMAND fastconv-qa)
    set_tests_properties(kernels.${target} PROPERTIES ENVIRONMENT FASTCONV_SIMD=${target} SKIP_RETURN_CODE 77)
endforeach()

# These do not depend on the instruction set.
set(scheduler_tests main.cc qa_batches.cc qa_buffers.cc)
add_executable(fastconv-qa-scheduler ${scheduler_tests})
add_test(NAME scheduler COMMAND fastconv-qa-scheduler)
set_tests_properties(scheduler PROPERTIES TIMEOUT 300 SKIP_RETURN_CODE 77)

# The same under ThreadSanitizer, with a copy of the few sources that it must see.
file(GLOB shared_by_threads ../scheduler/*.cc)
list(FILTER shared_by_threads EXCLUDE REGEX left_out)
add_executable(fastconv-qa-races EXCLUDE_FROM_ALL ${scheduler_tests} ${shared_by_threads}
    ../blocks/buffer_request.cc ../blocks/filter_block.cc ../blocks/packets.cc ../blocks/pmt_values.cc
    ../blocks/streaming.cc ../core/log.cc ../stock/acceleration.cc ../stock/namesake.cc)
set_source_files_properties(${scheduler_tests} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(fastconv-qa-races PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 EXPORT_COMPILE_COMMANDS OFF)
target_compile_definitions(fastconv-qa-races PRIVATE $<TARGET_PROPERTY:gnuradio-fastconv,COMPILE_DEFINITIONS>)
target_compile_options(fastconv-qa-races PRIVATE -fsanitize=thread -g1 -Wno-subobject-linkage)
target_link_options(fastconv-qa-races PRIVATE -fsanitize=thread)
target_link_libraries(fastconv-qa-races PRIVATE fastconv-simd)

foreach(program fastconv-qa-scheduler fastconv-qa-races)
    target_include_directories(${program} PRIVATE ..)
    target_compile_options(${program} PRIVATE $<$<CONFIG:Release>:-O0>)
    target_link_libraries(${program} PRIVATE gnuradio-fastconv PkgConfig::CPPUNIT Threads::Threads Volk::volk)
endforeach()
