# Sets `result` to the Rust target that matches what the C compiler builds for, by asking the
# compiler which macros it defines under the project's flags.
function(pavl_rust_target result)
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_FLAGS}")
  get_directory_property(options COMPILE_OPTIONS)
  list(FILTER options INCLUDE REGEX "^(-m|--target)")
  if(CMAKE_C_COMPILER_TARGET)
    list(APPEND flags "--target=${CMAKE_C_COMPILER_TARGET}")
  endif()
  execute_process(
    COMMAND "${CMAKE_C_COMPILER}" ${flags} ${options} -dM -E -x c /dev/null
    OUTPUT_VARIABLE macros)

  if(macros MATCHES "__linux__")
    set(target "")
  elseif(macros MATCHES "__ARM_ARCH_7EM__|__ARM_ARCH_8M_MAIN__" AND macros MATCHES "__ARM_PCS_VFP")
    set(target thumbv7em-none-eabihf)
  elseif(macros MATCHES "__ARM_ARCH_7EM__")
    set(target thumbv7em-none-eabi)
  elseif(macros MATCHES "__ARM_ARCH_7M__|__ARM_ARCH_8M_MAIN__")
    set(target thumbv7m-none-eabi)
  elseif(macros MATCHES "__ARM_ARCH_6S?M__|__ARM_ARCH_8M_BASE__")
    set(target thumbv6m-none-eabi)
  elseif(macros MATCHES "__riscv_xlen 32" AND macros MATCHES "__riscv_float_abi_soft"
         AND macros MATCHES "__riscv_div" AND macros MATCHES "__riscv_compressed")
    set(target riscv32imc-unknown-none-elf)
  endif()
  if(NOT target)
    message(FATAL_ERROR "pavl cannot tell the Rust target from ${CMAKE_C_COMPILER} and "
                        "CMAKE_C_FLAGS. Set PAVL_RUST_TARGET; docs/embedded.md lists the choices.")
  endif()
  set(${result} "${target}" PARENT_SCOPE)
endfunction()
