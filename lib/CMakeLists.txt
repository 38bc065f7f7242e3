add_subdirectory(simd)

# Each family's make(). The time goes to GNU Radio's headers, so these share a unit.
add_library(fastconv-blocks OBJECT
    blocks/arbitrary_resampler.cc
    blocks/averages.cc
    blocks/dft.cc
    blocks/filter_bank.cc
    blocks/filter_block.cc
    blocks/fir_filter.cc
    blocks/hilbert.cc
    blocks/iir_filter.cc
    blocks/integer_filter.cc
    blocks/multirate.cc
    blocks/packets.cc
    blocks/pmt_values.cc
    blocks/tuner_bank.cc
    stock/banks.cc
)
set_target_properties(fastconv-blocks PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(fastconv-blocks PRIVATE gnuradio_fastconv_EXPORTS)
target_compile_options(fastconv-blocks PRIVATE $<$<CONFIG:Release>:-O1>)
target_include_directories(fastconv-blocks PRIVATE . ../include)
target_link_libraries(fastconv-blocks PRIVATE gnuradio::gnuradio-filter)

add_library(gnuradio-fastconv SHARED
    $<TARGET_OBJECTS:fastconv-blocks>
    banks/banks.cc
    banks/dft_batch.cc
    banks/filter_bank.cc
    banks/lattice_design.cc
    banks/vector_filter.cc
    banks/wavelet.cc
    banks/wavelet_levels.cc
    blocks/buffer_request.cc
    blocks/streaming.cc
    cic/cascade.cc
    cic/cic_filter.cc
    core/filter.cc
    core/log.cc
    core/raw_samples.cc
    core/roots.cc
    core/simd.cc
    core/thread_team.cc
    dft/chirp_z.cc
    dft/goertzel.cc
    distributed/da_fir_filter.cc
    distributed/da_iir_filter.cc
    exact/cyclic_convolver.cc
    exact/ntt_filter.cc
    exact/ntt_roots.cc
    exact/number_theory.cc
    exact/rectangular.cc
    exact/short_convolution.cc
    fir/engines/fft_roots.cc
    fir/fir_base.cc
    fir/fir_filter.cc
    fir/float_filter.cc
    fir/hilbert.cc
    fir/accuracy/input_levels.cc
    fir/low_rank/low_rank.cc
    fir/engines/strip_layout.cc
    iir/cascade.cc
    iir/dc_blocker.cc
    iir/factoring.cc
    iir/iir_filter.cc
    iir/matrices.cc
    iir/realise.cc
    iir/sections.cc
    iir/single_pole.cc
    iir/stage.cc
    integer/exact_filter.cc
    integer/formats.cc
    integer/integer_fir.cc
    integer/output_stage.cc
    periodic/ptv_fir_filter.cc
    resampling/arbitrary_resampler.cc
    resampling/mmse_resampler.cc
    resampling/output_times.cc
    resampling/pfb_arb_resampler.cc
    resampling/resampler.cc
    stock/acceleration.cc
    stock/hosting.cc
    stock/namesake.cc
    tuning/freq_xlating_fir_filter.cc
    tuning/nearby_bins.cc
    tuning/shared_tuners.cc
    tuning/tuner_bank.cc
)
add_subdirectory(scheduler)
add_library(gnuradio::gnuradio-fastconv ALIAS gnuradio-fastconv)
target_compile_features(gnuradio-fastconv PUBLIC cxx_std_17)
target_include_directories(gnuradio-fastconv
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(gnuradio-fastconv
    PUBLIC gnuradio::gnuradio-runtime gnuradio::gnuradio-filter
    PRIVATE fastconv-simd Boost::headers Eigen3::Eigen
            PkgConfig::FFTW Threads::Threads Volk::volk ${CMAKE_DL_LIBS})
target_link_options(gnuradio-fastconv PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_options(gnuradio-fastconv PRIVATE LINKER:-z,nodelete)  # GNU Radio keeps pointers into it.
set_target_properties(gnuradio-fastconv PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)

# A folder's sources share a unit too, but for those that have options of their own.
foreach(folder banks cic dft distributed exact integer resampling scheduler tuning)
    file(GLOB sources ${folder}/*.cc)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
endforeach()
if(NOT CMAKE_UNITY_BUILD)
    set_target_properties(gnuradio-fastconv PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endif()
# GCC takes a joined source for a header, where a class's private parts could not be unnamed.
target_compile_options(gnuradio-fastconv PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)

# Set-up code gains nothing from a longer build.
file(GLOB cold_sources iir/factoring.cc iir/matrices.cc
     iir/realise.cc exact/number_theory.cc exact/short_convolution.cc
     banks/lattice_design.cc resampling/mmse_resampler.cc stock/hosting.cc)
if(CMAKE_BUILD_TYPE STREQUAL Release)
    set_source_files_properties(${cold_sources} PROPERTIES COMPILE_OPTIONS -O1)
endif()

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/gnuradio-fastconv)
write_basic_package_version_file(gnuradio-fastconvConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS gnuradio-fastconv EXPORT gnuradio-fastconvTargets)
install(EXPORT gnuradio-fastconvTargets NAMESPACE gnuradio:: DESTINATION ${package_dir})
install(FILES ${PROJECT_SOURCE_DIR}/cmake/gnuradio-fastconvConfig.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/gnuradio-fastconvConfigVersion.cmake
        DESTINATION ${package_dir})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/gnuradio TYPE INCLUDE)

add_subdirectory(stock)
if(FASTCONV_TESTS)
    add_subdirectory(qa)
endif()
