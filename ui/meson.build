model_sources = files(
  'model/host.c',
  'model/live-preview.c',
  'model/model.c',
  'model/own-presets.c',
  'model/rows.c',
  'model/script.c',
  'model/start.c',
  'model/surface.c',
  'model/task.c',
  'model/triangle-layout.c',
  'model/triangle.c',
  'model/view.c',
)
widget_sources = files(
  'dialog/dialog.c',
  'dialog/entries.c',
  'dialog/files.c',
  'dialog/mnemonics.c',
  'dialog/recipe-menu.c',
  'panel/control.c',
  'panel/destination.c',
  'panel/draft.c',
  'panel/editor.c',
  'panel/field.c',
  'panel/gallery.c',
  'panel/gradient-button.c',
  'panel/gradient-list.c',
  'panel/pad.c',
  'panel/panel.c',
  'panel/preset-bar.c',
  'panel/source.c',
  'panel/swatch.c',
  'panel/thumbnails.c',
  'panel/variations.c',
  'preview/blend-bar.c',
  'preview/canvas.c',
  'preview/composer.c',
  'preview/gestures.c',
  'preview/julia-inset.c',
  'preview/minibrot-button.c',
  'preview/notice-bar.c',
  'preview/orbit-bar.c',
  'preview/orbit-overlay.c',
  'preview/status.c',
  'preview/toolbar.c',
  'preview/trap-handles.c',
)

# What needs no display, and so can be tested without one.
ui_logic = static_library('ui-logic', model_sources,
  dependencies: [core, dependency('cairo', include_type: 'system')])
ui_logic_dep = declare_dependency(link_with: ui_logic, include_directories: include_directories('.'),
  dependencies: [core, dependency('cairo', include_type: 'system')])

gimpui = dependency('gimpui-2.0', version: '>= 2.10', include_type: 'system')
ui = declare_dependency(
  link_with: static_library('ui',
    widget_sources,
    dependencies: [ui_logic_dep, gimpui]),
  dependencies: [ui_logic_dep, gimpui])
