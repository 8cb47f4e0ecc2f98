/* A counting sort of orbits by their length. */
#include "plane/lanes.h"

#define LENGTH_CLASSES 128

/* Four classes for each doubling. */
static guint length_class(guint32 length)
{
    const guint octave = 31 - (guint)__builtin_clz(length | 4);

    return 4 * octave + (length >> (octave - 2) & 3);
}

gsize ISA(sort_by_length)(FractalBatch *batch)
{
    FractalLanes *lanes = &batch->running;
    guint starts[LENGTH_CLASSES + 1] = {0};

    for (gsize i = 0; i < batch->size; i++)
        starts[length_class(batch->lengths[i]) + 1] += batch->lengths[i] > 0;
    for (gsize k = 1; k <= LENGTH_CLASSES; k++)
        starts[k] += starts[k - 1];
    for (gsize i = 0; i < batch->size; i++) {
        if (batch->lengths[i] == 0)
            continue;

        const guint at = starts[length_class(batch->lengths[i])]++;
        lanes->z_re[at] = lanes->t_re[at] = batch->re[i];
        lanes->z_im[at] = lanes->t_im[at] = batch->im[i];
        lanes->index[at] = (gdouble)i;
    }
    return starts[LENGTH_CLASSES];
}
