#include "base/image.h"

#include "base/colors.h"
#include "base/errors.h"

#include <math.h>

#define LONGEST_SIDE 16384

static void decode(FractalImage *image)
{
    const guint8 *rgba = g_bytes_get_data(image->source, NULL);
    const gsize area = (gsize)image->levels[0].width * (gsize)image->levels[0].height;
    gfloat linear[256];

    for (guint i = 0; i < G_N_ELEMENTS(linear); i++)
        linear[i] = fractal_color_to_light((const gdouble[]){i / 255.0, 0, 0, 1})[0];
    for (gsize i = 0; i < area; i++, rgba += 4)
        image->levels[0].pixels[i] =
            (FractalLight){linear[rgba[0]], linear[rgba[1]], linear[rgba[2]], 1} *
            ((gfloat)rgba[3] / 255);
}

static FractalLight pixel_at(const FractalImage *image, guint level, gint x, gint y)
{
    const gint width = image->levels[level].width;

    if (x < 0 || y < 0 || x >= width || y >= image->levels[level].height)
        return (FractalLight){0};
    return image->levels[level].pixels[(gsize)y * (gsize)width + (gsize)x];
}

static void add_level(FractalImage *image)
{
    const guint from = image->n_levels - 1, to = image->n_levels++;
    const gint width = image->levels[to].width = (image->levels[from].width + 1) / 2;
    const gint height = image->levels[to].height = (image->levels[from].height + 1) / 2;
    FractalLight *pixel = image->levels[to].pixels =
        g_new(FractalLight, (gsize)width * (gsize)height);

    for (gint y = 0; y < 2 * height; y += 2)
        for (gint x = 0; x < 2 * width; x += 2)
            *pixel++ = (pixel_at(image, from, x, y) + pixel_at(image, from, x + 1, y) +
                        pixel_at(image, from, x, y + 1) + pixel_at(image, from, x + 1, y + 1)) /
                       4;
}

FractalImage *fractal_image_new(const guint8 *rgba, gint width, gint height, GError **error)
{
    if (!fractal_check_number("width", width, 1, LONGEST_SIDE, error) ||
        !fractal_check_number("height", height, 1, LONGEST_SIDE, error))
        return NULL;

    const gsize area = (gsize)width * (gsize)height;
    FractalLight *pixels = fractal_allocate(area, sizeof *pixels, error);
    if (!pixels)
        return NULL;

    FractalImage *image = g_atomic_rc_box_new(FractalImage);
    *image = (FractalImage){{{width, height, pixels}}, 1, g_bytes_new(rgba, 4 * area)};
    decode(image);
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

/* At a place in pixels of level 0. */
static FractalLight interpolate(const FractalImage *image, guint level, gfloat x, gfloat y)
{
    const gfloat scale = 1 / (gfloat)(1 << level), u = x * scale - 0.5f, v = y * scale - 0.5f;
    const gint left = (gint)floorf(u), top = (gint)floorf(v);
    const gfloat right = u - (gfloat)left, down = v - (gfloat)top;

    return (pixel_at(image, level, left, top) * (1 - right) +
            pixel_at(image, level, left + 1, top) * right) *
               (1 - down) +
           (pixel_at(image, level, left, top + 1) * (1 - right) +
            pixel_at(image, level, left + 1, top + 1) * right) *
               down;
}

FractalLight fractal_image_sample(const FractalImage *image, gfloat x, gfloat y, gfloat size)
{
    const gfloat depth = size > 1 ? MIN(log2f(size), (gfloat)image->n_levels - 1) : 0;
    const guint level = (guint)depth;

    x *= (gfloat)image->levels[0].width;
    y *= (gfloat)image->levels[0].height;

    const FractalLight finer = interpolate(image, level, x, y);
    if (depth == (gfloat)level)
        return finer;
    return finer + (interpolate(image, level + 1, x, y) - finer) * (depth - (gfloat)level);
}
