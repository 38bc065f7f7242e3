add_library(fastconv-simd STATIC
    banks/branches.cc
    banks/lattice.cc
    distributed/addresses.cc
    distributed/look_up.cc
    distributed/sliced_look_up.cc
    fir/direct.cc
    fir/matrix.cc
    fir/strips.cc
    iir/block_state.cc
    iir/first_order.cc
    integer/fixed_point.cc
    integer/integer_direct.cc
    integer/integrators.cc
    resampling/interpolate.cc
    samples/accumulate.cc
    samples/copy.cc
    samples/levels.cc
    samples/phases.cc
    samples/unsigned_bytes.cc
    samples/whole.cc
    tuning/mix.cc
    costs.cc
    target.cc
    banks/channels.cc
    exact/fermat.cc
    exact/mersenne.cc
    exact/nested.cc
    exact/ntt.cc
    transform/bin.cc
    transform/fft.cc
)
set_target_properties(fastconv-simd PROPERTIES UNITY_BUILD OFF)  # Each source includes itself.
target_include_directories(fastconv-simd PUBLIC ..)
target_link_libraries(fastconv-simd PRIVATE fastconv-highway)

# What a source needs to be compiled once for each instruction set.
add_library(fastconv-highway INTERFACE)
target_link_libraries(fastconv-highway INTERFACE hwy::hwy)
set(FASTCONV_LEFT_OUT 0 CACHE STRING "Highway targets not to build, such as HWY_AVX3|HWY_SSSE3")

# A Raspberry Pi 4 lacks AES. From Highway 1.0.4 on, its NEON target includes that.
if(hwy_VERSION VERSION_LESS 1.0.4)
    set(neon NEON)
else()
    set(neon NEON_WITHOUT_AES)
endif()
set(wanted HWY_AVX3|HWY_AVX2|HWY_SSSE3|HWY_${neon}|HWY_EMU128)
target_compile_definitions(fastconv-highway INTERFACE
    FASTCONV_NEON=HWY_${neon} FASTCONV_CHOOSE_NEON=HWY_CHOOSE_${neon})

# The plain fallback is Highway's four-lane emulation, so that every target has whole
# complex numbers in a vector. Highway shuns it under GCC 12 for an aliasing bug, which
# -fno-strict-aliasing avoids. Exact arithmetic needs products rounded as they are written.
target_compile_definitions(fastconv-highway INTERFACE
    HWY_BROKEN_EMU128=0 HWY_COMPILE_ALL_ATTAINABLE "HWY_DISABLED_TARGETS=(~(${wanted})|${FASTCONV_LEFT_OUT})")
target_compile_options(fastconv-highway INTERFACE
    -fno-strict-aliasing -ffp-contract=off $<$<CONFIG:Release>:-O2>)
# GCC 12 can rewrite a loop's address as an offset from null, conclude that the loop is never
# run, and delete the calls to its function. The shortest transforms then come out wrong.
target_compile_options(fastconv-highway INTERFACE $<$<CXX_COMPILER_ID:GNU>:-fno-delete-null-pointer-checks>)
set_source_files_properties(integer/fixed_point.cc PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
