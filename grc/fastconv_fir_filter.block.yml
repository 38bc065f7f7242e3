id: fastconv_fir_filter
label: FIR Filter (Fast)
category: '[Fast Convolution]/Filters'
flags: [python, cpp]

parameters:
-   id: type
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
-   id: decim
    label: Decimation
    dtype: int
    default: '1'
-   id: taps
    label: Taps
    dtype: ${ type.taps }
    default: '[1]'
-   id: method
    label: Method
    dtype: enum
    default: auto
    options: [auto, direct, overlap_save, overlap_add, partitioned]
    option_labels: [Automatic, Direct, Overlap-Save, Overlap-Add, Partitioned]
    option_attributes:
        cpp: [automatic, direct, overlap_save, overlap_add, partitioned]
    hide: part
-   id: block_size
    label: Block Size
    dtype: int
    default: '0'
    hide: ${ 'all' if method == 'direct' else 'part' }
-   id: nthreads
    label: Threads
    dtype: int
    default: '1'
    hide: part
-   id: crossfade
    label: Crossfade (outputs)
    dtype: int
    default: '0'
    category: Streaming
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
    dtype: ${ type.input }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: ${ type.output }

asserts:
- ${ decim >= 1 }
- ${ len(taps) > 0 }
- ${ block_size >= 0 }
- ${ nthreads >= 1 }
- ${ nthreads == 1 or type in ('ccc', 'ccf', 'fff') }
- ${ nthreads == 1 or method == 'auto' }
- ${ nthreads == 1 or block_size == 0 }
- ${ crossfade >= 0 }
- ${ samp_delay >= 0 }
- ${ buffer_items >= -1 }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        % if str(nthreads) == '1':
        fastconv.fir_filter_${type}(${decim}, ${taps}, '${method}', ${block_size})
        % else:
        fastconv.fft_filter_${type}(${decim}, ${taps}, ${nthreads})
        % endif
        self.${id}.set_crossfade(${crossfade})
        self.${id}.set_flush(${flush})
        self.${id}.set_taps_tag(${taps_tag})
        self.${id}.declare_sample_delay(${samp_delay})
        self.${id}.set_buffer_items(${buffer_items})
    callbacks:
    - set_crossfade(${crossfade})
    - set_taps(${taps})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/fir_filter.h>']
    declarations: fastconv::${'fir' if str(nthreads) == '1' else 'fft'}_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::${'fir' if str(nthreads) == '1' else 'fft'}_filter_${type}::make(${decim}, ${taps}, ${'fastconv::fir_method::%s, %s' % (method.cpp, block_size) if str(nthreads) == '1' else nthreads});
        this->${id}->set_crossfade(${crossfade});
        this->${id}->set_flush(${flush.cpp});
        this->${id}->set_taps_tag(${taps_tag});
        this->${id}->declare_sample_delay(${samp_delay});
        this->${id}->set_buffer_items(${buffer_items});
    callbacks:
    - set_crossfade(${crossfade})
    - set_taps(${taps})
    link: ['gnuradio::gnuradio-fastconv']
    packages: [gnuradio-fastconv]
    translations:
        \[: '{'
        \]: '}'
        "'": '"'

documentation: >-
    A decimating FIR filter: y[n] = sum over k of taps[k] x[n * decimation - k]. It gives
    the samples of the stock Decimating FIR Filter and FFT Filter, and also the last ones,
    which those drop. Up to 16,777,216 taps.


    Method: Automatic takes the fastest way for the size of each call, so there is seldom a
    reason to choose. No method adds delay or waits for a block to fill.


    Block Size is a hint for the new samples in each transform; 0 chooses. With Partitioned
    it is the size of uniform partitions.


    Threads share the blocks of a large call. More than one needs the automatic method and
    block size, and the same type in and out.


    New coefficients (a vector of taps) can come by the message port, or at an exact sample
    by a stream tag with the Taps Tag Key. Crossfade blends them in over that many outputs.
    Flush at End appends the filter's tail when the stream ends. Sample Delay shifts the
    tags that pass through.


    Buffer Items: leave it at -1, and the stream buffers grow only for a stream that is fast
    enough to need it, so they add at most 2 ms of latency each. 0 keeps GNU Radio's own
    size. Any other number allows calls of that many items, whatever the rate.

file_format: 1
