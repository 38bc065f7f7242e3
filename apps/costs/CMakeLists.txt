# tools/measure-costs builds this. It runs private engines, so it takes the library's objects.
add_executable(fastconv-costs EXCLUDE_FROM_ALL exact_probes.cc fit.cc float_probes.cc main.cc
    $<TARGET_OBJECTS:gnuradio-fastconv>)
target_link_libraries(fastconv-costs PRIVATE $<TARGET_PROPERTY:gnuradio-fastconv,LINK_LIBRARIES>)
target_sources(fastconv-costs PRIVATE $<TARGET_OBJECTS:fastconv-blocks>)
target_include_directories(fastconv-costs PRIVATE ${PROJECT_SOURCE_DIR}/include)
set_target_properties(fastconv-costs PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
