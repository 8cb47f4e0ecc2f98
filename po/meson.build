# GIMP 3 looks for translations beside the binary, so they go there.
i18n.gettext('fractal-layer', preset: 'glib', install_dir: plugin_dir / 'locale')
