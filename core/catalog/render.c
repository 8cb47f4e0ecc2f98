/* From a picture to the renderer that makes it. */
#include "base/errors.h"
#include "catalog/recipe.h"
#include "picture/renderer.h"

gboolean fractal_check_size(gint width, gint height, GError **error)
{
    return fractal_check_number("width", width, 1, FRACTAL_MAX_SIDE, error) &&
           fractal_check_number("height", height, 1, FRACTAL_MAX_SIDE, error);
}

gboolean fractal_render(FractalEngine *engine, const FractalPicture *picture,
                        FractalPixelFormat format, FractalTileFunc func, gpointer data,
                        GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(engine && picture && picture->recipe && func, FALSE);
    g_return_val_if_fail(fractal_pixel_type(format) <= FRACTAL_PIXELS_FLOAT, FALSE);

    if (!fractal_check_size(picture->width, picture->height, error))
        return FALSE;

    g_autoptr(FractalPalette) palette = fractal_picture_get_palette(picture, error);
    const FractalPicture whole = {picture->recipe, palette, picture->width, picture->height};
    const FractalJob job = {engine, cancellable, 0, 1};
    const FractalSink sink = {func, data, format,
                              fractal_recipe_get_uint(picture->recipe, "dither") != 0};

    return palette &&
           fractal_recipe_get_type(picture->recipe)->renderer->paint(&job, &whole, &sink, error);
}

guint fractal_count_channels(const FractalRecipe *recipe)
{
    return fractal_recipe_get_type(recipe)->traits & FRACTAL_HAS_CHANNELS ? 3 : 1;
}

FractalPalette *fractal_picture_get_palette(const FractalPicture *picture, GError **error)
{
    if (picture->palette)
        return fractal_palette_ref(picture->palette);
    if (!fractal_recipe_uses(picture->recipe, "gradient"))
        return fractal_palette_new_from_text("#000000", error);
    return fractal_palette_new_from_text(fractal_recipe_get(picture->recipe, "gradient"), error);
}
