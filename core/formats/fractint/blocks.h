/* The entries of .frm, .par and .ugr files: "Name(SYMMETRY) [options] { body }". */
#pragma once

#include <glib.h>

typedef enum {
    FRACTAL_BLOCK_FORMULA,
    FRACTAL_BLOCK_PICTURE,
    FRACTAL_BLOCK_GRADIENT,
} FractalBlockKind;

typedef struct {
    gchar *name;    /* no two of a kind have the same, in any letter case */
    gchar *options; /* may be empty */
    gchar *body;    /* with its comments; NULL if it has no closing brace */
    FractalBlockKind kind;
} FractalBlock;

/* Leaves out comments and nameless entries. All are of the kind, but for those called "frm:Name".
 */
GPtrArray *fractal_blocks_parse(const gchar *text, FractalBlockKind kind);

/* In any letter case; NULL if there is none. */
const FractalBlock *fractal_blocks_find(const GPtrArray *blocks, FractalBlockKind kind,
                                        const gchar *name);

/* Its body, or else NULL with an error. */
const gchar *fractal_block_get_body(const FractalBlock *block, GError **error);

/* The words of a body, with no comments, and with lines joined at a final backslash. */
GStrv fractal_block_split(const gchar *body);
