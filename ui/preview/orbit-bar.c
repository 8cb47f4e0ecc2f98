#include "preview/orbit-bar.h"

#include "panel/destination.h"
#include "preview/orbit-overlay.h"
#include "preview/status.h"

#define MOST_STEPS 200
/* The read-out follows the pointer, so it cannot wait for more. */
#define MOST_ITERATIONS 200000

typedef struct {
    Canvas *canvas;
    GtkWidget *toggle, *destination, *status, *steps, *split, *verdict;
    FractalTrace *trace; /* NULL while the mode is off */
    gdouble re, im;
    gboolean dragging;
} Bar;

static const FractalRecipe *recipe_of(const Bar *bar)
{
    return model_get_recipe(canvas_get_model(bar->canvas));
}

static gchar *describe(const FractalTrace *trace, gboolean may_converge)
{
    if (trace->escape >= 0 && may_converge)
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "ends after %d step",
                                           "ends after %d steps", (gulong)trace->escape),
                               trace->escape);
    if (trace->escape >= 0)
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "escapes after %d step",
                                           "escapes after %d steps", (gulong)trace->escape),
                               trace->escape);
    if (trace->period > 0)
        return g_strdup_printf(_("falls into a cycle of period %u"), trace->period);
    return g_strdup(_("stays, with no cycle in sight"));
}

static void update(GtkWidget *widget)
{
    Bar *bar = state_of(widget);
    const FractalPlaneSettings *plane = fractal_recipe_get_plane(recipe_of(bar), NULL);
    const gboolean on = plane && gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(bar->toggle));

    gtk_widget_set_sensitive(bar->toggle, plane != NULL);
    g_clear_pointer(&bar->trace, fractal_trace_free);
    gtk_widget_set_visible(widget, on);
    gtk_widget_queue_draw(GTK_WIDGET(bar->canvas));
    if (!on)
        return;

    g_autoptr(FractalRecipe) recipe = fractal_recipe_copy(recipe_of(bar));
    if (fractal_recipe_get_number(recipe, "max-iterations") > MOST_ITERATIONS)
        fractal_recipe_set_number(recipe, "max-iterations", MOST_ITERATIONS, NULL);
    bar->trace = fractal_recipe_trace(recipe, bar->re, bar->im,
                                      (gint)gtk_range_get_value(GTK_RANGE(bar->steps)), NULL);
    gtk_widget_set_sensitive(bar->split,
                             fractal_formula_get_traits(plane->formula.formula)->takes_power);

    g_autofree gchar *verdict =
        bar->trace ? describe(bar->trace, plane->formula.iterator != NULL) : g_strdup("");
    g_autofree gchar *text = g_strdup_printf("%.4g%+.4gi %s", bar->re, bar->im, verdict);
    gtk_label_set_text(GTK_LABEL(bar->verdict), text);
}

static gboolean drag(GtkWidget *widget, const GdkEvent *event)
{
    Bar *bar = state_of(widget);
    g_autofree gchar *re = NULL;
    g_autofree gchar *im = NULL;
    gdouble x = 0, y = 0, u = 0, v = 0;

    if (!bar->dragging || !bar->trace)
        return FALSE;
    gdk_event_get_coords(event, &x, &y);
    canvas_to_view(bar->canvas, x, y, &u, &v);
    fractal_recipe_locate(recipe_of(bar), u, v, &re, &im);
    bar->re = g_ascii_strtod(re, NULL);
    bar->im = g_ascii_strtod(im, NULL);
    update(widget);
    return FALSE;
}

/* The other buttons still move the view. */
static gboolean click(GtkWidget *widget, const GdkEvent *event)
{
    Bar *bar = state_of(widget);
    const gboolean was_dragging = bar->dragging;

    if (event->button.button != 1)
        return FALSE;
    bar->dragging = event->type != GDK_BUTTON_RELEASE && gtk_widget_get_visible(widget) &&
                    !(event->button.state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK));
    drag(widget, event);
    return bar->dragging || was_dragging;
}

static gboolean draw(GtkWidget *widget, const GdkEventExpose *event)
{
    const Bar *bar = state_of(widget);

    if (!bar->trace)
        return FALSE;

    const GdkRectangle area = canvas_get_area(bar->canvas);
    const OrbitOverlay overlay = {recipe_of(bar), bar->trace, bar->re, bar->im,
                                  gtk_widget_get_sensitive(bar->split) &&
                                      gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(bar->split))};
    cairo_t *cr = gdk_cairo_create(event->window);

    orbit_overlay_draw(&overlay, cr, &area);
    cairo_destroy(cr);
    return FALSE;
}

static void add_path(const Bar *bar)
{
    const Host *host = model_get_host(canvas_get_model(bar->canvas));
    const Outcome outcome = destination_get(bar->destination);
    g_autoptr(GError) error = NULL;

    if (!bar->trace)
        return;

    const gsize n = bar->trace->n_points;
    g_autofree gdouble *points = g_memdup2(bar->trace->points, 2 * n * sizeof *points);
    if (!orbit_overlay_project(recipe_of(bar), outcome.width, outcome.height, points, n))
        return;
    status_say(bar->status,
               host->add_path(host->data, outcome.action == ACTION_UPDATE_LAYER, points, n, &error)
                   ? _("The orbit is now a path of the image.")
                   : error->message);
}

static void clear(Bar *bar)
{
    g_clear_pointer(&bar->trace, fractal_trace_free);
}

static GtkWidget *new_controls(Bar *bar)
{
    GtkWidget *line = gtk_hbox_new(FALSE, SPACING),
              *button = gtk_button_new_with_mnemonic(_("Add as Pat_h"));

    bar->steps = gtk_hscale_new_with_range(0, MOST_STEPS, 1);
    bar->split = gtk_check_button_new_with_mnemonic(_("Sp_lit"));
    bar->verdict = new_label("", NULL);
    gtk_range_set_value(GTK_RANGE(bar->steps), 30);
    gtk_scale_set_value_pos(GTK_SCALE(bar->steps), GTK_POS_RIGHT);
    gtk_widget_set_size_request(bar->steps, 150, -1);
    gtk_label_set_ellipsize(GTK_LABEL(bar->verdict), PANGO_ELLIPSIZE_START);
    gtk_misc_set_padding(GTK_MISC(bar->verdict), SPACING, 0);
    gtk_widget_set_tooltip_text(bar->steps, _("How many steps of the orbit to show"));
    gtk_widget_set_tooltip_text(
        bar->split, _("Show each step as the squaring, in blue, and the adding of c, in yellow"));
    gtk_widget_set_tooltip_text(button, _("Add the orbit to the image as a path"));
    gtk_widget_set_sensitive(button, model_get_host(canvas_get_model(bar->canvas))->image >= 0);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(add_path), bar);
    pack(line, new_label(_("_Steps"), bar->steps), FALSE);
    pack(line, bar->steps, FALSE);
    pack(line, bar->split, FALSE);
    pack(line, gtk_vseparator_new(), FALSE);
    pack(line, bar->verdict, TRUE);
    pack(line, button, FALSE);
    gtk_widget_show_all(line);
    return line;
}

GtkWidget *orbit_bar_new(Canvas *canvas, GtkWidget *toggle, GtkWidget *destination,
                         GtkWidget *status)
{
    GtkWidget *widget = gtk_vbox_new(FALSE, 0);
    Bar *bar = attach_state(widget, sizeof *bar, G_CALLBACK(clear));

    *bar = (Bar){canvas, toggle, destination, status, .re = -0.12, .im = 0.75};
    pack(widget, new_controls(bar), FALSE);
    gtk_widget_set_no_show_all(widget, TRUE);
    gtk_widget_set_tooltip_text(toggle, _("Drag a point about, and watch its orbit"));
    connect_for(toggle, "toggled", G_CALLBACK(update), widget);
    connect_for(bar->steps, "value-changed", G_CALLBACK(update), widget);
    connect_for(bar->split, "toggled", G_CALLBACK(update), widget);
    connect_for(canvas, "button-press-event", G_CALLBACK(click), widget);
    connect_for(canvas, "button-release-event", G_CALLBACK(click), widget);
    connect_for(canvas, "motion-notify-event", G_CALLBACK(drag), widget);
    g_signal_connect_object(canvas, "expose-event", G_CALLBACK(draw), widget,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    follow_model(canvas_get_model(canvas), update, widget);
    return widget;
}
