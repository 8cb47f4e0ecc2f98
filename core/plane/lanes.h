/* What the kernels that iterate the built-in formulas share. */
#pragma once

#include "plane/kernels.h"
#include "plane/steps.h"

G_STATIC_ASSERT(CHUNK + LANES <= FRACTAL_SLACK);

/* The orbits that advance together. */
typedef struct {
    State states[GROUP];
} Chunk;

/* Advances a chunk. Where orbits may return, one that has escaped is turned into NAN. */
typedef void (*Stepper)(const FractalIteration *iteration, const Chunk *from, Chunk *to,
                        guint steps);

Stepper ISA(find_stepper)(const FractalIteration *iteration);

/* Between tests for escape, an orbit takes a multiple of this many steps. */
#define SHORTEST_RUN 8
/* The most steps in a run. A full batch takes a few milliseconds for such a run, and cannot be
 * cancelled meanwhile. */
#define LONGEST_RUN 4096

/* Each z of a stretch of a chunk's orbits. */
typedef struct {
    Complex z[SHORTEST_RUN][GROUP];
} Trail;

/* Advances a chunk by SHORTEST_RUN steps, and records z before each of them. */
typedef void (*Tracer)(const FractalIteration *iteration, Chunk *chunk, Trail *trail);

Tracer ISA(find_tracer)(const FractalIteration *iteration);

/* Iterates the first `running` lanes of batch->running from step n on, and adds to the batch's
 * work. Orbits that reach the limit get their counts. Returns how many orbits escape; those are in
 * batch->escaped, in their state of at most one run before the escape. */
gsize ISA(follow)(const FractalIteration *iteration, FractalBatch *batch, gsize running, guint32 n,
                  GCancellable *cancellable);

/* Moves the first n of batch->escaped on to their first z outside. */
void ISA(step_out)(const FractalIteration *iteration, FractalBatch *batch, gsize n);

/* Finds counts and values for the first n lanes of batch->escaped. If `search` is set, each orbit
 * escapes within a run of steps; otherwise its z is already the first outside. */
void ISA(finish)(const FractalIteration *iteration, FractalBatch *batch, gsize n, gboolean search);

/* Starts the points whose length is not 0 in batch->running, with like lengths together, so that
 * the orbits of a chunk end together. Returns how many there are. */
gsize ISA(sort_by_length)(FractalBatch *batch);

INLINE State lanes_load(const FractalLanes *lanes, gsize at)
{
    return (State){{vec_load(lanes->z_re + at), vec_load(lanes->z_im + at)},
                   {vec_load(lanes->t_re + at), vec_load(lanes->t_im + at)}};
}

/* Stores the mask's lanes from this position on, and returns the position after them. */
INLINE gsize lanes_pack(FractalLanes *lanes, gsize at, Mask mask, State state, Vec index)
{
    vec_pack(lanes->z_re + at, mask, state.z.re);
    vec_pack(lanes->z_im + at, mask, state.z.im);
    vec_pack(lanes->t_re + at, mask, state.t.re);
    vec_pack(lanes->t_im + at, mask, state.t.im);
    vec_pack(lanes->index + at, mask, index);
    return at + mask_count(mask);
}

/* Pads the first n lanes with a chunk of NAN, which counts as escaped. */
INLINE void lanes_pad(FractalLanes *lanes, gsize n)
{
    FOR_EACH_VECTOR (v, GROUP)
        vec_store(lanes->z_re + n + v * LANES, vec_splat(NAN));
}

INLINE State state_select(Mask mask, State a, State b)
{
    return (State){complex_select(mask, a.z, b.z), complex_select(mask, a.t, b.t)};
}

INLINE Mask is_within(Complex z, gdouble norm)
{
    return vec_le(complex_norm(z), vec_splat(norm));
}

/* Gives the count to each of the mask's points. */
INLINE void set_counts(FractalBatch *batch, Mask mask, Vec index, guint32 count)
{
    for (guint bits = mask_bits(mask); bits; bits &= bits - 1)
        batch->counts[(gint)index[__builtin_ctz(bits)]] = count;
}

/* Every point starts out inside. */
INLINE void batch_reset(FractalBatch *batch)
{
    batch->work = 0;
    for (gsize i = 0, n = batch->size; i < n; i++) {
        batch->counts[i] = FRACTAL_COUNT_SETTLED;
        batch->values[i] = NAN;
    }
}
