/* Palettes: creation, sampling, and conversion to and from text and bytes. */
#include "color/palette.h"

#include "base/colors.h"
#include "base/errors.h"
#include "color/gradients.h"

/* The saved form is this magic, then four little-endian floats for each colour. */
#define MAGIC "FLP1"
#define MAGIC_SIZE 4
#define COLOR_SIZE 16

#define MOST_LISTED 256

/* Floats, as in the saved form, so that saving loses nothing. */
struct FractalPalette {
    gsize size;
    gfloat colors[][4];
};

typedef union {
    gfloat number;
    guint32 bits;
} Word;

FractalPalette *fractal_palette_new(const gdouble *rgba, gsize n_colors)
{
    g_return_val_if_fail(rgba && n_colors > 0 && n_colors <= FRACTAL_MAX_COLORS, NULL);

    const gsize size = MAX(n_colors, 2);
    FractalPalette *palette = g_atomic_rc_box_alloc(sizeof *palette + size * COLOR_SIZE);

    palette->size = size;
    for (gsize i = 0; i < 4 * size; i++) {
        const gdouble value = rgba[i % (4 * n_colors)];
        palette->colors[i / 4][i % 4] = value > 0 ? (gfloat)MIN(value, 1) : 0;
    }
    return palette;
}

FractalPalette *fractal_palette_new_from_text(const gchar *text, GError **error)
{
    g_return_val_if_fail(text, NULL);

    if (!fractal_gradient_is_list(text))
        return fractal_gradients_load(text, NULL, error);

    g_autoptr(GArray) colors = fractal_color_list_parse(text, error);
    if (!colors)
        return NULL;

    g_autofree gdouble *rgba = g_new(gdouble, 4 * (gsize)colors->len);
    for (gsize i = 0; i < colors->len; i++)
        fractal_color_to_rgba(g_array_index(colors, guint32, i), rgba + 4 * i);
    return fractal_palette_new(rgba, colors->len);
}

FractalPalette *fractal_palette_new_from_bytes(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    const gsize n_colors = size / COLOR_SIZE;
    gboolean sound = n_colors >= 2 && n_colors <= FRACTAL_MAX_COLORS &&
                     size % COLOR_SIZE == MAGIC_SIZE && memcmp(data, MAGIC, MAGIC_SIZE) == 0;
    g_autofree gdouble *rgba = sound ? g_new(gdouble, 4 * n_colors) : NULL;

    for (gsize i = 0; sound && i < 4 * n_colors; i++) {
        Word word;

        memcpy(&word, data + MAGIC_SIZE + i * sizeof word, sizeof word);
        word.bits = GUINT32_FROM_LE(word.bits);
        rgba[i] = word.number;
        sound = rgba[i] >= 0 && rgba[i] <= 1;
    }
    if (sound)
        return fractal_palette_new(rgba, n_colors);
    fractal_fail(error, FRACTAL_ERROR_INVALID, _("The saved gradient is damaged"));
    return NULL;
}

GBytes *fractal_palette_to_bytes(const FractalPalette *palette)
{
    const gsize size = MAGIC_SIZE + palette->size * COLOR_SIZE;
    guint8 *bytes = g_malloc(size);

    for (gsize i = 0; i < MAGIC_SIZE; i++)
        bytes[i] = (guint8)MAGIC[i];
    for (gsize i = 0; i < 4 * palette->size; i++) {
        Word word = {.number = palette->colors[i / 4][i % 4]};

        word.bits = GUINT32_TO_LE(word.bits);
        memcpy(bytes + MAGIC_SIZE + i * sizeof word, &word, sizeof word);
    }
    return g_bytes_new_take(bytes, size);
}

gchar *fractal_palette_to_text(const FractalPalette *palette)
{
    const gsize size = MIN(palette->size, MOST_LISTED);
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));

    for (gsize i = 0; i < size; i++) {
        gdouble rgba[4];

        fractal_palette_sample(palette, (gdouble)i / (gdouble)(size - 1), rgba);
        const guint32 color = fractal_color_from_rgba(rgba);
        g_array_append_val(colors, color);
    }
    return fractal_color_list_to_text(colors);
}

FractalPalette *fractal_palette_ref(FractalPalette *palette)
{
    return g_atomic_rc_box_acquire(palette);
}

void fractal_palette_unref(FractalPalette *palette)
{
    g_atomic_rc_box_release(palette);
}

gsize fractal_palette_get_size(const FractalPalette *palette)
{
    return palette->size;
}

void fractal_palette_sample(const FractalPalette *palette, gdouble position, gdouble rgba[4])
{
    const gdouble place = position * (gdouble)(palette->size - 1);
    const gsize left = MIN((gsize)place, palette->size - 2);
    const gdouble blend = place - (gdouble)left;

    for (gsize c = 0; c < 4; c++)
        rgba[c] = (1 - blend) * palette->colors[left][c] + blend * palette->colors[left + 1][c];
}
