/* Follows orbits again under a watch, where doubles will do. */
#include "escape/accumulator.h"
#include "plane/lanes.h"

typedef struct {
    Accumulator memo;
    Vec norm;   /* of the latest z that was watched */
    Vec growth; /* log2 of the derivative */
    Mask going;
} Observed;

/* The trail starts at z_n. */
INLINE void observe_trail(const FractalIteration *iteration, const Trail *trail, gsize v, guint32 n,
                          Observed *o)
{
    Vec product = vec_splat(1);

    for (guint step = 0; step < SHORTEST_RUN; step++) {
        const Complex z = trail->z[step][v];

        accumulator_update(&iteration->watch, &o->memo, z, 0, vec_splat(n + step), o->going);
        o->norm = vec_select(o->going, complex_norm(z), o->norm);
        o->going = vec_le_among(o->going, o->norm, vec_splat(iteration->smooth_norm));
        product *= o->norm;
    }
    if (fractal_statistic_is_inside(&iteration->watch) &&
        fractal_iteration_can_perturb(iteration)) {
        o->growth += vec_log2(product) * ((iteration->power - 1) / 2.0) +
                     SHORTEST_RUN * log2(iteration->power);
        o->going =
            vec_le_among(o->going, vec_splat(fractal_iteration_get_settled(iteration)), o->growth);
    }
}

static void observe_chunk(const FractalIteration *iteration, FractalBatch *batch, gsize first,
                          gsize size, GCancellable *cancellable)
{
    const Tracer tracer = ISA(find_tracer)(iteration);
    const guint32 end =
        iteration->limit +
        (fractal_statistic_is_inside(&iteration->watch) ? 0 : FRACTAL_MAX_SMOOTHING_STEPS);
    Observed observed[GROUP];
    gdouble values[CHUNK];
    Chunk chunk;
    Trail trail;

    FOR_EACH_VECTOR (v, GROUP) {
        chunk.states[v] = start_at(iteration, lanes_load(&batch->running, first + v * LANES).z);
        observed[v] = (Observed){accumulator_start(&iteration->watch), vec_splat(0), vec_splat(0),
                                 mask_before(first + v * LANES, size)};
    }
    for (guint32 n = start_index(iteration), going = 1; going && n <= end; n += SHORTEST_RUN) {
        tracer(iteration, &chunk, &trail);
        going = 0;
        for (gsize v = 0; v < GROUP; v++) {
            if (mask_bits(observed[v].going))
                observe_trail(iteration, &trail, v, n, &observed[v]);
            going |= mask_bits(observed[v].going);
        }
        if (n % LONGEST_RUN < SHORTEST_RUN && g_cancellable_is_cancelled(cancellable))
            return;
    }
    for (gsize v = 0; v < GROUP; v++)
        vec_store(values + v * LANES,
                  accumulator_value(iteration, &observed[v].memo, observed[v].norm));
    for (gsize i = first; i < MIN(first + CHUNK, size); i++)
        batch->values[(gint)batch->running.index[i]] = values[i - first];
}

void ISA(observe)(const FractalIteration *iteration, FractalBatch *batch, GCancellable *cancellable)
{
    const gsize chosen = ISA(sort_by_length)(batch);

    for (gsize first = 0; first < chosen; first += CHUNK)
        observe_chunk(iteration, batch, first, chosen, cancellable);
}
