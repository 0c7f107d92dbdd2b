# For FetchContent and add_subdirectory: builds the static library with cargo, as pavl::pavl.
cmake_minimum_required(VERSION 3.16)
project(pavl LANGUAGES C)
include(packaging/prebuilt/choose-target.cmake)

set(PAVL_RUST_TARGET "" CACHE STRING "The Rust target; by default, that of the C compiler")
set(rust_target "${PAVL_RUST_TARGET}")
if(CMAKE_CROSSCOMPILING AND NOT rust_target)
  pavl_choose_target(rust_target "${CMAKE_CURRENT_SOURCE_DIR}/tools/targets.tsv"
                     "It also takes any other of Rust's targets. ")
  message(STATUS "pavl: building for ${rust_target}")
endif()

find_program(PAVL_CARGO cargo NO_CMAKE_FIND_ROOT_PATH)
if(NOT PAVL_CARGO)
  message(FATAL_ERROR "Building pavl needs Rust's cargo on the PATH.")
endif()

set(library "${CMAKE_CURRENT_BINARY_DIR}/libpavl.a")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.rs capi/*.rs)
add_custom_command(
  OUTPUT "${library}"
  COMMAND "${CMAKE_COMMAND}" -E env "AR=${CMAKE_AR}" "OBJCOPY=${CMAKE_OBJCOPY}"
          "CARGO_TARGET_DIR=${CMAKE_CURRENT_BINARY_DIR}/cargo"
          "${CMAKE_CURRENT_SOURCE_DIR}/tools/build-library" "${CMAKE_CURRENT_BINARY_DIR}"
          ${rust_target}
  DEPENDS ${sources} Cargo.lock
  VERBATIM)
add_custom_target(pavl_library ALL DEPENDS "${library}")

add_library(pavl::pavl STATIC IMPORTED GLOBAL)
set_target_properties(pavl::pavl PROPERTIES
  IMPORTED_LOCATION "${library}"
  INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_CURRENT_SOURCE_DIR}/include")
add_dependencies(pavl::pavl pavl_library)
pavl_follow_with_runtime()
if(CMAKE_CROSSCOMPILING AND NOT PAVL_RUST_TARGET)
  pavl_check_choice()
endif()
