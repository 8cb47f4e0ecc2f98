/* Escape time for a batch of points.
 *
 * All of the batch's orbits advance together, a run of steps at a time, with no test inside a run.
 * After each run the survivors are packed, so vectors stay full and one counter serves them all.
 * An orbit that escaped is set aside as it was before the run, for finish-tmpl.c.
 * The lengths of the runs decide how long this takes, but not what comes out. */
#include "plane/lanes.h"

/* An orbit that comes back this near to an earlier z has been caught by a cycle. */
#define CYCLE_TOLERANCE 0x1p-48

#define FIRST_CYCLE_SEARCH 2048
#define PERIODS_TO_CONVERGE 40
#define LONGEST_PERIOD 100000
#define LEAST_TO_SAMPLE 2000

typedef struct {
    const FractalIteration *iteration;
    FractalBatch *batch;
    Stepper stepper;
    gsize running, escaped; /* how many lanes of each kind */
    guint32 n;
    guint64 next_fingerprint; /* the n at which fingerprints are taken afresh */
} Progress;

INLINE Mask in_cardioid_or_disc(Complex c)
{
    const Vec x = c.re - 0.25, y2 = c.im * c.im, q = vec_fma(x, x, y2);

    return mask_or(vec_le(q * (q + x), 0.25 * y2),
                   vec_le(vec_fma(c.re + 1, c.re + 1, y2), vec_splat(0.0625)));
}

/* Reduces z to one number for cycle detection, so that each lane stores less. */
INLINE Vec fingerprint(Complex z)
{
    return vec_fma(z.im, vec_splat(0.6180339887498949), z.re);
}

/* Starts the orbits of every spacing-th vector of the batch's points. */
static Progress start_orbits(const FractalIteration *iteration, FractalBatch *batch, gsize spacing)
{
    const gboolean has_cardioid = fractal_iteration_has_cardioid(iteration);
    gsize running = 0;

    for (gsize at = 0; at < batch->size; at += spacing * LANES) {
        const Complex point = {vec_load(batch->re + at), vec_load(batch->im + at)};
        Mask open = mask_before(at, batch->size);

        if (has_cardioid)
            open = mask_without(open, in_cardioid_or_disc(point));
        vec_store(batch->fingerprints + running, vec_splat(NAN));
        running = lanes_pack(&batch->running, running, open, start_at(iteration, point),
                             vec_count_from((gdouble)at));
    }
    return (Progress){
        iteration, batch, ISA(find_stepper)(iteration), running, 0, start_index(iteration), 0};
}

/* Takes a run of steps. An orbit that ends the run at its saved fingerprint is in a cycle, and is
 * dropped (Brent's method). */
static void run(Progress *progress, guint32 steps)
{
    const gboolean renew = progress->n >= progress->next_fingerprint;
    FractalLanes *lanes = &progress->batch->running;
    const gdouble escape_norm = progress->iteration->escape_norm;
    const gsize running = progress->running;
    const Vec n = vec_splat(progress->n), tolerance = vec_splat(steps > 0 ? CYCLE_TOLERANCE : 0);
    gsize kept = 0, escaped = progress->escaped;

    lanes_pad(lanes, running);
    for (gsize first = 0; first < running; first += CHUNK) {
        Chunk before, after;
        Vec indices[GROUP], earlier[GROUP];

        FOR_EACH_VECTOR (v, GROUP) {
            before.states[v] = lanes_load(lanes, first + v * LANES);
            indices[v] = vec_load(lanes->index + first + v * LANES);
            earlier[v] = vec_load(progress->batch->fingerprints + first + v * LANES);
        }
        progress->stepper(progress->iteration, &before, &after, steps);
        for (gsize v = 0, at = first; v < GROUP && at < running; v++, at += LANES) {
            const Mask within = is_within(after.states[v].z, escape_norm);
            const Mask gone = mask_without(mask_before(at, running), within);
            const Vec print = fingerprint(after.states[v].z);
            const Mask cycling = vec_lt(vec_abs(print - earlier[v]), tolerance);
            const Mask going = mask_without(within, cycling);

            if (mask_bits(gone)) {
                vec_store(progress->batch->escaped_at + escaped, n);
                escaped = lanes_pack(&progress->batch->escaped, escaped, gone, before.states[v],
                                     indices[v]);
            }
            vec_pack(progress->batch->fingerprints + kept, going, renew ? print : earlier[v]);
            kept = lanes_pack(lanes, kept, going, after.states[v], indices[v]);
        }
    }
    progress->running = kept;
    progress->escaped = escaped;
    progress->n += steps;
    if (renew)
        progress->next_fingerprint = (guint64)progress->n * 3 / 2;
}

/* Drops the orbits that are in long cycles. The test at the end of each run sees a cycle only after
 * as many runs as its period. This function looks a short way ahead and tests every step, which
 * finds a long cycle about as soon as the orbit has converged. */
static void look_for_cycles(Progress *progress, GCancellable *cancellable)
{
    const Tracer tracer = ISA(find_tracer)(progress->iteration);
    FractalLanes *lanes = &progress->batch->running;
    gsize kept = 0;

    lanes_pad(lanes, progress->running);
    for (gsize first = 0; first < progress->running && !g_cancellable_is_cancelled(cancellable);
         first += CHUNK) {
        Vec starts[GROUP], gaps[GROUP];
        Chunk chunk;
        Trail trail;

        FOR_EACH_VECTOR (v, GROUP) {
            chunk.states[v] = lanes_load(lanes, first + v * LANES);
            starts[v] = fingerprint(chunk.states[v].z);
            gaps[v] = vec_splat(1);
        }
        for (guint32 done = 0; done < MIN(progress->n / PERIODS_TO_CONVERGE, LONGEST_PERIOD);
             done += SHORTEST_RUN) {
            tracer(progress->iteration, &chunk, &trail);
            for (guint step = done == 0; step < SHORTEST_RUN; step++)
                FOR_EACH_VECTOR (v, GROUP)
                    gaps[v] = vec_min(vec_abs(fingerprint(trail.z[step][v]) - starts[v]), gaps[v]);
        }
        for (gsize v = 0, at = first; v < GROUP; v++, at += LANES) {
            const Mask going = vec_le_among(mask_before(at, progress->running),
                                            vec_splat(CYCLE_TOLERANCE), gaps[v]);

            vec_pack(progress->batch->fingerprints + kept, going,
                     vec_load(progress->batch->fingerprints + at));
            kept =
                lanes_pack(lanes, kept, going, lanes_load(lanes, at), vec_load(lanes->index + at));
        }
    }
    progress->running = kept;
}

/* The steps to the next test. Longer runs cost less in tests and more in overshoot. */
static guint32 run_length(const Progress *progress, guint32 first_run)
{
    const guint32 n = progress->n;
    const guint32 usual = n < 16 ? SHORTEST_RUN : n < 48 ? 16 : n < 1500 ? 32 : n < 4000 ? 64 : 128;

    return MIN(n + usual < first_run ? first_run - n : usual, progress->iteration->limit - 1 - n);
}

/* Returns the length of the first run: the steps that three quarters of a sample of the batch
 * survive. Neighbouring points mostly escape at about the same n, so earlier tests would be
 * wasted. */
static guint32 find_first_run(const FractalIteration *iteration, FractalBatch *batch)
{
    Progress progress = start_orbits(iteration, batch, batch->size / CHUNK + 1);
    const gsize sampled = progress.running;
    guint32 first_run = 0;

    while (progress.running * 4 > sampled * 3 &&
           progress.n < MIN(iteration->limit - 1, LONGEST_RUN)) {
        first_run = progress.n;
        run(&progress, run_length(&progress, 0));
    }
    return first_run;
}

static gsize run_to_limit(Progress progress, guint32 first_run, GCancellable *cancellable)
{
    const FractalIteration *iteration = progress.iteration;
    FractalBatch *batch = progress.batch;

    for (guint32 steps = 1; steps > 0 && progress.running > 0 && progress.n < iteration->limit;) {
        if (progress.n >= MAX(progress.next_fingerprint, FIRST_CYCLE_SEARCH) &&
            !iteration->may_return)
            look_for_cycles(&progress, cancellable);
        steps = run_length(&progress, first_run);
        batch->work += (gdouble)progress.running * steps;
        run(&progress, steps);
        if (g_cancellable_is_cancelled(cancellable))
            return 0;
    }
    for (gsize i = 0; i < progress.running; i++)
        batch->counts[(gint)batch->running.index[i]] = FRACTAL_COUNT_UNDECIDED;
    return progress.escaped;
}

gsize ISA(follow)(const FractalIteration *iteration, FractalBatch *batch, gsize running, guint32 n,
                  GCancellable *cancellable)
{
    for (gsize at = 0; at < running; at += LANES)
        vec_store(batch->fingerprints + at, vec_splat(NAN));
    return run_to_limit(
        (Progress){iteration, batch, ISA(find_stepper)(iteration), running, 0, n, 0}, 0,
        cancellable);
}

static void count(const FractalIteration *iteration, FractalBatch *batch, GCancellable *cancellable)
{
    const guint32 first_run = batch->size > LEAST_TO_SAMPLE ? find_first_run(iteration, batch) : 0;
    const Progress progress = start_orbits(iteration, batch, 1);

    batch_reset(batch);
    ISA(finish)(iteration, batch, run_to_limit(progress, first_run, cancellable), TRUE);
}

const FractalPlaneKernels ISA(plane_kernels) = {count};
