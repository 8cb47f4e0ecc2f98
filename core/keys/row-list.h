/* The value of a key that is a list of rows, such as a flame's transforms.
 *
 * Rows are parted by line ends or commas. A row begins with its kind, and goes on with named
 * columns, each of which has its numbers after it:
 *
 *     xform weight=0.5 coefs=1 0 0 1 0 0 julian=1 julian_power=3
 *     symmetry 5
 *
 * A FractalRowFormat lists the kinds and the columns. The parser, the printer, tweens and the
 * dialog's editor all follow from it. */
#pragma once

#include "keys/key.h"

#define FRACTAL_COLUMN_MOST_NUMBERS 6
/* The size of a column that has a number for each row of its own row's kind. */
#define FRACTAL_COLUMN_PER_ROW G_MAXUINT16

typedef enum {
    FRACTAL_COLUMN_KIND,      /* begins a row; its numbers, if any, follow it without "=" */
    FRACTAL_COLUMN_MAIN,      /* printed even if it has its default */
    FRACTAL_COLUMN_PLAIN,     /* printed unless it has its default */
    FRACTAL_COLUMN_OPTION,    /* one of many that a row may add; it is in use unless it is 0 */
    FRACTAL_COLUMN_PARAMETER, /* of the nearest option before it, and void without that */
} FractalColumnRole;

typedef struct {
    const gchar *name;
    FractalColumnRole role;
    guint16 kinds; /* a bit for each kind of row that has it */
    guint16 size;  /* how many numbers it takes */
    gdouble fallback[FRACTAL_COLUMN_MOST_NUMBERS];
    gdouble min, max;
    gdouble slider_min, slider_max; /* the values in common use */
    const gchar *label, *help;      /* not translated yet; NULL if the name serves */
    /* The title of the editor's tab that has it, not translated yet; NULL to be above the tabs. */
    const gchar *tab;
    guint prefers_whole : 1; /* whole numbers usually look best */
    guint is_color : 1;      /* a place in the gradient, from 0 to 1 */
    guint is_triangle : 1; /* an affine map of the picture's plane: its x axis, y axis and origin */
    /* Interpolates its numbers in a tween; NULL does so linearly. */
    void (*mix)(const gdouble *from, const gdouble *to, gdouble position, gdouble *result);
} FractalColumn;

/* Another name that the parser takes for a column. A column of NULL means a word to skip. */
typedef struct {
    const gchar *name, *column;
} FractalColumnAlias;

/* The value that an option or a parameter gets when the option is added in the editor. */
typedef struct {
    const gchar *name;
    gdouble value;
} FractalColumnStart;

typedef struct FractalRow FractalRow;
typedef struct FractalRowList FractalRowList;

struct FractalRowFormat {
    const FractalColumn *columns; /* the kinds come first, so a kind is the index of its column */
    guint n_columns, n_kinds;
    const FractalColumnAlias *aliases; /* ends with one that has no name; may be NULL */
    guint most_rows;
    gboolean is_sorted; /* rows stand in the order of their kinds */
    /* Checks what a column's limits cannot. */
    gboolean (*check)(const FractalRowList *list, GError **error);
    /* For a tween: gives both lists the same kinds in the same order, without changing what either
     * means. FALSE if it cannot. */
    gboolean (*align)(FractalRowList *from, FractalRowList *to);

    /* The rest is for the editor, and each may be NULL. */
    const gchar *add_option;          /* the words for that, not translated yet */
    const FractalColumnStart *starts; /* ends with one that has no name */
    /* A row that is a useful addition to the list; otherwise it gets one with the defaults. */
    FractalRow *(*suggest)(const FractalRowList *list, guint kind);
    /* The angle in radians by which the renderer's other settings turn a triangle's axes. */
    gdouble (*get_turn)(gconstpointer settings, const FractalRow *row, guint column);
};

struct FractalRow {
    const FractalRowFormat *format;
    guint kind;
    GArray *numbers[]; /* for each column, those that were set; or NULL */
};

struct FractalRowList {
    const FractalRowFormat *format;
    GPtrArray *rows; /* of FractalRow */
};

/* Columns are known by their indices. Finds one by its name or an alias, in any letter case. */
gboolean fractal_row_format_find(const FractalRowFormat *format, const gchar *name, guint *column);
/* The option that a parameter belongs to. Any other column is its own. */
guint fractal_row_format_get_owner(const FractalRowFormat *format, guint column);

/* A row with the defaults. */
FractalRow *fractal_row_new(const FractalRowFormat *format, guint kind);
FractalRow *fractal_row_copy(const FractalRow *row);
void fractal_row_free(FractalRow *row);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalRow, fractal_row_free)

gdouble fractal_row_get(const FractalRow *row, guint column, guint index);
void fractal_row_set(FractalRow *row, guint column, guint index, gdouble value);
/* All the numbers of a column whose size is fixed. */
void fractal_row_get_all(const FractalRow *row, guint column, gdouble *numbers);
void fractal_row_set_all(FractalRow *row, guint column, const gdouble *numbers);
/* Whether the row's kind has the column and, for an option or its parameter, uses the option. */
gboolean fractal_row_uses(const FractalRow *row, guint column);
/* Gives an option and its parameters the format's starting values: by default, 1 and their own. */
void fractal_row_start_option(FractalRow *row, guint option);
/* Unsets an option and its parameters. */
void fractal_row_clear_option(FractalRow *row, guint option);

FractalRowList *fractal_row_list_new(const FractalRowFormat *format);
void fractal_row_list_free(FractalRowList *list);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalRowList, fractal_row_list_free)

static inline FractalRow *fractal_row_list_nth(const FractalRowList *list, guint index)
{
    return index < list->rows->len ? list->rows->pdata[index] : NULL;
}

guint fractal_row_list_count(const FractalRowList *list, guint kind);
/* Takes the row, and puts it last, or last of its kind if the format is sorted. Returns its
 * index. */
guint fractal_row_list_add(FractalRowList *list, FractalRow *row);
/* These two keep the columns that have a number for each row in step. The first adds a copy as
 * fractal_row_list_add() does. */
guint fractal_row_list_duplicate(FractalRowList *list, guint index);
void fractal_row_list_remove(FractalRowList *list, guint index);

/* An error says what is wrong and in which row, but does not name the key. */
FractalRowList *fractal_row_list_parse(const FractalRowFormat *format, const gchar *text,
                                       GError **error);
/* The canonical spelling, with a row on each line. */
gchar *fractal_row_list_to_text(const FractalRowList *list);

/* The text at a position from 0 to 1 between two valid texts; NULL if they cannot be aligned. */
gchar *fractal_row_list_mix(const FractalRowFormat *format, const gchar *from, const gchar *to,
                            gdouble position);
