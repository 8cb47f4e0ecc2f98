/* Benchmarks. Every figure is a ratio within one run; docs/performance.md has the method. */
#pragma once

#include "support/support.h"

typedef struct {
    gdouble cpu, wall;
} Timing;

/* The median seconds of several calls. */
Timing time_calls(void (*func)(gpointer data), gpointer data, guint calls);
/* The same for a whole render to 8-bit pixels, with a new engine each time. */
Timing time_render(const FractalRecipe *recipe, gint width, gint height, guint threads);
/* The median CPU seconds of its numbers alone, on one thread. */
gdouble time_counts(const FractalRecipe *recipe, gint width, gint height);

/* The CPU seconds of a command, and their median among three runs. */
gdouble time_command_once(const gchar *const *arguments);
gdouble time_command(const gchar *const *arguments);

/* One of the standard scenes, with more keys. */
FractalRecipe *scene(const gchar *name, const gchar *more);

/* The CPU seconds of the textbook loop for a quadratic scene at 1920 x 1080, and its steps. */
gdouble time_plain_loop(const FractalRecipe *recipe, gdouble *steps);

/* Steps a second, if one took nothing but four operations on the FMA units; 0 if unknown. */
gdouble measure_limit(const gchar *isa);

void bench_escape(void);
void bench_film(void);
void bench_flames(void);
void bench_formulas(void);
void bench_density(void);
void bench_deep(void);
void bench_dive(void);
void bench_solids(void);
void bench_peers(void);
void bench_interior(void);
void bench_antialias(void);
