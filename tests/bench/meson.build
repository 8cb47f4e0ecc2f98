executable('bench', 'deep.c', 'density.c', 'dive.c', 'escape.c', 'film.c', 'flames.c', 'formulas.c',
           'limit.c', 'main.c', 'peers.c', 'plain.c', 'solids.c', 'timing.c', 'tuning.c', dependencies: support,
           c_args: '-DCOMMAND="@0@"'.format(command.full_path()))
