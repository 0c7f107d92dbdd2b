cmake_minimum_required(VERSION 3.16)
project(example C)
add_executable(timer_queue timer_queue.c)

add_subdirectory(.. pavl)
target_link_libraries(timer_queue PRIVATE pavl::pavl)
