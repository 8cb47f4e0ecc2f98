/* A key of type ROWS as it is edited: its list, and the row that is selected.
 *
 * It emits "changed" after every change of the model or of its own, and "picked" when the user has
 * selected a row. The list and its rows are valid until the next change. */
#pragma once

#include "keys/row-list.h"
#include "model/model.h"

#define TYPE_ROWS (rows_get_type())
G_DECLARE_FINAL_TYPE(Rows, rows, UI, ROWS, GObject)

/* The recipe's first key of that type, or NULL. */
const FractalKey *rows_find_key(const FractalRecipe *recipe);
/* The model owns one for each key. */
Rows *rows_of(Model *model, const FractalKey *key);
Model *rows_get_model(const Rows *rows);
const FractalKey *rows_get_key(const Rows *rows);
const FractalRowList *rows_get_list(Rows *rows);

guint rows_get_selected(Rows *rows);
/* The selected row; NULL only if the list is empty. */
const FractalRow *rows_get_row(Rows *rows);
void rows_select(Rows *rows, guint index);
/* The column whose triangles are on the preview, or ROWS_NO_COLUMN if the format has none. Setting
 * that returns to the format's first. */
#define ROWS_NO_COLUMN G_MAXUINT
guint rows_get_triangle(const Rows *rows);
void rows_set_triangle(Rows *rows, guint column);

/* Each of these edits is a step of the history. The new row is selected. */
gboolean rows_can_add(Rows *rows, guint kind);
void rows_add(Rows *rows, guint kind);
gboolean rows_can_copy(Rows *rows);
void rows_copy(Rows *rows);
gboolean rows_can_remove(Rows *rows);
void rows_remove(Rows *rows);

/* These edit the selected row, and join into steps as the model's changes do. An edit that the
 * format refuses changes nothing. */
void rows_set(Rows *rows, guint column, guint index, gdouble value);
void rows_set_all(Rows *rows, guint column, const gdouble *numbers);
void rows_remove_option(Rows *rows, guint option);
/* Makes it a copy of `base` with one option more: in place of another, whose weight it takes, or
 * with ROWS_NO_COLUMN beside the others. */
void rows_try_option(Rows *rows, const FractalRow *base, guint option, guint replaced);

/* Whether the editor shows the column. Unlike fractal_row_uses(), this holds for an option that has
 * been edited to 0, so that its slider can pass through 0 and keep its parameters. */
gboolean row_shows(const FractalRow *row, guint column);
/* The column's translated label, or else its name, without that of its option. */
const gchar *row_format_get_label(const FractalRowFormat *format, guint column);
/* Such as "Transform 2". In a sorted list, only the rows of the first kind are numbered. */
gchar *row_list_get_name(const FractalRowList *list, guint index);
