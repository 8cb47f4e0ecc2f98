#include "animation.h"

#include "catalog/navigation.h"
#include "layer.h"

#define MOST_FRAMES 10000
#define FRAME_MILLISECONDS 40

typedef struct {
    Painter *painter;
    gint32 image;
    const FractalFilm *film;
} Animation;

/* Frames count from 1. */
static gint32 make_frame(const Animation *animation, guint frame, GError **error)
{
    Painter *painter = animation->painter;

    /* Fitting the frame's colours is no part of the bar. */
    painter->from = painter->to;

    g_auto(Design) design = {
        fractal_film_get_recipe(painter->engine, animation->film, frame, NULL, error),
        fractal_film_get_palette(animation->film, frame)};
    const gint32 layer =
        design.recipe ? layer_make(painter, animation->image, &design, error) : NO_ID;
    /* Playback and GIF export read the two tags, which are the same in every language. */
    g_autofree gchar *name =
        g_strdup_printf("%s %u (%dms) (replace)", _("Frame"), frame, FRAME_MILLISECONDS);

    if (layer != NO_ID)
        gimp_item_set_name(layer, name);
    return layer;
}

static gboolean make_frames(const Animation *animation, gboolean backwards, gint32 *layers,
                            GError **error)
{
    const guint frames = animation->painter->pictures;

    for (guint done = 0; done < frames; done++) {
        const guint index = backwards ? frames - 1 - done : done;

        layers[index] = make_frame(animation, index + 1, error);
        if (layers[index] == NO_ID)
            return FALSE;
    }
    return TRUE;
}

static FractalFilm *new_film(gint32 image, const Design *from, const Design *to, guint frames,
                             GError **error)
{
    const gint width = gimp_image_width(image), height = gimp_image_height(image);

    return fractal_film_new(&(FractalPicture){from->recipe, from->palette, width, height},
                            &(FractalPicture){to->recipe, to->palette, width, height}, frames,
                            error);
}

gint32 *animation_add(gint32 image, const Design *from, const Design *to, gint frames,
                      gboolean is_loop, GError **error)
{
    if (frames < 1 || frames > MOST_FRAMES) {
        g_set_error(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID,
                    _("frames cannot be '%d': it takes a whole number from 1 to %d."), frames,
                    MOST_FRAMES);
        return NULL;
    }

    g_autoptr(FractalFilm) film =
        layer_check_image(image, error) ? new_film(image, from, to, (guint)frames, error) : NULL;
    g_autoptr(Painter) painter = film ? painter_new((guint)frames, error) : NULL;
    g_autofree gint32 *layers = g_new0(gint32, (gsize)frames);
    /* The deepest frame comes first, since its reference orbit serves all the others. */
    const gboolean backwards =
        fractal_recipe_get_depth(to->recipe) > fractal_recipe_get_depth(from->recipe);

    if (!painter)
        return NULL;
    if (is_loop)
        fractal_film_make_loop(film);
    fractal_engine_share_orbits(painter->engine);
    if (!make_frames(&(Animation){painter, image, film}, backwards, layers, error)) {
        for (gint i = 0; i < frames && gimp_image_is_valid(image); i++)
            if (layers[i] > 0)
                gimp_item_delete(layers[i]);
        return NULL;
    }
    gimp_image_undo_group_start(image);
    for (gint i = 0; i < frames; i++)
        gimp_image_insert_layer(image, layers[i], NO_ID, 0);
    gimp_image_undo_group_end(image);
    return g_steal_pointer(&layers);
}
