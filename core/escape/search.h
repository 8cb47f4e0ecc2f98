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

/* With NULL shading, values are counts. Only the picture's aspect ratio matters, and only for a
 * panorama. A gradual search approaches a given limit in rounds, so that it soon has something to
 * show. The settings must outlive the search. */
FractalSearch *fractal_search_new(const FractalPlaneSettings *plane, const FractalShading *shading,
                                  gint width, gint height, gboolean gradual);
void fractal_search_free(FractalSearch *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalSearch, fractal_search_free)

/* Runs one round. After a failure, the search can be resumed. */
gboolean fractal_search_step(FractalSearch *search, const FractalJob *job, GError **error);
/* What is known after a step. */
FractalFindings fractal_search_get_findings(const FractalSearch *search, gboolean with_values);
/* Runs the search to its end, unless the limit is given and no values are wanted. */
gboolean fractal_search_finish(FractalSearch *search, const FractalJob *job, gboolean with_values,
                               FractalFindings *findings, GError **error);

/* The iteration limit for a grid, whose view must be the subject's; 0 after a failure. */
guint32 fractal_search_grid(const FractalJob *job, const FractalSubject *subject,
                            const FractalGrid *grid, GError **error);
