# As paths from core/, which is how the resources name them.
gradients = []
foreach name : [
  'Fractal_Brass',
  'Fractal_Dawn',
  'Fractal_Ember',
  'Fractal_Enamel',
  'Fractal_Glow',
  'Fractal_Lagoon',
  'Fractal_Moss',
  'Fractal_Orchid',
  'Gnuplot2',
  'Hot',
  'Inferno',
  'Magma',
  'Twilight',
  'Twilight_Shifted',
]
  gradients += 'color/gradients' / name + '.ggr'
endforeach
