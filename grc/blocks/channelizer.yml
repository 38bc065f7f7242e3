id: fastconv_channelizer
label: Channelizer (Fast Polyphase)
category: '[Fast Convolution]/Channelizers'
flags: [python, cpp]

parameters:
-   id: numchans
    label: Channels
    dtype: int
    default: '4'
-   id: taps
    label: Taps
    dtype: real_vector
    default: '[]'
    hide: ${ 'none' if len(taps) else 'part' }
-   id: oversample
    label: Oversample
    dtype: int
    default: '1'
-   id: channel_map
    label: Channel Map
    dtype: int_vector
    default: '[]'
    hide: ${ 'none' if len(channel_map) else 'part' }
- flush
- taps_tag
- samp_delay
- buffer_items

inputs:
-   domain: stream
    dtype: complex
-   domain: message
    id: taps
    optional: true
-   domain: message
    id: channel_map
    optional: true

outputs:
-   domain: stream
    dtype: complex
    multiplicity: ${ len(channel_map) or numchans }

templates:
    imports: |-
        from gnuradio import fastconv
        from gnuradio import filter
        from gnuradio.fft import window
        from gnuradio.filter import firdes
    make: |-
        fastconv.channelizer_ccf(${numchans}, ${taps or '[]'}, ${oversample}, ${channel_map or '[]'})
    callbacks:
    - set_taps(${taps or '[]'})
    - set_channel_map(${channel_map or '[]'})

cpp_templates:
    includes: ['#include <gnuradio/fastconv/filter_bank.h>']
    declarations: fastconv::channelizer_ccf::sptr ${id};
    make: |-
        this->${id} = fastconv::channelizer_ccf::make(${numchans}, ${taps or '[]'}, ${oversample}, ${channel_map or '[]'});
    callbacks:
    - set_taps(${taps or '[]'})
    - set_channel_map(${channel_map or '[]'})

documentation: >-
    Splits one wide-band stream into channels, each at Oversample / Channels times its rate.
    Channel k is centred on k / Channels times the wide-band rate, so the upper half of them
    are the negative frequencies.


    Taps are a low-pass filter at the wide-band rate. Leave them empty for a design that is
    flat to 0.35 of the channel spacing and 80 dB down beyond 0.8. With that design and an
    Oversample of 2, a channelizer and a synthesizer give back their input.


    Channel Map names the channel for each port; empty means all of them. It can change
    while running, also by its message port, but must keep its length.
