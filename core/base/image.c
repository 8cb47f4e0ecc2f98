/* Builds an input image's mipmaps, and samples them with trilinear filtering. */
#include "base/image.h"

#include "base/colors.h"
#include "base/errors.h"

#include <math.h>

#define LONGEST_SIDE 16384
/* Memory per pixel: the source, and the mipmaps, which together have a third as many pixels. */
#define BYTES_PER_PIXEL (4 + sizeof(FractalLight) / 3.0)

/* The length that two intervals share. */
static gfloat overlap(gfloat low, gfloat high, gfloat other_low, gfloat other_high)
{
    return MAX(MIN(high, other_high) - MAX(low, other_low), 0);
}

static FractalLight pixel_at(const FractalImage *image, guint depth, gint x, gint y)
{
    const FractalImageLevel *level = &image->levels[depth];
    const gsize index = (gsize)CLAMP(y, 0, level->height - 1) * (gsize)level->width +
                        (gsize)CLAMP(x, 0, level->width - 1);

    if (depth > 0)
        return level->pixels[index];

    const guint8 *rgba = image->rgba + 4 * index;
    return (FractalLight){image->linear[rgba[0]], image->linear[rgba[1]], image->linear[rgba[2]],
                          1} *
           ((gfloat)rgba[3] / 255);
}

/* The mean colour of a rectangle in one level. The rectangle's sides are at most two pixels
 * long. */
static FractalLight find_mean(const FractalImage *image, guint depth, gfloat left, gfloat top,
                              gfloat width, gfloat height)
{
    FractalLight sum = {0};

    for (gint y = (gint)top; (gfloat)y < top + height; y++)
        for (gint x = (gint)left; (gfloat)x < left + width; x++)
            sum += pixel_at(image, depth, x, y) *
                   (overlap((gfloat)x, (gfloat)x + 1, left, left + width) *
                    overlap((gfloat)y, (gfloat)y + 1, top, top + height));
    return sum / (width * height);
}

static void add_level(FractalImage *image)
{
    const FractalImageLevel *from = &image->levels[image->n_levels - 1];
    const gint width = (from->width + 1) / 2, height = (from->height + 1) / 2;
    const gfloat across = (gfloat)from->width / (gfloat)width,
                 down = (gfloat)from->height / (gfloat)height;
    FractalLight *pixel = g_new(FractalLight, (gsize)width * (gsize)height);

    image->levels[image->n_levels++] = (FractalImageLevel){width, height, pixel};
    for (gint y = 0; y < height; y++)
        for (gint x = 0; x < width; x++)
            *pixel++ = find_mean(image, image->n_levels - 2, (gfloat)x * across, (gfloat)y * down,
                                 across, down);
}

FractalImage *fractal_image_new(const guint8 *rgba, gint width, gint height, GError **error)
{
    if (!fractal_check_number("width", width, 1, LONGEST_SIDE, error) ||
        !fractal_check_number("height", height, 1, LONGEST_SIDE, error))
        return NULL;

    const gsize area = (gsize)width * (gsize)height;
    if (!fractal_check_memory((gdouble)area * BYTES_PER_PIXEL, error))
        return NULL;

    FractalImage *image = g_atomic_rc_box_new(FractalImage);
    *image = (FractalImage){{{width, height, NULL}}, 1, .source = g_bytes_new(rgba, 4 * area)};
    image->rgba = g_bytes_get_data(image->source, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(image->linear); i++)
        image->linear[i] = fractal_color_to_light((const gdouble[]){i / 255.0, 0, 0, 1})[0];
    while (MAX(width, height) > 1 << (image->n_levels - 1))
        add_level(image);
    return image;
}

FractalImage *fractal_image_ref(FractalImage *image)
{
    return g_atomic_rc_box_acquire(image);
}

static void clear(gpointer data)
{
    const FractalImage *image = data;

    for (guint level = 0; level < image->n_levels; level++)
        g_free(image->levels[level].pixels);
    g_bytes_unref(image->source);
}

void fractal_image_unref(FractalImage *image)
{
    g_atomic_rc_box_release_full(image, clear);
}

/* Samples one level bilinearly, at coordinates from 0 to 1. */
static FractalLight interpolate(const FractalImage *image, guint depth, gfloat x, gfloat y)
{
    const FractalImageLevel *level = &image->levels[depth];
    const gfloat u = x * (gfloat)level->width - 0.5f, v = y * (gfloat)level->height - 0.5f;
    const gint left = (gint)floorf(u), top = (gint)floorf(v);
    const gfloat right = u - (gfloat)left, down = v - (gfloat)top;

    return (pixel_at(image, depth, left, top) * (1 - right) +
            pixel_at(image, depth, left + 1, top) * right) *
               (1 - down) +
           (pixel_at(image, depth, left, top + 1) * (1 - right) +
            pixel_at(image, depth, left + 1, top + 1) * right) *
               down;
}

FractalLight fractal_image_sample(const FractalImage *image, gfloat x, gfloat y, gfloat size)
{
    const gfloat width = (gfloat)image->levels[0].width, height = (gfloat)image->levels[0].height;
    const gfloat side = MAX(size, 1e-6f);
    const gfloat coverage = overlap(-0.5f, 0.5f, -x / side, (width - x) / side) *
                            overlap(-0.5f, 0.5f, -y / side, (height - y) / side);
    const gfloat depth = size > 1 ? MIN(log2f(size), (gfloat)image->n_levels - 1) : 0;
    const guint level = (guint)depth;
    FractalLight color = interpolate(image, level, x / width, y / height);

    if (depth > (gfloat)level)
        color += (interpolate(image, level + 1, x / width, y / height) - color) *
                 (depth - (gfloat)level);
    return color * coverage;
}
