id: fastconv_da_fir_filter
label: Exact FIR Filter (Distributed Arithmetic)
category: '[Fast Convolution]/Exact Integer Filters'
flags: [python, cpp]

parameters:
- integer_in_type
- integer_out_type
-   id: decim
    label: Decimation
    dtype: int
    default: '1'
- integer_interpolation
- phase
- integer_taps
- shift
- rounding
- overflow
- out_bits
-   id: input_bits
    label: Input Bits
    dtype: int
    default: '0'
-   id: coding
    label: Coding
    dtype: enum
    default: twos
    options: [twos, odd]
    option_labels: [Two's Complement, Odd Levels (2v + 1)]
    hide: part
-   id: table_bits
    label: Table Bits
    dtype: int
    default: '0'
    hide: part
- flush
- taps_tag
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ in_type.port }
    vlen: ${ int(in_type.size) }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: ${ out_type.port }
    vlen: ${ int(out_type.size) }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.da_fir_filter(${taps}, '${in_type}', '${out_type}', ${decim}, ${shift}, '${rounding}', '${overflow}', ${input_bits}, '${coding}', ${table_bits}, ${out_bits}, ${interp}, ${phase})
    callbacks:
    - set_taps(${taps})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/integer_filter.h>']
    declarations: fastconv::da_fir_filter::sptr ${id};
    make: |-
        this->${id} = fastconv::da_fir_filter::make(${taps}, {fastconv::sample_type::${in_type}, fastconv::sample_type::${out_type}, ${decim}, ${shift}, fastconv::rounding_mode::${rounding}, fastconv::overflow_mode::${overflow}, ${out_bits}, ${interp}, ${phase}}, ${input_bits}, fastconv::sample_coding::${coding}, ${table_bits});
    callbacks:
    - set_taps(${taps})

documentation: >-
    An exact FIR filter with no multiplications: it looks up partial sums of the taps, one
    bit plane of the samples at a time. It is the fastest choice for short filters on 1-bit
    samples, and models such hardware bit for bit.


    Input Bits is the width of a sample, or 0 for that of the type. A sample outside it is
    clamped, counted and logged once. With Odd Levels, the 2-bit samples -2, -1, 0, 1 stand
    for -3, -1, 1, 3. Table Bits is the number of taps for each table; 0 chooses.
