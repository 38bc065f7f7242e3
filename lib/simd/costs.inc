// SPDX-License-Identifier: GPL-3.0-or-later
// What the steps of the engines take, in nanoseconds. tools/measure-costs prints this file
// with new columns for the instruction sets of the machine at hand.
//
// The x86 and scalar columns were measured on an AMD EPYC (Zen 5) virtual machine that shares
// its cores. The NEON column is an estimate from the others. Only the ratios within a column
// decide anything.

//   name                        avx512    avx2   ssse3    neon  scalar
// Any engine
COST(call_start,                  0.782,   1.58,   5.95,     20,   5.78) // whatever the engine
COST(row_start,                    36.7,   18.5,   13.9,     10,   11.8) // a row of a direct form
COST(section_start,                21.2,   22.5,   18.6,     30,   14.9) // a call of an engine with transforms
COST(block_start,                  77.5,   34.2,   15.5,     20,   23.3) // a block of a partitioned filter
COST(low_rank_start,                203,    182,    171,     40,    461) // a call of a factored filter
COST(copied_byte,                 0.014, 0.0097, 0.0083,   0.01, 0.0231)
COST(added_byte,                  0.119, 0.0457, 0.0631,   0.01,  0.011) // adding results to others
COST(dealt_byte,                 0.0333, 0.0243, 0.0249,  0.024,  0.211) // splitting or merging phases
COST(dealt_odd_frame,              2.71,   1.31,  0.846,    1.3,   7.79) // the same, for a frame of 3, 5, 6 or 7
// Taps that slide along a vector of outputs
COST(slide_tap,                   0.397,  0.244,  0.235,   0.22,   0.25) // with an unaligned load of its own
COST(slide_paired_tap,            0.283,  0.201,  0.235,   0.16,  0.274) // that shares its load with another
COST(slide_complex_tap,           0.503,  0.388,  0.514,   0.31,  0.572)
// Dot products with strips of taps
COST(strip_load,                  0.644,   0.29,  0.234,  0.188,  0.696) // a vector of samples
COST(strip_product,               0.182,  0.186,  0.214,  0.135,  0.238) // a vector of multiply-adds
COST(strip_sum,                   0.749,   0.32,  0.361,    0.4,   4.25) // adding up an output's lanes
COST(strip_scatter,               0.264,  0.288,    0.5,    0.2,   0.82) // storing an output of a group
// Matrices of taps
COST(matrix_product,              0.238,  0.187,  0.237,  0.145,  0.409) // a vector of multiply-adds
COST(matrix_store,                  1.1,  0.512,  0.193,   0.25,   1.81) // a vector of results
// The FFT. A value is a vector of real parts and one of imaginary parts.
COST(fft_start,                      26,   21.8,   14.5,     14,   19.5)
COST(fft_value,                   0.384,  0.247,  0.276,    0.4,  0.806) // reading or writing the samples
COST(fft_level,                    1.23,   0.63,  0.625,   0.34,   1.08) // a value through one level
COST(fft_lane_level,              0.628,  0.441,  0.676,    0.5,   2.57) // the same, within the vectors
COST(fft_byte_beyond_l1,         0.0056, 0.0039, 0.0055,  0.006,  0.005) // a pass that misses that cache
COST(fft_byte_beyond_l2,         0.0357, 0.0082, 0.0074,  0.008, 0.0079)
// Products of spectra
COST(spectrum_value,                  2,  0.853,    1.1,   0.89,   1.33) // where arithmetic is the limit
COST(spectrum_value_ahead,        0.841,  0.604,  0.883,    0.6,   1.29) // the same, for several blocks at once
COST(spectrum_byte_l1,           0.0106, 0.0083, 0.0048,  0.004, 0.0045) // where loading from that cache is
COST(spectrum_byte_l2,           0.0133, 0.0112, 0.0071,  0.009, 0.0068)
COST(spectrum_byte_l3,            0.026, 0.0236, 0.0121,  0.012, 0.0132)
// The watch for bursts
COST(watch_start,                  85.3,   49.6,   39.2,     30,   93.1)
COST(watch_float,                0.0275, 0.0388, 0.0963,    0.1,   2.06)
COST(watch_stretch,               0.769,  0.316,  0.315,    2.4,   9.36) // for each part of a sample
COST(watch_short_stretch,          9.47,   5.68,   5.94,     12,     21) // one that does not fill a vector
// Resampling by any ratio
COST(phase_output,                0.937,   0.99,   2.62,    1.5,   7.18)
COST(phase_vector,                0.345,  0.291,  0.289,   0.15,  0.314) // of taps or of slopes
COST(phase_byte_l2,              0.0074,  0.004, 0.0038,  0.004, 0.0039) // of a table that fits that cache
COST(phase_byte_l3,              0.0352, 0.0382, 0.0584,  0.007, 0.0653)
COST(phase_byte_memory,          0.0896, 0.0908,  0.138,  0.024,   0.17)
// Tuner banks
COST(mixer_start,                  36.1,   22.2,   22.4,     40,   24.6) // a channel with its own mixer
COST(mixer_vector,                 3.46,   1.99,   2.17,      2,   2.56) // a vector of mixed samples
COST(bank_channel_start,           9.23,   5.98,   5.06,     20,   4.12) // a channel that shares the transform
COST(bank_level,                 0.0935, 0.0895,  0.206,    0.6,  0.238) // a value through one level
COST(bank_value,                   7.44,   4.31,   4.01,    1.7,   9.18) // reading or writing it
COST(bank_product,                0.658,   0.55,  0.465,   0.65,  0.413) // a bin of a phase, for a vector of channels
COST(bank_output,                  6.92,   5.43,     15,      1,    113) // a channel's start in each block
COST(bank_dft_point,                1.8,   1.36,  0.752,      3,  0.823) // of the whole block, to drop the stop band
// The direct form in integers
COST(integer_product,             0.515,    0.3,  0.282,   0.22,   2.57) // a vector of 16-bit multiply-adds
COST(integer_sum,                  3.92,   1.43,  0.993,    1.2,   3.48) // adding up an output's lanes
COST(integer_wide_sum,             2.16,   1.59,   1.53,      1,  0.972) // adding to a sum of 128 bits
// Transforms modulo a prime. Without a fused multiply-add, the products go lane by lane.
COST(ntt_start,                    30.6,   17.6,   12.6,     15,   14.1)
COST(ntt_level,                  0.0933,   0.15,  0.801,   0.24,   2.55) // a point through one level
COST(ntt_point_beyond_l1,        0.0712, 0.0603, 0.0617,   0.06, 0.0605)
COST(ntt_level_beyond_l2,         0.527, 0.0625, 0.0409,   0.04, 0.0401)
COST(ntt_product,                 0.797,  0.601,   1.23,   0.35,   2.96) // of two points
COST(ntt_product_beyond_l1,       0.423,  0.282,    0.2,    0.2,    0.2)
// Cyclic convolution of vectors
COST(cyclic_prime_start,           81.3,     57,   31.3,     45,   38.4)
COST(cyclic_prime_level,          0.277,  0.386,    1.8,  0.925,   5.41) // a point through one level, both ways
COST(fermat_start,                  149,   41.7,   33.3,     50,     16)
COST(fermat_sample,               0.874,   1.24,    1.1,      2,  0.504) // into its lane, and out
COST(fermat_level,                 3.94,   1.78,   1.93,      2,   6.13) // a vector of digits through one level
COST(mersenne_sample,               4.1,   2.91,   3.75,      9,    1.6)
COST(mersenne_term,                2.05,   1.83,   1.72,      1,   10.9) // a vector of rotations
COST(rectangular_sample,           2.59,   2.06,   2.38,      3,   2.98)
COST(rectangular_product,          9.02,   5.52,    5.6,      8,   6.63) // a vector, with its additions
COST(rectangular_wide_product,     25.7,     18,   17.6,     25,   20.1) // the same in 128 bits
