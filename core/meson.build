core_include = include_directories('.')
core_libraries = [
  dependency('gio-2.0', version: '>= 2.68', include_type: 'system'),
  dependency('mpfr', version: '>= 4.0', include_type: 'system'),
  dependency('sleef', version: '>= 3.4', include_type: 'system'),
  dependency('gdk-pixbuf-2.0', include_type: 'system'),
  dependency('lcms2', include_type: 'system'),
  dependency('libdeflate', include_type: 'system'),
  dependency('libpng', version: '>= 1.6', include_type: 'system'),
  dependency('libtiff-4', version: '>= 4.5', include_type: 'system'),
  dependency('zlib', include_type: 'system'),
  cc.find_library('m'),
  dependency('threads'),
]

subdir('color/gradients')
subdir('catalog/presets')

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

# Each of these is compiled once for every instruction set.
kernel_sources = files(
  'color/colorize-tmpl.c',
  'custom/machine/lanes-tmpl.c',
  'custom/machine/operations-tmpl.c',
  'density/plot-tmpl.c',
  'density/shoot-tmpl.c',
  'engine/encode-tmpl.c',
  'escape/deep/delta-tmpl.c',
  'escape/deep/fixed-tmpl.c',
  'escape/deep/handover-tmpl.c',
  'escape/deep/perturb-tmpl.c',
  'escape/image-tmpl.c',
  'escape/statistic-tmpl.c',
  'flame/game-tmpl.c',
  'flame/tone-tmpl.c',
  'flame/variations-tmpl.c',
  'histogram/denoise-tmpl.c',
  'plane/count-tmpl.c',
  'plane/finish-tmpl.c',
  'plane/sort-tmpl.c',
  'plane/step-tmpl.c',
  'sampling/detail-tmpl.c',
  'sampling/resample-tmpl.c',
  'solid/doubles-tmpl.c',
  'solid/floats-tmpl.c',
)

# Following every variable through so much inlining takes most of the compiler's time.
kernel_flags = get_option('debug') ? ['-g1'] : []
sanitizers = get_option('b_sanitize')
if sanitizers.contains('address')
  # ASan catches what the last three would, and the first keeps every vector out of its register.
  kernel_flags += ['-fno-sanitize-address-use-after-scope',
                   '-fno-sanitize=null,object-size,pointer-overflow']
endif

# Every instruction set has the same source, so ASan and UBSan check it in the best one that runs
# here. TSan checks none: a kernel writes only to the memory of its own worker.
sanitized = sanitizers.contains('thread') ? '' : 'baseline'
foreach isa, feature : {'avx2': 'avx2', 'avx512': 'avx512bw'}
  probe = 'int main(void) { return !__builtin_cpu_supports("@0@"); }'.format(feature)
  if sanitizers != 'none' and sanitized != '' and isa in instruction_sets
    sanitized = cc.run(probe).returncode() == 0 ? isa : sanitized
  endif
endforeach

kernels = []
foreach isa, flags : instruction_sets
  flags += sanitizers != 'none' and isa != sanitized ? ['-fno-sanitize=all'] : []
  kernels += static_library('kernels-' + isa,
    kernel_sources,
    c_args: kernel_flags + flags + fast_loops
            + ['-DFRACTAL_ISA=' + isa, '-DFRACTAL_ISA_' + isa.to_upper()],
    gnu_symbol_visibility: 'hidden',
    dependencies: core_libraries)
endforeach

core_sources = files(
  'base/big.c',
  'base/cgroup.c',
  'base/colors.c',
  'base/decimal.c',
  'base/errors.c',
  'base/image.c',
  'base/input.c',
  'base/output.c',
  'base/spelling.c',
  'base/text.c',
  'catalog/film.c',
  'catalog/fit.c',
  'catalog/keys.c',
  'catalog/merit.c',
  'catalog/navigation.c',
  'catalog/paths.c',
  'catalog/plane-tools.c',
  'catalog/presets.c',
  'catalog/preview.c',
  'catalog/recipe.c',
  'catalog/reel.c',
  'catalog/render.c',
  'catalog/settings.c',
  'catalog/syntax.c',
  'catalog/thumbnail.c',
  'catalog/tween.c',
  'catalog/types.c',
  'catalog/vary.c',
  'color/colorizer.c',
  'color/distribution.c',
  'color/folders.c',
  'color/gradients.c',
  'color/packing.c',
  'color/palette.c',
  'color/recolor.c',
  'color/segments.c',
  'color/settings.c',
  'custom/advice.c',
  'custom/compiler/compile.c',
  'custom/compiler/complex.c',
  'custom/compiler/divisions.c',
  'custom/compiler/ending.c',
  'custom/compiler/functions.c',
  'custom/compiler/graph.c',
  'custom/compiler/schedule.c',
  'custom/compiler/scope.c',
  'custom/formulas.c',
  'custom/iterator.c',
  'custom/language/parser.c',
  'custom/language/source.c',
  'custom/renderer.c',
  'custom/settings.c',
  'custom/trace.c',
  'custom/unit.c',
  'custom/variety.c',
  'density/block.c',
  'density/chains.c',
  'density/drawing.c',
  'density/importance.c',
  'density/moves.c',
  'density/orbits.c',
  'density/plan.c',
  'density/preimages.c',
  'density/preview.c',
  'density/renderer.c',
  'density/settings.c',
  'density/starts.c',
  'density/target.c',
  'density/trials.c',
  'density/variety.c',
  'engine/engine.c',
  'engine/processors.c',
  'engine/tiles.c',
  'escape/counts.c',
  'escape/deep/approximation.c',
  'escape/deep/fixed.c',
  'escape/deep/minibrot.c',
  'escape/deep/nucleus.c',
  'escape/deep/orbit.c',
  'escape/deep/precise.c',
  'escape/deep/series.c',
  'escape/deep/stages.c',
  'escape/deep/statistics.c',
  'escape/deep/zoom.c',
  'escape/image-trap.c',
  'escape/limit.c',
  'escape/methods.c',
  'escape/renderer.c',
  'escape/sampler.c',
  'escape/scene.c',
  'escape/search.c',
  'escape/settings.c',
  'escape/shader.c',
  'escape/survey.c',
  'escape/variety.c',
  'flame/advice.c',
  'flame/cells.c',
  'flame/colors.c',
  'flame/drawing.c',
  'flame/families.c',
  'flame/footprints.c',
  'flame/framing.c',
  'flame/game.c',
  'flame/grain.c',
  'flame/mutation.c',
  'flame/pattern.c',
  'flame/preview.c',
  'flame/probe.c',
  'flame/renderer.c',
  'flame/settings.c',
  'flame/suggestions.c',
  'flame/tone.c',
  'flame/transforms.c',
  'flame/variety.c',
  'formats/explorer.c',
  'formats/fields.c',
  'formats/flames/element.c',
  'formats/flames/flam3-names.c',
  'formats/flames/flam3-palette.c',
  'formats/flames/flam3-read.c',
  'formats/flames/flam3-split.c',
  'formats/flames/flam3-write.c',
  'formats/flames/flam3-xforms.c',
  'formats/flames/gimp-flame.c',
  'formats/flames/gimp-ifs.c',
  'formats/flames/ifs.c',
  'formats/flames/import.c',
  'formats/foreign.c',
  'formats/fractint/blocks.c',
  'formats/fractint/map.c',
  'formats/fractint/neighbors.c',
  'formats/fractint/par-colors.c',
  'formats/fractint/par-ifs.c',
  'formats/fractint/par-values.c',
  'formats/fractint/par-view.c',
  'formats/fractint/par.c',
  'formats/fractint/ugr.c',
  'formats/ggr.c',
  'formats/kfr-colors.c',
  'formats/kfr-writer.c',
  'formats/kfr.c',
  'formats/load.c',
  'formats/npy.c',
  'formats/parts/file.c',
  'formats/parts/merge.c',
  'formats/parts/save.c',
  'formats/parts/set.c',
  'formats/pictures/caption.c',
  'formats/pictures/picture.c',
  'formats/pictures/png-shrink.c',
  'formats/pictures/png.c',
  'formats/pictures/tiff.c',
  'formats/pictures/trap.c',
  'histogram/counters.c',
  'histogram/exposure.c',
  'histogram/histogram.c',
  'histogram/meter.c',
  'histogram/noise.c',
  'histogram/records.c',
  'histogram/settings.c',
  'histogram/smoother.c',
  'keys/fields.c',
  'keys/numbers.c',
  'keys/row-list.c',
  'keys/row-text.c',
  'keys/seed.c',
  'keys/values.c',
  'picture/frame.c',
  'plane/formula.c',
  'plane/iteration.c',
  'plane/navigator.c',
  'plane/orbit.c',
  'plane/settings.c',
  'plane/trace.c',
  'plane/view.c',
  'plane/warp.c',
  'sampling/grid.c',
  'sampling/keyframe.c',
  'sampling/lattice.c',
  'sampling/painter.c',
  'sampling/pass.c',
  'sampling/preview.c',
  'sampling/probe.c',
  'sampling/settings.c',
  'simd/isa.c',
  'solid/camera.c',
  'solid/lens.c',
  'solid/marcher.c',
  'solid/navigator.c',
  'solid/renderer.c',
  'solid/scene.c',
  'solid/settings.c',
  'solid/shader.c',
  'solid/shape.c',
  'solid/variety.c',
  'walkers/renderer.c',
  'walkers/scene.c',
  'walkers/settings.c',
  'walkers/variety.c',
  'walkers/wash.c',
  'walkers/world.c',
)

core_library = static_library('fractal-layer',
  core_sources,
  resources,
  c_args: fast_loops + ['-Wno-overlength-strings', version_flag,
                        '-DGIMP_DATA_FOLDER="@0@"'.format(get_option('prefix') / gimp_data_dir)],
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
