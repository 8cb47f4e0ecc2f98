project('fractal-layer', 'c',
  version: '0.1.0',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'werror=true', 'buildtype=debugoptimized'])

cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  '-D_DEFAULT_SOURCE',
  '-DGETTEXT_PACKAGE="fractal-layer"',
  '-DG_LOG_DOMAIN="fractal-layer"',
  # Every fused multiply-add is placed by hand, so that instruction sets agree to the bit.
  '-ffp-contract=off',
  cc.get_supported_arguments('-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes',
                             '-Wformat=2', '-Wvla', '-Wundef', '-Wwrite-strings'),
  language: 'c')

gimp_plugin_dir = get_option('gimp_plugin_dir')
if gimp_plugin_dir == ''
  gimp_plugin_dir = 'lib/gimp/2.0'
endif
gimp_data_dir = get_option('gimp_data_dir')
if gimp_data_dir == ''
  gimp_data_dir = get_option('datadir') / 'gimp/2.0'
endif
plugin_dir = gimp_plugin_dir / 'plug-ins/fractal-layer'

version_flag = '-DFRACTAL_VERSION="@0@"'.format(meson.project_version())

subdir('core')
subdir('ui/command')
if get_option('plugin')
  subdir('ui')
  subdir('plugin')
  subdir('docs')
endif
subdir('po')
if get_option('tests')
  subdir('tests')
endif
