#include "panel/thumbnails.h"

#include "catalog/preview.h"
#include "model/surface.h"
#include "model/task.h"

#define SECONDS 1.5

struct Thumbnails {
    const Host *host;
    TaskRunner *runner;
    GQueue waiting;   /* of widgets */
    GtkWidget *drawn; /* the one whose picture is under way; NULL if none, or if it is not wanted */
    gboolean busy;
    guint idle;
};

typedef struct {
    Thumbnails *thumbnails;
    Subject subject;
    gboolean is_asked;
    FractalRecipe *shown;
    cairo_surface_t *picture;
} Thumbnail;

typedef struct {
    Subject subject;
    cairo_surface_t *picture;
} Work;

static gboolean vary(Subject *subject, FractalEngine *engine, GCancellable *cancellable,
                     GError **error)
{
    const Design *design = &subject->design;
    const FractalPicture picture = {design->recipe, design->palette, 1, 1};
    g_autoptr(FractalRecipe) varied = fractal_vary(
        engine, &picture, subject->aspect, subject->amount, subject->seed, cancellable, error);

    if (!varied)
        return FALSE;
    if (!g_str_equal(fractal_recipe_get(varied, "gradient"),
                     fractal_recipe_get(design->recipe, "gradient")))
        g_clear_pointer(&subject->design.palette, fractal_palette_unref);
    fractal_recipe_swap(design->recipe, varied);
    return TRUE;
}

static gboolean draw(gpointer request, FractalEngine *engine, GCancellable *cancellable,
                     GError **error)
{
    Work *work = request;

    if (work->subject.amount > 0 && !vary(&work->subject, engine, cancellable, error))
        return FALSE;

    const FractalPicture picture = {work->subject.design.recipe, work->subject.design.palette,
                                    THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT};
    g_autoptr(FractalFrame) frame =
        fractal_render_thumbnail(engine, &picture, SECONDS, cancellable, error);
    if (frame)
        work->picture = surface_from_rgba(frame->pixels, frame->width, frame->height);
    return frame != NULL;
}

static void work_free(gpointer request)
{
    Work *work = request;

    design_clear(&work->subject.design);
    g_clear_pointer(&work->picture, cairo_surface_destroy);
    g_free(work);
}

static void go_on(Thumbnails *thumbnails);

static void deliver(gpointer request, G_GNUC_UNUSED const GError *error, gpointer owner)
{
    Work *work = request;
    Thumbnails *thumbnails = owner;
    GtkWidget *widget = g_steal_pointer(&thumbnails->drawn);

    if (widget) {
        Thumbnail *thumbnail = state_of(widget);

        g_clear_pointer(&thumbnail->picture, cairo_surface_destroy);
        thumbnail->picture = g_steal_pointer(&work->picture);
        thumbnail->shown = g_steal_pointer(&work->subject.design.recipe);
        gtk_widget_queue_draw(widget);
    }
    thumbnails->busy = FALSE;
    go_on(thumbnails);
}

static gboolean draw_next(gpointer data)
{
    static const TaskKind kind = {draw, deliver, work_free};
    Thumbnails *thumbnails = data;
    const Host *host = thumbnails->host;

    thumbnails->idle = 0;
    thumbnails->drawn = g_queue_pop_head(&thumbnails->waiting);
    if (!thumbnails->drawn)
        return G_SOURCE_REMOVE;

    const Thumbnail *thumbnail = state_of(thumbnails->drawn);
    Work work = {thumbnail->subject, NULL};
    work.subject.design = design_copy(&thumbnail->subject.design);
    if (!work.subject.design.palette)
        host->resolve_gradient(&work.subject.design, NULL);
    if (!host->resolve_trap(work.subject.design.recipe, host->image, NULL))
        fractal_recipe_take_role(work.subject.design.recipe, NULL, FRACTAL_ROLE_INPUT);
    thumbnails->busy = TRUE;
    task_runner_start(thumbnails->runner, &kind, g_memdup2(&work, sizeof work));
    return G_SOURCE_REMOVE;
}

static void go_on(Thumbnails *thumbnails)
{
    if (!thumbnails->busy && !thumbnails->idle)
        thumbnails->idle = g_idle_add(draw_next, thumbnails);
}

static void withdraw(GtkWidget *widget)
{
    Thumbnail *thumbnail = state_of(widget);
    Thumbnails *thumbnails = thumbnail->thumbnails;

    if (!thumbnail->is_asked)
        return;
    g_queue_remove(&thumbnails->waiting, widget);
    if (thumbnails->drawn == widget) {
        thumbnails->drawn = NULL;
        task_runner_cancel(thumbnails->runner);
    }
    thumbnail->is_asked = FALSE;
}

/* Black ink must show on them. */
static void paint_light_checks(cairo_t *cr)
{
    const GimpRGB light = {0.95, 0.95, 0.95, 1}, dark = {0.8, 0.8, 0.8, 1};
    cairo_pattern_t *checks = gimp_cairo_checkerboard_create(cr, GIMP_CHECK_SIZE, &light, &dark);

    cairo_set_source(cr, checks);
    cairo_paint(cr);
    cairo_pattern_destroy(checks);
}

static gboolean expose(GtkWidget *widget, const GdkEventExpose *event)
{
    Thumbnail *thumbnail = state_of(widget);
    cairo_t *cr = gdk_cairo_create(event->window);
    GtkAllocation place;

    if (!thumbnail->is_asked && !thumbnail->shown && thumbnail->subject.design.recipe) {
        thumbnail->is_asked = TRUE;
        g_queue_push_tail(&thumbnail->thumbnails->waiting, widget);
        go_on(thumbnail->thumbnails);
    }
    gtk_widget_get_allocation(widget, &place);
    cairo_translate(cr, place.x + (place.width - THUMBNAIL_WIDTH) / 2.0 - place.width % 2 / 2.0,
                    place.y);
    cairo_rectangle(cr, 0, 0, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT);
    cairo_clip(cr);
    if (thumbnail->picture) {
        paint_light_checks(cr);
        cairo_set_source_surface(cr, thumbnail->picture, 0, 0);
        cairo_paint(cr);
    }
    cairo_set_source_rgba(cr, 0.4, 0.4, 0.4, thumbnail->shown && thumbnail->picture ? 0 : 0.6);
    cairo_paint(cr);
    cairo_destroy(cr);
    return FALSE;
}

static void clear(GtkWidget *widget)
{
    Thumbnail *thumbnail = state_of(widget);

    withdraw(widget);
    design_clear(&thumbnail->subject.design);
    g_clear_pointer(&thumbnail->shown, fractal_recipe_free);
    g_clear_pointer(&thumbnail->picture, cairo_surface_destroy);
}

GtkWidget *thumbnail_new(Thumbnails *thumbnails)
{
    GtkWidget *widget = gtk_drawing_area_new();

    ((Thumbnail *)attach_state(widget, sizeof(Thumbnail), NULL))->thumbnails = thumbnails;
    gtk_widget_set_has_window(widget, FALSE);
    gtk_widget_set_size_request(widget, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT);
    g_signal_connect(widget, "expose-event", G_CALLBACK(expose), NULL);
    g_signal_connect(widget, "destroy", G_CALLBACK(clear), NULL);
    return widget;
}

void thumbnail_show(GtkWidget *widget, const Subject *subject)
{
    Thumbnail *thumbnail = state_of(widget);

    withdraw(widget);
    design_clear(&thumbnail->subject.design);
    g_clear_pointer(&thumbnail->shown, fractal_recipe_free);
    thumbnail->subject = *subject;
    thumbnail->subject.design = design_copy(&subject->design);
    gtk_widget_queue_draw(widget);
}

const FractalRecipe *thumbnail_get_recipe(GtkWidget *widget)
{
    return ((Thumbnail *)state_of(widget))->shown;
}

GtkWidget *thumbnail_button_new(Thumbnails *thumbnails, const gchar *title, FractalRecipe *recipe)
{
    GtkWidget *button = gtk_button_new(), *box = gtk_vbox_new(FALSE, 1);
    GtkWidget *picture = thumbnail_new(thumbnails), *label = gtk_label_new(title);

    if (recipe)
        thumbnail_show(picture, &(Subject){.design = {recipe, NULL}});
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_SCALE, PANGO_SCALE_SMALL, -1);
    pack(box, picture, FALSE);
    pack(box, label, FALSE);
    gtk_container_add(GTK_CONTAINER(button), box);
    gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
    gtk_widget_set_tooltip_text(button, title);
    return button;
}

Thumbnails *thumbnails_new(const Host *host)
{
    Thumbnails *thumbnails = g_new0(Thumbnails, 1);

    thumbnails->host = host;
    thumbnails->runner = task_runner_new(host->threads, thumbnails);
    return thumbnails;
}

void thumbnails_free(Thumbnails *thumbnails)
{
    task_runner_free(thumbnails->runner);
    g_clear_handle_id(&thumbnails->idle, g_source_remove);
    g_queue_clear(&thumbnails->waiting);
    g_free(thumbnails);
}
