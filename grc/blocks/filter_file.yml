id: fastconv_filter_file
label: Filter File
category: '[Fast Convolution]/Filters'
flags: [show_id, python]

parameters:
-   id: file
    label: File
    dtype: file_open
    default: ''
-   id: column
    label: Column
    dtype: raw
    default: None
    hide: ${ 'part' if column is None else 'none' }
-   id: kind
    label: Kind
    dtype: string
    default: ''
    options: ['', fir, ba, sos, periodic]
    option_labels: [As the file says, Taps, b and a, Sections, Periodic Rows]
    hide: ${ 'none' if kind else 'part' }
-   id: array_name
    label: Array Name
    dtype: string
    default: ''
    hide: ${ 'none' if array_name else 'part' }

value: ${ fastconv.load_filter(file, column, kind or None, array_name or None) }

templates:
    imports: from gnuradio import fastconv
    var_make: >-
        self.${id} = ${id} = fastconv.load_filter(${file}, ${column}, ${kind} or None,
        ${array_name} or None)

documentation: >-
    A variable that holds a filter from a file. If its ID is design, give design.taps to an
    FIR filter; or design.sos, or design.b and design.a, to the IIR Filter (Fast).
    design.kind says which it has, and design.sample_rate is the rate, if the file gives
    one.


    It reads text, CSV, JSON and source code; files of MATLAB, NumPy, pyfda, REW and
    gr_filter_design; tables for FPGAs; and WAV, FLAC and raw floats. Column picks a table's
    column or a sound's channel, from 0. Kind says what the file holds, where it could be read
    in two ways. Array Name picks one of several arrays. Periodic Rows gives design.taps and
    design.offsets for the Periodic FIR Filter.


    The command `fastconv inspect FILE` shows what a file holds, or why it cannot be read.
