plugin_sources = files(
  'animation.c',
  'backdrop.c',
  'call.c',
  'digest.c',
  'drawable.c',
  'engine.c',
  'export.c',
  'gradient.c',
  'handlers-files.c',
  'handlers-images.c',
  'handlers-questions.c',
  'interactive.c',
  'layer.c',
  'main.c',
  'memory.c',
  'painter.c',
  'parasite.c',
  'path.c',
  'procedures.c',
  'recipes.c',
  'services.c',
  'shadow.c',
  'stack.c',
  'targa.c',
  'trap.c',
)

# The core is linked in statically, so the plug-in is one file.
plugin = executable('fractal-layer',
  plugin_sources,
  dependencies: ui,
  install: true, install_dir: plugin_dir, install_tag: 'gimp')

install_data('scripts/fractal-layer.scm', install_dir: gimp_data_dir / 'scripts')
install_data('scripts/fractal-layer-frames.sh', install_dir: gimp_data_dir / 'scripts',
             install_mode: 'rwxr-xr-x')
