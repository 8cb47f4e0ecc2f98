#include "preview/minibrot-button.h"

#include "catalog/plane-tools.h"
#include "model/task.h"
#include "preview/status.h"

typedef struct {
    Model *model;
    GtkToggleButton *toggle;
    GtkWidget *status;
    TaskRunner *runner;
} Finder;

typedef struct {
    FractalRecipe *from, *found;
    GCancellable *cancellable;
} Search;

static gboolean find(gpointer request, FractalEngine *engine, GCancellable *cancellable,
                     GError **error)
{
    Search *search = request;

    search->cancellable = cancellable;
    search->found = fractal_find_minibrot(engine, search->from, cancellable, error);
    return search->found != NULL;
}

static void arrive(gpointer request, const GError *error, gpointer owner)
{
    const Search *search = request;
    const Finder *finder = owner;

    if (is_cancellation(error) || g_cancellable_is_cancelled(search->cancellable))
        return;
    gtk_toggle_button_set_active(finder->toggle, FALSE);
    status_say(finder->status, error ? error->message : "");
    if (!error)
        model_replace(finder->model, search->found, NULL);
}

static void search_free(gpointer request)
{
    Search *search = request;

    fractal_recipe_free(search->from);
    g_clear_pointer(&search->found, fractal_recipe_free);
    g_free(search);
}

static void toggle(const Finder *finder)
{
    static const TaskKind kind = {find, arrive, search_free};

    if (!gtk_toggle_button_get_active(finder->toggle)) {
        task_runner_cancel(finder->runner);
        return;
    }

    const Search search = {.from = fractal_recipe_copy(model_get_recipe(finder->model))};
    status_say(finder->status, _("Looking for a minibrot..."));
    task_runner_start(finder->runner, &kind, g_memdup2(&search, sizeof search));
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
    g_clear_pointer(&finder->runner, task_runner_free);
}

GtkWidget *minibrot_button_new(Model *model, GtkWidget *status)
{
    GtkWidget *widget = gtk_toggle_button_new_with_mnemonic(_("Find Mini_brot"));
    Finder *finder = attach_state(widget, sizeof *finder, G_CALLBACK(clear));

    *finder = (Finder){model, GTK_TOGGLE_BUTTON(widget), status, task_runner_new(1, finder)};
    gtk_widget_set_tooltip_text(
        widget,
        _("Go to the nearest small copy of the Mandelbrot set; again, to a far smaller one"));
    g_signal_connect_swapped(widget, "toggled", G_CALLBACK(toggle), finder);
    follow_model(model, update, widget);
    return widget;
}
