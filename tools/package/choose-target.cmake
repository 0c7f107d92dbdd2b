# Sets `result` to the target in the table whose library the C compiler can use under the project's
# flags. The preprocessor tests each row's condition. If none holds it stops, and gives `advice`.
function(pavl_choose_target result table advice)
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

  get_directory_property(options COMPILE_OPTIONS)
  list(TRANSFORM options REPLACE "^SHELL:|^\\$<\\$<COMPILE_LANGUAGE:([A-Z]+,)*C(,[A-Z]+)*>:|>$" "")
  list(FILTER options INCLUDE REGEX "^(-m|--target)")
  if(CMAKE_C_COMPILER_TARGET)
    list(APPEND options "--target=${CMAKE_C_COMPILER_TARGET}")
  endif()
  list(JOIN options " " options)
  string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
  set(flags "${CMAKE_C_COMPILER_ARG1} ${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${type}} ${options}")
  separate_arguments(arguments NATIVE_COMMAND "${flags}")
  execute_process(
    COMMAND "${CMAKE_C_COMPILER}" ${arguments} -w -E "${CMAKE_CURRENT_BINARY_DIR}/pavl-probe.c"
    OUTPUT_VARIABLE answer)

  if(NOT answer MATCHES "\"pavl for ([^\"]+)\"")
    string(STRIP "${flags}" flags)
    message(FATAL_ERROR "pavl has no library for the core and ABI of\n"
                        "  ${CMAKE_C_COMPILER} ${flags}\nIt has these:\n${choices}"
                        "The core's flags belong in CMAKE_C_FLAGS. ${advice}")
  endif()
  set(${result} "${CMAKE_MATCH_1}" PARENT_SCOPE)
endfunction()
