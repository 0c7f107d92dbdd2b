cmake_minimum_required(VERSION 3.16)
project(firmware C)
add_library(app STATIC ../../../examples/timer_queue.c)

add_subdirectory("${PAVL_SOURCE}" pavl)
target_link_libraries(app PRIVATE pavl::pavl)
