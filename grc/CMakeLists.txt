file(GLOB sources CONFIGURE_DEPENDS blocks/*.yml)
list(TRANSFORM sources REPLACE ".*/(.*)\\.yml" "${CMAKE_CURRENT_BINARY_DIR}/blocks/fastconv_\\1.block.yml"
     OUTPUT_VARIABLE blocks)
add_custom_command(OUTPUT ${blocks}
    COMMAND ${Python_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/write_blocks.py blocks
    DEPENDS write_blocks.py shared_fields.yml ${sources})
add_custom_target(grc-blocks ALL DEPENDS ${blocks})
install(FILES ${blocks} DESTINATION ${CMAKE_INSTALL_DATADIR}/gnuradio/grc/blocks)
