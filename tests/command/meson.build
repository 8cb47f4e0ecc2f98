# It would not link if it used more than the public header declares.
executable('command-on-the-library', command_sources, c_args: command_flags,
           include_directories: core_include, link_with: installed_library,
           dependencies: dependency('gio-2.0', include_type: 'system'), build_by_default: sanitizer == 'none')

foreach name : sanitizer == 'none' ? ['calls', 'costs', 'manual', 'parts', 'released'] : ['calls', 'parts', 'released']
  test('command-' + name, find_program(name + '.sh'), protocol: 'tap', suite: 'command', depends: command,
       env: {'COMMAND': command.full_path(), 'SANITIZER': sanitizer, 'MALLOC_PERTURB_': '0',
             'G_DEBUG': 'fatal-warnings', 'G_SLICE': 'always-malloc', 'UBSAN_OPTIONS': 'halt_on_error=1'},
       workdir: meson.project_source_root(), timeout: 600, priority: 1)
endforeach
