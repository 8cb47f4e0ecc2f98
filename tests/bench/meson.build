executable('bench', 'deep.c', 'density.c', 'escape.c', 'limit.c', 'main.c', 'plain.c', 'timing.c', dependencies: support)
