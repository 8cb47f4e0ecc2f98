/* Settles what a recipe leaves on "auto": the iteration limit, and the values that the view has. */
#pragma once

#include "escape/survey.h"
#include "sampling/scene.h"

typedef struct {
    guint32 limit;
    FractalDistribution outside, inside; /* empty unless they were asked for */
} FractalFindings;

void fractal_findings_clear(FractalFindings *findings);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalFindings, fractal_findings_clear)

/* Without shading, values are counts. Of the picture's size, only its shape matters, and only if it
 * is a panorama. A gradual search has something to show soon, however high a given limit is. The
 * settings must outlive it. */
FractalSearch *fractal_search_new(const FractalPlaneSettings *plane, const FractalShading *shading,
                                  gint width, gint height, gboolean gradual);
void fractal_search_free(FractalSearch *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalSearch, fractal_search_free)

/* After a failure, it can go on. */
gboolean fractal_search_step(FractalSearch *search, const FractalJob *job, GError **error);
/* What is known after a step. */
FractalFindings fractal_search_get_findings(const FractalSearch *search, gboolean with_values);
/* Takes as many steps as these findings need. */
gboolean fractal_search_finish(FractalSearch *search, const FractalJob *job, gboolean with_values,
                               FractalFindings *findings, GError **error);

/* The limit for the extent of a grid, which is the subject's view; 0 after a failure. */
guint32 fractal_search_grid(const FractalJob *job, const FractalSubject *subject,
                            const FractalGrid *grid, GError **error);
