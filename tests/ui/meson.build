foreach name : ['model', 'row-editing']
  test(name, executable('test-' + name, name + '.c', 'models.c', dependencies: [support, ui_logic_dep]),
       protocol: 'tap', suite: 'ui', env: test_env)
endforeach

# These take longest, and mostly wait, so they start first.
foreach name : ['dialog', 'compose', 'seams', 'flame']
  test(name, find_program(name + '.sh'), protocol: 'tap', suite: 'ui', depends: [plugin, command],
       env: gimp_test_env, workdir: meson.project_source_root(), timeout: 900, priority: 3)
endforeach
