/* Finds the reason for an empty flame, in its rows or from a short game. */
#include "flame/advice.h"

#include "base/errors.h"
#include "flame/probe.h"

#include <math.h>

#define SAMPLES 16384
/* Advice does not know the picture's shape, so it looks at a wide one. */
#define ASPECT 2.4
/* Points that lie within this share of the view's height make a single dot. */
#define DOT 1e-3

static gboolean is_visible(const FractalGame *game)
{
    for (guint i = 0; i < game->n; i++)
        if (game->transforms[i].opacity > 0)
            return TRUE;
    return FALSE;
}

static gboolean is_dot(const GArray *points, const FractalViewSettings *view)
{
    const gfloat *numbers = (gconstpointer)points->data;
    const gdouble size = DOT * g_ascii_strtod(view->height, NULL);

    for (gsize i = 2; i < 2 * (gsize)points->len; i++)
        if (fabsf(numbers[i] - numbers[i % 2]) > size)
            return FALSE;
    return TRUE;
}

static gboolean is_in_view(const FractalGame *game, const FractalViewSettings *view)
{
    /* Most flames are found at once, and only a narrow view needs the longer search. */
    for (guint samples = SAMPLES; samples <= 64 * SAMPLES; samples *= 64) {
        g_autofree FractalDensityMap *map = fractal_probe_view(game, view, ASPECT, samples);

        for (gsize i = 0; i < map->size; i++)
            if (map->densities[i] > 0)
                return TRUE;
    }
    return FALSE;
}

static const gchar *find_fault(const FractalFlameSettings *settings, const FractalGame *game)
{
    g_autoptr(GArray) points = fractal_probe_points(game, SAMPLES);

    if (!game->has_weight)
        return _("The flame draws nothing, because every transform's weight is 0.");
    if (!is_visible(game) || settings->tone.brightness == 0)
        return _("The flame draws nothing, because its brightness or every opacity is 0.");
    if (points->len == 0)
        return _("The flame draws nothing, because its visible transforms are never chosen, or "
                 "send every point to infinity. Check their weights and parameters.");
    if (is_dot(points, &settings->plane.view))
        return _("The flame is a single dot. It needs two transforms that differ, each with a "
                 "variation such as linear.");
    if (!is_in_view(game, &settings->plane.view))
        return _("Hardly any of the flame's points fall in this view. Zoom out, or make the "
                 "transforms smaller.");
    return NULL;
}

void fractal_flame_advise(gconstpointer settings, GString *notes)
{
    g_autoptr(FractalGame) game = fractal_game_new(settings);
    const gchar *fault = find_fault(settings, game);

    if (fault)
        fractal_note(notes, "%s", fault);
    if (game->has_weight && game->dead_end > 0)
        fractal_note(notes,
                     _("The xaos of transform %u allows nothing after it, so it is ignored."),
                     game->dead_end);
}
