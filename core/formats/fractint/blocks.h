/* The entries of .frm, .par and .ugr files: "Name(SYMMETRY) [options] { body }". */
#pragma once

#include <glib.h>

typedef enum {
    FRACTAL_BLOCK_FORMULA,
    FRACTAL_BLOCK_PICTURE,
    FRACTAL_BLOCK_GRADIENT,
} FractalBlockKind;

typedef struct {
    gchar *name;    /* unique among blocks of one kind, in any letter case */
    gchar *options; /* may be empty */
    gchar *body;    /* with its comments; NULL if it has no closing brace */
    FractalBlockKind kind;
} FractalBlock;

/* Splits a file into blocks, leaving out comments and nameless entries. Every block gets the given
 * kind, except that an entry called "frm:Name" is a formula. */
GPtrArray *fractal_blocks_parse(const gchar *text, FractalBlockKind kind);

/* Finds a block by kind and name, in any letter case; NULL if there is none. */
const FractalBlock *fractal_blocks_find(const GPtrArray *blocks, FractalBlockKind kind,
                                        const gchar *name);

/* The block's body, or NULL with an error if the closing brace is missing. */
const gchar *fractal_block_get_body(const FractalBlock *block, GError **error);

/* The words of a body, with no comments, and with lines joined at a final backslash. */
GStrv fractal_block_split(const gchar *body);
