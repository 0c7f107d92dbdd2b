cmake_minimum_required(VERSION 3.16)
project(consumer C CXX)
set(CMAKE_CXX_STANDARD 17)
add_executable(app price_ladder.cpp)
add_executable(dynamic timer_queue.c)

# Each of these found the first release.
find_package(pavl 0.1.0 REQUIRED)
find_package(pavl 0.1 EXACT REQUIRED)
find_package(pavl 0.1 REQUIRED)
target_link_libraries(app PRIVATE pavl::pavl)
target_link_libraries(dynamic PRIVATE pavl::shared)
