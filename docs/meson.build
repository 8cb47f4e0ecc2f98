pages = ['architecture', 'command', 'flames', 'formulas', 'gallery', 'guide', 'performance', 'recipes',
         'scripting', 'solids']
manual_dir = plugin_dir / 'manual'

# The dialog's Help opens the HTML. Where that cannot be made, it opens the Markdown.
cmark = find_program('cmark-gfm', required: false)
foreach page : pages
  if cmark.found()
    custom_target(input: page + '.md', output: page + '.html', capture: true,
                  command: [find_program('../build-aux/manual-page.sh'), cmark, '@INPUT@'],
                  install: true, install_dir: manual_dir)
  else
    install_data(page + '.md', install_dir: manual_dir)
  endif
endforeach
install_subdir('images', install_dir: manual_dir)
