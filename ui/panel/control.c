#include "panel/control.h"

#include "panel/editor.h"
#include "panel/field.h"
#include "panel/gradient-button.h"
#include "panel/pad.h"
#include "panel/rows/editor.h"
#include "panel/source.h"
#include "panel/swatch.h"

#include <math.h>

#define NUMBER_CHARS 8
#define ERROR_WIDTH 300

typedef struct {
    Canvas *canvas;
    Model *model;
    const FractalKey *key;
    GtkWidget *editor, *automatic;
    GtkAdjustment *slider;
    gboolean updating;
} Control;

static gboolean is_logarithmic(const FractalKey *key)
{
    return key->slider_min > 0 && key->slider_max >= 16 * key->slider_min;
}

static void set(const Control *control, const gchar *value)
{
    if (!control->updating)
        model_set(control->model, control->key->name, value, NULL);
}

static void set_number(const Control *control, gdouble value)
{
    if (!control->updating)
        model_set_number(control->model, control->key->name, value, NULL);
}

static void choose(const Control *control)
{
    const gint index = gtk_combo_box_get_active(GTK_COMBO_BOX(control->editor));

    if (index >= 0)
        set(control, fractal_key_nth_choice(control->key, (guint)index)->name);
}

static void toggle(const Control *control)
{
    set_number(control, gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(control->editor)));
}

static void pick_color(const Control *control)
{
    GimpRGB color;
    guchar r = 0, g = 0, b = 0, a = 0;

    gimp_color_button_get_color(GIMP_COLOR_BUTTON(control->editor), &color);
    gimp_rgba_get_uchar(&color, &r, &g, &b, &a);

    g_autofree gchar *text = g_strdup_printf("#%02x%02x%02x%02x", r, g, b, a);
    set(control, text);
}

static void slide(const Control *control)
{
    const FractalKey *key = control->key;
    const gdouble position = gtk_adjustment_get_value(control->slider);
    const gdouble value = is_logarithmic(key) ? exp(position) : position;
    /* Three digits are as fine as a slider goes. */
    const gdouble size = is_logarithmic(key) ? value : (key->slider_max - key->slider_min) / 3;
    const gdouble scale =
        MIN(pow(10, 2 - floor(log10(size))), key->type == FRACTAL_KEY_INTEGER ? 1 : G_MAXDOUBLE);

    set_number(control,
               scale < 1 ? round(value * scale) * round(1 / scale) : round(value * scale) / scale);
}

/* Leaving "auto" starts from the value that it stood for, where that is known. */
static void toggle_automatic(const Control *control)
{
    const FractalKey *key = control->key;
    const guint32 limit = canvas_get_limit(control->canvas);

    if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(control->automatic)))
        set(control, "auto");
    else if (g_str_equal(key->name, "max-iterations") && limit > 0)
        set_number(control, limit);
    else
        set_number(control, round(sqrt(key->slider_min * key->slider_max)));
}

static void show_color(GtkWidget *button, guint32 bits)
{
    GimpRGB color;

    gimp_rgba_set_uchar(&color, (guchar)(bits >> 24), (guchar)(bits >> 16), (guchar)(bits >> 8),
                        (guchar)bits);
    gimp_color_button_set_color(GIMP_COLOR_BUTTON(button), &color);
}

/* Those that a recipe does not offer are the last. */
static void show_choice(const Control *control, const FractalRecipe *recipe, gint chosen)
{
    GtkComboBoxText *combo = GTK_COMBO_BOX_TEXT(control->editor);
    guint n =
        (guint)gtk_tree_model_iter_n_children(gtk_combo_box_get_model(GTK_COMBO_BOX(combo)), NULL);

    while (n > 0 && !fractal_recipe_offers(recipe, control->key->name, n - 1))
        gtk_combo_box_text_remove(combo, (gint)--n);
    while (fractal_recipe_offers(recipe, control->key->name, n))
        gtk_combo_box_text_append_text(combo, _(fractal_key_nth_choice(control->key, n++)->label));
    gtk_combo_box_set_active(GTK_COMBO_BOX(combo), chosen);
}

static void update(GtkWidget *row)
{
    Control *control = state_of(row);
    const FractalKey *key = control->key;
    const FractalRecipe *recipe = model_get_recipe(control->model);
    const gdouble number = fractal_recipe_get_number(recipe, key->name);

    control->updating = TRUE;
    gtk_widget_set_sensitive(row, fractal_recipe_uses(recipe, key->name));
    /* The gradient keeps its row, so that what is below it does not jump. */
    gtk_widget_set_visible(row, fractal_recipe_uses(recipe, key->name) ||
                                    key->type == FRACTAL_KEY_GRADIENT);
    if (key->type == FRACTAL_KEY_CHOICE)
        show_choice(control, recipe, (gint)number);
    else if (key->type == FRACTAL_KEY_BOOLEAN)
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(control->editor), number > 0);
    else if (key->type == FRACTAL_KEY_COLOR)
        show_color(control->editor, (guint32)number);
    if (control->slider)
        gtk_adjustment_set_value(control->slider,
                                 is_logarithmic(key) ? log(MAX(number, key->slider_min)) : number);
    if (control->automatic)
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(control->automatic), isnan(number));
    control->updating = FALSE;
}

static GtkWidget *connected(GtkWidget *widget, const gchar *signal,
                            void (*handler)(const Control *), Control *control)
{
    g_signal_connect_swapped(widget, signal, G_CALLBACK(handler), control);
    return widget;
}

static GtkWidget *new_editor(Control *control, GtkWidget *error_label)
{
    const FractalKey *key = control->key;
    const GimpRGB black = {0, 0, 0, 1};

    switch (key->type) {
    case FRACTAL_KEY_CHOICE:
        return connected(without_wheel(gtk_combo_box_text_new()), "changed", choose, control);
    case FRACTAL_KEY_BOOLEAN:
        return connected(gtk_check_button_new_with_mnemonic(_(key->label)), "toggled", toggle,
                         control);
    case FRACTAL_KEY_COLOR:
        return connected(
            gimp_color_button_new(_(key->help), 40, 16, &black, GIMP_COLOR_AREA_SMALL_CHECKS),
            "color-changed", pick_color, control);
    case FRACTAL_KEY_GRADIENT:
        return gradient_button_new(control->model);
    case FRACTAL_KEY_LAYER:
    case FRACTAL_KEY_FILE:
        return source_new(control->model, key, error_label);
    case FRACTAL_KEY_CODE:
        return editor_new(control->model, key, error_label);
    case FRACTAL_KEY_ROWS:
        return row_editor_new(rows_of(control->model, key));
    default:
        return field_new(control->model, key, error_label);
    }
}

static GtkWidget *new_slider(Control *control)
{
    const FractalKey *key = control->key;
    const gdouble low = is_logarithmic(key) ? log(key->slider_min) : key->slider_min;
    const gdouble high = is_logarithmic(key) ? log(key->slider_max) : key->slider_max;
    const gboolean whole = key->type == FRACTAL_KEY_INTEGER && !is_logarithmic(key);
    GtkWidget *scale = gtk_hscale_new_with_range(low, high, whole ? 1 : (high - low) / 100);

    gtk_scale_set_draw_value(GTK_SCALE(scale), FALSE);
    gtk_range_set_round_digits(GTK_RANGE(scale), -1);
    control->slider = gtk_range_get_adjustment(GTK_RANGE(scale));
    return connected(without_wheel(scale), "value-changed", slide, control);
}

static void pack_number(Control *control, GtkWidget *line)
{
    gtk_entry_set_width_chars(GTK_ENTRY(control->editor), NUMBER_CHARS);
    if (!control->key->has_auto) {
        pack(line, new_slider(control), TRUE);
        pack(line, control->editor, FALSE);
        return;
    }
    control->automatic = connected(gtk_check_button_new_with_mnemonic(_("A_uto")), "toggled",
                                   toggle_automatic, control);
    gtk_widget_set_tooltip_text(control->automatic, _("Choose a value that suits the picture"));
    pack(line, control->editor, TRUE);
    pack(line, control->automatic, FALSE);
}

static void pack_complex(const Control *control, GtkWidget *line, GtkWidget *error_label)
{
    GtkWidget *table = gtk_table_new(2, 2, FALSE);
    GtkWidget *parts[] = {
        control->editor,
        field_new(control->model, fractal_key_find(control->key->imaginary), error_label)};

    for (guint i = 0; i < 2; i++) {
        gtk_entry_set_width_chars(GTK_ENTRY(parts[i]), NUMBER_CHARS);
        gtk_table_attach(GTK_TABLE(table), new_label(i == 0 ? _("Real") : _("Imaginary"), parts[i]),
                         0, 1, i, i + 1, GTK_FILL, 0, SPACING, 0);
        gtk_table_attach_defaults(GTK_TABLE(table), parts[i], 1, 2, i, i + 1);
    }
    pack(line, table, TRUE);
    pack(line, pad_new(control->model, control->key), FALSE);
}

static GtkWidget *new_error_label(void)
{
    GtkWidget *label = new_label("", NULL);

    gtk_label_set_line_wrap(GTK_LABEL(label), TRUE);
    gtk_widget_set_size_request(label, ERROR_WIDTH, -1);
    gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_STYLE, PANGO_STYLE_ITALIC,
                              PANGO_ATTR_SCALE, PANGO_SCALE_SMALL, -1);
    return label;
}

GtkWidget *control_new(Canvas *canvas, const FractalKey *key, GtkSizeGroup *labels)
{
    const gboolean is_code = key->type == FRACTAL_KEY_CODE;
    const gboolean is_rows = key->type == FRACTAL_KEY_ROWS;
    GtkWidget *row = gtk_vbox_new(FALSE, 2);
    GtkWidget *line = is_code ? gtk_vbox_new(FALSE, 2) : gtk_hbox_new(FALSE, SPACING);
    GtkWidget *error_label = new_error_label();
    Control *control = attach_state(row, sizeof *control, NULL);

    *control = (Control){.canvas = canvas, .model = canvas_get_model(canvas), .key = key};
    control->editor = new_editor(control, error_label);
    if (key->type != FRACTAL_KEY_BOOLEAN && !is_rows) {
        GtkWidget *label = new_label(
            _(key->label), is_code ? gtk_bin_get_child(GTK_BIN(control->editor)) : control->editor);

        /* A tip over the code would hide it. */
        if (is_code)
            gtk_widget_set_tooltip_text(label, _(key->help));
        else
            gtk_size_group_add_widget(labels, label);
        pack(line, label, FALSE);
    }
    if (key->type == FRACTAL_KEY_GRADIENT)
        pack(line, swatch_new(control->model), TRUE);
    if (key->type == FRACTAL_KEY_INTEGER || key->type == FRACTAL_KEY_NUMBER)
        pack_number(control, line);
    else if (key->imaginary)
        pack_complex(control, line, error_label);
    else
        pack(line, control->editor, key->type != FRACTAL_KEY_GRADIENT);
    if (!is_code && !is_rows)
        gtk_widget_set_tooltip_text(line, _(key->help));
    gtk_widget_show_all(line);
    pack(row, line, FALSE);
    pack(row, error_label, FALSE);
    gtk_widget_set_no_show_all(row, TRUE);
    follow_model(control->model, update, row);
    return row;
}
