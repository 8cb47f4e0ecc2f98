#include "color/gradients.h"

#include "base/errors.h"
#include "base/spelling.h"
#include "fractal-resources.h"

#define FOLDER "/fractal-layer/color/gradients/"
#define SAMPLES 4096

/* The lines of a .ggr file, and the numbers of a segment's line. */
enum {
    LINE_NAME = 1,
    LINE_FIRST_SEGMENT = 3,
};
enum {
    LEFT = 0,
    RIGHT = 2,
    LEFT_COLOR = 3,
    RIGHT_COLOR = 7,
    SEGMENT_NUMBERS = 11,
};

static GStrv read_lines(const gchar *file)
{
    g_autofree gchar *path = g_strconcat(FOLDER, file, NULL);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(fractal_get_resource(), path, 0, NULL);

    return g_strsplit(g_bytes_get_data(bytes, NULL), "\n", -1);
}

/* All of our segments blend linearly in RGB, with their midpoints in the middle. */
static FractalPalette *sample_segments(gchar **lines)
{
    g_autofree gdouble *rgba = g_new0(gdouble, (gsize)4 * SAMPLES);
    gsize sample = 0;

    for (; **lines; lines++) {
        gdouble numbers[SEGMENT_NUMBERS];
        gchar *cursor = *lines;

        for (gsize i = 0; i < SEGMENT_NUMBERS; i++)
            numbers[i] = g_ascii_strtod(cursor, &cursor);
        for (; (gdouble)sample <= numbers[RIGHT] * (SAMPLES - 1); sample++) {
            const gdouble blend = ((gdouble)sample / (SAMPLES - 1) - numbers[LEFT]) /
                                  (numbers[RIGHT] - numbers[LEFT]);

            for (gsize c = 0; c < 4; c++)
                rgba[4 * sample + c] =
                    (1 - blend) * numbers[LEFT_COLOR + c] + blend * numbers[RIGHT_COLOR + c];
        }
    }
    return fractal_palette_new(rgba, SAMPLES);
}

FractalPalette *fractal_gradients_load(const gchar *name, GError **error)
{
    g_auto(GStrv) files = g_resource_enumerate_children(fractal_get_resource(), FOLDER, 0, NULL);
    g_autoptr(GStrvBuilder) seen = g_strv_builder_new();

    for (gchar **file = files; *file; file++) {
        g_auto(GStrv) lines = read_lines(*file);
        const gchar *title = lines[LINE_NAME] + strlen("Name: ");

        if (g_ascii_strcasecmp(title, name) == 0)
            return sample_segments(lines + LINE_FIRST_SEGMENT);
        g_strv_builder_add(seen, title);
    }

    g_auto(GStrv) titles = g_strv_builder_end(seen);
    g_autofree gchar *excerpt = fractal_excerpt(name);
    fractal_fail(error, FRACTAL_ERROR_INVALID, _("There is no gradient '%s'. Did you mean '%s'?"),
                 excerpt, fractal_nearest_word(name, (const gchar *const *)titles));
    return NULL;
}
