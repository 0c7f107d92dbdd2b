# As a subproject, gives `dependency('pavl')`: the library that suits the C compiler and its flags.
project('pavl', 'c', version: '@VERSION@', meson_version: '>=0.57')

target = get_option('target')
source_package = ('The source package, pavl-@0@-source.zip, is plain C that your own compiler ' +
                  'builds with your own flags.').format(meson.project_version())
foreach flag : meson.get_compiler('c').cmd_array() + get_option('c_args')
  foreach unsuitable : import('fs').read('cmake/unsuitable-flags.txt').split()
    if target == '' and flag.startswith(unsuitable)
      error('pavl\'s libraries are not built with ' + flag + '.', source_package,
            'To link one all the same, set pavl:target to its target.')
    endif
  endforeach
endforeach

choices = []
foreach row : import('fs').read('cmake/targets.tsv').strip().split('\n')
  cells = row.split('\t')
  if cells[0] != 'triple'
    choices += cells[0] + ': ' + cells[1]
    probe = '#if !(@0@)\n#error\n#endif\nint probe;'.format(cells[-1])
    if target == '' and meson.get_compiler('c').compiles(probe)
      target = cells[0]
    endif
  endif
endforeach
if target == ''
  error('pavl has no library for this core and ABI. Put the core\'s flags in the cross file, or set',
        'pavl:target to one of these:\n  ' + '\n  '.join(choices) + '\n' + source_package)
endif
message('pavl: using the library for ' + target)

pavl_dep = declare_dependency(
  include_directories: 'include',
  link_args: meson.current_source_dir() / 'lib' / target / 'libpavl.a')
meson.override_dependency('pavl', pavl_dep)
