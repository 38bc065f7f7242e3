target_sources(gnuradio-fastconv PRIVATE access.cc)

# The growing buffers derive from GNU Radio's, and count on the order of its scheduler's calls.
if(NOT FASTCONV_GROWING_BUFFERS OR Gnuradio_VERSION VERSION_LESS 3.10.5
   OR Gnuradio_VERSION VERSION_GREATER_EQUAL 3.10.13)
    message(STATUS "Stream buffers will stay GNU Radio's own")
    target_sources(gnuradio-fastconv PRIVATE left_out.cc)
    return()
endif()
target_sources(gnuradio-fastconv PRIVATE client.cc flowgraph.cc growing_buffer.cc)
target_compile_definitions(gnuradio-fastconv PRIVATE
    FASTCONV_LIMITS_ARE_KEPT=$<VERSION_GREATER_EQUAL:${Gnuradio_VERSION},3.10.7>)
