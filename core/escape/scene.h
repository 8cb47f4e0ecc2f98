/* The FractalSceneClass of escape time, which gives it anti-aliasing, a preview and keyframes. */
#pragma once

#include "escape/search.h"

extern const FractalSceneClass fractal_escape_scene_class;

/* Refuses a view that is too deep for its formula. */
gboolean fractal_escape_check(const FractalRequest *request, GError **error);

/* Runs a whole search. The findings include distributions only if with_values is set. */
gboolean fractal_escape_find(const FractalJob *job, const FractalRequest *request,
                             gboolean with_values, FractalFindings *findings, GError **error);
