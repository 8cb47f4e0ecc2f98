/* The kernels that are in files of their own. */
#pragma once

#include "density/kernels.h"
#include "simd/simd.h"

void ISA(shoot)(const FractalIteration *iteration, FractalShots *shots, GCancellable *cancellable);
guint32 ISA(find_start)(const FractalIteration *iteration, const gdouble *c, guint32 n,
                        gdouble bits, gdouble *z);
void ISA(count_on)(const FractalIteration *iteration, FractalBatch *batch,
                   GCancellable *cancellable);
