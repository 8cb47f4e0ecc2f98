/* The kernel that follows orbits over an image trap, in plain doubles.
 *
 * Each orbit has two companions, which start slightly to its right and slightly above it. Their
 * distance from the orbit tells how much of the trap's picture a pixel covers, for any formula. */
#include "escape/deep/cohort.h"

/* An orbit that comes back this near to an earlier z is in a cycle. */
#define CYCLE_NORM 1e-20
/* The most steps for an orbit that is known to be inside. It may take far longer to reach its
 * cycle, but lands nowhere new. */
#define SETTLED_STEPS 1024

typedef struct {
    Accumulator accumulator;
    Complex earlier;
    Vec earlier_alpha;
    Vec end; /* the last n that is followed */
    Mask going;
} Followed;

INLINE Vec gap_norm(Complex a, Complex b)
{
    return complex_norm((Complex){a.re - b.re, a.im - b.im});
}

/* Adds the trap's colour at z. The companions' positions give the filter's width. */
INLINE void visit(const FractalImageTrap *trap, Followed *o, Complex z, Complex right, Complex up)
{
    const Mask landed = find_landings(trap, z, o->going);

    if (!mask_bits(landed))
        return;
    lay_image(trap, &o->accumulator, z,
              vec_sqrt(vec_max(gap_norm(z, right), gap_norm(z, up))) / FRACTAL_COMPANION_STEP,
              landed);
    o->going = mask_without(o->going, is_covered(&o->accumulator));
}

/* Visits one run of steps, from z_n on. Stops an orbit whose cycle has added no colour, since it
 * never will. */
static void follow_trails(const FractalOrbitTask *task, const Trail trails[3], gsize v, guint32 n,
                          Followed *o)
{
    const FractalIteration *iteration = task->iteration;
    const guint32 runs = (n - start_index(iteration)) / SHORTEST_RUN;

    o->going = mask_without(
        o->going, mask_and(vec_lt(gap_norm(trails->z[0][v], o->earlier), vec_splat(CYCLE_NORM)),
                           vec_le(o->accumulator.parts[3], o->earlier_alpha)));
    if ((runs & (runs - 1)) == 0) {
        o->earlier = trails->z[0][v];
        o->earlier_alpha = o->accumulator.parts[3];
    }
    for (guint step = 0; step < SHORTEST_RUN; step++) {
        const Complex z = trails->z[step][v];

        o->going = vec_le_among(o->going, vec_splat(n + step), o->end);
        visit(task->statistic->image, o, z, trails[1].z[step][v], trails[2].z[step][v]);
        o->going = mask_and(o->going, is_within(z, iteration->escape_norm));
    }
}

static Followed start_following(const FractalOrbitTask *task, const FractalAffine *map,
                                const FractalWarp *warp, Complex point, Mask present,
                                State states[3])
{
    Followed o = {.earlier = complex_splat(NAN, NAN), .going = present};
    Complex points[3] = {point, point, point};
    /* An inversion changes a pixel's size in the plane, so the step is scaled to match. */
    const Vec step = warp->norm > 0 ? gap_norm(point, complex_splat(warp->re, warp->im)) *
                                          (FRACTAL_COMPANION_STEP / warp->norm)
                                    : vec_splat(FRACTAL_COMPANION_STEP);

    for (gsize k = 1; k < 3; k++)
        points[k] = complex_add(
            point, (Complex){step * map->matrix[0][k - 1], step * map->matrix[1][k - 1]});
    for (gsize k = 0; k < 3; k++)
        states[k] = start_at(task->iteration, points[k]);
    /* If z starts at the point, the states are already a step past it, so visit the point here. */
    if (task->iteration->traits->starts_at_point)
        visit(task->statistic->image, &o, points[0], points[1], points[2]);
    return o;
}

static guint32 find_end(const FractalOrbitTask *task, gsize index)
{
    return MIN(task->iteration->limit,
               task->batch->counts[index] == FRACTAL_COUNT_SETTLED ? SETTLED_STEPS : G_MAXUINT32);
}

static void follow_chunk(const FractalOrbitTask *task, const FractalAffine *map,
                         const FractalWarp *warp, gsize first, gsize size)
{
    const FractalLanes *lanes = &task->batch->running;
    const Tracer tracer = ISA(find_tracer)(task->iteration);
    Followed followed[GROUP];
    Chunk chunks[3];
    Trail trails[3];

    for (gsize v = 0, at = first; v < GROUP; v++, at += LANES) {
        State states[3];

        followed[v] = start_following(task, map, warp, lanes_load(lanes, at).z,
                                      mask_before(at, size), states);
        for (gsize lane = 0; lane < LANES && at + lane < size; lane++)
            followed[v].end[lane] = find_end(task, (gsize)lanes->index[at + lane]);
        for (gsize k = 0; k < 3; k++)
            chunks[k].states[v] = states[k];
    }
    for (guint32 n = start_index(task->iteration), going = 1; going; n += SHORTEST_RUN) {
        for (gsize k = 0; k < 3; k++)
            tracer(task->iteration, &chunks[k], &trails[k]);
        going = 0;
        for (gsize v = 0; v < GROUP; v++) {
            if (mask_bits(followed[v].going))
                follow_trails(task, trails, v, n, &followed[v]);
            going |= mask_bits(followed[v].going);
        }
        if (n % LONGEST_RUN < SHORTEST_RUN && g_cancellable_is_cancelled(task->cancellable))
            return;
    }
    for (gsize i = 0; i < MIN(CHUNK, size - first); i++)
        for (gsize k = 0; k < 4; k++)
            task->colors[(gint)lanes->index[first + i]][k] =
                (gfloat)followed[i / LANES].accumulator.parts[k][i % LANES];
}

void ISA(trap)(const FractalOrbitTask *task, const FractalAffine *map, const FractalWarp *warp)
{
    const gsize chosen = ISA(sort_by_length)(task->batch);

    for (gsize first = 0; first < chosen; first += CHUNK)
        follow_chunk(task, map, warp, first, chosen);
}
