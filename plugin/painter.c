#include "painter.h"

#include "catalog/render.h"
#include "engine.h"

static void show_progress(gdouble fraction, gpointer data)
{
    const Painter *painter = data;

    gimp_progress_update((painter->from + fraction * (painter->to - painter->from)) /
                         painter->pictures);
}

Painter *painter_new(guint pictures, GError **error)
{
    FractalEngine *engine = engine_start(error);
    Painter *painter =
        engine ? g_memdup2(&(Painter){engine, .pictures = pictures}, sizeof *painter) : NULL;

    if (painter)
        fractal_engine_set_progress(engine, show_progress, painter);
    return painter;
}

void painter_free(Painter *painter)
{
    fractal_engine_free(painter->engine);
    g_free(painter);
}

FractalPreparedPicture *painter_prepare(Painter *painter, const FractalPicture *picture,
                                        GError **error)
{
    painter->from = painter->begun++;
    painter->to = painter->from + fractal_recipe_get_preparation_share(picture->recipe);

    FractalPreparedPicture *prepared = fractal_prepare(painter->engine, picture, NULL, error);
    painter->from = painter->to;
    painter->to = painter->begun;
    return prepared;
}
