core_include = include_directories('.')
core_libraries = [
  dependency('gio-2.0', version: '>= 2.68', include_type: 'system'),
  dependency('mpfr', version: '>= 4.0', include_type: 'system'),
  cc.find_library('m'),
  dependency('threads'),
]

subdir('color/gradients')
subdir('recipe/presets')

resource_entries = []
foreach file : gradients + presets
  resource_entries += '    <file>@0@</file>'.format(file)
endforeach
resources = gnome.compile_resources('fractal-resources',
  configure_file(input: 'fractal.gresource.xml', output: 'fractal.gresource.xml',
                 configuration: {'FILES': '\n'.join(resource_entries)}),
  c_name: 'fractal', extra_args: '--internal')

# The kernels never read errno or the floating-point flags. Saying so lets their loops be vectorised,
# and changes no result.
fast_loops = ['-fno-math-errno', '-fno-trapping-math']
if get_option('b_sanitize') == 'none' and get_option('optimization') != '0'
  fast_loops += '-O3'
endif

instruction_sets = {'baseline': []}
if host_machine.cpu_family() == 'x86_64'
  instruction_sets += {
    'avx2': ['-mavx2', '-mfma', '-mpopcnt'],
    'avx512': ['-mavx512f', '-mavx512dq', '-mavx512vl', '-mavx512bw', '-mfma', '-mpopcnt',
               '-mprefer-vector-width=512'],
  }
elif host_machine.cpu_family() == 'aarch64'
  instruction_sets += {'neon': []}
endif

kernels = []
foreach isa, flags : instruction_sets
  kernels += static_library('kernels-' + isa,
    'kernel/colorize-tmpl.c',
    'kernel/escape-tmpl.c',
    'kernel/finish-tmpl.c',
    'kernel/observe-tmpl.c',
    'kernel/offsets-tmpl.c',
    'kernel/perturb-tmpl.c',
    'kernel/pixels-tmpl.c',
    'kernel/plot-tmpl.c',
    'kernel/step-tmpl.c',
    'kernel/table-tmpl.c',
    c_args: flags + fast_loops + ['-DFRACTAL_ISA=' + isa, '-DFRACTAL_ISA_' + isa.to_upper()],
    gnu_symbol_visibility: 'hidden',
    dependencies: core_libraries)
endforeach

core_library = static_library('fractal-layer',
  'base/errors.c',
  'base/output.c',
  'base/spelling.c',
  'color/colorizer.c',
  'color/colors.c',
  'color/gradients.c',
  'color/palette.c',
  'deep/big.c',
  'deep/memos.c',
  'deep/minibrot.c',
  'deep/orbit.c',
  'deep/series.c',
  'deep/skips.c',
  'deep/zoom.c',
  'density/counters.c',
  'density/exposure.c',
  'density/histogram.c',
  'density/importance.c',
  'density/orbits.c',
  'density/renderer.c',
  'density/specks.c',
  'escape/lattice.c',
  'escape/limit.c',
  'escape/painter.c',
  'escape/preview.c',
  'escape/probe.c',
  'escape/renderer.c',
  'escape/sampler.c',
  'escape/scene.c',
  'escape/shader.c',
  'escape/survey.c',
  'formats/explorer.c',
  'formats/fields.c',
  'formats/file.c',
  'formats/kfr.c',
  'formats/kfr-colors.c',
  'formats/kfr-writer.c',
  'formats/load.c',
  'formats/npy.c',
  'kernel/iteration.c',
  'kernel/kernels.c',
  'kernel/reference.c',
  'recipe/keys.c',
  'recipe/presets.c',
  'recipe/recipe.c',
  'recipe/syntax.c',
  'recipe/text.c',
  'recipe/types.c',
  'recipe/values.c',
  'render/engine.c',
  'render/preview.c',
  'render/render.c',
  'render/thumbnail.c',
  'render/tiles.c',
  'view/decimal.c',
  'view/navigate.c',
  'view/trace.c',
  'view/tween.c',
  'view/view.c',
  'walkers/renderer.c',
  'walkers/world.c',
  resources,
  c_args: fast_loops + ['-Wno-overlength-strings'],
  link_whole: kernels,
  gnu_symbol_visibility: 'hidden',
  dependencies: core_libraries)

core = declare_dependency(link_with: core_library, include_directories: core_include,
                          dependencies: core_libraries)

installed_library = shared_library('fractal-layer', link_whole: core_library,
  dependencies: core_libraries, version: '0.1.0', install: true)
install_headers('fractal-layer.h')
import('pkgconfig').generate(name: 'fractal-layer', description: 'Renders fractals from recipes',
  libraries: ['-L${libdir}', '-lfractal-layer'], requires: 'gio-2.0')

if get_option('plugin')
  install_data(gradients, install_dir: gimp_data_dir / 'gradients', install_tag: 'gimp')
endif
