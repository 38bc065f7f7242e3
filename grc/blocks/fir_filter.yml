id: fastconv_fir_filter
label: FIR Filter, Overlap-Save/Add (Fast)
category: '[Fast Convolution]/Filters'
flags: [python, cpp]

parameters:
- fir_type
- raw_in_type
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
- crossfade
- flush
- taps_tag
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ in_type.port if type.input == 'complex' else type.input }
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: ${ type.output }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        % if str(nthreads) == '1':
        fastconv.fir_filter_${type}(${decim}, ${taps}, '${method}', ${block_size}${", '%s'" % in_type if type.input == 'complex' else ''})
        % else:
        fastconv.fft_filter_${type}(${decim}, ${taps}, ${nthreads})
        % endif
    callbacks:
    - set_taps(${taps})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/fir_filter.h>']
    declarations: fastconv::${'fir' if str(nthreads) == '1' else 'fft'}_filter_${type}::sptr ${id};
    make: |-
        this->${id} = fastconv::${'fir' if str(nthreads) == '1' else 'fft'}_filter_${type}::make(${decim}, ${taps}, ${'fastconv::fir_method::%s, %s' % (method.cpp, block_size) if str(nthreads) == '1' else nthreads}${', fastconv::sample_type::%s' % in_type if type.input == 'complex' and str(nthreads) == '1' else ''});
    callbacks:
    - set_taps(${taps})

documentation: >-
    A decimating FIR filter: y[n] = sum over k of taps[k] x[n * decimation - k]. It gives
    the samples of the stock Decimating FIR Filter and FFT Filter, and also the last ones,
    which those drop. Up to 16,777,216 taps.


    Method: Automatic takes the fastest way for the size of each call, so there is seldom a
    reason to choose. No method adds delay or waits for a block to fill.


    Block Size is a hint for the new samples in each transform; 0 chooses. With Partitioned
    it is the size of uniform partitions.


    Threads share the blocks of a large call. More than one needs the automatic method and
    block size, and the same type of samples in and out.
