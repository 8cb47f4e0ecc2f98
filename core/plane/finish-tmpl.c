/* Replays the last run of orbits that escaped, for their exact counts and smooth values. */
#include "plane/lanes.h"

typedef struct {
    Chunk chunk;
    Vec steps[GROUP];  /* the index of z */
    Vec counts[GROUP]; /* the index of the first z outside */
    Vec norms[GROUP];  /* of the z that gives the smooth value */
} Replay;

INLINE Replay load_replay(const FractalBatch *batch, gsize first)
{
    Replay replay;

    FOR_EACH_VECTOR (v, GROUP) {
        replay.chunk.states[v] = lanes_load(&batch->escaped, first + v * LANES);
        replay.steps[v] = replay.counts[v] = replay.norms[v] =
            vec_load(batch->escaped_at + first + v * LANES);
    }
    return replay;
}

/* Brings each orbit to within SHORTEST_RUN steps of its escape. */
static void approach(const FractalIteration *iteration, Stepper stepper, Replay *replay)
{
    for (guint done = 0; done <= LONGEST_RUN; done += SHORTEST_RUN) {
        Chunk ahead;
        guint moved = 0;

        stepper(iteration, &replay->chunk, &ahead, SHORTEST_RUN);
        FOR_EACH_VECTOR (v, GROUP) {
            const Mask within = is_within(ahead.states[v].z, iteration->escape_norm);

            replay->chunk.states[v] =
                state_select(within, ahead.states[v], replay->chunk.states[v]);
            replay->steps[v] =
                vec_select(within, replay->steps[v] + SHORTEST_RUN, replay->steps[v]);
            moved |= mask_bits(within);
        }
        if (!moved)
            return;
    }
}

/* Steps each orbit over the escape radius, and on until z is large enough for a smooth value. */
static void cross(const FractalIteration *iteration, Tracer tracer, Replay *replay)
{
    const Vec escape_norm = vec_splat(iteration->escape_norm);
    const Vec last_norm = vec_splat(MAX(iteration->escape_norm, iteration->smooth_norm));
    Mask withins[GROUP], goings[GROUP];
    guint unfinished = 1;

    FOR_EACH_VECTOR (v, GROUP) {
        withins[v] = goings[v] = mask_before(0, LANES);
        replay->counts[v] = replay->norms[v] = replay->steps[v];
    }
    for (guint done = 0; unfinished && done < FRACTAL_MAX_SMOOTHING_STEPS; done += SHORTEST_RUN) {
        Trail trail;

        tracer(iteration, &replay->chunk, &trail);
        unfinished = 0;
        FOR_EACH_VECTOR (v, GROUP) {
            Vec count = replay->counts[v], steps = replay->steps[v], kept = replay->norms[v];
            Mask within = withins[v], going = goings[v];

            FOR_EACH_VECTOR (step, SHORTEST_RUN) {
                const Vec norm = complex_norm(trail.z[step][v]);

                kept = vec_select(going, norm, kept);
                within = vec_le_among(within, norm, escape_norm);
                going = vec_le_among(going, norm, last_norm);
                count = vec_increment(within, count);
                steps = vec_increment(going, steps);
            }
            replay->counts[v] = count;
            replay->steps[v] = steps;
            replay->norms[v] = kept;
            withins[v] = within;
            goings[v] = going;
            unfinished |= mask_bits(going);
        }
    }
}

/* The most steps that an orbit below smooth_norm can take without its norm overflowing. */
static guint safe_stride(const FractalIteration *iteration)
{
    return (guint)(log(300 / log10(iteration->smooth_norm)) / log(iteration->power));
}

/* Takes strides of several steps until the norm passes smooth_norm. Any large z gives the same
 * smooth value, so there is no need to find the first z outside. */
static void stride_out(const FractalIteration *iteration, Stepper stepper, guint stride,
                       Replay *replay)
{
    const Vec smooth_norm = vec_splat(iteration->smooth_norm);
    Vec norms[GROUP], strides[GROUP];

    FOR_EACH_VECTOR (v, GROUP) {
        norms[v] = complex_norm(replay->chunk.states[v].z);
        strides[v] = vec_splat(0);
    }
    for (guint done = 0, going = 1; going && done <= 2 * LONGEST_RUN; done += stride) {
        stepper(iteration, &replay->chunk, &replay->chunk, stride);
        going = 0;
        FOR_EACH_VECTOR (v, GROUP) {
            const Mask small = vec_le(norms[v], smooth_norm);

            norms[v] = vec_select(small, complex_norm(replay->chunk.states[v].z), norms[v]);
            strides[v] = vec_increment(small, strides[v]);
            going |= mask_bits(vec_le(norms[v], smooth_norm));
        }
    }
    FOR_EACH_VECTOR (v, GROUP) {
        replay->norms[v] = norms[v];
        replay->counts[v] = replay->steps[v];
        replay->steps[v] += strides[v] * (gdouble)stride;
    }
}

/* n + 1 - log(log |z|) / log(power) */
INLINE Vec smooth_value(const FractalIteration *iteration, const Replay *replay, gsize v,
                        gdouble per_doubling)
{
    const Vec norm = replay->norms[v];
    const Vec size = vec_log2(norm) / 2;
    const Vec overshoot = iteration->is_linear
                              ? (size - log2(iteration->escape_norm) / 2) / iteration->gain
                              : vec_log2((size + iteration->gain) * G_LN2) * per_doubling;
    const Vec value = replay->steps[v] + 1 - overshoot;

    return vec_select(vec_lt(vec_splat(iteration->smooth_norm), norm), value, replay->counts[v]);
}

static void report(const FractalIteration *iteration, const Replay *replay, FractalBatch *batch,
                   gsize first, gsize n, gdouble per_doubling)
{
    gdouble values[CHUNK], counts[CHUNK];

    FOR_EACH_VECTOR (v, GROUP) {
        vec_store(counts + v * LANES, replay->counts[v]);
        vec_store(values + v * LANES, iteration->smooth_norm > 0
                                          ? smooth_value(iteration, replay, v, per_doubling)
                                          : replay->counts[v]);
    }
    for (gsize lane = 0; lane < n; lane++) {
        const gint point = (gint)batch->escaped.index[first + lane];

        batch->counts[point] = (guint32)counts[lane];
        batch->values[point] = values[lane];
    }
}

void ISA(step_out)(const FractalIteration *iteration, FractalBatch *batch, gsize n)
{
    const Stepper stepper = ISA(find_stepper)(iteration);
    const Tracer tracer = ISA(find_tracer)(iteration);
    FractalLanes *lanes = &batch->escaped;

    lanes_pad(lanes, n);
    for (gsize first = 0; first < n; first += CHUNK) {
        Replay replay = load_replay(batch, first);
        Trail trail;

        approach(iteration, stepper, &replay);
        tracer(iteration, &replay.chunk, &trail);
        FOR_EACH_VECTOR (v, GROUP) {
            Complex z = trail.z[0][v];

            FOR_EACH_VECTOR (step, SHORTEST_RUN) {
                const Mask within = is_within(z, iteration->escape_norm);

                z = complex_select(
                    within,
                    step + 1 < SHORTEST_RUN ? trail.z[step + 1][v] : replay.chunk.states[v].z, z);
                replay.steps[v] = vec_increment(within, replay.steps[v]);
            }
            vec_store(lanes->z_re + first + v * LANES, z.re);
            vec_store(lanes->z_im + first + v * LANES, z.im);
            vec_store(batch->escaped_at + first + v * LANES, replay.steps[v]);
        }
    }
}

void ISA(finish)(const FractalIteration *iteration, FractalBatch *batch, gsize n, gboolean search)
{
    const Stepper stepper = ISA(find_stepper)(iteration);
    const Tracer tracer = ISA(find_tracer)(iteration);
    const gdouble per_doubling = 1 / log2(iteration->power);
    const guint stride =
        iteration->smooth_norm > 0 && !iteration->may_return ? safe_stride(iteration) : 0;
    FractalLanes *lanes = &batch->escaped;

    lanes_pad(lanes, n);
    for (gsize first = 0; first < n; first += CHUNK) {
        const gsize used = MIN(CHUNK, n - first);
        Replay replay = load_replay(batch, first);

        if (stride > 0) {
            stride_out(iteration, stepper, stride, &replay);
        } else if (search || iteration->smooth_norm > 0) {
            if (search)
                approach(iteration, stepper, &replay);
            cross(iteration, tracer, &replay);
        } else {
            memcpy(replay.counts, replay.steps, sizeof replay.counts);
        }
        report(iteration, &replay, batch, first, used, per_doubling);
    }
}
