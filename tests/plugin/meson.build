executable('wide-profile', 'wide-profile.c', dependencies: gimpui)

gimp_tests = ['files', 'procedures']
# These are slow, or measure memory, and reach no code that the others do not.
if sanitizer == 'none'
  gimp_tests += ['command', 'explorer', 'faults', 'installation', 'manual', 'released']
endif
foreach name : gimp_tests
  test('plugin-' + name, find_program(name + '.sh'), protocol: 'tap', suite: 'plugin',
       depends: [plugin, command], env: gimp_test_env, workdir: meson.project_source_root(),
       timeout: 600, priority: 2)
endforeach
