/* Replays the last run of orbits that escaped, for their exact counts and smooth values. */
#include "kernel/template.h"

typedef struct {
    Chunk chunk;
    Vec steps[GROUP];  /* the index of z */
    Vec counts[GROUP]; /* the index of the first z outside */
} Replay;

/* Brings each orbit to within SHORTEST_RUN steps of its escape. */
static void approach(const FractalIteration *iteration, Stepper stepper, Replay *replay,
                     guint32 length)
{
    for (guint32 done = SHORTEST_RUN; done < length; done += SHORTEST_RUN) {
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
static void cross(const FractalIteration *iteration, Stepper stepper, Replay *replay)
{
    const gdouble last_norm = MAX(iteration->escape_norm, iteration->smooth_norm);
    Mask within[GROUP];

    FOR_EACH_VECTOR (v, GROUP) {
        within[v] = mask_before(0, LANES);
        replay->counts[v] = replay->steps[v];
    }
    for (guint step = 0; step < FRACTAL_MAX_SMOOTHING_STEPS; step++) {
        Chunk ahead;
        guint moved = 0;

        stepper(iteration, &replay->chunk, &ahead, 1);
        FOR_EACH_VECTOR (v, GROUP) {
            const Vec norm = complex_norm(replay->chunk.states[v].z);
            const Mask going = vec_le(norm, vec_splat(last_norm));

            within[v] = mask_and(within[v], vec_le(norm, vec_splat(iteration->escape_norm)));
            replay->counts[v] = vec_select(within[v], replay->counts[v] + 1, replay->counts[v]);
            replay->steps[v] = vec_select(going, replay->steps[v] + 1, replay->steps[v]);
            replay->chunk.states[v] = state_select(going, ahead.states[v], replay->chunk.states[v]);
            moved |= mask_bits(going);
        }
        if (!moved)
            return;
    }
}

/* n + 1 - log(log |z|) / log(power) */
INLINE Vec smooth_value(const FractalIteration *iteration, const Replay *replay, gsize v,
                        gdouble per_doubling)
{
    const Vec norm = complex_norm(replay->chunk.states[v].z);
    const Vec doublings = vec_log2(vec_log2(norm) * (G_LN2 / 2));
    const Vec value = vec_fnma(doublings, vec_splat(per_doubling), replay->steps[v] + 1);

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

void ISA(finish)(const FractalIteration *iteration, FractalBatch *batch, gsize n, gboolean search)
{
    const Stepper searching = ISA(find_stepper)(iteration, iteration->may_return);
    const Stepper crossing = ISA(find_stepper)(iteration, FALSE);
    const gdouble per_doubling = 1 / log2(iteration->power);
    FractalLanes *lanes = &batch->escaped;

    lanes_pad(lanes, n);
    for (gsize first = 0; first < n; first += CHUNK) {
        const gsize used = MIN(CHUNK, n - first);
        Replay replay;

        FOR_EACH_VECTOR (v, GROUP) {
            replay.chunk.states[v] = lanes_load(lanes, first + v * LANES);
            replay.steps[v] = vec_load(lanes->note + first + v * LANES);
        }
        /* Lanes were set aside in order, so the last had the longest run. */
        if (search)
            approach(iteration, searching, &replay,
                     run_length((guint32)lanes->note[first + used - 1]));
        cross(iteration, crossing, &replay);
        report(iteration, &replay, batch, first, used, per_doubling);
    }
}
