# For add_subdirectory and FetchContent: gives pavl::pavl, the library that suits the toolchain.
cmake_minimum_required(VERSION 3.16)
project(pavl LANGUAGES C)
include(cmake/choose-target.cmake)

set(PAVL_RUST_TARGET "" CACHE STRING "A folder of lib/; by default, that of the C compiler")
set(target "${PAVL_RUST_TARGET}")
if(NOT target)
  pavl_choose_target(target "${CMAKE_CURRENT_SOURCE_DIR}/cmake/targets.tsv" "")
endif()
set(library "${CMAKE_CURRENT_SOURCE_DIR}/lib/${target}/libpavl.a")
if(NOT EXISTS "${library}")
  file(GLOB choices RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/lib" lib/*)
  message(FATAL_ERROR "pavl has no library for ${target}. It has these: ${choices}")
endif()
message(STATUS "pavl: using the library for ${target}")

add_library(pavl::pavl STATIC IMPORTED GLOBAL)
set_target_properties(pavl::pavl PROPERTIES
  IMPORTED_LOCATION "${library}"
  INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_CURRENT_SOURCE_DIR}/include")
pavl_follow_with_runtime()
if(NOT PAVL_RUST_TARGET)
  pavl_check_choice()
endif()
