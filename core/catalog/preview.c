/* A picture that gets better step by step, and takes new colours without iterating again. */
#include "catalog/recipe.h"
#include "picture/renderer.h"

struct FractalPreview {
    FractalEngine *engine;
    FractalRecipe *recipe;
    FractalPalette *palette;
    gint width, height;
    gpointer state;     /* the renderer's; NULL before the first step */
    gboolean has_frame; /* the state has something to show */
    gboolean new_colors;
    gboolean is_complete;
};

FractalPreview *fractal_preview_new(FractalEngine *engine)
{
    FractalPreview *preview = g_new0(FractalPreview, 1);

    preview->engine = engine;
    return preview;
}

static const FractalRenderer *renderer_of(const FractalPreview *preview)
{
    return fractal_recipe_get_type(preview->recipe)->renderer;
}

static void forget_values(FractalPreview *preview)
{
    if (preview->state)
        renderer_of(preview)->close_preview(g_steal_pointer(&preview->state));
    preview->has_frame = preview->is_complete = FALSE;
}

static void forget_picture(FractalPreview *preview)
{
    g_clear_pointer(&preview->recipe, fractal_recipe_free);
    g_clear_pointer(&preview->palette, fractal_palette_unref);
}

void fractal_preview_free(FractalPreview *preview)
{
    forget_values(preview);
    forget_picture(preview);
    g_free(preview);
}

static gboolean has_same_values(const FractalPreview *preview, const FractalPicture *picture)
{
    if (!preview->recipe || preview->width != picture->width || preview->height != picture->height)
        return FALSE;
    for (guint i = 0; i < fractal_key_count(); i++) {
        const FractalKey *key = fractal_key_nth(i);

        if (!key->colors_only && !g_str_equal(fractal_recipe_get(preview->recipe, key->name),
                                              fractal_recipe_get(picture->recipe, key->name)))
            return FALSE;
    }
    return TRUE;
}

gboolean fractal_preview_set_picture(FractalPreview *preview, const FractalPicture *picture,
                                     GError **error)
{
    if (!fractal_check_size(picture->width, picture->height, error))
        return FALSE;

    FractalPalette *palette = fractal_picture_get_palette(picture, error);
    if (!palette)
        return FALSE;
    if (!has_same_values(preview, picture))
        forget_values(preview);
    forget_picture(preview);
    preview->recipe = fractal_recipe_copy(picture->recipe);
    preview->palette = palette;
    preview->width = picture->width;
    preview->height = picture->height;
    preview->new_colors = preview->has_frame;
    return TRUE;
}

gboolean fractal_preview_is_finished(const FractalPreview *preview)
{
    return preview->is_complete && !preview->new_colors;
}

FractalFrame *fractal_preview_step(FractalPreview *preview, GCancellable *cancellable,
                                   GError **error)
{
    g_return_val_if_fail(preview && preview->recipe, NULL);

    const FractalPicture picture = {preview->recipe, preview->palette, preview->width,
                                    preview->height};
    const FractalJob job = {preview->engine, cancellable, 0, 1};
    const gboolean advance = !preview->new_colors && !preview->is_complete;
    g_autoptr(FractalFrame) frame = g_new0(FractalFrame, 1);

    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (!preview->state)
        preview->state = renderer_of(preview)->open_preview(&job, &picture, error);
    if (!preview->state ||
        !renderer_of(preview)->step_preview(preview->state, &job, &picture, advance, frame, error))
        return NULL;
    preview->has_frame = TRUE;
    preview->new_colors = FALSE;
    preview->is_complete = frame->fraction >= 1;
    return g_steal_pointer(&frame);
}

static gboolean place_tile(const FractalRect *tile, gconstpointer pixels, gpointer data,
                           G_GNUC_UNUSED GError **error)
{
    const FractalFrame *frame = data;

    fractal_tile_place(tile, pixels, 4, frame->pixels, frame->width);
    return TRUE;
}

FractalSink fractal_frame_start(FractalFrame *frame, const FractalPicture *picture, gint scale)
{
    frame->scale = scale;
    frame->width = fractal_divide_up(picture->width, scale);
    frame->height = fractal_divide_up(picture->height, scale);
    frame->pixels = g_malloc_n((gsize)frame->width * (gsize)frame->height, 4);
    return (FractalSink){place_tile, frame, FRACTAL_PIXELS_U8,
                         fractal_recipe_get_uint(picture->recipe, "dither") != 0};
}

void fractal_frame_free(FractalFrame *frame)
{
    g_free(frame->pixels);
    g_free(frame);
}
