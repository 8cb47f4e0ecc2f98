#include "preview/random-button.h"

#include "catalog/settings.h"
#include "model/task.h"
#include "preview/status.h"

/* Only the shape of the picture matters. */
#define HEIGHT 360

typedef struct {
    Model *model;
    GtkWidget *status;
    TaskRunner *runner;
} Inventor;

typedef struct {
    Design from;
    gint width;
    guint32 seed;
    FractalRecipe *found;
    GCancellable *cancellable;
} Invention;

static gboolean invent(gpointer request, FractalEngine *engine, GCancellable *cancellable,
                       GError **error)
{
    Invention *invention = request;
    const FractalPicture picture = {invention->from.recipe, invention->from.palette,
                                    invention->width, HEIGHT};

    invention->cancellable = cancellable;
    invention->found =
        fractal_vary(engine, &picture, FRACTAL_ASPECT_NEW, 1, invention->seed, cancellable, error);
    return invention->found != NULL;
}

static void arrive(gpointer request, const GError *error, gpointer owner)
{
    const Invention *invention = request;
    const Inventor *inventor = owner;
    g_autoptr(GError) refusal = NULL;

    if (is_cancellation(error) || g_cancellable_is_cancelled(invention->cancellable))
        return;
    if (error || !model_replace(inventor->model, invention->found, &refusal))
        status_say(inventor->status, error ? error->message : refusal->message);
}

static void invention_free(gpointer request)
{
    Invention *invention = request;

    design_clear(&invention->from);
    g_clear_pointer(&invention->found, fractal_recipe_free);
    g_free(invention);
}

static void start(const Inventor *inventor)
{
    static const TaskKind kind = {invent, arrive, invention_free};
    const gdouble width = HEIGHT * model_get_aspect(inventor->model);
    const Invention invention = {.from = design_copy(model_get_design(inventor->model)),
                                 .width = (gint)CLAMP(width, 1, 100 * HEIGHT),
                                 .seed = g_random_int()};

    task_runner_start(inventor->runner, &kind, g_memdup2(&invention, sizeof invention));
}

/* Any other change calls the work off. */
static void update(GtkWidget *button)
{
    const Inventor *inventor = state_of(button);
    const FractalRecipe *recipe = model_get_recipe(inventor->model);

    if (inventor->runner)
        task_runner_cancel(inventor->runner);
    gtk_widget_set_visible(button, fractal_recipe_get_renderer(recipe)->variety->invent != NULL);
}

static void clear(Inventor *inventor)
{
    g_clear_pointer(&inventor->runner, task_runner_free);
}

GtkWidget *random_button_new(Model *model, GtkWidget *status)
{
    GtkWidget *button = gtk_button_new_with_mnemonic(_("Ra_ndom"));
    Inventor *inventor = attach_state(button, sizeof *inventor, G_CALLBACK(clear));

    *inventor =
        (Inventor){model, status, task_runner_new(model_get_host(model)->threads, inventor)};
    gtk_widget_set_no_show_all(button, TRUE);
    gtk_widget_set_tooltip_text(button,
                                _("Make a new fractal of this type; Back returns to this one"));
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(start), inventor);
    follow_model(model, update, button);
    return button;
}
