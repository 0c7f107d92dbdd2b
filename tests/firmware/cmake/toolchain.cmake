# A cross toolchain, for the compiler COMPILER and the flags CORE.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER "${COMPILER}")
set(CMAKE_C_FLAGS_INIT "${CORE}")
if(COMPILER MATCHES "-(eabi|elf)-")
  string(APPEND CMAKE_C_FLAGS_INIT " --specs=picolibc.specs")
endif()
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES COMPILER CORE)
