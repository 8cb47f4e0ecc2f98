executable('bench', 'deep.c', 'density.c', 'dive.c', 'escape.c', 'formulas.c', 'limit.c', 'main.c',
           'peers.c', 'plain.c', 'solids.c', 'timing.c', 'tuning.c', dependencies: support)
