# What needs no display, and so can be tested without one.
ui_logic = static_library('ui-logic', 'errand.c', 'live.c', 'model.c', 'script.c',
  dependencies: [core, dependency('cairo', include_type: 'system')])
ui_logic_dep = declare_dependency(link_with: ui_logic, include_directories: include_directories('.'),
  dependencies: [core, dependency('cairo', include_type: 'system')])

gimpui = dependency('gimpui-2.0', version: '>= 2.10', include_type: 'system')
ui = declare_dependency(
  link_with: static_library('ui',
    'canvas.c',
    'control.c',
    'destination.c',
    'dialog.c',
    'field.c',
    'files.c',
    'gallery.c',
    'gestures.c',
    'gradient-button.c',
    'julia-inset.c',
    'minibrot-button.c',
    'orbit-bar.c',
    'orbit-overlay.c',
    'panel.c',
    'recipe-menu.c',
    'status.c',
    'toolbar.c',
    dependencies: [ui_logic_dep, gimpui]),
  dependencies: [ui_logic_dep, gimpui])
