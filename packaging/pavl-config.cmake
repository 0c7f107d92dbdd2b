# Defines pavl::pavl, the static library, and pavl::shared where that one is installed.
get_filename_component(_pavl_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

if(NOT TARGET pavl::pavl)
  add_library(pavl::pavl STATIC IMPORTED)
  set_target_properties(pavl::pavl PROPERTIES
    IMPORTED_LOCATION "${_pavl_prefix}/lib/libpavl.a"
    INTERFACE_INCLUDE_DIRECTORIES "${_pavl_prefix}/include")
  if(EXISTS "${_pavl_prefix}/lib/libpavl.so.0")
    add_library(pavl::shared SHARED IMPORTED)
    set_target_properties(pavl::shared PROPERTIES
      IMPORTED_LOCATION "${_pavl_prefix}/lib/libpavl.so.0"
      INTERFACE_INCLUDE_DIRECTORIES "${_pavl_prefix}/include")
  endif()
endif()

unset(_pavl_prefix)
