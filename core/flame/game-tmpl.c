/* The kernels of the chaos game, which game.h explains. */
#include "flame/variations.h"

/* A point beyond this is lost. */
#define FARTHEST 1e10
#define FOR_EACH_IN_PACK(at)                                                                       \
    _Pragma("GCC unroll 4") for (gsize at = 0; (at) < FRACTAL_PACK; (at) += REAL_LANES)

/* Points that close in on 0 become subnormal, which x86 handles slowly unless told to flush them
 * to 0. Returns the mode to restore. */
INLINE guint flush_subnormals(void)
{
#if defined(__SSE2__)
    const guint mode = _mm_getcsr();

    _mm_setcsr(mode | 0x8040);
    return mode;
#else
    return 0;
#endif
}

INLINE void restore_mode(G_GNUC_UNUSED guint mode)
{
#if defined(__SSE2__)
    _mm_setcsr(mode);
#endif
}

INLINE void apply_affine(const gfloat *coefs, Real *x, Real *y)
{
    const Real u = *x, v = *y;

    *x = real_fma(u, real_splat(coefs[0]), real_fma(v, real_splat(coefs[2]), real_splat(coefs[4])));
    *y = real_fma(u, real_splat(coefs[1]), real_fma(v, real_splat(coefs[3]), real_splat(coefs[5])));
}

/* The part of a transform that comes before its terms. The sums start in `to`. */
INLINE void begin(const FractalTransform *transform, Real x, Real y, Real color,
                  FractalSwarm *swarm, FractalPoints *to, gsize at)
{
    const Real factor = real_splat(transform->color_factor),
               shift = real_splat(transform->color_shift);
    const gfloat linear = transform->linear;

    apply_affine(transform->coefs, &x, &y);
    real_store(swarm->x + at, x);
    real_store(swarm->y + at, y);
    real_store(to->x + at, x * linear);
    real_store(to->y + at, y * linear);
    real_store(to->color + at, real_fma(color, factor, shift));
}

/* The rest of a transform, for the packs from first up to end. */
static void complete(const FractalTransform *transform, FractalSwarm *swarm, FractalPoints *to,
                     gsize first, gsize end)
{
    const FractalVariation *variations = ISA(variations);
    const gsize at = first * FRACTAL_PACK;
    const FractalStretch stretch = {transform,  swarm->x + at, swarm->y + at,
                                    to->x + at, to->y + at,    (end - first) * FRACTAL_PACK};

    for (guint i = 0; i < transform->n_terms; i++)
        variations[transform->terms[i].variation](&stretch, &transform->terms[i],
                                                  fractal_hash(swarm->random++));
    for (gsize i = 0; transform->has_post && i < stretch.size; i += REAL_LANES) {
        Real x = real_load(stretch.sum_x + i), y = real_load(stretch.sum_y + i);

        apply_affine(transform->post, &x, &y);
        real_store(stretch.sum_x + i, x);
        real_store(stretch.sum_y + i, y);
    }
}

/* Where each pack goes in a step. */
typedef struct {
    guint8 next[FRACTAL_MOST_PACKS]; /* its transform */
    guint8 rank[FRACTAL_MOST_PACKS]; /* its place among the packs that take that */
    guint8 starts[FRACTAL_MOST_TRANSFORMS + 1];
} Choices;

static void choose(const FractalGame *game, FractalSwarm *swarm, Choices *choices)
{
    const gsize n = game->n, packs = swarm->packs;
    const gsize stride = game->has_xaos && swarm->steps > 0 ? n : 0;
    const FractalSlot *slots = game->slots + stride;
    const guint64 seed = fractal_hash(swarm->random++);
    _Alignas(64) guint32 draws[FRACTAL_MOST_PACKS];
    guint32 counts[FRACTAL_MOST_TRANSFORMS];

    for (gsize at = 0; at < FRACTAL_MOST_PACKS; at += REAL_LANES)
        real_store((gfloat *)draws + at, (Real)((random_bits(seed, at) >> 8) * (guint32)n));
    memset(counts, 0, n * sizeof *counts);
    for (gsize pack = 0; pack < packs; pack++) {
        const guint32 own = draws[pack] >> 24;
        const FractalSlot slot = slots[swarm->taken[pack] * stride + own];
        const guint32 is_kept = -(guint32)((draws[pack] >> 10) % FRACTAL_CHANCE_UNIT < slot.keep);
        const guint32 next = (own & is_kept) | (slot.other & ~is_kept);

        choices->next[pack] = (guint8)next;
        choices->rank[pack] = (guint8)counts[next]++;
    }
    choices->starts[0] = 0;
    for (gsize i = 0, sum = 0; i < n; i++)
        choices->starts[i + 1] = (guint8)(sum += counts[i]);
}

/* The lanes of a pack that come from each of three other packs. The two patterns take turns, so
 * that any two lanes are parted by one of them. */
typedef struct {
    RealMask masks[3][FRACTAL_PACK / REAL_LANES];
} Trade;

INLINE Trade plan_trade(guint64 step)
{
    static const gfloat patterns[2][FRACTAL_PACK] = {
        {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3},
        {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3}};
    Trade trade;

    FOR_EACH_VECTOR (k, 3)
        FOR_EACH_IN_PACK (at)
            trade.masks[k][at / REAL_LANES] =
                real_lt(real_splat((gdouble)k), real_load(patterns[step % 2] + at));
    return trade;
}

INLINE Real take_lanes(const Trade *trade, const gfloat *from, const gsize sources[4], gsize at)
{
    Real v = real_load(from + sources[0] + at);

    FOR_EACH_VECTOR (k, 3)
        v = real_select(trade->masks[k][at / REAL_LANES], real_load(from + sources[k + 1] + at), v);
    return v;
}

/* Has the packs from first up to end trade points, moves each to its new place, and begins its
 * transform. */
static void regroup(const FractalGame *game, FractalSwarm *swarm, const Choices *choices,
                    gsize first, gsize end)
{
    const FractalPoints *from = &swarm->buffers[swarm->current];
    FractalPoints *to = &swarm->buffers[!swarm->current];
    const Trade trade = plan_trade(swarm->steps);
    const gsize n = end - first;
    gsize sources[4];

    FOR_EACH_VECTOR (k, 4)
        sources[k] = (first + k * n / 4) * FRACTAL_PACK;
    for (gsize pack = first; pack < end; pack++) {
        const gsize next = choices->next[pack],
                    place = (gsize)choices->starts[next] + choices->rank[pack];

        swarm->taken[place] = (guint8)next;
        FOR_EACH_IN_PACK (at)
            begin(&game->transforms[next], take_lanes(&trade, from->x, sources, at),
                  take_lanes(&trade, from->y, sources, at),
                  take_lanes(&trade, from->color, sources, at), swarm, to,
                  place * FRACTAL_PACK + at);
        FOR_EACH_VECTOR (k, 4)
            sources[k] = sources[k] + FRACTAL_PACK == end * FRACTAL_PACK
                             ? first * FRACTAL_PACK
                             : sources[k] + FRACTAL_PACK;
    }
}

INLINE RealMask is_near(Real x, Real y)
{
    return real_le(real_abs(x), real_splat(FARTHEST)) & real_le(real_abs(y), real_splat(FARTHEST));
}

static void mark_lost(FractalSwarm *swarm)
{
    FractalPoints *points = &swarm->buffers[swarm->current];

    for (gsize at = 0, size = (gsize)swarm->packs * FRACTAL_PACK; at < size; at += REAL_LANES) {
        const Real x = real_load(points->x + at);
        const RealMask near = is_near(x, real_load(points->y + at));

        if (G_LIKELY(real_mask_bits(near) == (1U << REAL_LANES) - 1))
            continue;
        swarm->lost += (guint)(REAL_LANES - real_count(near));
        real_store(points->x + at, real_select(near, x, real_splat(NAN)));
    }
}

static void step(const FractalGame *game, FractalSwarm *swarm)
{
    const guint mode = flush_subnormals();
    Choices choices;

    fractal_swarm_revive(swarm);
    choose(game, swarm, &choices);
    if (!game->has_xaos || swarm->steps == 0)
        regroup(game, swarm, &choices, 0, swarm->packs);
    else
        for (const guint *group = game->groups; *group < game->n; group++)
            regroup(game, swarm, &choices, swarm->starts[group[0]], swarm->starts[group[1]]);
    swarm->current = !swarm->current;
    swarm->steps++;
    memcpy(swarm->starts, choices.starts, game->n + 1);
    for (gsize pack = 0, next = 0; pack < swarm->packs; pack = choices.starts[next + 1]) {
        next = swarm->taken[pack];
        complete(&game->transforms[next], swarm, &swarm->buffers[swarm->current], pack,
                 choices.starts[next + 1]);
    }
    mark_lost(swarm);
    restore_mode(mode);
}

/* Mends the final transform's results. One that is lost becomes a random point, as in flam3. A
 * point stays as it was if it is itself lost, or if the transform's opacity skips it. */
static void mend_final(const FractalTransform *final, FractalSwarm *swarm)
{
    const FractalPoints *from = &swarm->buffers[swarm->current];
    FractalPoints *to = &swarm->buffers[!swarm->current];
    const guint64 seed = fractal_hash(swarm->random++);
    const gboolean is_plain = final->opacity >= 1 && swarm->lost == 0;

    for (gsize at = 0, size = (gsize)swarm->packs * FRACTAL_PACK; at < size; at += REAL_LANES) {
        const Real x = real_load(to->x + at), y = real_load(to->y + at);
        const RealMask near = is_near(x, y);

        if (G_LIKELY(is_plain && real_mask_bits(near) == (1U << REAL_LANES) - 1))
            continue;

        const Real old_x = real_load(from->x + at);
        const RealMask moves =
            real_lt(random_unit(seed, at), real_splat(final->opacity)) & real_le(old_x, old_x);
        real_store(
            to->x + at,
            real_select(moves, real_select(near, x, 2 * random_unit(seed + 1, at) - 1), old_x));
        real_store(to->y + at,
                   real_select(moves, real_select(near, y, 2 * random_unit(seed + 2, at) - 1),
                               real_load(from->y + at)));
        real_store(to->color + at,
                   real_select(moves, real_load(to->color + at), real_load(from->color + at)));
    }
}

static const FractalPoints *finish(const FractalGame *game, FractalSwarm *swarm)
{
    const FractalPoints *from = &swarm->buffers[swarm->current];
    FractalPoints *to = &swarm->buffers[!swarm->current];

    if (!game->final)
        return from;

    const guint mode = flush_subnormals();
    const FractalTransform final = *game->final;
    for (gsize at = 0, size = (gsize)swarm->packs * FRACTAL_PACK; at < size; at += REAL_LANES)
        begin(&final, real_load(from->x + at), real_load(from->y + at), real_load(from->color + at),
              swarm, to, at);
    complete(game->final, swarm, to, 0, swarm->packs);
    mend_final(game->final, swarm);
    restore_mode(mode);
    return to;
}

INLINE Real project(const gfloat row[3], Real x, Real y)
{
    return real_fma(x, real_splat(row[0]), real_fma(y, real_splat(row[1]), real_splat(row[2])));
}

/* Appends a vector of points to the hits, of which there are `size`. Returns their new number. */
INLINE gsize plot_vector(const FractalPlotter *p, const FractalPoints *points, gsize at,
                         gfloat dither, guint32 first_entry, FractalHits *hits, gsize size)
{
    const Real x = real_load(points->x + at) - p->center[0],
               y = real_load(points->y + at) - p->center[1];
    const Real column = project(p->matrix[0], x, y), row = project(p->matrix[1], x, y);
    const RealMask seen = real_le(real_splat(0), real_min(column, row)) &
                          real_lt(column, real_splat(p->columns)) &
                          real_lt(row, real_splat(p->rows));
    const Real entry =
        real_fma(real_load(points->color + at), real_splat(p->color_scale), real_splat(dither));

    real_pack((gfloat *)hits->cells + size, seen,
              (Real)((RealBits)real_to_ints(row) * p->columns + (RealBits)real_to_ints(column)));
    real_pack((gfloat *)hits->entries + size, seen,
              (Real)((RealBits)real_to_ints(real_clamp(entry, 0, p->entries - 1)) + first_entry));
    return size + real_count(seen);
}

static void plot(const FractalGame *game, const FractalSwarm *swarm, const FractalPoints *points,
                 const FractalPlotter *plotter, FractalHits *hits)
{
    const FractalPlotter p = *plotter;
    /* Multiples of the golden ratio fill the unit interval evenly. */
    const gfloat dither =
        p.blends ? (gfloat)((guint32)swarm->steps * 2654435769U >> 16) * 0x1p-16f : 0;
    const gfloat draw = (gfloat)(fractal_hash(~swarm->random) >> 40) * 0x1p-24f;
    gsize size = 0;

    for (gsize pack = 0, packs = swarm->packs; pack < packs; pack++) {
        const FractalTransform *transform = &game->transforms[swarm->taken[pack]];
        const guint32 first_entry = transform->shade * p.entries;

        if (transform->visibility <= draw)
            continue;
        FOR_EACH_IN_PACK (at)
            size =
                plot_vector(&p, points, pack * FRACTAL_PACK + at, dither, first_entry, hits, size);
    }
    hits->size = size;
}

const FractalGameKernels ISA(game_kernels) = {step, finish, plot};
