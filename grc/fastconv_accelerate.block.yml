id: fastconv_accelerate
label: Use Fast Filters
category: '[Fast Convolution]'
flags: [python]

parameters:
-   id: 'on'
    label: 'On'
    dtype: enum
    default: 'True'
    options: ['True', 'False']
    option_labels: ['Yes', 'No']

templates:
    imports: |-
        from gnuradio import fastconv
        % if on == 'True':
        fastconv.accelerate()
        % endif
    make: ''

documentation: >-
    Makes the stock filters of this flowgraph fast: Low Pass Filter, Rational Resampler and
    their kin, and also those inside Python hierarchical blocks such as the FM receivers. It
    needs no connection, and takes effect before any block is made.


    Where a fast block cannot stand in, the stock one stays and one line is logged. Filters
    inside C++ blocks stay as they are.


    To see where the processor time goes, run the flowgraph with the command: fastconv run
    --report FILE.grc

file_format: 1
