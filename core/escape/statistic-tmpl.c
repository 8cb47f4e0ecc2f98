/* The kernel that follows orbits a second time to gather a statistic, in plain doubles. */
#include "escape/accumulator.h"
#include "escape/deep/cohort.h"

typedef struct {
    Accumulator accumulator;
    Vec norm;   /* of the latest z that was taken in */
    Vec growth; /* log2 of the derivative */
    Mask going;
} Followed;

/* Updates the statistic with one run of steps, from z_n on. */
INLINE void follow_trail(const FractalOrbitTask *task, const Trail *trail, gsize v, guint32 n,
                         Followed *o)
{
    const FractalIteration *iteration = task->iteration;
    Vec product = vec_splat(1);

    for (guint step = 0; step < SHORTEST_RUN; step++) {
        const Complex z = trail->z[step][v];

        accumulator_update(task->statistic, &o->accumulator, z, 0, vec_splat(n + step), o->going);
        o->norm = vec_select(o->going, complex_norm(z), o->norm);
        o->going = vec_le_among(o->going, o->norm, vec_splat(iteration->smooth_norm));
        product *= o->norm;
    }
    if (fractal_statistic_is_inside(task->statistic) && iteration->traits->can_perturb) {
        o->growth += vec_log2(product) * ((iteration->power - 1) / 2.0) +
                     SHORTEST_RUN * log2(iteration->power);
        o->going =
            vec_le_among(o->going, vec_splat(fractal_iteration_get_settled(iteration)), o->growth);
    }
}

static void follow_chunk(const FractalOrbitTask *task, gsize first, gsize size)
{
    const FractalIteration *iteration = task->iteration;
    const FractalLanes *lanes = &task->batch->running;
    const Tracer tracer = ISA(find_tracer)(iteration);
    const guint32 end =
        iteration->limit +
        (fractal_statistic_is_inside(task->statistic) ? 0 : FRACTAL_MAX_SMOOTHING_STEPS);
    Followed followed[GROUP];
    gdouble values[CHUNK];
    Chunk chunk;
    Trail trail;

    FOR_EACH_VECTOR (v, GROUP) {
        chunk.states[v] = start_at(iteration, lanes_load(lanes, first + v * LANES).z);
        followed[v] = (Followed){accumulator_start(task->statistic), vec_splat(0), vec_splat(0),
                                 mask_before(first + v * LANES, size)};
    }
    for (guint32 n = start_index(iteration), going = 1; going && n <= end; n += SHORTEST_RUN) {
        tracer(iteration, &chunk, &trail);
        going = 0;
        for (gsize v = 0; v < GROUP; v++) {
            if (mask_bits(followed[v].going))
                follow_trail(task, &trail, v, n, &followed[v]);
            going |= mask_bits(followed[v].going);
        }
        if (n % LONGEST_RUN < SHORTEST_RUN && g_cancellable_is_cancelled(task->cancellable))
            return;
    }
    for (gsize v = 0; v < GROUP; v++)
        vec_store(values + v * LANES,
                  accumulator_value(iteration, task->statistic, &followed[v].accumulator,
                                    followed[v].norm));
    for (gsize i = first; i < MIN(first + CHUNK, size); i++)
        task->results[(gint)lanes->index[i]] = values[i - first];
}

void ISA(accumulate)(const FractalOrbitTask *task)
{
    const gsize chosen = ISA(sort_by_length)(task->batch);

    for (gsize first = 0; first < chosen; first += CHUNK)
        follow_chunk(task, first, chosen);
}

const FractalEscapeKernels ISA(escape_kernels) = {ISA(accumulate), ISA(trap), ISA(perturb),
                                                  ISA(step_fixed)};
