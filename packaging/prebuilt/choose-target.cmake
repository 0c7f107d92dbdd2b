# Sets `result` to the flags that say which core and ABI the project compiles for.
function(pavl_core_flags result)
  get_directory_property(options COMPILE_OPTIONS)
  if(TARGET zephyr_interface)
    get_target_property(zephyr_options zephyr_interface INTERFACE_COMPILE_OPTIONS)
    list(APPEND options ${zephyr_options})
  endif()
  list(TRANSFORM options REPLACE "^SHELL:|^\\$<\\$<COMPILE_LANGUAGE:([A-Z]+,)*C(,[A-Z]+)*>:|>$" "")
  list(FILTER options INCLUDE REGEX "^(-m|--target|-ffixed-|-fr[ow]pi)")
  if(CMAKE_C_COMPILER_TARGET)
    list(APPEND options "--target=${CMAKE_C_COMPILER_TARGET}")
  endif()
  list(JOIN options " " options)
  string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
  string(STRIP "${CMAKE_C_COMPILER_ARG1} ${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${type}} ${options}" flags)
  set(${result} "${flags}" PARENT_SCOPE)
endfunction()

set(PAVL_UNSUITABLE_FLAGS_ "${CMAKE_CURRENT_LIST_DIR}/unsuitable-flags.txt")

# Sets `result` to the target in the table whose library the C compiler can use under the project's
# flags. The preprocessor tests each row's condition. If none holds it stops, and gives `advice`. So it
# does for a flag that asks something of all code which the libraries do not do.
#
# Flags that a program sets on its own targets cannot be seen from here. So it also writes
# pavl-chosen.h, which stops a file that is compiled for another floating-point ABI.
function(pavl_choose_target result table advice)
  pavl_core_flags(flags)
  string(CONCAT source_package "The source package, pavl-VERSION-source.zip, is plain C that your "
                "own compiler builds with your own flags.")
  file(STRINGS "${PAVL_UNSUITABLE_FLAGS_}" unsuitable)
  foreach(flag IN LISTS unsuitable)
    if(" ${flags}" MATCHES " (${flag}[^ ]*)")
      message(FATAL_ERROR "pavl's libraries are not built with ${CMAKE_MATCH_1}. ${source_package} "
                          "To link one all the same, set PAVL_RUST_TARGET to its target.")
    endif()
  endforeach()

  file(STRINGS "${table}" rows ENCODING UTF-8)
  list(REMOVE_AT rows 0)
  set(probe "")
  set(choices "")
  foreach(row IN LISTS rows)
    string(REGEX MATCH "^([^\t]+)\t([^\t]+)\t.*\t([^\t]+)$" row "${row}")
    string(APPEND probe "#if ${CMAKE_MATCH_3}\n\"pavl for ${CMAKE_MATCH_1}\"\n#endif\n")
    string(APPEND choices "  ${CMAKE_MATCH_1}: ${CMAKE_MATCH_2}\n")
  endforeach()
  file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/pavl-probe.c" "${probe}")

  separate_arguments(arguments NATIVE_COMMAND "${flags}")
  execute_process(
    COMMAND "${CMAKE_C_COMPILER}" ${arguments} -w -E "${CMAKE_CURRENT_BINARY_DIR}/pavl-probe.c"
    OUTPUT_VARIABLE answer)

  if(NOT answer MATCHES "\"pavl for ([^\"]+)\"")
    message(FATAL_ERROR "pavl has no library for the core and ABI of\n"
                        "  ${CMAKE_C_COMPILER} ${flags}\nIt has these:\n${choices}"
                        "If the core's flags are on a target, and not in CMAKE_C_FLAGS, set "
                        "PAVL_RUST_TARGET to one of those. ${advice}${source_package}")
  endif()
  set(chosen "${CMAKE_MATCH_1}")
  set(${result} "${chosen}" PARENT_SCOPE)

  set(hard_float "defined(__ARM_PCS_VFP) || defined(__riscv_float_abi_single)")
  if(chosen MATCHES "eabihf$|^riscv32imafc")
    set(hard_float "!(${hard_float})")
  endif()
  file(GENERATE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/chosen/pavl-chosen.h" CONTENT
       "#if ${hard_float}\n#error \"CMake chose pavl's library for ${chosen}, but this file has \
another floating-point ABI. Set PAVL_RUST_TARGET, or put all the core's flags in CMAKE_C_FLAGS.\"\n\
#endif\n")
endfunction()

# Zephyr links with -nostdlib, and names the toolchain's libraries before those of the application.
# pavl needs builtins and memory functions that nothing earlier may have asked for, so they go again.
function(pavl_follow_with_runtime)
  if(NOT TARGET zephyr_interface)
    return()
  endif()
  if(CONFIG_NEWLIB_LIBC OR (CONFIG_PICOLIBC AND NOT CONFIG_PICOLIBC_USE_MODULE))
    set_property(TARGET pavl::pavl APPEND PROPERTY INTERFACE_LINK_LIBRARIES c)
  endif()
  pavl_core_flags(flags)
  separate_arguments(arguments NATIVE_COMMAND "${flags}")
  execute_process(COMMAND "${CMAKE_C_COMPILER}" ${arguments} -print-libgcc-file-name
                  OUTPUT_VARIABLE builtins OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(EXISTS "${builtins}")
    set_property(TARGET pavl::pavl APPEND PROPERTY INTERFACE_LINK_LIBRARIES "${builtins}")
  endif()
endfunction()

# Has the programs that link pavl::pavl checked against that choice.
function(pavl_check_choice)
  set_property(TARGET pavl::pavl APPEND PROPERTY INTERFACE_COMPILE_DEFINITIONS
               "PAVL_CHOSEN_=\"${CMAKE_CURRENT_BINARY_DIR}/chosen/pavl-chosen.h\"")
endfunction()
