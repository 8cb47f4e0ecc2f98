/* Finds the surface within each ray's last step, and how light falls on it there. */
#pragma once

#include "solid/rays.h"

#define MOST_REFINEMENTS 14
/* How exactly a hit is located, in tolerances. A less exact hit shows as rings. */
#define REFINED 0.03
/* OCCLUSION_START and SHADOW_REACH are shares of the view's height at the hit's distance. So a
 * close-up is lit like the whole solid, and light reaches the inside of a box. */
#define OCCLUSION_START 0.008
#define OCCLUSION_GROWTH 2.3
#define OCCLUSION_SAMPLES 5
#define SHADOW_REACH 0.8
/* A shadow ray's shortest and longest steps, as shares of its length. */
#define LEAST_SHADOW_STEP 0.1
#define MOST_SHADOW_STEP 0.7

/* A bundle of hits. */
typedef struct {
    Bundle bundle;
    RealMask present[BUNDLE];
    RealMask is_cut[BUNDLE]; /* the ray began inside, so this is a cut through the solid */
    Triple ways[BUNDLE], points[BUNDLE], normals[BUNDLE];
    Real indices[BUNDLE], lengths[BUNDLE];
} Hits;

typedef struct {
    Real low, high, low_gap, high_gap;
} Bracket;

/* The next guess within a bracket: by false position, kept away from the ends; or by bisection if
 * the far end is inside the solid. */
INLINE Real guess(Bracket b)
{
    const Real share = real_clamp(b.low_gap / (b.low_gap - b.high_gap), 0.05, 0.95);

    return real_fma(b.high - b.low,
                    real_select(real_lt(real_splat(-INFINITY), b.high_gap), share, real_splat(0.5)),
                    b.low);
}

INLINE Bracket load_bracket(const Task *task, Real index, RealMask present)
{
    const Brackets *brackets = &task->lists->brackets;
    Real high = real_splat(1), gap = high, before = high;

    FOR_EACH_LANE (lane, present) {
        high[lane] = brackets->length[(gint)index[lane]];
        gap[lane] = brackets->gap[(gint)index[lane]];
        before[lane] = brackets->estimate_before[(gint)index[lane]];
    }

    const Real low = high - real_max(before, real_splat(0)) * (Scalar)task->march->shape.stride;
    return (Bracket){low, high, before - low * (Scalar)task->march->tolerance, gap};
}

static void refine(const Task *task, Hits *hits)
{
    const Scalar tolerance = (Scalar)task->march->tolerance;
    const Triple eye = triple_splat(task->march->camera.eye);
    Bundle *bundle = &hits->bundle;
    Bracket brackets[BUNDLE];

    FOR_EACH_VECTOR (v, BUNDLE) {
        brackets[v] = load_bracket(task, hits->indices[v], hits->present[v]);
        hits->is_cut[v] = real_le(brackets[v].high, real_splat(task->march->near));
        hits->lengths[v] = guess(brackets[v]);
        bundle->wanted[v] = hits->present[v] & real_lt(brackets[v].low, brackets[v].high);
        bundle->least[v] = hits->lengths[v] * (tolerance / 2);
    }
    for (guint round = 0, any = 1; round < MOST_REFINEMENTS && any; round++) {
        FOR_EACH_VECTOR (v, BUNDLE)
            bundle->points[v] = triple_fma(hits->ways[v], hits->lengths[v], eye);
        task->estimate(&task->march->shape, bundle);
        any = 0;
        FOR_EACH_VECTOR (v, BUNDLE) {
            const Real t = hits->lengths[v], enough = t * (tolerance * (Scalar)REFINED);
            const Real gap = real_select(bundle->inside[v], real_splat(-INFINITY),
                                         bundle->estimates[v] - t * tolerance);
            const RealMask outside = real_le(real_splat(0), gap);
            const Bracket b = brackets[v];

            brackets[v] = (Bracket){real_select(outside, t, b.low), real_select(outside, b.high, t),
                                    real_select(outside, gap, b.low_gap),
                                    real_select(outside, b.high_gap, gap)};
            bundle->wanted[v] &= real_lt(enough, real_abs(gap)) & real_lt(enough, b.high - b.low);
            hits->lengths[v] = real_select(bundle->wanted[v], guess(brackets[v]), t);
            any |= real_mask_bits(bundle->wanted[v]);
        }
    }
    FOR_EACH_VECTOR (v, BUNDLE) {
        hits->points[v] = triple_fma(hits->ways[v], hits->lengths[v], eye);
        bundle->wanted[v] = hits->present[v];
    }
}

static void find_values(const Task *task, Hits *hits)
{
    const FractalMarch *march = task->march;
    Bundle *bundle = &hits->bundle;

    if (march->goal != FRACTAL_MARCH_DISTANCE) {
        memcpy(bundle->points, hits->points, sizeof hits->points);
        bundle->view_size = (Scalar)(march->focus * march->camera.height);
        find_estimator(&march->shape, TRUE)(&march->shape, bundle);
    }
    FOR_EACH_VECTOR (v, BUNDLE) {
        const Real values =
            march->goal == FRACTAL_MARCH_DISTANCE ? hits->lengths[v] : real_sqrt(bundle->colors[v]);

        FOR_EACH_LANE (lane, hits->present[v])
            task->scratch->values[(gint)hits->indices[v][lane]] = values[lane];
    }
}

/* The normal is the estimate's gradient, sampled on a tetrahedron about one tolerance large. */
static void find_normals(const Task *task, Hits *hits)
{
    static const gdouble corners[][3] = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
    Bundle *bundle = &hits->bundle;
    Real sizes[BUNDLE];

    FOR_EACH_VECTOR (v, BUNDLE) {
        sizes[v] = hits->lengths[v] * (Scalar)(0.5 * task->march->tolerance);
        hits->normals[v] = triple_splat((const gdouble[]){0, 0, 0});
        bundle->least[v] = sizes[v] / 2;
    }
    for (gsize k = 0; k < G_N_ELEMENTS(corners); k++) {
        FOR_EACH_VECTOR (v, BUNDLE)
            bundle->points[v] = triple_fma(triple_splat(corners[k]), sizes[v], hits->points[v]);
        task->estimate(&task->march->shape, bundle);
        FOR_EACH_VECTOR (v, BUNDLE)
            hits->normals[v] = triple_fma(triple_splat(corners[k]),
                                          real_clamp(bundle->estimates[v] / sizes[v], -1e6, 1e6),
                                          hits->normals[v]);
    }
    FOR_EACH_VECTOR (v, BUNDLE) {
        const Triple n = triple_normalize(hits->normals[v]), way = hits->ways[v];
        const RealMask cut = hits->is_cut[v];

        hits->normals[v] = (Triple){real_select(cut, -way.x, n.x), real_select(cut, -way.y, n.y),
                                    real_select(cut, -way.z, n.z)};
    }
}

/* Ambient occlusion. In the open, the estimate grows as fast as the distance along the normal; any
 * shortfall darkens the hit. */
static void find_openness(const Task *task, Hits *hits, Real *openness)
{
    const FractalMarch *march = task->march;
    gdouble share = OCCLUSION_START * march->camera.height;
    Bundle *bundle = &hits->bundle;

    FOR_EACH_VECTOR (v, BUNDLE)
        openness[v] = real_splat(1);
    for (guint k = 0; k < OCCLUSION_SAMPLES && march->occlusion > 0; k++) {
        share *= k > 0 ? OCCLUSION_GROWTH : 1;
        FOR_EACH_VECTOR (v, BUNDLE) {
            const Real away = hits->lengths[v] * (Scalar)share;

            bundle->points[v] = triple_fma(hits->normals[v], away, hits->points[v]);
            bundle->least[v] = away / 16;
        }
        task->estimate(&march->shape, bundle);
        FOR_EACH_VECTOR (v, BUNDLE) {
            const Real free = real_select(bundle->inside[v], real_splat(0), bundle->estimates[v]);
            const Real shut =
                1 - real_clamp(free * (Scalar)(march->shape.gain / share) / hits->lengths[v], 0, 1);

            openness[v] *=
                real_select(hits->is_cut[v], real_splat(1),
                            real_max(1 - shut * (Scalar)(0.36 * march->occlusion), real_splat(0)));
        }
    }
}

INLINE Real find_highlight(Triple normal, Triple way, Triple light)
{
    const Triple halfway = triple_normalize(triple_fma(way, real_splat(-1), light));
    Real gloss = real_max(triple_dot(normal, halfway), real_splat(0.3));

    FOR_EACH_VECTOR (k, 5)
        gloss *= gloss;
    return gloss;
}

/* Lights the hits without shadows, and appends their shadow rays to the n existing rays. Returns
 * the new number of rays. */
static gsize light_hits(const Task *task, Hits *hits, gsize n)
{
    const FractalMarch *march = task->march;
    const Triple light = triple_splat(march->light);
    Real openness[BUNDLE];

    find_normals(task, hits);
    find_openness(task, hits, openness);
    for (gsize v = 0; v < BUNDLE; v++) {
        const Triple normal = hits->normals[v];
        const Real t = hits->lengths[v],
                   facing = real_max(triple_dot(normal, light), real_splat(0));
        const Real key = facing * real_fma(openness[v], real_splat(0.5), real_splat(0.5));
        const Real turned = real_fma(triple_dot(normal, triple_splat(march->fill)), real_splat(0.4),
                                     real_splat(0.6));
        const Real highlight = find_highlight(normal, hits->ways[v], light) * key;
        const Triple start = triple_fma(normal, t * (Scalar)march->tolerance, hits->points[v]);
        const Real end =
            real_min(t * (Scalar)(SHADOW_REACH * march->camera.height),
                     cross_bound(&march->shape, 0.1 * march->shape.bound, start, light).im);
        const Ray ray = {start,           t * (Scalar)(4 * march->tolerance), end, t, real_splat(1),
                         hits->indices[v]};

        FOR_EACH_LANE (lane, hits->present[v]) {
            FractalSurface *surface = &task->scratch->surfaces[(gint)hits->indices[v][lane]];

            surface->depth = (gfloat)(t[lane] / march->focus);
            surface->key = (gfloat)key[lane];
            surface->fill = (gfloat)(turned[lane] * turned[lane] * openness[v][lane]);
            surface->highlight = (gfloat)highlight[lane];
        }
        if (march->shadows > 0)
            n = rays_pack(
                &task->lists->rays, n,
                real_without(hits->present[v] & real_lt(real_splat(0), facing), hits->is_cut[v]),
                ray);
    }
    return n;
}

/* One step of soft shadows. The nearer a ray passes to the solid, relative to its length, the more
 * light is hidden. The solid's effect fades out towards the end of the ray's reach. */
INLINE RealMask step_shadows(const Task *task, const Bundle *bundle, gsize v, Ray *ray)
{
    const FractalMarch *march = task->march;
    const Real free = real_select(bundle->inside[v], real_splat(0), bundle->estimates[v]) *
                      (Scalar)march->shape.gain;
    const Real way = ray->length / (ray->estimate * (Scalar)(SHADOW_REACH * march->camera.height));
    const Real light =
        real_min(real_max(free / (ray->length * (Scalar)march->softness), real_splat(0)) +
                     way * way * way * way,
                 ray->light);
    const Real next =
        ray->length +
        real_min(real_max(free, ray->length * (Scalar)MIN(LEAST_SHADOW_STEP, march->softness)),
                 ray->length * (Scalar)MOST_SHADOW_STEP);
    const RealMask going =
        bundle->wanted[v] & real_lt(next, ray->end) & real_lt(real_splat(0.04), light);

    FOR_EACH_LANE (lane, real_without(bundle->wanted[v], going)) {
        FractalSurface *surface = &task->scratch->surfaces[(gint)ray->index[lane]];
        const gfloat x = MAX((gfloat)light[lane] - 0.04f, 0) / 0.96f;
        const gfloat let_by = 1 - (gfloat)march->shadows * (1 - x * x * (3 - 2 * x));

        surface->key *= let_by;
        surface->highlight *= let_by;
    }
    ray->length = next;
    ray->light = light;
    return going;
}

static void cast_shadows(const Task *task, gsize n)
{
    const Triple light = triple_splat(task->march->light);
    Rays *rays = &task->lists->rays;
    Bundle bundle = {0};

    while (n > 0 && !g_cancellable_is_cancelled(task->cancellable)) {
        gsize kept = 0;

        for (gsize first = 0; first < n; first += BUNDLE_LANES) {
            FOR_EACH_VECTOR (v, BUNDLE) {
                const gsize at = first + v * REAL_LANES;
                const Real length = real_load(rays->length + at);

                bundle.points[v] = triple_fma(light, length, rays_load(rays, at));
                bundle.least[v] = length * (Scalar)(task->march->softness / 16);
                bundle.wanted[v] = real_before(at, n);
            }
            task->estimate(&task->march->shape, &bundle);
            for (gsize v = 0, at = first; v < BUNDLE && at < n; v++, at += REAL_LANES) {
                Ray ray = rays_get(rays, at);
                const RealMask going = step_shadows(task, &bundle, v, &ray);

                kept = rays_pack(rays, kept, going, ray);
            }
        }
        n = kept;
    }
}

/* Neighbours take about as many steps, so the hits are worked on in the order of their places. */
static gsize list_hits(const Task *task, const FractalPlaces *places)
{
    Lists *lists = task->lists;
    const gdouble unit = 1 / task->march->rows;
    gsize n = 0;

    for (gsize i = 0; i < places->size; i++) {
        lists->hit_u[n] = (Scalar)(places->u[i] * unit);
        lists->hit_v[n] = (Scalar)(places->v[i] * unit);
        lists->hit_index[n] = (Scalar)i;
        n += !isnan(lists->brackets.length[i]);
    }
    return n;
}

static void march_batch(const FractalMarch *march, const FractalPlaces *places,
                        FractalMarchScratch *scratch, GCancellable *cancellable)
{
    const Task task = {march, find_estimator(&march->shape, FALSE), (gpointer)scratch->lists,
                       scratch, cancellable};
    const gfloat unit = (gfloat)(1 / march->rows);
    gsize shadow_rays = 0;
    Hits hits = {0};

    for (gsize i = 0; i < places->size; i++) {
        scratch->values[i] = NAN;
        scratch->surfaces[i] = (FractalSurface){(gfloat)places->u[i] * unit,
                                                (gfloat)places->v[i] * unit, .depth = INFINITY};
    }
    march_rays(&task, places);
    for (gsize first = 0, n = list_hits(&task, places); first < n; first += BUNDLE_LANES) {
        if (first % (16 * BUNDLE_LANES) == 0 && g_cancellable_is_cancelled(cancellable))
            return;
        FOR_EACH_VECTOR (v, BUNDLE) {
            const gsize at = first + v * REAL_LANES;

            hits.present[v] = real_before(at, n);
            hits.indices[v] = real_load(task.lists->hit_index + at);
            hits.ways[v] = direction_of(&march->camera, real_load(task.lists->hit_u + at),
                                        real_load(task.lists->hit_v + at));
        }
        refine(&task, &hits);
        find_values(&task, &hits);
        if (march->goal == FRACTAL_MARCH_LIGHT)
            shadow_rays = light_hits(&task, &hits, shadow_rays);
    }
    cast_shadows(&task, shadow_rays);
}

static gdouble estimate_point(const FractalShape *shape, const gdouble point[3])
{
    Bundle bundle = {.points = {triple_splat(point)},
                     .least = {real_splat(TINY)},
                     .wanted = {real_before(0, 1)}};

    find_estimator(shape, FALSE)(shape, &bundle);
    return real_mask_bits(bundle.inside[0]) ? 0 : MAX(bundle.estimates[0][0], 0);
}
