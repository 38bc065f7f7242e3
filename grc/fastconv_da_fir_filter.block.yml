id: fastconv_da_fir_filter
label: Exact FIR Filter (Distributed Arithmetic)
category: '[Fast Convolution]/Exact Integer Filters'
flags: [python, cpp]

parameters:
-   id: in_type
    label: Input Type
    dtype: enum
    default: s16
    options: [s8, s16, s32, sc8, sc16]
    option_labels:
    - Byte (s8)
    - Short (s16)
    - Int (s32)
    - Complex Byte (sc8)
    - Complex Short (sc16)
    option_attributes:
        port: [byte, short, int, sc8, sc16]
        size: [1, 1, 1, 1, 1]
    hide: part
-   id: out_type
    label: Output Type
    dtype: enum
    default: s32
    options: [s8, s16, s32, s64, sc8, sc16, sc32, sc64, f32, fc32]
    option_labels:
    - Byte (s8)
    - Short (s16)
    - Int (s32)
    - Long (s64)
    - Complex Byte (sc8)
    - Complex Short (sc16)
    - Complex Int (sc32)
    - Complex Long (sc64)
    - Float (f32)
    - Complex Float (fc32)
    option_attributes:
        port: [byte, short, int, int, sc8, sc16, int, int, float, complex]
        size: [1, 1, 1, 2, 1, 1, 2, 4, 1, 1]
    hide: part
-   id: decim
    label: Decimation
    dtype: int
    default: '1'
-   id: taps
    label: Taps
    dtype: raw
    default: '[1]'
-   id: shift
    label: Shift
    dtype: int
    default: '0'
-   id: rounding
    label: Rounding
    dtype: enum
    default: floor
    options: [floor, half_up, half_even]
    option_labels: [Floor, Half Up, Half Even]
    hide: part
-   id: overflow
    label: Overflow
    dtype: enum
    default: refuse
    options: [refuse, saturate, wrap]
    option_labels: [Refuse, Saturate, Wrap]
    hide: part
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
-   id: flush
    label: Flush at End
    dtype: enum
    default: 'False'
    options: ['False', 'True']
    option_labels: ['No', 'Yes']
    option_attributes:
        cpp: ['false', 'true']
    hide: part
    category: Streaming
-   id: taps_tag
    label: Taps Tag Key
    dtype: string
    default: ''
    category: Streaming
    hide: part
-   id: samp_delay
    label: Sample Delay
    dtype: int
    default: '0'
    category: Streaming
    hide: part
-   id: buffer_items
    label: Buffer Items
    dtype: int
    default: '-1'
    category: Streaming
    hide: part

inputs:
-   domain: stream
    dtype: ${ in_type.port }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: ${ out_type.port }
    vlen: ${ int(out_type.size) }

asserts:
- ${ len(taps) > 0 }
- ${ 0 <= shift <= 63 }
- ${ decim >= 1 }
- ${ 0 <= table_bits <= 24 }
- ${ __import__('gnuradio.fastconv').fastconv.kernel.da_fir_filter(taps, str(in_type), str(out_type), decim, shift, str(rounding), str(overflow), input_bits, str(coding), table_bits) }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.da_fir_filter(${taps}, '${in_type}', '${out_type}', ${decim}, ${shift}, '${rounding}', '${overflow}', ${input_bits}, '${coding}', ${table_bits})
        self.${id}.set_flush(${flush})
        self.${id}.set_taps_tag(${taps_tag})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_taps(${taps})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/integer_filter.h>']
    declarations: fastconv::da_fir_filter::sptr ${id};
    make: |-
        this->${id} = fastconv::da_fir_filter::make(${taps}, {fastconv::sample_type::${in_type}, fastconv::sample_type::${out_type}, ${decim}, ${shift}, fastconv::rounding_mode::${rounding}, fastconv::overflow_mode::${overflow}}, ${input_bits}, fastconv::sample_coding::${coding}, ${table_bits});
        this->${id}->set_flush(${flush.cpp});
        this->${id}->set_taps_tag(${taps_tag});
        this->${id}->declare_sample_delay(${samp_delay});
        this->${id}->set_buffer_items(${buffer_items});
    callbacks:
    - set_taps(${taps})
    link: ['gnuradio::gnuradio-fastconv']
    packages: [gnuradio-fastconv]
    translations:
        \[: '{'
        \]: '}'
        "'": '"'

documentation: >-
    An exact FIR filter with no multiplications: it looks up partial sums of the taps, one
    bit plane of the samples at a time. It is the fastest choice for short filters on 1-bit
    samples, and models such hardware bit for bit.


    Input Bits is the width of a sample, or 0 for that of the type. A sample outside it is
    clamped, counted and logged once. With Odd Levels, the 2-bit samples -2, -1, 0, 1 stand
    for -3, -1, 1, 3. Table Bits is the number of taps for each table; 0 chooses.


    Taps are whole numbers of up to 32 bits, real or complex; fastconv.quantize(taps, bits)
    makes them, and gives the Shift that keeps the gain. The exact sum is divided by 2^Shift
    and rounded. The Output Type is complex if the input or the taps are.


    Overflow: Refuse rejects taps with which any input could overflow the output type; this
    block then shows an error.


    The ports of s64, sc32 and sc64 are vectors of 2, 2 and 4 ints, so that they connect to
    a File Sink of that vector length.


    New coefficients (a vector of taps) can come by the message port, or at an exact sample
    by a stream tag with the Taps Tag Key. Flush at End appends the filter's tail when the
    stream ends. Sample Delay shifts the tags that pass through.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
