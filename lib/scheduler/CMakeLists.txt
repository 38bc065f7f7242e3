# The growing buffers derive from GNU Radio's, whose members change from release to release.
set(growing client.cc elastic_buffer.cc every_buffer.cc waiting.cc)
list(TRANSFORM growing PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)

find_file(GNURADIO_BUFFER_HEADER gnuradio/buffer.h HINTS ${Gnuradio_DIR}/../../../include REQUIRED)
file(STRINGS ${GNURADIO_BUFFER_HEADER} has_types REGEX "virtual .* get_buffer_type")
if(has_types)
    set(definitions -DFASTCONV_BUFFERS_HAVE_TYPES)
endif()

if(FASTCONV_GROWING_BUFFERS AND NOT DEFINED GROWING_BUFFERS_COMPILE)
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    try_compile(GROWING_BUFFERS_COMPILE ${CMAKE_CURRENT_BINARY_DIR}/trial SOURCES ${growing}
        CMAKE_FLAGS -DCMAKE_UNITY_BUILD=ON
        COMPILE_DEFINITIONS ${definitions} -I${PROJECT_SOURCE_DIR}/lib -I${PROJECT_SOURCE_DIR}/include
        LINK_LIBRARIES gnuradio::gnuradio-runtime)
endif()

target_sources(gnuradio-fastconv PRIVATE acceleration.cc access.cc)
if(FASTCONV_GROWING_BUFFERS AND GROWING_BUFFERS_COMPILE)
    target_sources(gnuradio-fastconv PRIVATE ${growing})
    target_compile_definitions(gnuradio-fastconv PRIVATE ${definitions})
else()
    message(STATUS "Stream buffers will stay GNU Radio's own")
    target_sources(gnuradio-fastconv PRIVATE left_out.cc)
endif()
