id: fastconv_cic_filter
label: Exact CIC Filter
category: '[Fast Convolution]/Exact Integer Filters'
flags: [python, cpp]

parameters:
- integer_in_type
- integer_out_type
-   id: direction
    label: Direction
    dtype: enum
    default: decimation
    options: [decimation, interpolation]
    option_labels: [Decimator, Interpolator]
    hide: part
-   id: rate
    label: Rate
    dtype: int
    default: '8'
-   id: stages
    label: Stages
    dtype: int
    default: '4'
-   id: delay
    label: Differential Delay
    dtype: int
    default: '1'
    hide: part
- phase
- shift
- rounding
- overflow
- out_bits
- flush
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ in_type.port }
    vlen: ${ int(in_type.size) }

outputs:
-   domain: stream
    dtype: ${ out_type.port }
    vlen: ${ int(out_type.size) }

templates:
    imports: from gnuradio import fastconv
    make: |-
        fastconv.cic_filter(${stages}, ${direction}=${rate}, delay=${delay}, in_type='${in_type}', out_type='${out_type}', shift=${shift}, rounding='${rounding}', overflow='${overflow}', out_bits=${out_bits}, phase=${phase})
    callbacks:
    - set_${direction}(${rate}, ${shift})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/integer_filter.h>']
    declarations: fastconv::cic_filter::sptr ${id};
    make: |-
        this->${id} = fastconv::cic_filter::make(${stages}, ${'%s, 1' % rate if str(direction) == 'decimation' else '1, %s' % rate}, ${delay}, {fastconv::sample_type::${in_type}, fastconv::sample_type::${out_type}, 1, ${shift}, fastconv::rounding_mode::${rounding}, fastconv::overflow_mode::${overflow}, ${out_bits}, 1, ${phase}});
    callbacks:
    - set_${direction}(${rate}, ${shift})

documentation: >-
    A cascaded integrator-comb (CIC) decimator or interpolator on integers, bit for bit as in
    hardware that does not prune its words. Its taps are as many boxcars as it has Stages, each
    of Rate times Differential Delay ones, convolved. The sums may have up to 128 bits.


    A decimator's gain is (Rate times Differential Delay) to the power of Stages, and an
    interpolator's is that over Rate. A Shift of log2 of the gain brings it back to 1. The Rate
    and the Shift can follow a variable while the flowgraph runs.
