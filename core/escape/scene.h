/* Escape time as a renderer that samples pixels. */
#pragma once

#include "escape/search.h"

extern const FractalSceneClass fractal_escape_scene_class;

/* Refuses a view that is too deep for its formula. */
gboolean fractal_escape_check(const FractalRequest *request, GError **error);

/* The findings of a whole search, with values only if they are asked for. */
gboolean fractal_escape_find(const FractalJob *job, const FractalRequest *request,
                             gboolean with_values, FractalFindings *findings, GError **error);
