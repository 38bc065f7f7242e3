id: fastconv_iir_filter
label: IIR Filter, Butterworth, Notch (Fast)
category: '[Fast Convolution]/Filters'
flags: [python]

parameters:
-   id: type
    label: Type
    dtype: enum
    default: ffd
    options: [ffd, ccd, ccz]
    option_labels:
    - Float -> Float (Real Taps)
    - Complex -> Complex (Real Taps)
    - Complex -> Complex (Complex Taps)
    option_attributes:
        input: [float, complex, complex]
        output: [float, complex, complex]
        taps: [real_vector, real_vector, complex_vector]
    hide: part
-   id: form
    label: Form
    dtype: enum
    default: design
    options: [design, notch, peak, low_shelf, high_shelf, sos, ba, zpk]
    option_labels:
    - Design
    - Notch
    - Peak
    - Low Shelf
    - High Shelf
    - Second-Order Sections
    - b and a
    - Zeros, Poles and Gain
    hide: part
-   id: decim
    label: Decimation
    dtype: int
    default: '1'
    hide: ${ 'all' if form == 'ba' else 'part' if decim == 1 else 'none' }
-   id: sos
    label: Sections
    dtype: raw
    default: '[[0.1, 0, 0, 1, -0.9, 0]]'
    hide: ${ 'none' if form == 'sos' else 'all' }
-   id: b
    label: b
    dtype: ${ type.taps }
    default: '[0.1]'
    hide: ${ 'none' if form == 'ba' else 'all' }
-   id: a
    label: a
    dtype: ${ type.taps }
    default: '[1, -0.9]'
    hide: ${ 'none' if form == 'ba' else 'all' }
-   id: oldstyle
    label: Old Style of Taps
    dtype: enum
    default: 'False'
    options: ['True', 'False']
    hide: ${ 'part' if form == 'ba' else 'all' }
-   id: zeros
    label: Zeros
    dtype: complex_vector
    default: '[-1]'
    hide: ${ 'none' if form == 'zpk' else 'all' }
-   id: poles
    label: Poles
    dtype: complex_vector
    default: '[0.9]'
    hide: ${ 'none' if form == 'zpk' else 'all' }
-   id: gain
    label: Gain
    dtype: real
    default: '0.05'
    hide: ${ 'none' if form == 'zpk' else 'all' }
-   id: family
    label: Family
    dtype: enum
    default: butterworth
    options: [butterworth, chebyshev1, chebyshev2, elliptic, bessel]
    option_labels: [Butterworth, Chebyshev I, Chebyshev II, Elliptic, Bessel]
    hide: ${ 'none' if form == 'design' else 'all' }
-   id: band
    label: Band
    dtype: enum
    default: lowpass
    options: [lowpass, highpass, bandpass, bandstop]
    option_labels: [Low-Pass, High-Pass, Band-Pass, Band-Stop]
    hide: ${ 'none' if form == 'design' else 'all' }
-   id: order
    label: Order
    dtype: int
    default: '4'
    hide: ${ 'none' if form == 'design' else 'all' }
-   id: samp_rate
    label: Sample Rate
    dtype: ${ 'string' if form in ('sos', 'ba', 'zpk') else 'real' }
    default: samp_rate
    hide: ${ 'all' if form in ('sos', 'ba', 'zpk') else 'none' }
-   id: edge
    label: Edge (Hz)
    dtype: real
    default: '1000'
    hide: ${ 'none' if form == 'design' else 'all' }
-   id: upper_edge
    label: Upper Edge (Hz)
    dtype: real
    default: '2000'
    hide: ${ 'none' if form == 'design' and band in ('bandpass', 'bandstop') else 'all' }
-   id: ripple
    label: Ripple (dB)
    dtype: real
    default: '1'
    hide: ${ 'none' if form == 'design' and family in ('chebyshev1', 'elliptic') else 'all' }
-   id: attenuation
    label: Attenuation (dB)
    dtype: real
    default: '60'
    hide: ${ 'none' if form == 'design' and family in ('chebyshev2', 'elliptic') else 'all' }
-   id: frequency
    label: Frequency (Hz)
    dtype: real
    default: '1000'
    hide: ${ 'all' if form in ('design', 'sos', 'ba', 'zpk') else 'none' }
-   id: q
    label: Q
    dtype: real
    default: '0.707'
    hide: ${ 'all' if form in ('design', 'sos', 'ba', 'zpk') else 'none' }
-   id: gain_db
    label: Gain (dB)
    dtype: real
    default: '6'
    hide: ${ 'none' if form in ('peak', 'low_shelf', 'high_shelf') else 'all' }
-   id: crossfade
    label: Crossfade (outputs)
    dtype: int
    default: '-1'
    category: Streaming
    hide: part
- taps_tag
- length_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: ${ type.input }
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
        % if form == 'ba':
        import numpy
        % elif form == 'zpk':
        import scipy.signal
        % endif
    make: |-
        % if form == 'ba' and oldstyle == 'True':
        fastconv.iir_filter_${type}(${b}, ${a}, True)
        % elif form == 'ba':
        fastconv.iir_filter_${type}(numpy.divide(${b}, (${a})[0]), numpy.divide(${a}, (${a})[0]), False)
        % elif form == 'sos':
        fastconv.sos_filter_${type}(${sos}, ${decim})
        % elif form == 'zpk':
        fastconv.sos_filter_${type}(scipy.signal.zpk2sos(${zeros}, ${poles}, ${gain}), ${decim})
        % elif form != 'design':
        fastconv.sos_filter_${'ccz' if form == 'notch' and type != 'ffd' else type}(fastconv.design_biquad('${form}', ${frequency}, ${q}, ${samp_rate}, ${'one_sided=%s' % (str(type) != 'ffd') if form == 'notch' else gain_db}), ${decim})
        % else:
        fastconv.sos_filter_${type}(fastconv.design_sos('${family}', '${band}', ${order}, [${edge}${', %s' % upper_edge if str(band).startswith('band') else ''}], ${samp_rate}, ${ripple}, ${attenuation}), ${decim})
        % endif
        self.${id}.set_crossfade(${crossfade if crossfade() >= 0 else 0 if form in ('sos', 'ba', 'zpk') else 'round((%s) / (%s) / 100)' % (samp_rate, decim)})
    callbacks:
    - |-
        set_crossfade(${crossfade if crossfade() >= 0 else 0 if form in ('sos', 'ba', 'zpk') else 'round((%s) / (%s) / 100)' % (samp_rate, decim)})
    - |-
        % if form == 'ba' and oldstyle == 'True':
        set_taps(${b}, ${a})\
        % elif form == 'ba':
        set_taps(numpy.divide(${b}, (${a})[0]), numpy.divide(${a}, (${a})[0]))\
        % elif form == 'sos':
        set_sos(${sos})\
        % elif form == 'zpk':
        set_sos(scipy.signal.zpk2sos(${zeros}, ${poles}, ${gain}))\
        % elif form != 'design':
        set_sos(fastconv.design_biquad('${form}', ${frequency}, ${q}, ${samp_rate}, ${'one_sided=%s' % (str(type) != 'ffd') if form == 'notch' else gain_db}))\
        % else:
        set_sos(fastconv.design_sos('${family}', '${band}', ${order}, [${edge}${', %s' % upper_edge if str(band).startswith('band') else ''}], ${samp_rate}, ${ripple}, ${attenuation}))\
        % endif

documentation: >-
    A recursive filter in double precision, computed in blocks by the vector unit, with no
    added delay. All forms are as in SciPy.


    Design: from scipy.signal.iirfilter. The families are Butterworth, Chebyshev, elliptic and
    Bessel. A band-pass or band-stop has twice the order.


    Notch, Peak and the shelves are one section each. Q is the Frequency over the width of a
    notch or peak, so a narrow notch has a Q of 10 or more. On complex samples a notch is
    one-sided: its Frequency may be negative, and the opposite frequency passes.


    Crossfade: after a change, such as by a slider, the output blends from the former filter to
    the new one over this many outputs, so that it does not click. -1 means 10 ms for the
    designed forms, and none for the others. A filter that is faded in starts from zero state,
    so a very narrow one needs a longer fade. With 0, the filter keeps its state instead.


    Second-Order Sections: rows of b0 b1 b2 a0 a1 a2. Prefer these for narrow or steep
    filters.


    b and a: the feedback is subtracted, and a[0] is divided out. With Old Style of Taps,
    which is the default of the stock IIR Filter, the feedback is added and a[0] is ignored.


    Zeros, Poles and Gain: complex ones must come with their conjugates.


    An unstable filter runs, with a warning. After a sample that is not finite, the filter
    restarts from zero state.


    In a message or a tag, new coefficients are rows of sections, or a tuple of b and a with
    a[0] = 1.
