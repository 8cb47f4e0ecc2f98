/* Short ways for tests and benchmarks to use the core. They abort on any error. */
#pragma once

#include "catalog/navigation.h"
#include "catalog/plane-tools.h"
#include "engine/tiles.h"

FractalRecipe *recipe_of(const gchar *format, ...) G_GNUC_PRINTF(1, 2);

/* With NULL for the instruction set, the best one. */
FractalEngine *engine_of(const gchar *isa, guint threads);

/* Adds the test once for each instruction set that the processor has, whose name it gets as its
 * data. */
void add_for_each_isa(const gchar *path, GTestDataFunc test);
/* The same without the baseline, which has no fused multiply-add. The others agree to the bit. */
void add_for_each_fused_isa(const gchar *path, GTestDataFunc test);

/* These return packed rows, top row first. */
gpointer paint(FractalEngine *engine, const FractalRecipe *recipe, gint width, gint height,
               FractalPixelFormat format);
gpointer measure(FractalEngine *engine, const FractalRecipe *recipe, gint width, gint height);

/* The error of a render that must fail before its first tile. */
GError *refusal(FractalEngine *engine, const FractalRecipe *recipe, gint width, gint height);

/* A path in a new folder. Dropping it asserts that nothing else was left there. */
typedef gchar TemporaryPath;
TemporaryPath *temporary_path_new(const gchar *name);
void temporary_path_free(TemporaryPath *path);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TemporaryPath, temporary_path_free)

/* Removes a file, or a folder with all that is in it. Links are not followed. */
void remove_tree(const gchar *path);

/* Asserts that the message has the text in it. */
void assert_mentions(const GError *error, const gchar *text);
