#include "chooser.h"

#include "gradient.h"

typedef struct {
    const gchar *callback; /* NULL once the user has closed it */
    gchar *shown;
    GradientChosen chosen;
    gpointer data;
} Chooser;

static void relay(const gchar *name, G_GNUC_UNUSED gint width, G_GNUC_UNUSED const gdouble *samples,
                  gboolean closing, gpointer data)
{
    Chooser *chooser = data;

    if (closing)
        chooser->callback = NULL;
    /* Closing reports the gradient that it opened on, which the user did not choose. */
    if (!closing || !g_str_equal(name, chooser->shown))
        chooser->chosen(name, chooser->data);
    g_free(chooser->shown);
    chooser->shown = g_strdup(name);
}

gpointer chooser_open(const gchar *name, GradientChosen chosen, gpointer data)
{
    const gchar *translated = gradient_translate(name);
    const gboolean exists = gimp_gradient_get_number_of_segments(translated) > 0;
    Chooser *chooser = g_new(Chooser, 1);

    *chooser =
        (Chooser){NULL, exists ? g_strdup(translated) : gimp_context_get_gradient(), chosen, data};
    chooser->callback =
        gimp_gradient_select_new(_("Fractal Gradient"), chooser->shown, 2, relay, chooser);
    return chooser;
}

void chooser_dismiss(gpointer data)
{
    Chooser *chooser = data;

    if (chooser->callback)
        gimp_gradient_select_destroy(chooser->callback);
    g_free(chooser->shown);
    g_free(chooser);
}
