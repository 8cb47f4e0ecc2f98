#include "engine.h"

guint engine_count_threads(void)
{
    g_autofree gchar *preference = gimp_gimprc_query("num-processors");
    const guint64 wanted = preference ? g_ascii_strtoull(preference, NULL, 10) : 0;

    /* GIMP counts all of the machine's processors. */
    return (guint)MIN(wanted, fractal_count_processors());
}

static void show_progress(gdouble fraction, G_GNUC_UNUSED gpointer data)
{
    gimp_progress_update(fraction);
}

FractalEngine *engine_start(GError **error)
{
    FractalEngine *engine = fractal_engine_new(engine_count_threads(), error);

    if (engine) {
        gimp_progress_init(_("Rendering fractal"));
        fractal_engine_set_progress(engine, show_progress, NULL);
    }
    return engine;
}
