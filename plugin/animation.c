#include "animation.h"

#include "catalog/navigation.h"
#include "engine.h"
#include "layer.h"

#define MOST_FRAMES 10000
#define FRAME_MILLISECONDS 40

typedef struct {
    FractalEngine *engine;
    gint32 image;
    const Design *from, *to;
    gint frames, done;
} Film;

static void show_progress(gdouble fraction, gpointer data)
{
    const Film *film = data;

    gimp_progress_update((film->done + fraction) / film->frames);
}

static gint32 make_frame(const Film *film, gint index, GError **error)
{
    const gdouble position = film->frames > 1 ? index / (film->frames - 1.0) : 1;
    g_autoptr(FractalRecipe) recipe =
        fractal_tween(film->engine, film->from->recipe, film->to->recipe, position, NULL, error);

    if (!recipe)
        return NO_ID;

    const gboolean arrived = g_str_equal(fractal_recipe_get(recipe, "gradient"),
                                         fractal_recipe_get(film->to->recipe, "gradient"));
    const Design design = {recipe, arrived ? film->to->palette : film->from->palette};
    const gint32 layer = layer_make(film->engine, film->image, &design, error);
    /* Playback and GIF export read the two tags, which are the same in every language. */
    g_autofree gchar *name =
        g_strdup_printf("%s %d (%dms) (replace)", _("Frame"), index + 1, FRAME_MILLISECONDS);

    if (layer != NO_ID)
        gimp_item_set_name(layer, name);
    return layer;
}

/* The deepest comes first, since its reference orbit serves all the others. */
static gboolean make_frames(Film *film, gint32 *layers, GError **error)
{
    const gboolean backwards =
        fractal_recipe_get_depth(film->to->recipe) > fractal_recipe_get_depth(film->from->recipe);

    for (; film->done < film->frames; film->done++) {
        const gint index = backwards ? film->frames - 1 - film->done : film->done;

        layers[index] = make_frame(film, index, error);
        if (layers[index] == NO_ID)
            return FALSE;
    }
    return TRUE;
}

gint32 *animation_add(gint32 image, const Design *from, const Design *to, gint frames,
                      GError **error)
{
    if (frames < 1 || frames > MOST_FRAMES) {
        g_set_error(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID,
                    _("frames cannot be '%d': it takes a whole number from 1 to %d."), frames,
                    MOST_FRAMES);
        return NULL;
    }

    g_autoptr(FractalEngine) engine = layer_check_image(image, error) ? engine_start(error) : NULL;
    g_autofree gint32 *layers = g_new0(gint32, (gsize)frames);
    Film film = {engine, image, from, to, frames, 0};

    if (!engine)
        return NULL;
    fractal_engine_share_orbits(engine);
    fractal_engine_set_progress(engine, show_progress, &film);
    if (!make_frames(&film, layers, error)) {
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
