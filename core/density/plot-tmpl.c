/* Follows orbits again, and reports the pixels that they land in. */
#include "density/parts.h"
#include "plane/lanes.h"

#define ZOOMED_REACH 0.1
#define MAX_HITS 1024
/* The most hits that one trail can add, with its mirror image. */
#define TRAIL_HITS (2 * CHUNK * SHORTEST_RUN + LANES)

typedef struct {
    gdouble pixels[MAX_HITS + TRAIL_HITS], points[MAX_HITS + TRAIL_HITS];
    gsize size;
} Hits;

/* Just under half: a point this near to the middle cannot round to a pixel beyond the edge. */
#define INSIDE (0.5 - 0x1p-50)

/* Appends the lanes that are in view. Only in a zoomed view does it pay to skip vectors that have
 * no hit. */
INLINE gsize add_hits(gboolean is_zoomed, const FractalPlot *plot, Complex z, Mask drawn,
                      Vec points, Hits *hits, gsize size)
{
    const Vec re = z.re - plot->center_re, im = z.im - plot->center_im;
    const Vec x = vec_fma(re, vec_splat(plot->matrix[0][0]), im * plot->matrix[0][1]);
    const Vec y = vec_fma(re, vec_splat(plot->matrix[1][0]), im * plot->matrix[1][1]);
    const Mask in_view =
        vec_le_among(vec_le_among(drawn, vec_abs(x), vec_splat(INSIDE * plot->width)), vec_abs(y),
                     vec_splat(INSIDE * plot->height));

    if (is_zoomed && !mask_bits(in_view))
        return size;
    vec_pack(hits->pixels + size, in_view,
             vec_fma(vec_floor(y + plot->height / 2), vec_splat(plot->width),
                     vec_floor(x + plot->width / 2)));
    vec_pack(hits->points + size, in_view, points);
    return size + mask_count(in_view);
}

/* A quick test of whether any lane, or its conjugate, may be in view. */
INLINE gboolean is_near(const FractalPlot *plot, Complex z)
{
    const Complex way = {z.re - plot->center_re, vec_abs(z.im) - fabs(plot->center_im)};

    return mask_bits(vec_le(vec_fma(way.re, way.re, way.im * way.im), vec_splat(plot->reach))) != 0;
}

static gboolean flush(const FractalPlot *plot, Hits *hits, GCancellable *cancellable)
{
    plot->deposit(plot->data, hits->pixels, hits->points, hits->size);
    hits->size = 0;
    return !g_cancellable_is_cancelled(cancellable);
}

static void add_warped(const FractalPlot *plot, Complex z, Mask drawn, Vec points, Hits *hits)
{
    const FractalWarp *warp = &plot->warp;

    if (warp->norm > 0) {
        const Complex arm = {z.re - warp->re, z.im - warp->im};
        const Vec scale = warp->norm / complex_norm(arm);

        z = (Complex){warp->re + arm.re * scale, warp->im + arm.im * scale};
    }
    for (guint i = 0; i < 2 && plot->images > 0; i++)
        drawn = vec_le_among(drawn, vec_splat(0), FRACTAL_SIDE_OF(plot, i, z.re, z.im));
    /* Reflections in the two edges, by turns, lead through every wedge. */
    for (guint i = 0; i < MAX(plot->images, 1) && mask_bits(drawn); i++) {
        const FractalMirror *edge = &plot->edges[i % 2];
        const Vec side = FRACTAL_SIDE_OF(plot, i % 2, z.re, z.im);

        hits->size = add_hits(TRUE, plot, z, drawn, points, hits, hits->size);
        z = (Complex){z.re - side * edge->across[0], z.im - side * edge->across[1]};
    }
    if (hits->size >= MAX_HITS)
        flush(plot, hits, NULL);
}

typedef enum {
    VIEW_WIDE,
    VIEW_ZOOMED,
    VIEW_WARPED
} ViewKind;

INLINE gsize add_point(ViewKind kind, const FractalPlot *plot, Complex z, Mask drawn, Vec points,
                       Hits *hits, gsize size)
{
    if (kind != VIEW_WARPED)
        return add_hits(kind == VIEW_ZOOMED, plot, z, drawn, points, hits, size);
    add_warped(plot, z, drawn, points, hits);
    return hits->size;
}

/* Appends the hits of a trail, whose first point is z_n. */
INLINE void add_trail(ViewKind kind, const FractalPlot *shared, const Trail *trail, guint32 n,
                      const gdouble *points, const gdouble *lengths, Hits *hits)
{
    const FractalPlot plot = *shared;
    gsize size = hits->size;

    /* z1 is c itself, which would only draw the square that it came from. */
    for (guint step = n == 1; step < SHORTEST_RUN; step++) {
        const gdouble mark = 2 * plot.step_mark * (n + step);

        FOR_EACH_VECTOR (v, GROUP) {
            if (kind == VIEW_ZOOMED && !is_near(&plot, trail->z[step][v]))
                continue;

            const Mask drawn = vec_le(vec_splat(n + step), vec_load(lengths + v * LANES));
            const Vec point = vec_load(points + v * LANES) + mark;
            const Complex z = trail->z[step][v];

            if (plot.mirroring == FRACTAL_MIRROR_FOLD)
                size = add_point(kind, &plot, (Complex){z.re, vec_abs(z.im)}, drawn, point, hits,
                                 size);
            else
                size = add_point(kind, &plot, z, drawn, point, hits, size);
            if (plot.mirroring == FRACTAL_MIRROR_BOTH)
                size = add_point(kind, &plot, (Complex){z.re, -z.im}, drawn, point + plot.step_mark,
                                 hits, size);
        }
    }
    hits->size = size;
}

static void plot_orbits(const FractalIteration *iteration, FractalBatch *batch,
                        const FractalPlot *plot, GCancellable *cancellable)
{
    const Tracer tracer = ISA(find_tracer)(iteration);
    const gsize chosen = ISA(sort_by_length)(batch);
    const gboolean is_warped = plot->images > 0 || plot->warp.norm > 0;
    FractalLanes *lanes = &batch->running;
    Hits hits;

    hits.size = 0;
    lanes_pad(lanes, chosen);
    for (gsize first = 0; first < chosen; first += CHUNK) {
        gdouble lengths[CHUNK] = {0}, longest = 0;
        Chunk chunk;
        Trail trail;

        for (gsize i = first; i < MIN(first + CHUNK, chosen); i++) {
            lengths[i - first] = batch->lengths[(gint)lanes->index[i]];
            longest = MAX(longest, lengths[i - first]);
        }
        FOR_EACH_VECTOR (v, GROUP)
            chunk.states[v] = lanes_load(lanes, first + v * LANES);
        for (guint32 n = 1; n <= longest; n += SHORTEST_RUN) {
            tracer(iteration, &chunk, &trail);
            if (is_warped)
                add_trail(VIEW_WARPED, plot, &trail, n, lanes->index + first, lengths, &hits);
            else if (plot->reach < ZOOMED_REACH)
                add_trail(VIEW_ZOOMED, plot, &trail, n, lanes->index + first, lengths, &hits);
            else
                add_trail(VIEW_WIDE, plot, &trail, n, lanes->index + first, lengths, &hits);
            if ((hits.size >= MAX_HITS || n % LONGEST_RUN == LONGEST_RUN - SHORTEST_RUN + 1) &&
                !flush(plot, &hits, cancellable))
                return;
        }
    }
    flush(plot, &hits, cancellable);
}

static void plot_shots(const FractalShots *shots, const FractalPlot *plot)
{
    Hits hits;

    hits.size = 0;
    for (gsize at = 0; at < shots->size; at += LANES)
        add_warped(plot, (Complex){vec_load(shots->z[0] + at), vec_load(shots->z[1] + at)},
                   mask_before(at, shots->size), vec_count_from((gdouble)at), &hits);
    flush(plot, &hits, NULL);
}

const FractalDensityKernels ISA(density_kernels) = {plot_orbits, plot_shots, ISA(shoot),
                                                    ISA(find_start), ISA(count_on)};
