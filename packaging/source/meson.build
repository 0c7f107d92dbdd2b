# As a subproject, gives `dependency('pavl')`.
project('pavl', 'c', version: '@VERSION@', license: 'MIT OR Apache-2.0', meson_version: '>=0.57')

compiler = meson.get_compiler('c')
# The headers' macros need a preprocessor that follows the standard.
public = compiler.get_id() == 'msvc' ? ['/Zc:preprocessor'] : []
private = compiler.get_supported_arguments('-ffunction-sections', '-fdata-sections')

# pavl.c cannot ask Clang to optimise it, as it asks GCC.
level = []
if get_option('unoptimised')
  private += '-DPAVL_UNOPTIMISED'
elif get_option('optimization') == '0' and compiler.get_id() in ['clang', 'armclang', 'armltdclang']
  level = compiler.get_define('PAVL_UNOPTIMISED') == '' ? ['optimization=s'] : []
endif
library = static_library('pavl', 'src/pavl.c', c_args: public + private, override_options: level)

pavl_dep = declare_dependency(include_directories: 'src', compile_args: public, link_with: library)
meson.override_dependency('pavl', pavl_dep)
