/* Escape time for a batch of points.
 *
 * All of the batch's orbits advance together, a run of steps at a time, with no test inside a run.
 * After each run the survivors are packed, so vectors stay full and one counter serves them all.
 * An orbit that escaped is set aside as it was before the run, for finish-tmpl.c.
 * The lengths of the runs decide how long this takes, but not what comes out. */
#include "plane/lanes.h"

/* An orbit that comes back this near to an earlier z has been caught by a cycle. */
#define CYCLE_TOLERANCE 0x1p-48

#define FIRST_LOOK 2048
#define PERIODS_TO_CONVERGE 40
#define LONGEST_PERIOD 100000
#define LEAST_TO_SCOUT 2000

typedef struct {
    const FractalIteration *iteration;
    FractalBatch *batch;
    Stepper stepper;
    gsize running, escaped;
    guint32 n;
    guint64 next_note;
} Race;

INLINE Mask in_cardioid_or_disc(Complex c)
{
    const Vec x = c.re - 0.25, y2 = c.im * c.im, q = vec_fma(x, x, y2);

    return mask_or(vec_le(q * (q + x), 0.25 * y2),
                   vec_le(vec_fma(c.re + 1, c.re + 1, y2), vec_splat(0.0625)));
}

/* One number stands for z in the search for cycles, to keep the lanes small. */
INLINE Vec fingerprint(Complex z)
{
    return vec_fma(z.im, vec_splat(0.6180339887498949), z.re);
}

/* Starts a race with one vector of points in every so many. */
static Race line_up(const FractalIteration *iteration, FractalBatch *batch, gsize spacing)
{
    const gboolean has_cardioid = fractal_iteration_has_cardioid(iteration);
    gsize running = 0;

    for (gsize at = 0; at < batch->size; at += spacing * LANES) {
        const Complex point = {vec_load(batch->re + at), vec_load(batch->im + at)};
        Mask open = mask_before(at, batch->size);

        if (has_cardioid)
            open = mask_without(open, in_cardioid_or_disc(point));
        running = lanes_pack(&batch->running, running, open, start_at(iteration, point),
                             vec_count_from((gdouble)at), vec_splat(NAN));
    }
    return (Race){
        iteration, batch, ISA(find_stepper)(iteration), running, 0, start_index(iteration), 0};
}

/* In the running lanes, the note is the fingerprint of an earlier z (Brent's method). */
static void run(Race *race, guint32 steps)
{
    const gboolean take_note = race->n >= race->next_note;
    FractalLanes *lanes = &race->batch->running;
    const gdouble escape_norm = race->iteration->escape_norm;
    const gsize running = race->running;
    const Vec n = vec_splat(race->n);
    gsize kept = 0, escaped = race->escaped;

    lanes_pad(lanes, running);
    for (gsize first = 0; first < running; first += CHUNK) {
        Chunk before, after;
        Vec indices[GROUP], notes[GROUP];

        FOR_EACH_VECTOR (v, GROUP) {
            before.states[v] = lanes_load(lanes, first + v * LANES);
            indices[v] = vec_load(lanes->index + first + v * LANES);
            notes[v] = vec_load(lanes->note + first + v * LANES);
        }
        race->stepper(race->iteration, &before, &after, steps);
        for (gsize v = 0, at = first; v < GROUP && at < running; v++, at += LANES) {
            const Mask within = is_within(after.states[v].z, escape_norm);
            const Mask gone = mask_without(mask_before(at, running), within);
            const Vec print = fingerprint(after.states[v].z);
            const Mask cycling = vec_lt(vec_abs(print - notes[v]), vec_splat(CYCLE_TOLERANCE));

            if (mask_bits(gone))
                escaped = lanes_pack(&race->batch->escaped, escaped, gone, before.states[v],
                                     indices[v], n);
            kept = lanes_pack(lanes, kept, mask_without(within, cycling), after.states[v],
                              indices[v], take_note ? print : notes[v]);
        }
    }
    race->running = kept;
    race->escaped = escaped;
    race->n += steps;
    if (take_note)
        race->next_note = (guint64)race->n * 3 / 2;
}

/* A test at the end of each run sees a cycle only after as many runs as its period. This looks
 * ahead a short way at every step, which finds a long one about as soon as the orbit has converged.
 */
static void look_for_cycles(Race *race, GCancellable *cancellable)
{
    const Tracer tracer = ISA(find_tracer)(race->iteration);
    FractalLanes *lanes = &race->batch->running;
    gsize kept = 0;

    lanes_pad(lanes, race->running);
    for (gsize first = 0; first < race->running && !g_cancellable_is_cancelled(cancellable);
         first += CHUNK) {
        Vec starts[GROUP], gaps[GROUP];
        Chunk chunk;
        Trail trail;

        FOR_EACH_VECTOR (v, GROUP) {
            chunk.states[v] = lanes_load(lanes, first + v * LANES);
            starts[v] = fingerprint(chunk.states[v].z);
            gaps[v] = vec_splat(1);
        }
        for (guint32 done = 0; done < MIN(race->n / PERIODS_TO_CONVERGE, LONGEST_PERIOD);
             done += SHORTEST_RUN) {
            tracer(race->iteration, &chunk, &trail);
            for (guint step = done == 0; step < SHORTEST_RUN; step++)
                FOR_EACH_VECTOR (v, GROUP)
                    gaps[v] = vec_min(vec_abs(fingerprint(trail.z[step][v]) - starts[v]), gaps[v]);
        }
        for (gsize v = 0, at = first; v < GROUP; v++, at += LANES)
            kept = lanes_pack(
                lanes, kept,
                vec_le_among(mask_before(at, race->running), vec_splat(CYCLE_TOLERANCE), gaps[v]),
                lanes_load(lanes, at), vec_load(lanes->index + at), vec_load(lanes->note + at));
    }
    race->running = kept;
}

/* The steps to the next test. Longer runs cost less in tests and more in overshoot. */
static guint32 run_length(const Race *race, guint32 quiet_until)
{
    const guint32 n = race->n;
    const guint32 usual = n < 16 ? SHORTEST_RUN : n < 48 ? 16 : n < 1500 ? 32 : n < 4000 ? 64 : 128;

    return MIN(n + usual < quiet_until ? quiet_until - n : usual, race->iteration->limit - 1 - n);
}

/* Neighbours mostly escape at about the same time. A few scouts find how far all can go untested.
 */
static guint32 scout(const FractalIteration *iteration, FractalBatch *batch)
{
    Race race = line_up(iteration, batch, batch->size / CHUNK + 1);
    const gsize scouts = race.running;
    guint32 quiet_until = 0;

    while (race.running * 4 > scouts * 3 && race.n < MIN(iteration->limit - 1, LONGEST_RUN)) {
        quiet_until = race.n;
        run(&race, run_length(&race, 0));
    }
    return quiet_until;
}

void ISA(escape)(const FractalIteration *iteration, FractalBatch *batch, GCancellable *cancellable)
{
    const guint32 quiet_until = batch->size > LEAST_TO_SCOUT ? scout(iteration, batch) : 0;
    Race race = line_up(iteration, batch, 1);

    batch_reset(batch);
    for (guint32 steps = 1; steps > 0 && race.running > 0 && race.n < iteration->limit;) {
        if (race.n >= MAX(race.next_note, FIRST_LOOK) && !iteration->may_return)
            look_for_cycles(&race, cancellable);
        steps = run_length(&race, quiet_until);
        batch->work += (gdouble)race.running * steps;
        run(&race, steps);
        if (g_cancellable_is_cancelled(cancellable))
            return;
    }
    for (gsize i = 0; i < race.running; i++)
        batch->counts[(gint)batch->running.index[i]] = FRACTAL_COUNT_UNDECIDED;
    ISA(finish)(iteration, batch, race.escaped, TRUE);
}
