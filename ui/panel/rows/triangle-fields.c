#include "panel/rows/triangle-fields.h"

#include "model/triangle-layout.h"
#include "model/view.h"
#include "panel/rows/number.h"

#define SCALE_STEP 1.25

typedef struct {
    Rows *rows;
    guint column;
    const cairo_matrix_t *map; /* of the preview's pixels; NULL for a return to the default */
} Tool;

static void use_tool(const Tool *tool)
{
    Model *model = rows_get_model(tool->rows);
    Triangle triangle = triangle_of_row(tool->rows, rows_get_selected(tool->rows), tool->column);
    cairo_matrix_t view;

    if (tool->map && view_get_matrix(model_get_recipe(model), 1, 1, &view))
        triangle = triangle_map(&triangle, tool->map, &view);
    model_end_gesture(model);
    rows_set_all(tool->rows, tool->column,
                 tool->map ? triangle.numbers
                           : rows_get_key(tool->rows)->rows->columns[tool->column].fallback);
    model_end_gesture(model);
}

static GtkWidget *new_tool(Tool tool, const gchar *icon, const gchar *help)
{
    GtkWidget *button = new_icon_button(icon, help);
    Tool *state = attach_state(button, sizeof *state, NULL);

    *state = tool;
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(use_tool), state);
    return button;
}

/* They stand in pairs, in the last two columns. */
static void add_tools(GtkTable *table, Rows *rows, guint column)
{
    static const struct {
        const gchar *icon, *help;
        cairo_matrix_t map;
    } tools[] = {
        {GIMP_ICON_OBJECT_ROTATE_270, N_("Turn the triangle left"), {.yx = -1, .xy = 1}},
        {GIMP_ICON_OBJECT_ROTATE_90, N_("Turn the triangle right"), {.yx = 1, .xy = -1}},
        {GIMP_ICON_OBJECT_FLIP_HORIZONTAL,
         N_("Flip the triangle horizontally"),
         {.xx = -1, .yy = 1}},
        {GIMP_ICON_OBJECT_FLIP_VERTICAL, N_("Flip the triangle vertically"), {.xx = 1, .yy = -1}},
        {GIMP_ICON_ZOOM_OUT,
         N_("Shrink the triangle"),
         {.xx = 1 / SCALE_STEP, .yy = 1 / SCALE_STEP}},
        {GIMP_ICON_ZOOM_IN, N_("Enlarge the triangle"), {.xx = SCALE_STEP, .yy = SCALE_STEP}},
    };

    for (guint i = 0; i < G_N_ELEMENTS(tools); i++)
        gtk_table_attach(
            table, new_tool((Tool){rows, column, &tools[i].map}, tools[i].icon, _(tools[i].help)),
            3 + i % 2, 4 + i % 2, i / 2, i / 2 + 1, 0, 0, 0, 0);
    gtk_table_attach(table,
                     new_tool((Tool){rows, column, NULL}, GIMP_ICON_RESET, _("Reset the triangle")),
                     5, 6, 2, 3, 0, 0, 0, 0);
}

static void show_triangles(const Tool *tool)
{
    rows_set_triangle(tool->rows, tool->column);
}

static void leave_triangles(const Tool *tool)
{
    if (rows_get_triangle(tool->rows) == tool->column)
        rows_set_triangle(tool->rows, ROWS_NO_COLUMN);
}

GtkWidget *triangle_fields_new(Rows *rows, guint column)
{
    static const gchar *const labels[] = {N_("X axis"), N_("Y axis"), N_("Origin")};
    GtkTable *table = GTK_TABLE(gtk_table_new(3, 6, FALSE));
    Tool *state = attach_state(table, sizeof *state, NULL);

    *state = (Tool){rows, column, NULL};
    for (guint i = 0; i < 3; i++)
        gtk_table_attach(table, new_label(_(labels[i]), NULL), 0, 1, i, i + 1, GTK_FILL, 0, 0, 0);
    for (guint i = 0; i < 6; i++)
        gtk_table_attach(table, row_number_new_spin((RowNumber){rows, column, i}), 1 + i % 2,
                         2 + i % 2, i / 2, i / 2 + 1, GTK_EXPAND | GTK_FILL, 0, 2, 0);
    gtk_table_set_col_spacing(table, 0, SPACING);
    add_tools(table, rows, column);
    g_signal_connect_swapped(table, "map", G_CALLBACK(show_triangles), state);
    g_signal_connect_swapped(table, "unmap", G_CALLBACK(leave_triangles), state);
    return GTK_WIDGET(table);
}
