# As paths from core/, which is how the resources name them.
presets = []
foreach name : [
  'mandelbrot',
]
  presets += 'recipe/presets' / name + '.fractal'
endforeach
