/* The progressive preview. It keeps a renderer's preview state for as long as only colours
 * change. */
#include "catalog/preview.h"

#include "catalog/settings.h"

struct FractalPreview {
    FractalEngine *engine;
    FractalRecipe *recipe;
    FractalRecipe *opened; /* the recipe that the state was opened with */
    FractalPalette *palette;
    gint width, height, final_height;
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

static void forget_values(FractalPreview *preview)
{
    if (preview->state)
        fractal_recipe_get_renderer(preview->opened)
            ->close_preview(g_steal_pointer(&preview->state));
    g_clear_pointer(&preview->opened, fractal_recipe_free);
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

    const FractalKey *key = NULL;
    for (guint i = 0; (key = fractal_recipe_nth_key(picture->recipe, i)); i++) {
        if (!key->colors_only && !g_str_equal(fractal_recipe_get(preview->recipe, key->name),
                                              fractal_recipe_get(picture->recipe, key->name)))
            return FALSE;
    }
    for (const FractalInput *input = fractal_recipe_get_renderer(picture->recipe)->inputs;
         input && input->name; input++)
        if (fractal_recipe_get_input(preview->recipe, input->name) !=
            fractal_recipe_get_input(picture->recipe, input->name))
            return FALSE;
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

void fractal_preview_set_final_height(FractalPreview *preview, gint height)
{
    if (height != preview->final_height) {
        forget_values(preview);
        preview->new_colors = FALSE;
    }
    preview->final_height = height;
}

gboolean fractal_preview_is_finished(const FractalPreview *preview)
{
    return preview->is_complete && !preview->new_colors;
}

static FractalRequest request_for(const FractalPreview *preview, const FractalRecipe *recipe)
{
    const FractalPicture picture = {recipe, preview->palette, preview->width, preview->height};
    FractalRequest request;

    fractal_request_init(&request, &picture, NULL);
    request.final_height = preview->final_height;
    return request;
}

static gboolean open_state(FractalPreview *preview, const FractalJob *job, GError **error)
{
    if (!preview->opened)
        preview->opened = fractal_recipe_copy(preview->recipe);

    const FractalRequest request = request_for(preview, preview->opened);
    preview->state =
        fractal_recipe_get_renderer(preview->opened)->open_preview(job, &request, error);
    return preview->state != NULL;
}

FractalFrame *fractal_preview_step(FractalPreview *preview, GCancellable *cancellable,
                                   GError **error)
{
    g_return_val_if_fail(preview && preview->recipe, NULL);

    const FractalRenderer *renderer = fractal_recipe_get_renderer(preview->recipe);
    const FractalRequest request = request_for(preview, preview->recipe);
    const FractalJob job = {preview->engine, cancellable, 0, 1};
    const gboolean advance = !preview->new_colors && !preview->is_complete;
    g_autoptr(FractalFrame) frame = g_new0(FractalFrame, 1);

    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if ((!preview->state && !open_state(preview, &job, error)) ||
        !renderer->step_preview(preview->state, &job, &request, advance, frame, error))
        return NULL;
    preview->has_frame = TRUE;
    preview->new_colors = FALSE;
    preview->is_complete = frame->fraction >= 1;
    return g_steal_pointer(&frame);
}
