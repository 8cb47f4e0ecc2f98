/* Marches a batch of rays from the eye, in the precision of simd/real.h.
 *
 * All rays take one step, and the survivors are packed, so that vectors stay full. A ray's gap is
 * the estimate less the tolerance at its length: it has hit once that is negative. */
#pragma once

#include "solid/estimate.h"
#include "solid/kernels.h"

#define LIST_SIZE (FRACTAL_BATCH_CAPACITY + 64)
/* A ray that takes this many is grazing the surface, and counts as a hit. */
#define MOST_STEPS 4000
/* The glow reaches this far, as a share of the view's height. */
#define GLOW_WIDTH 0.09

/* Rays in progress, one in each lane. */
typedef struct {
    /* A camera ray's direction, or a shadow ray's origin. */
    Scalar x[LIST_SIZE], y[LIST_SIZE], z[LIST_SIZE];
    Scalar length[LIST_SIZE], end[LIST_SIZE];
    Scalar
        estimate[LIST_SIZE]; /* before the last step, or -1; for a shadow ray, the hit's distance */
    Scalar light[LIST_SIZE]; /* the glow that it has gathered, or the light that it lets by */
    Scalar index[LIST_SIZE]; /* of its place */
} Rays;

/* For each place: the last step of its ray, which brackets the surface. */
typedef struct {
    Scalar length[LIST_SIZE]; /* NAN for a miss */
    Scalar gap[LIST_SIZE], estimate_before[LIST_SIZE];
} Brackets;

typedef struct {
    Rays rays;
    Brackets brackets;
    Scalar hit_u[LIST_SIZE], hit_v[LIST_SIZE], hit_index[LIST_SIZE]; /* the hits, in order */
} Lists;

G_STATIC_ASSERT(sizeof(Lists) <= G_SIZEOF_MEMBER(FractalMarchScratch, lists));

typedef struct {
    const FractalMarch *march;
    Estimator estimate;
    Lists *lists;
    FractalMarchScratch *scratch;
    GCancellable *cancellable;
} Task;

#define FOR_EACH_LANE(lane, mask)                                                                  \
    for (guint lanes_ = real_mask_bits(mask), lane = 0;                                            \
         lanes_ && ((lane) = (guint)__builtin_ctz(lanes_), TRUE); lanes_ &= lanes_ - 1)

INLINE Triple rays_load(const Rays *rays, gsize at)
{
    return (Triple){real_load(rays->x + at), real_load(rays->y + at), real_load(rays->z + at)};
}

typedef struct {
    Triple triple;
    Real length, end, estimate, light, index;
} Ray;

INLINE gsize rays_pack(Rays *rays, gsize at, RealMask mask, Ray ray)
{
    real_pack(rays->x + at, mask, ray.triple.x);
    real_pack(rays->y + at, mask, ray.triple.y);
    real_pack(rays->z + at, mask, ray.triple.z);
    real_pack(rays->length + at, mask, ray.length);
    real_pack(rays->end + at, mask, ray.end);
    real_pack(rays->estimate + at, mask, ray.estimate);
    real_pack(rays->light + at, mask, ray.light);
    real_pack(rays->index + at, mask, ray.index);
    return at + real_count(mask);
}

INLINE Ray rays_get(const Rays *rays, gsize at)
{
    return (Ray){rays_load(rays, at),         real_load(rays->length + at),
                 real_load(rays->end + at),   real_load(rays->estimate + at),
                 real_load(rays->light + at), real_load(rays->index + at)};
}

INLINE Triple direction_of(const FractalCamera *camera, Real u, Real v)
{
    return triple_normalize(
        triple_fma(triple_splat(camera->right), u,
                   triple_fma(triple_splat(camera->up), v, triple_splat(camera->forward))));
}

/* The distances at which a line enters (re) and leaves (im) the shape's bound, widened by a margin.
 * The line misses the bound unless re < im. */
INLINE Pair cross_bound(const FractalShape *shape, gdouble margin, Triple from, Triple way)
{
    const Real bound = real_splat(shape->bound + margin);

    if (!shape->is_boxy) {
        const Real middle = -triple_dot(from, way);
        const Triple nearest = triple_fma(way, middle, from);
        const Real half =
            real_sqrt(real_max(bound * bound - triple_dot(nearest, nearest), real_splat(0)));

        return (Pair){middle - half, middle + half};
    }

    const Real starts[] = {from.x, from.y, from.z}, ways[] = {way.x, way.y, way.z};
    Pair span = {real_splat(-INFINITY), real_splat(INFINITY)};
    FOR_EACH_VECTOR (axis, 3) {
        const Real a = (-bound - starts[axis]) / ways[axis],
                   b = (bound - starts[axis]) / ways[axis];

        span = (Pair){real_max(real_min(a, b), span.re), real_min(real_max(a, b), span.im)};
    }
    return span;
}

/* The margin round the bound: the surface sticks out by a few tolerances, and the glow further. */
static gdouble find_margin(const FractalMarch *march)
{
    const gdouble *eye = march->camera.eye;
    const gdouble farthest = hypot(hypot(eye[0], eye[1]), eye[2]) + 2 * march->shape.bound;

    return farthest * march->shape.gain *
           (4 * march->tolerance + (march->has_glow ? GLOW_WIDTH * march->camera.height : 0));
}

static gsize start_rays(const Task *task, const FractalPlaces *places)
{
    const FractalMarch *march = task->march;
    const gdouble margin = find_margin(march), unit = 1 / march->rows;
    gsize n = 0;

    for (gsize at = 0; at < places->size; at += REAL_LANES) {
        Real u, v;

        for (gsize lane = 0; lane < REAL_LANES; lane++) {
            u[lane] = (Scalar)(places->u[at + lane] * unit);
            v[lane] = (Scalar)(places->v[at + lane] * unit);
        }

        const Triple way = direction_of(&march->camera, u, v);
        const Pair span = cross_bound(&march->shape, margin, triple_splat(march->camera.eye), way);
        const Ray ray = {way,           real_max(span.re, real_splat(march->near)),
                         span.im,       real_splat(-1),
                         real_splat(0), real_count_from(at)};

        real_store(task->lists->brackets.length + at, real_splat(NAN));
        n = rays_pack(&task->lists->rays, n,
                      real_before(at, places->size) & real_lt(ray.length, ray.end), ray);
    }
    return n;
}

/* The glow that one step adds. Steps are proportional to the estimate, so the sum over them is a
 * smooth integral along the ray. */
INLINE Real gather_glow(const FractalMarch *march, Real estimate, Real length)
{
    const Real width = length * (Scalar)(GLOW_WIDTH * march->camera.height / march->shape.gain);
    const Real near = real_max(1 - estimate / width, real_splat(0));

    return near * near * near * (Scalar)(march->shape.stride / march->shape.gain);
}

/* Returns the mask of the rays that go on. */
INLINE RealMask step_rays(const Task *task, const Bundle *bundle, gsize v, gboolean is_last,
                          Ray *ray)
{
    const FractalMarch *march = task->march;
    const Real estimate = bundle->estimates[v];
    const Real gap = real_select(bundle->inside[v], real_splat(-INFINITY),
                                 estimate - ray->length * (Scalar)march->tolerance);
    const RealMask going = real_le(real_splat(is_last ? INFINITY : 0), gap);
    const Real next = real_fma(estimate, real_splat(march->shape.stride), ray->length);
    Brackets *brackets = &task->lists->brackets;

    FOR_EACH_LANE (lane, real_without(bundle->wanted[v], going)) {
        const gint place = (gint)ray->index[lane];

        brackets->length[place] = ray->length[lane];
        brackets->gap[place] = gap[lane];
        brackets->estimate_before[place] = ray->estimate[lane];
    }
    if (march->has_glow) {
        ray->light += gather_glow(march, estimate, ray->length);
        FOR_EACH_LANE (lane, bundle->wanted[v] & going & real_lt(ray->end, next))
            task->scratch->surfaces[(gint)ray->index[lane]].glow = (gfloat)ray->light[lane];
    }
    ray->length = next;
    ray->estimate = estimate;
    return bundle->wanted[v] & going & real_le(next, ray->end);
}

/* Fills in the brackets. */
static void march_rays(const Task *task, const FractalPlaces *places)
{
    const FractalMarch *march = task->march;
    const Triple eye = triple_splat(march->camera.eye);
    Rays *rays = &task->lists->rays;
    Bundle bundle = {0};

    for (gsize n = start_rays(task, places), steps = 1; n > 0; steps++) {
        gsize kept = 0;

        for (gsize first = 0; first < n; first += BUNDLE_LANES) {
            FOR_EACH_VECTOR (v, BUNDLE) {
                const gsize at = first + v * REAL_LANES;
                const Real length = real_load(rays->length + at);

                bundle.points[v] = triple_fma(rays_load(rays, at), length, eye);
                bundle.least[v] = length * (Scalar)(march->tolerance / 2);
                bundle.wanted[v] = real_before(at, n);
            }
            task->estimate(&march->shape, &bundle);
            for (gsize v = 0, at = first; v < BUNDLE && at < n; v++, at += REAL_LANES) {
                Ray ray = rays_get(rays, at);
                const RealMask going = step_rays(task, &bundle, v, steps == MOST_STEPS, &ray);

                kept = rays_pack(rays, kept, going, ray);
            }
        }
        n = g_cancellable_is_cancelled(task->cancellable) ? 0 : kept;
    }
}
