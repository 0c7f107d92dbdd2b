cmake_minimum_required(VERSION 3.16)
project(firmware C)
add_library(app STATIC ../../../examples/timer_queue.c)

# The other places where projects keep the core's flags.
separate_arguments(ON_TARGET)
target_compile_options(app PRIVATE ${ON_TARGET})
if(AS_ZEPHYR)
  separate_arguments(AS_ZEPHYR)
  set(CONFIG_PICOLIBC y)
  add_library(zephyr_interface INTERFACE)
  target_compile_options(zephyr_interface INTERFACE ${AS_ZEPHYR})
  target_link_libraries(app PRIVATE zephyr_interface)
endif()

add_subdirectory("${PAVL_SOURCE}" pavl)
target_link_libraries(app PRIVATE pavl::pavl)

# Zephyr's link: no default libraries, and the toolchain's own before those that the application names.
if(AS_ZEPHYR)
  add_executable(image model.c)
  target_link_libraries(image PRIVATE zephyr_interface c gcc pavl::pavl)
  target_link_options(image PRIVATE ${AS_ZEPHYR} -nostdlib -Wl,--gc-sections,--entry=main)
endif()
