#include "preview/status.h"

#include "catalog/plane-tools.h"
#include "model/task.h"

#include <math.h>

#define TICK 100
/* Magnification 1 is this height, which shows all of the Mandelbrot set. */
#define WHOLE_HEIGHT 2.6

typedef struct {
    Canvas *canvas;
    GtkLabel *text, *zoom;
    GtkProgressBar *bar;
    TaskRunner *runner;
    gchar *point;
    const gchar *hint; /* shows in place of the point; or NULL */
    gdouble x, y;      /* of the pointer; negative when it is away */
    guint ticker;
    gint64 quiet_until;
} Status;

typedef struct {
    FractalRecipe *recipe;
    gdouble u, v;
    guint32 count;
    gchar *point;
} CountRequest;

static gboolean find_count(gpointer request, FractalEngine *engine, GCancellable *cancellable,
                           GError **error)
{
    CountRequest *asked = request;

    return fractal_count_at(engine, asked->recipe, asked->u, asked->v, &asked->count, cancellable,
                            error);
}

static void show_count(gpointer request, const GError *error, gpointer owner)
{
    const CountRequest *asked = request;
    const Status *status = owner;

    if (error || g_strcmp0(asked->point, status->point) != 0)
        return;

    g_autofree gchar *text =
        asked->count >= fractal_recipe_get_number(asked->recipe, "max-iterations")
            ? g_strdup_printf(_("%s    inside"), asked->point)
            : g_strdup_printf(_("%s    count %u"), asked->point, asked->count);
    gtk_label_set_text(status->text, text);
}

static void count_request_free(gpointer request)
{
    CountRequest *asked = request;

    fractal_recipe_free(asked->recipe);
    g_free(asked->point);
    g_free(asked);
}

static void ask_count(const Status *status, const FractalRecipe *recipe, gdouble u, gdouble v)
{
    static const TaskKind kind = {find_count, show_count, count_request_free};
    const CountRequest asked = {fractal_recipe_copy(recipe), u, v, 0, g_strdup(status->point)};

    fractal_recipe_set_number(asked.recipe, "max-iterations", canvas_get_limit(status->canvas),
                              NULL);
    task_runner_start(status->runner, &kind, g_memdup2(&asked, sizeof asked));
}

static void show_point(Status *status)
{
    const FractalRecipe *recipe = model_get_recipe(canvas_get_model(status->canvas));
    gdouble u = 0, v = 0;

    if (!status->runner || g_get_monotonic_time() < status->quiet_until)
        return;

    g_autofree gchar *before = g_steal_pointer(&status->point);
    if (status->hint || status->x < 0 ||
        !canvas_to_view(status->canvas, status->x, status->y, &u, &v)) {
        gtk_label_set_text(status->text, status->hint
                                             ? status->hint
                                             : _(fractal_recipe_get_navigator(recipe)->hint));
        return;
    }
    status->point = fractal_recipe_describe_place(recipe, u, v);
    if (g_strcmp0(before, status->point) != 0)
        gtk_label_set_text(status->text, status->point);
    /* The picture comes first. Its frames bring this round again. */
    if (canvas_get_limit(status->canvas) > 0 && canvas_get_progress(status->canvas) > 0)
        ask_count(status, recipe, u, v);
}

static void show_zoom(const Status *status)
{
    const FractalRecipe *recipe = model_get_recipe(canvas_get_model(status->canvas));
    const gdouble power = fractal_recipe_get_depth(recipe) + log10(WHOLE_HEIGHT);
    const guint32 limit = canvas_get_limit(status->canvas);
    g_autofree gchar *zoom =
        power < 5 ? g_strdup_printf(power < 2 ? "%.2g" : "%.0f", pow(10, power))
                  : g_strdup_printf("%.1fe%.0f", pow(10, power - floor(power)), floor(power));
    g_autofree gchar *text = limit > 0 ? g_strdup_printf(_("Zoom %s\u00d7, limit %u"), zoom, limit)
                                       : g_strdup_printf(_("Zoom %s\u00d7"), zoom);

    gtk_label_set_text(status->zoom, text);
}

static gboolean tick(gpointer data)
{
    Status *status = data;
    const gdouble progress = canvas_get_progress(status->canvas);

    gtk_progress_bar_set_fraction(status->bar, progress < 1 ? progress : 0);
    if (progress >= 1)
        status->ticker = 0;
    return progress < 1;
}

static void update(GtkWidget *widget)
{
    Status *status = state_of(widget);

    show_point(status);
    show_zoom(status);
    if (!status->ticker && status->runner)
        status->ticker = g_timeout_add(TICK, tick, status);
}

static gboolean track(GtkWidget *widget, const GdkEvent *event)
{
    Status *status = state_of(widget);

    gdk_event_get_coords(event, &status->x, &status->y);
    if (event->type == GDK_LEAVE_NOTIFY)
        status->x = -1;
    show_point(status);
    return FALSE;
}

void status_say(GtkWidget *widget, const gchar *message)
{
    Status *status = state_of(widget);

    g_clear_pointer(&status->point, g_free);
    status->quiet_until =
        g_get_monotonic_time() + 60 * G_TIME_SPAN_MILLISECOND * g_utf8_strlen(message, -1);
    gtk_label_set_text(status->text, message);
    gtk_widget_set_tooltip_text(GTK_WIDGET(status->text), message);
}

void status_set_hint(GtkWidget *widget, const gchar *hint)
{
    Status *status = state_of(widget);

    status->hint = hint;
    show_point(status);
}

static void clear(Status *status)
{
    g_clear_pointer(&status->runner, task_runner_free);
    g_clear_pointer(&status->point, g_free);
    g_clear_handle_id(&status->ticker, g_source_remove);
}

GtkWidget *status_new(Canvas *canvas)
{
    GtkWidget *widget = gtk_hbox_new(FALSE, 2 * SPACING);
    Status *status = attach_state(widget, sizeof *status, G_CALLBACK(clear));

    *status = (Status){.canvas = canvas,
                       .text = GTK_LABEL(new_label("", NULL)),
                       .zoom = GTK_LABEL(gtk_label_new(NULL)),
                       .bar = GTK_PROGRESS_BAR(gtk_progress_bar_new()),
                       .runner = task_runner_new(1, status),
                       .x = -1};
    gtk_label_set_ellipsize(status->text, PANGO_ELLIPSIZE_END);
    gtk_widget_set_size_request(GTK_WIDGET(status->bar), 80, 12);
    pack(widget, GTK_WIDGET(status->text), TRUE);
    pack(widget, GTK_WIDGET(status->zoom), FALSE);
    pack(widget, GTK_WIDGET(status->bar), FALSE);
    connect_for(canvas, "motion-notify-event", G_CALLBACK(track), widget);
    connect_for(canvas, "leave-notify-event", G_CALLBACK(track), widget);
    connect_for(canvas, "shown", G_CALLBACK(update), widget);
    follow_model(canvas_get_model(canvas), update, widget);
    return widget;
}
