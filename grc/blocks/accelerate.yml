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
-   id: batch_time
    label: Batch Time (s)
    dtype: real
    default: '0'
    hide: ${ 'none' if batch_time else 'part' }
-   id: stock_buffers
    label: Buffers
    dtype: enum
    default: 'False'
    options: ['False', 'True']
    option_labels: [Follow the rate, GNU Radio's own]
    hide: ${ 'none' if str(stock_buffers) == 'True' else 'part' }

templates:
    imports: |-
        from gnuradio import fastconv
        % if on == 'True':
        fastconv.accelerate(${'stock_buffers=True' if stock_buffers == 'True' else ''})
        % endif
    make: |-
        % if on == 'True' and batch_time not in ('0', '0.0'):
        fastconv.accelerate(batch_time=${batch_time})
        % endif

documentation: >-
    Makes the stock filters of this flowgraph fast: Low Pass Filter, Rational Resampler and
    their kin, and also those inside Python hierarchical blocks such as the FM receivers. It
    needs no connection, and takes effect before any block is made.


    With a Batch Time, such as 0.02, the fast filters work at most once in that time. A receiver
    then takes far less of the processor, and lags by that much more. Batches need buffers
    that follow the rate. Choose GNU Radio's own buffers to change nothing but the filters.


    Where a fast block cannot stand in, the stock one stays and one line is logged. Filters
    inside C++ blocks become fast only under fastconv run.


    To see where the processor time goes, run the flowgraph with the command: fastconv run
    --report FILE.grc
