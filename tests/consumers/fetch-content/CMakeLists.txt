cmake_minimum_required(VERSION 3.16)
project(consumer C)
add_executable(app timer_queue.c)

include(FetchContent)
FetchContent_Declare(pavl GIT_REPOSITORY "${PAVL_URL}" GIT_TAG main)
FetchContent_MakeAvailable(pavl)
target_link_libraries(app PRIVATE pavl::pavl)
