# As a subproject, gives `dependency('pavl')`.
project('pavl', 'c', version: '@VERSION@', license: 'MIT OR Apache-2.0', meson_version: '>=0.57')

sections = meson.get_compiler('c').get_supported_arguments('-ffunction-sections', '-fdata-sections')
library = static_library('pavl', 'src/pavl.c', c_args: sections)

pavl_dep = declare_dependency(include_directories: 'src', link_with: library)
meson.override_dependency('pavl', pavl_dep)
