#include "panel/swatch.h"

#include "preview/canvas.h"

#include <math.h>

/* In pixels. A drag up or down doubles the cycles in the first, but only after the second. */
#define DOUBLING 90.0
#define SLACK 12.0

typedef struct {
    Model *model;
    gdouble x, y, cycles, offset; /* when the drag began */
} Swatch;

static gdouble find_position(const FractalRecipe *recipe, gdouble share)
{
    const gchar *repeat = fractal_recipe_get(recipe, "repeat");
    const gdouble x = share * fractal_recipe_get_number(recipe, "cycles") +
                      fractal_recipe_get_number(recipe, "offset");
    const gdouble position = g_str_equal(repeat, "none")       ? CLAMP(x, 0, 1)
                             : g_str_equal(repeat, "sawtooth") ? x - floor(x)
                                                               : fabs(remainder(x, 2));

    return fractal_recipe_get_number(recipe, "reverse") > 0 ? 1 - position : position;
}

GimpRGB swatch_get_color(const Design *design, gdouble share)
{
    gdouble rgba[4];

    fractal_palette_sample(design->palette, find_position(design->recipe, share), rgba);
    return (GimpRGB){rgba[0], rgba[1], rgba[2], rgba[3]};
}

static gint width_of(GtkWidget *widget)
{
    GtkAllocation allocation;

    gtk_widget_get_allocation(widget, &allocation);
    return allocation.width;
}

static gboolean draw(GtkWidget *widget, const GdkEventExpose *event, const Swatch *swatch)
{
    const Design *design = model_get_design(swatch->model);
    cairo_t *cr = gdk_cairo_create(event->window);

    canvas_paint_checks(cr);
    for (gint x = 0, width = width_of(widget); x < width; x++) {
        const GimpRGB color = swatch_get_color(design, (x + 0.5) / width);

        cairo_set_source_rgba(cr, color.r, color.g, color.b,
                              gtk_widget_is_sensitive(widget) ? color.a : 0.2);
        cairo_rectangle(cr, x, event->area.y, 1, event->area.height);
        cairo_fill(cr);
    }
    cairo_destroy(cr);
    return TRUE;
}

static gboolean press(G_GNUC_UNUSED GtkWidget *widget, const GdkEventButton *event, Swatch *swatch)
{
    const FractalRecipe *recipe = model_get_recipe(swatch->model);

    *swatch =
        (Swatch){swatch->model, event->x, event->y, fractal_recipe_get_number(recipe, "cycles"),
                 fractal_recipe_get_number(recipe, "offset")};
    model_end_gesture(swatch->model);
    return TRUE;
}

/* The colour that was gripped stays under the pointer. */
static gboolean drag(GtkWidget *widget, const GdkEventMotion *event, const Swatch *swatch)
{
    const gdouble width = width_of(widget), rise = swatch->y - event->y;
    const gdouble factor = exp2(-copysign(MAX(fabs(rise) - SLACK, 0), rise) / DOUBLING);
    const gdouble cycles =
        factor == 1 ? swatch->cycles : round(1000 * swatch->cycles * factor) / 1000;
    const gdouble offset =
        swatch->offset + (swatch->x * swatch->cycles - event->x * cycles) / width;

    model_set_pair(swatch->model, (const gchar *[]){"offset", "cycles"},
                   (gdouble[]){round(1000 * offset) / 1000, cycles});
    return TRUE;
}

static void set_cursor(GtkWidget *widget)
{
    GdkCursor *cursor = gdk_cursor_new_for_display(gtk_widget_get_display(widget), GDK_FLEUR);

    gdk_window_set_cursor(gtk_widget_get_window(widget), cursor);
    gdk_cursor_unref(cursor);
}

GtkWidget *swatch_new(Model *model)
{
    GtkWidget *widget = gtk_drawing_area_new();
    Swatch *swatch = attach_state(widget, sizeof *swatch, NULL);

    swatch->model = model;
    gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                      GDK_BUTTON1_MOTION_MASK);
    gtk_widget_set_tooltip_text(widget,
                                _("Drag sideways to shift the colors, up or down to stretch them"));
    g_signal_connect(widget, "expose-event", G_CALLBACK(draw), swatch);
    g_signal_connect(widget, "button-press-event", G_CALLBACK(press), swatch);
    g_signal_connect(widget, "motion-notify-event", G_CALLBACK(drag), swatch);
    g_signal_connect(widget, "realize", G_CALLBACK(set_cursor), NULL);
    follow_model(model, gtk_widget_queue_draw, widget);
    return widget;
}
