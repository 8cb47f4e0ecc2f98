command_sources = files(
  'call.c',
  'folders.c',
  'list.c',
  'main.c',
  'messages.c',
  'progress.c',
  'render.c',
  'signals.c',
  'sources.c',
  'stream.c',
  'zoom.c',
)

command_flags = [version_flag,
                 '-DLOCALE_FOLDER="@0@"'.format(get_option('prefix') / plugin_dir / 'locale')]

# The library is linked in statically, so the command is one file that can be copied to any machine
# with the same system. A test links it with the shared library, which has only what is public.
command = executable('fractal-layer', command_sources, c_args: command_flags, dependencies: core,
                     install: true)
install_man('fractal-layer.1')
