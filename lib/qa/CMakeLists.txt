pkg_check_modules(CPPUNIT IMPORTED_TARGET cppunit)
if(NOT CPPUNIT_FOUND)
    message(STATUS "The C++ tests are left out, since CppUnit is not installed")
    return()
endif()

add_executable(fastconv-qa
    main.cc
    qa_adapter.cc
    qa_buffers.cc
    qa_bursts.cc
    qa_every_family.cc
    qa_fir.cc
    qa_fir_changes.cc
    qa_iir.cc
    qa_integer.cc
    qa_multirate.cc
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
