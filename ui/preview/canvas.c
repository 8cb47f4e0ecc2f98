#include "preview/canvas.h"

#include "preview/composer.h"

#include <math.h>

#define LEAST_WIDTH 360
#define LEAST_HEIGHT 240
/* Cairo cannot scale a picture much further, and there would be nothing to see. */
#define MOST_ENLARGEMENT 4000.0

struct Canvas {
    GtkDrawingArea parent;
    Model *model;
    LivePreview *live;
    PreviewFrame *latest;
    PreviewFrame *sharp; /* the last frame at full size, which may still beat a newer, coarse one */
    Composer composer;
    cairo_surface_t *composed; /* NULL once anything has changed */
    guint look;                /* the model's, at its last change */
    guint timer;
    gchar *error;
    gint64 reported;
};

typedef struct {
    GtkDrawingAreaClass parent;
} CanvasClass;

G_DEFINE_TYPE(Canvas, canvas, GTK_TYPE_DRAWING_AREA)

GdkRectangle canvas_get_area(const Canvas *canvas)
{
    GtkAllocation allocation;

    gtk_widget_get_allocation(GTK_WIDGET(canvas), &allocation);
    const gdouble aspect = model_get_aspect(canvas->model);
    const gint width = (gint)CLAMP(round(allocation.height * aspect), 1, allocation.width);
    const gint height = (gint)CLAMP(round(allocation.width / aspect), 1, allocation.height);
    return (GdkRectangle){(allocation.width - width) / 2, (allocation.height - height) / 2, width,
                          height};
}

gboolean canvas_to_view(const Canvas *canvas, gdouble x, gdouble y, gdouble *u, gdouble *v)
{
    const GdkRectangle area = canvas_get_area(canvas);

    *u = (x + 0.5 - area.x - area.width / 2.0) / area.height;
    *v = (area.y + area.height / 2.0 - y - 0.5) / area.height;
    return fabs(*u) * area.height <= area.width / 2.0 && fabs(*v) <= 0.5;
}

static void redraw(Canvas *canvas)
{
    g_clear_pointer(&canvas->composed, cairo_surface_destroy);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static gboolean redraw_later(gpointer data)
{
    CANVAS(data)->timer = 0;
    redraw(data);
    return G_SOURCE_REMOVE;
}

/* Whether the last change was of the look, and the view is still that of the latest frame. */
static gboolean has_new_look_only(const Canvas *canvas)
{
    gdouble m[2][3];

    return canvas->look != model_get_look(canvas->model) &&
           fractal_recipe_relate(canvas->latest->recipe, model_get_recipe(canvas->model), m) &&
           fabs(m[0][0] - 1) + fabs(m[1][1] - 1) + fabs(m[0][2]) + fabs(m[1][2]) < 1e-9;
}

static void refresh(GtkWidget *widget)
{
    Canvas *canvas = CANVAS(widget);
    const GdkRectangle area = canvas_get_area(canvas);

    if (!canvas->live || !gtk_widget_get_realized(widget))
        return;
    live_preview_show(canvas->live, model_get_design(canvas->model), area.width, area.height,
                      model_get_look(canvas->model));
    /* Until its next frame comes, a solid's picture stays as it is. So does one that has not moved,
     * though the handles over it may have. */
    const gboolean fits = canvas->latest && canvas->latest->width == area.width &&
                          canvas->latest->height == area.height;
    if (fits && has_new_look_only(canvas))
        gtk_widget_queue_draw(widget);
    else if (!fits ||
             fractal_recipe_get_navigator(canvas->latest->recipe)->drag != FRACTAL_GESTURE_ORBIT)
        redraw(canvas);
    canvas->look = model_get_look(canvas->model);
}

static void receive(PreviewFrame *frame, const GError *error, gpointer data)
{
    Canvas *canvas = data;

    /* The last view, moved into place, says more than a frame with nothing in it yet. */
    if (frame && frame->is_blank && canvas->latest && canvas->latest->tag == frame->tag)
        return;
    g_clear_pointer(&canvas->latest, preview_frame_unref);
    if (!frame || frame->scale == 1 || (canvas->sharp && canvas->sharp->tag != frame->tag))
        g_clear_pointer(&canvas->sharp, preview_frame_unref);
    canvas->latest = frame ? preview_frame_ref(frame) : NULL;
    if (frame && frame->scale == 1)
        canvas->sharp = preview_frame_ref(frame);
    g_free(canvas->error);
    canvas->error = error ? g_strdup(error->message) : NULL;
    redraw(canvas);
    g_signal_emit_by_name(canvas, "shown");
}

/* From a frame's pixels to the picture's as it is now. Returns the size of a pixel; 0 if absurd. */
static gdouble place_frame(const Canvas *canvas, const PreviewFrame *frame,
                           const GdkRectangle *area, cairo_matrix_t *matrix)
{
    const gdouble unit = (gdouble)frame->scale / frame->height, h = area->height;
    const cairo_matrix_t to_view = {unit, 0, 0, -unit, -frame->width / 2.0 / frame->height, 0.5};
    gdouble m[2][3];

    if (!fractal_recipe_relate(frame->recipe, model_get_recipe(canvas->model), m)) {
        /* A solid cannot be moved into place, so its latest frame stays as it is. */
        if (frame != canvas->latest)
            return 0;
        memcpy(m, (const gdouble[2][3]){{1, 0, 0}, {0, 1, 0}}, sizeof m);
    }

    const cairo_matrix_t to_area = {h * m[0][0],
                                    -h * m[1][0],
                                    h * m[0][1],
                                    -h * m[1][1],
                                    h * m[0][2] + area->width / 2.0,
                                    h * (0.5 - m[1][2])};
    cairo_matrix_multiply(matrix, &to_view, &to_area);

    const gdouble size = sqrt(fabs(matrix->xx * matrix->yy - matrix->xy * matrix->yx));
    const gdouble distance = hypot(matrix->x0, matrix->y0) / size;
    return size > 0.05 && size < MOST_ENLARGEMENT && distance < 20000 ? size : 0;
}

static void paint_frame(cairo_t *cr, const PreviewFrame *frame, const cairo_matrix_t *matrix)
{
    cairo_save(cr);
    cairo_transform(cr, matrix);
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_NONE);
    cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
    cairo_set_source_surface(cr, frame->surface, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_rectangle(cr, 0, 0, cairo_image_surface_get_width(frame->surface),
                    cairo_image_surface_get_height(frame->surface));
    cairo_fill(cr);
    cairo_restore(cr);
}

void canvas_paint_checks(cairo_t *cr)
{
    guchar light = 0, dark = 0;
    GimpRGB light_color, dark_color;

    gimp_checks_get_shades(gimp_check_type(), &light, &dark);
    gimp_rgba_set_uchar(&light_color, light, light, light, 255);
    gimp_rgba_set_uchar(&dark_color, dark, dark, dark, 255);

    cairo_pattern_t *checks =
        gimp_cairo_checkerboard_create(cr, 4 << gimp_check_size(), &light_color, &dark_color);
    cairo_set_source(cr, checks);
    cairo_paint(cr);
    cairo_pattern_destroy(checks);
}

/* Composed here and sent once, since X servers scale pictures slowly and badly. */
static cairo_surface_t *compose(const Canvas *canvas, const GdkRectangle *area)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, area->width, area->height);
    cairo_t *cr = cairo_create(surface);
    cairo_matrix_t latest, sharp;
    const gdouble latest_size =
        canvas->latest ? place_frame(canvas, canvas->latest, area, &latest) : 0;
    const gdouble sharp_size = canvas->sharp ? place_frame(canvas, canvas->sharp, area, &sharp) : 0;

    cairo_set_source_rgb(cr, 0.1, 0.1, 0.1);
    cairo_paint(cr);
    if (canvas->latest && latest_size > 0)
        paint_frame(cr, canvas->latest, &latest);
    if (canvas->sharp && sharp_size > 0.5 && sharp_size < latest_size)
        paint_frame(cr, canvas->sharp, &sharp);
    cairo_destroy(cr);
    return surface;
}

static void paint_error(GtkWidget *widget, cairo_t *cr, const GdkRectangle *area)
{
    PangoLayout *layout = gtk_widget_create_pango_layout(widget, CANVAS(widget)->error);
    gint height = 0;

    pango_layout_set_width(layout, area->width * PANGO_SCALE * 3 / 4);
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    pango_layout_get_pixel_size(layout, NULL, &height);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_move_to(cr, area->x + area->width / 8.0, area->y + (area->height - height) / 2.0);
    pango_cairo_show_layout(cr, layout);
    g_object_unref(layout);
}

/* With G_MESSAGES_DEBUG=fractal-layer, this is how the dialog's speed is measured. */
static void report_delay(Canvas *canvas)
{
    const PreviewFrame *frame = canvas->latest;

    if (!frame || frame->asked_at == canvas->reported)
        return;
    canvas->reported = frame->asked_at;
    g_debug("first frame of %d x %d after %" G_GINT64_FORMAT " us", frame->width, frame->height,
            g_get_monotonic_time() - frame->asked_at);
}

static gboolean expose(GtkWidget *widget, GdkEventExpose *event)
{
    Canvas *canvas = CANVAS(widget);
    const GdkRectangle area = canvas_get_area(canvas);
    cairo_t *cr = gdk_cairo_create(event->window);

    if (!canvas->composed)
        canvas->composed =
            composer_finish(&canvas->composer, canvas->model, compose(canvas, &area));
    if (canvas->composer.is_waiting && !canvas->timer)
        canvas->timer = g_timeout_add(COMPOSER_PATIENCE, redraw_later, canvas);
    cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
    cairo_set_source_surface(cr, canvas->composed, area.x, area.y);
    gdk_cairo_rectangle(cr, &area);
    cairo_fill(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
    if (canvas->error)
        paint_error(widget, cr, &area);
    cairo_destroy(cr);
    report_delay(canvas);
    return FALSE;
}

static gboolean configure(GtkWidget *widget, G_GNUC_UNUSED GdkEventConfigure *event)
{
    refresh(widget);
    return FALSE;
}

static void dispose(GObject *object)
{
    Canvas *canvas = CANVAS(object);

    g_clear_pointer(&canvas->live, live_preview_free);
    g_clear_pointer(&canvas->latest, preview_frame_unref);
    g_clear_pointer(&canvas->sharp, preview_frame_unref);
    g_clear_pointer(&canvas->error, g_free);
    g_clear_pointer(&canvas->composed, cairo_surface_destroy);
    g_clear_handle_id(&canvas->timer, g_source_remove);
    G_OBJECT_CLASS(canvas_parent_class)->dispose(object);
}

static void canvas_class_init(CanvasClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->expose_event = expose;
    GTK_WIDGET_CLASS(class)->configure_event = configure;
    g_signal_new("shown", TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void canvas_init(Canvas *canvas)
{
    GtkWidget *widget = GTK_WIDGET(canvas);

    gtk_widget_set_size_request(widget, LEAST_WIDTH, LEAST_HEIGHT);
    gtk_widget_set_can_focus(widget, TRUE);
    gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                      GDK_POINTER_MOTION_MASK | GDK_POINTER_MOTION_HINT_MASK |
                                      GDK_SCROLL_MASK | GDK_KEY_PRESS_MASK | GDK_LEAVE_NOTIFY_MASK);
}

GtkWidget *canvas_new(Model *model)
{
    Canvas *canvas = g_object_new(TYPE_CANVAS, NULL);

    canvas->model = model;
    canvas->live = live_preview_new(model_get_host(model)->threads, receive, canvas);
    follow_model(model, refresh, GTK_WIDGET(canvas));
    return GTK_WIDGET(canvas);
}

Model *canvas_get_model(const Canvas *canvas)
{
    return canvas->model;
}

void canvas_set_destination(Canvas *canvas, gint width, gint height, gboolean is_update)
{
    model_set_aspect(canvas->model, (gdouble)width / height);
    if (canvas->live)
        live_preview_set_final_height(canvas->live, height);
    canvas->composer.is_update = is_update;
    refresh(GTK_WIDGET(canvas));
}

void canvas_set_alone(Canvas *canvas, gboolean is_alone)
{
    canvas->composer.is_alone = is_alone;
    redraw(canvas);
}

gdouble canvas_get_progress(const Canvas *canvas)
{
    return canvas->live ? live_preview_get_progress(canvas->live) : 1;
}

guint32 canvas_get_limit(const Canvas *canvas)
{
    return canvas->latest ? canvas->latest->limit : 0;
}

void canvas_stroke(cairo_t *cr)
{
    cairo_set_source_rgba(cr, 0, 0, 0, 0.6);
    cairo_set_line_width(cr, 3);
    cairo_stroke_preserve(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}
