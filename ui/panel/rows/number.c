#include "panel/rows/number.h"

#include "panel/swatch.h"

#define NUMBER_CHARS 8
#define LEAST_SLIDER 80
#define STRIP_HEIGHT 6

typedef struct {
    RowNumber number;
    gboolean updating;
} Spin;

static const FractalColumn *column_of(RowNumber number)
{
    return &rows_get_key(number.rows)->rows->columns[number.column];
}

static gdouble value_of(RowNumber number)
{
    const FractalRow *row = rows_get_row(number.rows);

    return row ? fractal_row_get(row, number.column, number.index) : 0;
}

static const gchar *print(gdouble value, gchar text[G_ASCII_DTOSTR_BUF_SIZE])
{
    return g_ascii_formatd(text, G_ASCII_DTOSTR_BUF_SIZE, "%.6g", ABS(value) < 1e-12 ? 0 : value);
}

static gboolean show_value(GtkSpinButton *button)
{
    gchar text[G_ASCII_DTOSTR_BUF_SIZE];

    gtk_entry_set_text(GTK_ENTRY(button), print(gtk_spin_button_get_value(button), text));
    return TRUE;
}

/* A spin button reads its text back when it loses the focus, which must not round the row. */
static void edit(GtkWidget *button)
{
    const Spin *spin = state_of(button);
    const RowNumber number = spin->number;
    gchar new[G_ASCII_DTOSTR_BUF_SIZE], old[G_ASCII_DTOSTR_BUF_SIZE];

    print(gtk_spin_button_get_value(GTK_SPIN_BUTTON(button)), new);
    if (!spin->updating && !g_str_equal(new, print(value_of(number), old)))
        rows_set(number.rows, number.column, number.index, g_ascii_strtod(new, NULL));
}

static void update(GtkWidget *button)
{
    Spin *spin = state_of(button);

    if (!gtk_widget_get_mapped(button))
        return;
    spin->updating = TRUE;
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(button), value_of(spin->number));
    spin->updating = FALSE;
}

static GtkWidget *tie(GtkWidget *button, RowNumber number)
{
    Spin *spin = attach_state(button, sizeof *spin, NULL);

    spin->number = number;
    g_object_set(button, "numeric", FALSE, "update-policy", GTK_UPDATE_IF_VALID, "width-chars",
                 NUMBER_CHARS, NULL);
    g_signal_connect(button, "output", G_CALLBACK(show_value), NULL);
    g_signal_connect(button, "value-changed", G_CALLBACK(edit), NULL);
    g_signal_connect_after(button, "map", G_CALLBACK(update), NULL);
    connect_for(number.rows, "changed", G_CALLBACK(update), button);
    return without_wheel(button);
}

static gdouble step_of(const FractalColumn *column)
{
    return column->prefers_whole ? 1 : 0.01;
}

GtkWidget *row_number_new_spin(RowNumber number)
{
    const FractalColumn *column = column_of(number);

    return tie(gimp_spin_button_new_with_range(column->min, column->max, step_of(column)), number);
}

/* A drag is one step of the history. */
static gboolean mark_gesture(Model *model, const GdkEventButton *event)
{
    if (event->type == GDK_BUTTON_PRESS)
        model_begin_gesture(model);
    else if (event->type == GDK_BUTTON_RELEASE)
        model_end_gesture(model);
    return FALSE;
}

/* The gradient, under the slider's track. */
static gboolean draw_strip(GtkWidget *scale, const GdkEventExpose *event, const Model *model)
{
    cairo_t *cr = gdk_cairo_create(event->window);
    GtkAllocation area;
    gint knob = 0;

    gtk_widget_get_allocation(scale, &area);
    gtk_widget_style_get(scale, "slider-length", &knob, NULL);
    for (gint x = 0; x < area.width; x++) {
        const gdouble share = (x - knob / 2.0) / MAX(area.width - knob, 1);
        const GimpRGB color = swatch_get_color(model_get_design(model), CLAMP(share, 0, 1));

        gimp_cairo_set_source_rgba(cr, &color);
        cairo_rectangle(cr, area.x + x, area.y + area.height - STRIP_HEIGHT, 1, STRIP_HEIGHT);
        cairo_fill(cr);
    }
    cairo_destroy(cr);
    return FALSE;
}

static void add_strip(GtkWidget *scale, Model *model)
{
    GtkRequisition size;

    gtk_widget_size_request(scale, &size);
    gtk_widget_set_size_request(scale, LEAST_SLIDER, size.height + 2 * STRIP_HEIGHT);
    g_signal_connect(scale, "expose-event", G_CALLBACK(draw_strip), model);
    follow_model(model, gtk_widget_queue_draw, scale);
}

GtkWidget *row_number_add_slider(RowNumber number, GtkTable *table, guint line, const gchar *text)
{
    const FractalColumn *column = column_of(number);
    Model *model = rows_get_model(number.rows);
    GtkObject *entry = gimp_scale_entry_new(
        table, 0, (gint)line, "", LEAST_SLIDER, NUMBER_CHARS, value_of(number), column->slider_min,
        column->slider_max, step_of(column), column->prefers_whole ? 1 : 0.1, 3, FALSE, column->min,
        column->max, column->help ? _(column->help) : NULL, NULL);
    GtkWidget *scale = without_wheel(GIMP_SCALE_ENTRY_SCALE(entry));

    gtk_range_set_round_digits(GTK_RANGE(scale), column->prefers_whole ? 0 : 3);
    g_signal_connect_swapped(scale, "button-press-event", G_CALLBACK(mark_gesture), model);
    g_signal_connect_swapped(scale, "button-release-event", G_CALLBACK(mark_gesture), model);
    if (column->is_color)
        add_strip(scale, model);
    tie(GIMP_SCALE_ENTRY_SPINBUTTON(entry), number);
    /* An underscore in a name is no mnemonic. */
    gtk_label_set_text(GIMP_SCALE_ENTRY_LABEL(entry), text);
    return GIMP_SCALE_ENTRY_LABEL(entry);
}
