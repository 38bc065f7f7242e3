# The fields that several blocks have. A block names one in its list of parameters, and
# write_blocks.py puts in:
#
#   parameter  the field itself
#   setter     a call that follows the block's make(); cpp_setter, if C++ needs another
#   callback   true if that call is made again when a variable changes
#   cpp_value  what stands for its value in C++, if that is not the same text
#   help       a paragraph for the block's documentation

crossfade:
    parameter:
        id: crossfade
        label: Crossfade (outputs)
        dtype: int
        default: '0'
        category: Streaming
        hide: part
    setter: set_crossfade(${crossfade})
    callback: true
    help: >-
        Crossfade: new coefficients are blended in over this many outputs.

flush:
    parameter:
        id: flush
        label: Flush at End
        dtype: enum
        default: 'False'
        options: ['False', 'True']
        option_labels: ['No', 'Yes']
        option_attributes:
            cpp: ['false', 'true']
        hide: part
        category: Streaming
    setter: set_flush(${flush})
    cpp_setter: set_flush(${flush.cpp})
    help: >-
        Flush at End: the filter's tail is appended when the stream ends.

taps_tag:
    parameter:
        id: taps_tag
        label: Taps Tag Key
        dtype: string
        default: ''
        category: Streaming
        hide: part
    setter: set_taps_tag(${taps_tag})
    help: >-
        Taps Tag Key: a stream tag with this key carries new coefficients, which apply from
        the tag's own sample on. They can also come by the message port. Taps are sent as a
        vector.

length_tag:
    parameter:
        id: length_tag
        label: Length Tag Key
        dtype: string
        default: ''
        category: Streaming
        hide: part
    setter: set_length_tag(${length_tag})
    help: >-
        Length Tag Key: with a key such as packet_len, each packet of a tagged stream is filtered
        by itself, from zero state, and its length tag gets the new length. Flush at End, where
        the block has it, then appends the filter's tail to each packet.

samp_delay:
    parameter:
        id: samp_delay
        label: Sample Delay
        dtype: int
        default: '0'
        category: Streaming
        hide: part
    setter: declare_sample_delay(${samp_delay})
    help: >-
        Sample Delay: the tags that pass through are moved this many inputs later.

buffer_items:
    parameter:
        id: buffer_items
        label: Buffer Items
        dtype: int
        default: '-1'
        category: Streaming
        hide: part
    setter: set_buffer_items(${buffer_items})
    help: >-
        Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is
        fast enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU
        Radio's own size. Any other number allows calls of that many items, whatever the
        rate.

phase_tag:
    parameter:
        id: phase_tag
        label: Phase Tag Key
        dtype: string
        default: ''
        category: Streaming
        hide: part
    setter: set_phase_tag(${phase_tag})
    help: >-
        Phase Tag Key: the sample that has a tag with this key meets row 0.

fir_type:
    parameter:
        id: type
        label: Type
        dtype: enum
        default: ccf
        options: [ccc, ccf, fcc, fff, fsf, scc]
        option_labels:
        - Complex -> Complex (Complex Taps)
        - Complex -> Complex (Real Taps)
        - Float -> Complex (Complex Taps)
        - Float -> Float (Real Taps)
        - Float -> Short (Real Taps)
        - Short -> Complex (Complex Taps)
        option_attributes:
            input: [complex, complex, float, float, float, short]
            output: [complex, complex, complex, float, short, complex]
            taps:
            - complex_vector
            - real_vector
            - complex_vector
            - real_vector
            - real_vector
            - complex_vector
        hide: part

sample_type:
    parameter:
        id: type
        label: Type
        dtype: enum
        default: cc
        options: [cc, ff]
        option_labels: [Complex, Float]
        option_attributes:
            io: [complex, float]
        hide: part

integer_in_type:
    parameter:
        id: in_type
        label: Input Type
        dtype: enum
        default: s16
        options: [s8, s16, s32, sc8, sc16, sc32]
        option_labels:
        - Byte (s8)
        - Short (s16)
        - Int (s32)
        - Complex Byte (sc8)
        - Complex Short (sc16)
        - Complex Int (sc32)
        option_attributes:
            port: [byte, short, int, sc8, sc16, int]
            size: [1, 1, 1, 1, 1, 2]
        hide: part

integer_out_type:
    parameter:
        id: out_type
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
    help: >-
        The Output Type is complex if the input or the taps are. The ports of s64, sc32 and
        sc64 are vectors of 2, 2 and 4 ints, so that they connect to a File Sink of that
        vector length.

integer_taps:
    parameter:
        id: taps
        label: Taps
        dtype: raw
        default: '[1]'
    # C++ has no complex integers, and would read two pairs as the real and the imaginary parts.
    cpp_value: >-
        ${ 'fastconv::integer_taps::from_pairs(%s)' % ([[int(tap.real), int(tap.imag)] for tap in taps()]
        if __import__('numpy').iscomplexobj(taps()) else taps)
        if __import__('numpy').iscomplexobj(taps()) or __import__('numpy').shape(taps())[1:] == (2,) else taps }
    help: >-
        Taps are whole numbers of up to 32 bits: real, complex, or pairs of two parts. fastconv.quantize(taps,
        bits) makes them, and gives the Shift that keeps the gain.

shift:
    parameter:
        id: shift
        label: Shift
        dtype: int
        default: '0'
    help: >-
        Shift: the exact sum is divided by 2^Shift.

rounding:
    parameter:
        id: rounding
        label: Rounding
        dtype: enum
        default: floor
        options: [floor, half_up, half_even, none]
        option_labels: [Floor, Half Up, Half Even, None]
        hide: ${ 'none' if str(out_type).startswith('f') else 'part' }
    help: >-
        Rounding: with a float output, choose None to keep the fraction. The other three round
        to a whole number as hardware does, and Floor adds a bias of half a step.

overflow:
    parameter:
        id: overflow
        label: Overflow
        dtype: enum
        default: refuse
        options: [refuse, saturate, wrap]
        option_labels: [Refuse, Saturate, Wrap]
        hide: part
    help: >-
        Overflow: Refuse rejects taps with which any input could overflow the output type,
        and this block then shows an error. Almost any low-pass filter with a gain of 1 can
        overshoot, so choose Saturate if the output is no wider than the input. The first
        overflow is logged.

out_bits:
    parameter:
        id: out_bits
        label: Output Bits
        dtype: int
        default: '0'
        hide: ${ 'part' if out_bits == 0 else 'none' }
    help: >-
        Output Bits: the width of the hardware's word, at which an output saturates or wraps. 0
        is the width of the Output Type.

integer_interpolation:
    parameter:
        id: interp
        label: Interpolation
        dtype: int
        default: '1'
        hide: ${ 'part' if interp == 1 else 'none' }

phase:
    parameter:
        id: phase
        label: Phase
        dtype: int
        default: '0'
        hide: part
    help: >-
        Phase: a decimator keeps the outputs that come this many samples after a multiple of the
        decimation. Hardware that first collects a whole group has the decimation less 1.

raw_in_type:
    parameter:
        id: in_type
        label: Input Samples
        dtype: enum
        default: fc32
        options: [fc32, cu8, sc8, sc16]
        option_labels:
        - Complex Float (fc32)
        - Unsigned Bytes (cu8)
        - Signed Bytes (sc8)
        - 16-Bit Integers (sc16)
        option_attributes:
            port: [complex, sc8, sc8, sc16]
        hide: ${ 'all' if type.input != 'complex' else 'part' if str(in_type) == 'fc32' else 'none' }
    help: >-
        Input Samples: a complex input can take a radio's own pairs of integers, and scales them
        so that their full scale is 1. An RTL-SDR gives cu8, a HackRF sc8, and most others sc16.
        To read a recording, give a File Source the type Byte or Short and a Vector Length of 2.
