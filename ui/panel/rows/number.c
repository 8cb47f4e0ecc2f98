#include "panel/rows/number.h"

#include "panel/swatch.h"

#include <math.h>

#define NUMBER_CHARS 8
#define LEAST_SLIDER 80
#define STRIP_HEIGHT 6

/* The state of a spin button or a slider. */
typedef struct {
    RowNumber number;
    gboolean updating;
} Input;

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
    const Input *input = state_of(button);
    const RowNumber number = input->number;
    gchar new[G_ASCII_DTOSTR_BUF_SIZE], old[G_ASCII_DTOSTR_BUF_SIZE];

    print(gtk_spin_button_get_value(GTK_SPIN_BUTTON(button)), new);
    if (!input->updating && !g_str_equal(new, print(value_of(number), old)))
        rows_set(number.rows, number.column, number.index, g_ascii_strtod(new, NULL));
}

static void update(GtkWidget *button)
{
    Input *input = state_of(button);

    if (!gtk_widget_get_mapped(button))
        return;
    input->updating = TRUE;
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(button), value_of(input->number));
    input->updating = FALSE;
}

GtkWidget *row_number_new_spin(RowNumber number)
{
    const FractalColumn *column = column_of(number);
    GtkWidget *button =
        gimp_spin_button_new_with_range(column->min, column->max, column->prefers_whole ? 1 : 0.01);
    Input *input = attach_state(button, sizeof *input, NULL);

    input->number = number;
    g_object_set(button, "numeric", FALSE, "update-policy", GTK_UPDATE_IF_VALID, "width-chars",
                 NUMBER_CHARS, NULL);
    g_signal_connect(button, "output", G_CALLBACK(show_value), NULL);
    g_signal_connect(button, "value-changed", G_CALLBACK(edit), NULL);
    g_signal_connect_after(button, "map", G_CALLBACK(update), NULL);
    connect_for(number.rows, "changed", G_CALLBACK(update), button);
    return without_wheel(button);
}

/* GIMP's scale entry cannot be logarithmic and take numbers beyond its slider too. */
static gboolean is_logarithmic(const FractalColumn *column)
{
    return column->slider_min > 0 && column->slider_max >= 16 * column->slider_min &&
           !column->prefers_whole;
}

static gdouble position_of(const FractalColumn *column, gdouble value)
{
    return is_logarithmic(column) ? log(MAX(value, column->slider_min)) : value;
}

static void slide(GtkWidget *scale)
{
    const Input *input = state_of(scale);
    const FractalColumn *column = column_of(input->number);
    const gdouble position = gtk_range_get_value(GTK_RANGE(scale));
    const gdouble value = is_logarithmic(column) ? exp(position) : position;
    const gdouble steps = column->prefers_whole                 ? 1
                          : is_logarithmic(column) && value < 1 ? 1000
                                                                : 100;

    if (!input->updating)
        rows_set(input->number.rows, input->number.column, input->number.index,
                 round(value * steps) / steps);
}

static void update_slider(GtkWidget *scale)
{
    Input *input = state_of(scale);

    input->updating = TRUE;
    gtk_range_set_value(GTK_RANGE(scale),
                        position_of(column_of(input->number), value_of(input->number)));
    input->updating = FALSE;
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

static GtkWidget *new_slider(RowNumber number)
{
    const FractalColumn *column = column_of(number);
    const gdouble step = column->prefers_whole ? 1 : is_logarithmic(column) ? 0.1 : 0.01;
    Model *model = rows_get_model(number.rows);
    GtkWidget *scale = gtk_hscale_new_with_range(position_of(column, column->slider_min),
                                                 position_of(column, column->slider_max), step);
    Input *input = attach_state(scale, sizeof *input, NULL);

    input->number = number;
    gtk_scale_set_draw_value(GTK_SCALE(scale), FALSE);
    gtk_range_set_round_digits(GTK_RANGE(scale), -1);
    gtk_range_set_increments(GTK_RANGE(scale), step, column->prefers_whole ? 1 : 10 * step);
    gtk_widget_set_size_request(scale, LEAST_SLIDER, -1);
    g_signal_connect(scale, "value-changed", G_CALLBACK(slide), NULL);
    g_signal_connect_swapped(scale, "button-press-event", G_CALLBACK(mark_gesture), model);
    g_signal_connect_swapped(scale, "button-release-event", G_CALLBACK(mark_gesture), model);
    connect_for(number.rows, "changed", G_CALLBACK(update_slider), scale);
    update_slider(scale);
    if (column->is_color)
        add_strip(scale, model);
    return without_wheel(scale);
}

void row_number_add_line(RowNumber number, GtkTable *table, guint line, GtkWidget *label)
{
    GtkWidget *const cells[] = {label, new_slider(number), row_number_new_spin(number)};

    for (guint i = 0; i < G_N_ELEMENTS(cells); i++) {
        if (column_of(number)->help)
            gtk_widget_set_tooltip_text(cells[i], _(column_of(number)->help));
        gtk_table_attach(table, cells[i], i, i + 1, line, line + 1,
                         i == 1 ? GTK_EXPAND | GTK_FILL : GTK_FILL, 0, 0, 0);
    }
}
