#include "plane/lanes.h"

const FractalKernels ISA(kernels) = {
    .name = G_STRINGIFY(FRACTAL_ISA),
    .escape = ISA(escape),
    .observe = ISA(observe),
    .perturb = ISA(perturb),
    .plot = ISA(plot),
    .colorize = ISA(colorize),
    .encode = ISA(encode),
    .measure_detail = ISA(measure_detail),
    .perceive = ISA(perceive),
};
