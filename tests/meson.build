sanitizer = get_option('b_sanitize')

test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'LC_ALL': 'C.UTF-8',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  'TSAN_OPTIONS': 'halt_on_error=1:suppressions=' + meson.current_source_dir() / 'tsan.supp',
  'G_TEST_SRCDIR': meson.project_source_root(),
})

# Meson would have GIMP's every allocation filled with a pattern, which doubles the time.
gimp_test_env = {'BUILD': meson.project_build_root(), 'MALLOC_PERTURB_': '0'}

support = declare_dependency(
  link_with: static_library('support', 'fuzz/mutator.c', 'fuzz/target.c',
                            'support/answers.c', 'support/copies.c', 'support/exact.c',
                            'support/plain-density.c', 'support/plain-formulas.c',
                            'support/plain-solids.c', 'support/plain-variations.c',
                            'support/random-recipes.c',
                            'support/support.c', 'support/trees.c',
                            dependencies: core),
  include_directories: include_directories('.'),
  dependencies: core)

core_tests = [
  'cgroup',
  'chains',
  'color',
  'custom',
  'deep',
  'density',
  'escape',
  'film',
  'flam3',
  'flame',
  'flame-files',
  'flame-ideas',
  'formats',
  'fractint',
  'image-trap',
  'kernels',
  'kfr',
  'language',
  'limit',
  'motion',
  'npy',
  'pictures',
  'presets',
  'preview',
  'random',
  'recipe',
  'render',
  'rows',
  'saving',
  'shading',
  'solids',
  'trap-files',
  'variations',
  'vary',
  'warp',
]
# The others share nothing between threads that these do not.
if sanitizer == 'thread'
  core_tests = ['density', 'film', 'flame', 'limit', 'motion', 'pictures', 'preview', 'render',
                'solids', 'vary']
endif
# Long statistical runs, which the sanitizers would make far too slow. The density's
# "few-chains" and "within-copy" take them through the same code.
slow_cases = sanitizer == 'none' ? {} : {
  'deep': ['exponent-ranges/baseline', 'long-periods/baseline', 'neighbors/baseline'],
  'density': ['denoise', 'exposure', 'small-copy', 'tiny-views', 'unbiased', 'widened', 'zoomed'],
}
if sanitizer == 'thread'
  slow_cases += {'film': ['glide', 'likeness'], 'preview': ['zoomed-density'],
                 'flame': ['automatic-samples', 'chances', 'filters', 'tone'],
                 'density': slow_cases['density'] + ['within-copy', 'thin-fog', 'faintest-fog']}
endif
foreach name : core_tests
  skips = []
  foreach case : slow_cases.get(name, [])
    skips += ['-s', '/' + name / case]
  endforeach
  link_args = name == 'preview' ? ['-Wl,--wrap=g_cancellable_is_cancelled'] : []
  test(name, executable('test-' + name, 'core' / name + '.c', dependencies: support,
                        link_args: link_args),
       args: skips, protocol: 'tap', suite: 'core', env: test_env, timeout: 600)
endforeach

if sanitizer == 'none'
  test('floors', find_program('docs/floors.sh'), protocol: 'tap', suite: 'core',
       workdir: meson.project_source_root())
  key_reference = executable('key-reference', 'docs/key-reference.c', dependencies: core)
  test('docs', find_program('docs/check.sh'), args: key_reference, protocol: 'tap', suite: 'docs',
       workdir: meson.project_source_root())
  subdir('bench')
endif

if get_option('plugin')
  subdir('command')
  subdir('plugin')
  subdir('ui')
endif
