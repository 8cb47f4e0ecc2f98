# The core is linked in statically, so the plug-in is one file.
plugin = executable('fractal-layer',
  'chooser.c',
  'drawable.c',
  'engine.c',
  'gradient.c',
  'handlers.c',
  'interactive.c',
  'layer.c',
  'main.c',
  'parasite.c',
  'procedures.c',
  dependencies: ui,
  install: true, install_dir: plugin_dir, install_tag: 'gimp')
