# The core is linked in statically, so the plug-in is one file.
plugin = executable('fractal-layer',
  'drawable.c',
  'engine.c',
  'gradient.c',
  'handlers.c',
  'layer.c',
  'main.c',
  'parasite.c',
  'procedures.c',
  dependencies: [core, dependency('gimp-2.0', version: '>= 2.10', include_type: 'system')],
  install: true, install_dir: plugin_dir, install_tag: 'gimp')
