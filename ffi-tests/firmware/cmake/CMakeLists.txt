cmake_minimum_required(VERSION 3.16)
project(firmware C)
add_library(app STATIC ../../../examples/timer_queue.c)

# The other places where projects keep the core's flags.
separate_arguments(ON_TARGET)
target_compile_options(app PRIVATE ${ON_TARGET})
if(AS_ZEPHYR)
  separate_arguments(AS_ZEPHYR)
  add_library(zephyr_interface INTERFACE)
  target_compile_options(zephyr_interface INTERFACE ${AS_ZEPHYR})
endif()

add_subdirectory("${PAVL_SOURCE}" pavl)
target_link_libraries(app PRIVATE pavl::pavl)
