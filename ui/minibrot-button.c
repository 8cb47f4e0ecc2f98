#include "minibrot-button.h"

#include "catalog/plane-tools.h"
#include "errand.h"
#include "status.h"

typedef struct {
    Model *model;
    GtkToggleButton *toggle;
    GtkWidget *status;
    Errands *errands;
} Finder;

typedef struct {
    FractalRecipe *from, *found;
    GCancellable *cancellable;
} Quest;

static gboolean search(gpointer request, FractalEngine *engine, GCancellable *cancellable,
                       GError **error)
{
    Quest *quest = request;

    quest->cancellable = cancellable;
    quest->found = fractal_find_minibrot(engine, quest->from, cancellable, error);
    return quest->found != NULL;
}

static void arrive(gpointer request, const GError *error, gpointer owner)
{
    const Quest *quest = request;
    const Finder *finder = owner;

    if (is_cancellation(error) || g_cancellable_is_cancelled(quest->cancellable))
        return;
    gtk_toggle_button_set_active(finder->toggle, FALSE);
    status_say(finder->status, error ? error->message : "");
    if (!error)
        model_replace(finder->model, quest->found, NULL);
}

static void quest_free(gpointer request)
{
    Quest *quest = request;

    fractal_recipe_free(quest->from);
    g_clear_pointer(&quest->found, fractal_recipe_free);
    g_free(quest);
}

static void toggle(const Finder *finder)
{
    static const ErrandKind kind = {search, arrive, quest_free};

    if (!gtk_toggle_button_get_active(finder->toggle)) {
        errands_cancel(finder->errands);
        return;
    }

    const Quest quest = {.from = fractal_recipe_copy(model_get_recipe(finder->model))};
    status_say(finder->status, _("Looking for a minibrot..."));
    errands_start(finder->errands, &kind, g_memdup2(&quest, sizeof quest));
}

/* Any other change calls the search off. */
static void update(GtkWidget *widget)
{
    const Finder *finder = state_of(widget);

    gtk_toggle_button_set_active(finder->toggle, FALSE);
    gtk_widget_set_sensitive(widget, fractal_recipe_has_minibrots(model_get_recipe(finder->model)));
}

static void clear(Finder *finder)
{
    g_clear_pointer(&finder->errands, errands_free);
}

GtkWidget *minibrot_button_new(Model *model, GtkWidget *status)
{
    GtkWidget *widget = gtk_toggle_button_new_with_mnemonic(_("Find Mini_brot"));
    Finder *finder = attach_state(widget, sizeof *finder, G_CALLBACK(clear));

    *finder = (Finder){model, GTK_TOGGLE_BUTTON(widget), status, errands_new(1, finder)};
    gtk_widget_set_tooltip_text(
        widget,
        _("Go to the nearest small copy of the Mandelbrot set; again, to a far smaller one"));
    g_signal_connect_swapped(widget, "toggled", G_CALLBACK(toggle), finder);
    follow_model(model, update, widget);
    return widget;
}
