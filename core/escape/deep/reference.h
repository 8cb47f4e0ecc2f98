/* A reference orbit and its approximations, as the perturbation kernel reads them. The kernel
 * follows each point as a small delta from this orbit. */
#pragma once

#include "escape/deep/wide.h"
#include "plane/iteration.h"

/* One Z of the orbit. Each part is value * 2^exponent; the exponent is 0 unless the part is too
 * small for a double. */
typedef struct {
    gdouble re, im;
    gint32 re_exponent, im_exponent;
    /* radius^2 - |Z|^2, if Z is so near the escape circle that doubles cannot tell which orbits
     * escape; else NAN. */
    gfloat margin;
    gint32 margin_exponent;
} FractalReferencePoint;

/* A reference point as it is stored. If it needs exponents or a margin, re is NAN and im is its
 * index in the reference's unpacked points. */
typedef struct {
    gdouble re, im;
} FractalPackedPoint;

/* An approximation: many steps as one, z <- A (z + q z^2) + B dc, for deltas below the limits. The
 * matrix A scales, rotates and may mirror. Sizes are base 2 logarithms. */
typedef struct {
    FractalLinear a, b;
    FractalWide q;
    gdouble z_limit, c_limit;
    gdouble growth;  /* log2 of the factor by which A scales */
    gdouble nearest; /* the least |Z| on the way */
} FractalApproximation;

/* Approximation i of level k starts at Z_(1 + i * span), where span is FRACTAL_SHORTEST_SPAN << k.
 * Few orbits come far along a long reference, so there the lowest levels are left out. */
#define FRACTAL_SHORTEST_SPAN 8
#define FRACTAL_APPROXIMATION_LEVELS 29
#define FRACTAL_FINE_LEVELS 4
#define FRACTAL_FINE_STEPS (1U << 21)

typedef struct {
    FractalPackedPoint *points;
    FractalReferencePoint *unpacked;
    guint32 last;    /* the index of the last point */
    gdouble nearest; /* log2 of the least |Z| after Z0 */
    FractalApproximation *approximations[FRACTAL_APPROXIMATION_LEVELS];
} FractalReference;

static inline FractalReferencePoint fractal_reference_get_point(const FractalReference *reference,
                                                                gsize n)
{
    const FractalPackedPoint *packed = &reference->points[n];

    return isnan(packed->re) ? reference->unpacked[(gsize)packed->im]
                             : (FractalReferencePoint){packed->re, packed->im, .margin = NAN};
}

static inline gsize fractal_reference_count_approximations(const FractalReference *reference,
                                                           guint level)
{
    const guint32 steps = MAX(reference->last, 1) - 1;

    return (level < FRACTAL_FINE_LEVELS ? MIN(steps, FRACTAL_FINE_STEPS) : steps) /
               FRACTAL_SHORTEST_SPAN >>
           level;
}

/* Both parts of Z are below 2 to this power. */
static inline gint64 fractal_reference_point_exponent(const FractalReferencePoint *w)
{
    const gint64 re = fractal_exponent_of(w->re, w->re_exponent);
    const gint64 im = fractal_exponent_of(w->im, w->im_exponent);

    return MAX(re, im);
}

/* Z_n in plain doubles. A part that is too small for a double becomes 0. */
static inline FractalPackedPoint fractal_reference_get_plain(const FractalReference *reference,
                                                             gsize n)
{
    const FractalReferencePoint w = fractal_reference_get_point(reference, n);

    return (FractalPackedPoint){w.re_exponent ? copysign(0, w.re) : w.re,
                                w.im_exponent ? copysign(0, w.im) : w.im};
}

#define FRACTAL_SERIES_TERMS 8

/* A series approximation: the delta at the reference point `at`, as a polynomial in the initial
 * delta d. It is the sum of (re[k] + i im[k]) (d / radius)^(k + 1), for |d| up to the radius. */
typedef struct {
    guint32 at;     /* 0 if there is no series */
    gdouble radius; /* in the units of a batch's points */
    gdouble re[FRACTAL_SERIES_TERMS], im[FRACTAL_SERIES_TERMS];
    gdouble growth; /* log2 of the derivative at that reference point */
} FractalSeries;

#define FRACTAL_MOST_STAGES 24

/* A plane in which a whole period is one plain step of w = to_stage z; see stages.h. */
typedef struct {
    FractalIteration iteration; /* of w: escape means leaving the stage; no limit is set */
    guint32 period;
    FractalLinear to_stage, from_stage;
    gdouble scale;               /* log2 of how much to_stage enlarges */
    gdouble c[2], c_slope[2][2]; /* for a point of the batch, c is c + c_slope * point */
    gdouble c_limit;             /* log2 of the largest dc that the stage accepts */
    gdouble least_growth;        /* the growth that an orbit needs to enter; may be -INFINITY */
    gdouble least_size;          /* the size of w that an orbit needs to enter; may be 0 */
    gdouble view_size;           /* log2 of the view's height in the plane of the stage's c */
    /* A lower bound on log2 of the view's height around an orbit that leaves, over its |w|. */
    gdouble parting_view;
} FractalStage;

/* All that the kernel needs for a deep view. */
typedef struct {
    const FractalReference *start;    /* the orbit of the reference point */
    const FractalReference *critical; /* the orbit of 0: the same, except for a Julia set */
    gint64 exponent;                  /* a batch's points are deltas, in units of 2^exponent */
    /* The reference's c, rounded, for orbits that go on in doubles. */
    gdouble c_re, c_im;
    gdouble settled;      /* an orbit whose derivative falls below 2^settled is inside */
    gdouble view_size;    /* an orbit's growth plus this is log2 of the view's height around it */
    gdouble plain_growth; /* the growth from which doubles can follow an orbit to its end */
    /* An outside statistic's values along start and along critical (statistics.h); or NULL. */
    gdouble *statistics[2];
    FractalSeries series;
    FractalStage stages[FRACTAL_MOST_STAGES]; /* the longest period first */
    gsize n_stages;
    /* For an image trap. landings counts, for each point of start and of critical, the earlier
     * points that land on the trap's picture. spread plus an orbit's growth is log2 of the distance
     * between the orbits of neighbouring pixels. */
    guint32 *landings[2];
    gdouble spread;
} FractalPerturbation;
