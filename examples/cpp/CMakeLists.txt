cmake_minimum_required(VERSION 3.20)
project(moving_sum C CXX)

find_package(Gnuradio REQUIRED COMPONENTS blocks)
find_package(gnuradio-fastconv REQUIRED)

add_executable(moving_sum moving_sum.cc)
target_link_libraries(moving_sum gnuradio::gnuradio-fastconv gnuradio::gnuradio-blocks)
