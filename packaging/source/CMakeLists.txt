# An ESP-IDF component, or else a project for add_subdirectory and FetchContent that gives pavl::pavl.
cmake_minimum_required(VERSION 3.16)

if(COMMAND idf_component_register)
  idf_component_register(SRCS src/pavl.c INCLUDE_DIRS src)
  return()
endif()

project(pavl LANGUAGES C)

add_library(pavl STATIC src/pavl.c)
add_library(pavl::pavl ALIAS pavl)
target_include_directories(pavl PUBLIC src)
target_compile_features(pavl PRIVATE c_std_99)
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  target_compile_options(pavl PRIVATE -ffunction-sections -fdata-sections)
endif()
