/* Blurs the cells' progress, and turns it into opacity. */
#include "walkers/wash.h"

#include "base/errors.h"
#include "plane/orbit.h"

#include <math.h>

#define AUTOMATIC_WIDTH 3
/* The progress at which the colour starts to show, and at which it is opaque. */
#define FAINTEST 0.1f
#define FULLEST 0.8f

gdouble fractal_wash_get_width(const FractalWalkerSettings *settings)
{
    if (!isnan(settings->wash))
        return settings->wash;
    return settings->rows == G_MAXUINT32 ? AUTOMATIC_WIDTH : 0;
}

static gfloat find_progress(const FractalWorld *world, const FractalWalkerCell *cell)
{
    const FractalOrbit orbit = {cell->z_re, cell->z_im, 0, 0};

    if (cell->counter > 0 && fractal_orbit_has_escaped(&world->iteration, &orbit, cell->counter))
        return 1;
    return sqrtf((gfloat)cell->counter / (gfloat)world->iteration.limit);
}

/* Blurs a line with a recursive filter, forwards and backwards. Two such passes are nearly a
 * Gaussian blur. */
static void bleed(gfloat *line, gsize n, gsize stride, gfloat kept)
{
    for (guint pass = 0; pass < 2; pass++) {
        for (gsize i = 1; i < n; i++)
            line[i * stride] += kept * (line[(i - 1) * stride] - line[i * stride]);
        for (gsize i = n - 1; i-- > 0;)
            line[i * stride] += kept * (line[(i + 1) * stride] - line[i * stride]);
    }
}

gfloat *fractal_wash_new(const FractalWorld *world, gdouble width, GError **error)
{
    const gfloat kept = (gfloat)exp(-2 / width);
    gfloat *wash = fractal_allocate(world->columns * world->rows, sizeof *wash, error);

    if (!wash)
        return NULL;
    for (gsize i = 0; i < world->columns * world->rows; i++)
        wash[i] = find_progress(world, &world->cells[i]);
    for (gsize row = 0; row < world->rows; row++)
        bleed(wash + row * world->columns, world->columns, 1, kept);
    for (gsize column = 0; column < world->columns; column++)
        bleed(wash + column, world->rows, world->columns, kept);
    return wash;
}

gfloat fractal_wash_look(const gfloat *wash, const FractalWorld *world, gdouble x, gdouble y)
{
    const gdouble u = CLAMP(x - 0.5, 0, (gdouble)world->columns - 1);
    const gdouble v = CLAMP(y - 0.5, 0, (gdouble)world->rows - 1);
    const gfloat right = (gfloat)(u - floor(u)), down = (gfloat)(v - floor(v));
    const gfloat *above = wash + (gsize)v * world->columns + (gsize)u;
    const gfloat *below = above + (down > 0 ? world->columns : 0);
    const gsize next = right > 0;
    const gfloat done = (above[0] + right * (above[next] - above[0])) * (1 - down) +
                        (below[0] + right * (below[next] - below[0])) * down;
    const gfloat t = CLAMP((done - FAINTEST) / (FULLEST - FAINTEST), 0, 1);

    return t * t * (3 - 2 * t);
}
