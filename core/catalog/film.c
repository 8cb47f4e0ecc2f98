/* Films: works out each frame's recipe, and renders it directly or from a keyframe. */
#include "catalog/film.h"

#include "base/errors.h"
#include "catalog/reel.h"
#include "catalog/render.h"
#include "color/palette.h"

/* The palette of one end of a film. An end that sets no gradient takes the other end's palette, if
 * the other end sets a gradient, or is the only one to set the fractal. */
static FractalPalette *find_palette(const FractalPicture *end, const FractalPicture *other,
                                    GError **error)
{
    const gboolean inherits = !fractal_recipe_is_set(end->recipe, "gradient") &&
                              (fractal_recipe_is_set(other->recipe, "gradient") ||
                               (!fractal_recipe_is_set(end->recipe, "fractal") &&
                                fractal_recipe_is_set(other->recipe, "fractal")));

    return fractal_picture_get_palette(inherits ? other : end, error);
}

FractalFilm *fractal_film_new(const FractalPicture *from, const FractalPicture *to, guint frames,
                              GError **error)
{
    g_return_val_if_fail(from && from->recipe && to && to->recipe, NULL);

    g_autoptr(FractalFilm) film = g_new(FractalFilm, 1);

    *film = (FractalFilm){.width = from->width, .height = from->height, .frames = frames};
    if (!fractal_check_number("frames", frames, 1, FRACTAL_MAX_FRAMES, error) ||
        !fractal_check_size(from->width, from->height, error) ||
        !fractal_tween_init(&film->tween, from->recipe, to->recipe, error))
        return NULL;
    for (gsize i = 0; i < 2; i++) {
        g_clear_pointer(&film->tween.palettes[i], fractal_palette_unref);
        film->tween.palettes[i] = find_palette(i ? to : from, i ? from : to, error);
        if (!film->tween.palettes[i])
            return NULL;
    }
    return g_steal_pointer(&film);
}

void fractal_film_free(FractalFilm *film)
{
    g_clear_pointer(&film->reel, fractal_reel_free);
    fractal_tween_clear(&film->tween);
    g_free(film->digests[0]);
    g_free(film->digests[1]);
    g_free(film);
}

void fractal_film_make_loop(FractalFilm *film)
{
    g_return_if_fail(film);

    film->is_loop = TRUE;
}

gboolean fractal_film_use_keyframes(FractalFilm *film, GError **error)
{
    if (!film->reel)
        film->reel = fractal_reel_new(film, error);
    return film->reel != NULL;
}

guint fractal_film_find_part(const FractalFilm *film, guint frame, guint parts)
{
    g_return_val_if_fail(frame >= 1 && frame <= film->frames && parts >= 1, 0);

    return 1 + (film->reel ? fractal_reel_find_part(film->reel, frame - 1, parts)
                           : (frame - 1) % parts);
}

FractalRecipe *fractal_film_get_recipe(FractalEngine *engine, const FractalFilm *film, guint frame,
                                       GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(engine && film, NULL);

    const FractalJob unseen = {engine, cancellable, 0, 0};

    return fractal_check_number("frame", frame, 1, film->frames, error)
               ? fractal_tween_fit(&film->tween, &unseen,
                                   fractal_film_get_position(film, frame - 1), error)
               : NULL;
}

FractalPalette *fractal_film_get_palette(const FractalFilm *film, guint frame)
{
    g_return_val_if_fail(film && frame >= 1 && frame <= film->frames, NULL);

    g_autofree gchar *blend =
        fractal_tween_blend_gradient(&film->tween, fractal_film_get_position(film, frame - 1));

    return blend ? fractal_palette_new_from_text(blend, NULL)
                 : fractal_palette_ref(film->tween.palettes[fractal_film_get_end(film, frame - 1)]);
}

gboolean fractal_still_init(FractalStill *still, const FractalJob *job, FractalFilm *film,
                            guint frame, GError **error)
{
    FractalRecipe *recipe =
        fractal_film_get_recipe(job->engine, film, frame, job->cancellable, error);
    FractalPalette *palette = recipe ? fractal_film_get_palette(film, frame) : NULL;

    *still =
        (FractalStill){*job, film, frame - 1, recipe, {recipe, palette, film->width, film->height}};
    return recipe != NULL;
}

void fractal_still_clear(FractalStill *still)
{
    g_clear_pointer(&still->recipe, fractal_recipe_free);
    g_clear_pointer(&still->picture.palette, fractal_palette_unref);
}

gboolean fractal_still_paint(gpointer data, const FractalSink *sink, GError **error)
{
    const FractalStill *still = data;
    FractalRendering rendering = {still->job, &still->picture, NULL};

    return still->film->reel ? fractal_reel_paint(still->film->reel, still, sink, error)
                             : fractal_rendering_paint(&rendering, sink, error);
}

gboolean fractal_film_render(FractalEngine *engine, FractalFilm *film, guint frame,
                             FractalPixelFormat format, FractalTileFunc func, gpointer data,
                             GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(engine && film && func, FALSE);
    g_return_val_if_fail(fractal_pixel_type(format) <= FRACTAL_PIXELS_FLOAT, FALSE);

    const FractalJob job = {engine, cancellable, 0, 1};
    const FractalSink sink = {func, data, .format = format};
    g_auto(FractalStill) still = {.recipe = NULL};

    return fractal_still_init(&still, &job, film, frame, error) &&
           fractal_still_paint(&still, &sink, error);
}
