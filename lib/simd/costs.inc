// SPDX-License-Identifier: GPL-3.0-or-later
// What the steps of the engines take, in nanoseconds. tools/measure-costs prints this file
// with new columns for the instruction sets of the machine at hand.
//
// The values are estimates.

//   name                        avx512    avx2   ssse3    neon  scalar
// Any engine
COST(call_start,                  0.782,   1.58,   5.95,     20,   5.78) // whatever the engine
COST(row_start,                      10,     10,     10,     10,     10) // a row of a direct form
COST(section_start,                21.2,   22.5,   18.6,     30,   14.9) // a call of an engine with transforms
COST(block_start,                    20,     20,     20,     20,     20) // a block of a partitioned filter
COST(low_rank_start,                 40,     40,     40,     40,     40) // a call of a factored filter
COST(copied_byte,                 0.014, 0.0097, 0.0083,   0.01, 0.0231)
COST(added_byte,                   0.01,   0.01,   0.01,   0.01,   0.01) // adding results to others
COST(dealt_byte,                  0.024,  0.024,  0.024,  0.024,  0.024) // splitting or merging phases
COST(dealt_odd_frame,               1.3,    1.3,    1.3,    1.3,    1.3) // the same, for a frame of 3, 5, 6 or 7
// Taps that slide along a vector of outputs
COST(slide_tap,                    0.29,   0.22,   0.22,   0.22,   0.22) // with an unaligned load of its own
COST(slide_paired_tap,            0.168,   0.16,   0.16,   0.16,   0.16) // that shares its load with another
COST(slide_complex_tap,            0.31,   0.31,   0.31,   0.31,   0.31)
// Dot products with strips of taps
COST(strip_load,                    0.3,  0.225,  0.188,  0.188,  0.188) // a vector of samples
COST(strip_product,               0.135,  0.135,  0.135,  0.135,  0.135) // a vector of multiply-adds
COST(strip_sum,                     0.4,    0.4,    0.4,    0.4,    0.4) // adding up an output's lanes
COST(strip_scatter,                 0.2,    0.2,    0.2,    0.2,    0.2) // storing an output of a group
// Matrices of taps
COST(matrix_product,              0.145,  0.145,  0.145,  0.145,  0.145) // a vector of multiply-adds
COST(matrix_store,                 0.25,   0.25,   0.25,   0.25,   0.25) // a vector of results
// The FFT. A value is a vector of real parts and one of imaginary parts.
COST(fft_start,                      14,     14,     14,     14,     14)
COST(fft_value,                     1.6,    0.8,    0.4,    0.4,    0.4) // reading or writing the samples
COST(fft_level,                    0.34,   0.34,   0.34,   0.34,   0.34) // a value through one level
COST(fft_lane_level,                0.5,    0.5,    0.5,    0.5,    0.5) // the same, within the vectors
COST(fft_byte_beyond_l1,          0.006,  0.006,  0.006,  0.006,  0.006) // a pass that misses that cache
COST(fft_byte_beyond_l2,          0.008,  0.008,  0.008,  0.008,  0.008)
// Products of spectra
COST(spectrum_value,               0.89,   0.89,   0.89,   0.89,   0.89) // where arithmetic is the limit
COST(spectrum_value_ahead,        0.841,  0.604,  0.883,    0.6,   1.29) // the same, for several blocks at once
COST(spectrum_byte_l1,            0.004,  0.004,  0.004,  0.004,  0.004) // where that cache is
COST(spectrum_byte_l2,            0.009,  0.009,  0.009,  0.009,  0.009)
COST(spectrum_byte_l3,            0.012,  0.012,  0.012,  0.012,  0.012)
// The watch for bursts
COST(watch_start,                    30,     30,     30,     30,     30)
COST(watch_float,                   0.1,    0.1,    0.1,    0.1,    0.1)
COST(watch_stretch,                 2.4,    2.4,    2.4,    2.4,    2.4) // for each part of a sample
COST(watch_short_stretch,            12,     12,     12,     12,     12) // one that does not fill a vector
// Resampling by any ratio
COST(phase_output,                  1.5,    1.5,    1.5,    1.5,    1.5)
COST(phase_vector,                 0.15,   0.15,   0.15,   0.15,   0.15) // of taps or of slopes
COST(phase_byte_l2,               0.004,  0.004,  0.004,  0.004,  0.004) // of a table that fits that cache
COST(phase_byte_l3,               0.007,  0.007,  0.007,  0.007,  0.007)
COST(phase_byte_memory,           0.024,  0.024,  0.024,  0.024,  0.024)
// Tuner banks
COST(mixer_start,                    40,     40,     40,     40,     40) // a channel with its own mixer
COST(mixer_vector,                    2,      2,      2,      2,      2) // a vector of mixed samples
COST(bank_channel_start,             20,     20,     20,     20,     20) // a channel that shares the transform
COST(bank_level,                    0.6,    0.6,    0.6,    0.6,    0.6) // a value through one level
COST(bank_value,                    1.7,    1.7,    1.7,    1.7,    1.7) // reading or writing it
COST(bank_product,                 0.65,   0.65,   0.65,   0.65,   0.65) // a bin of a phase, for a vector of channels
COST(bank_output,                     1,      1,      1,      1,      1) // a channel's start in each block
COST(bank_dft_point,                  3,      3,      3,      3,      3) // of the whole block, to drop the stop band
// The direct form in integers
COST(integer_product,              0.32,   0.22,   0.22,   0.22,   0.22) // a vector of 16-bit multiply-adds
COST(integer_sum,                   1.2,    1.2,    1.2,    1.2,    1.2) // adding up an output's lanes
COST(integer_wide_sum,                1,      1,      1,      1,      1) // adding to a sum of 128 bits
// Transforms modulo a prime. Without a fused multiply-add, the products go lane by lane.
COST(ntt_start,                      15,     15,     15,     15,     15)
COST(ntt_level,                    0.06,   0.12,   1.44,   0.24,   1.44) // a point through one level
COST(ntt_point_beyond_l1,          0.06,   0.06,   0.06,   0.06,   0.06)
COST(ntt_level_beyond_l2,          0.04,   0.04,   0.04,   0.04,   0.04)
COST(ntt_product,                0.0875,  0.175,    2.1,   0.35,    2.1) // of two points
COST(ntt_product_beyond_l1,         0.2,    0.2,    0.2,    0.2,    0.2)
// Cyclic convolution of vectors
COST(cyclic_prime_start,             45,     45,     45,     45,     45)
COST(cyclic_prime_level,          0.231,  0.463,   5.55,  0.925,   5.55) // a point through one level, both ways
COST(fermat_start,                   50,     50,     50,     50,     50)
COST(fermat_sample,                   2,      2,      2,      2,      2) // into its lane, and out
COST(fermat_level,                    2,      2,      2,      2,      2) // a vector of digits through one level
COST(mersenne_sample,                 9,      9,      9,      9,      9)
COST(mersenne_term,                   1,      1,      1,      1,      1) // a vector of rotations
COST(rectangular_sample,              3,      3,      3,      3,      3)
COST(rectangular_product,             8,      8,      8,      8,      8) // a vector, with its additions
COST(rectangular_wide_product,       25,     25,     25,     25,     25) // the same in 128 bits
