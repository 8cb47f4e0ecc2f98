gimp_tests = [
  'procedures',
]
foreach name : gimp_tests
  test(name, find_program(name + '.sh'), protocol: 'tap', suite: 'gimp', depends: plugin,
       env: {'BUILD': meson.project_build_root()}, workdir: meson.project_source_root(),
       timeout: 600)
endforeach
