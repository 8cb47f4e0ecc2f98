/* The entries of .frm, .par, .ugr and .ifs files: "Name(SYMMETRY) [options] { body }". */
#pragma once

#include <glib.h>

typedef enum {
    FRACTAL_BLOCK_FORMULA,
    FRACTAL_BLOCK_PICTURE,
    FRACTAL_BLOCK_GRADIENT,
    FRACTAL_BLOCK_SYSTEM, /* an iterated function system */
} FractalBlockKind;

typedef struct {
    gchar *name;    /* unique among blocks of one kind, in any letter case */
    gchar *options; /* may be empty */
    gchar *body;    /* with its comments; NULL if it has no closing brace */
    FractalBlockKind kind;
    gchar *key; /* its name, as names are compared */
} FractalBlock;

/* An array of blocks while it is being made. */
typedef struct {
    GPtrArray *blocks;
    GHashTable *counts; /* how often each kind and name has occurred so far */
} FractalBlockList;

FractalBlockList fractal_block_list_new(void);
/* A name that is taken gets a number, as in "Name (2)". */
void fractal_block_list_add(FractalBlockList *list, FractalBlockKind kind, const gchar *name,
                            const gchar *options, const gchar *body);
GPtrArray *fractal_block_list_finish(FractalBlockList *list);

/* Splits a file into blocks, leaving out comments and nameless entries. Every block gets the given
 * kind, except that an entry called "frm:Name" is a formula, and "ifs:Name" a system. */
GPtrArray *fractal_blocks_parse(const gchar *text, FractalBlockKind kind);

/* Finds a block by kind and name, in any letter case; NULL if there is none. */
const FractalBlock *fractal_blocks_find(const GPtrArray *blocks, FractalBlockKind kind,
                                        const gchar *name);

/* The block's body, or NULL with an error if the closing brace is missing. */
const gchar *fractal_block_get_body(const FractalBlock *block, GError **error);

/* The words of a body, with no comments, and with lines joined at a final backslash. */
GStrv fractal_block_split(const gchar *body);
