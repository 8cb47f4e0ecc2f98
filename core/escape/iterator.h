/* What a formula that is not built in must provide, to be drawn as escape time. Its renderer's
 * settings begin with FractalEscapeSettings, and these functions get them as the plane's. */
#pragma once

#include "escape/sampler.h"
#include "picture/renderer.h"
#include "plane/trace.h"

/* A formula that is ready for one subject. An iterator's own begins with this. */
struct FractalPrepared {
    gsize scratch_size; /* it follows FractalEscapeScratch */
    gdouble step_cost;  /* in plain steps */
};

struct FractalIterator {
    /* Refuses a picture that it cannot draw. */
    gboolean (*check)(const FractalRequest *request, GError **error);

    /* The sampler is complete but for this, and outlives it. */
    FractalPrepared *(*prepare)(const FractalEscapeSampler *sampler, const FractalSubject *subject);
    void (*free)(FractalPrepared *prepared);
    /* Runs on any thread, for the batch's points, which are those of the places. It gives them
     * their counts, values and work. In full, it also finds what the colouring needs of these:
     * derived values, the details of the inside and of roots, and the colours of an image trap. */
    void (*iterate)(const FractalPrepared *prepared, const FractalPlaces *places, gboolean in_full,
                    FractalEscapeScratch *scratch, GCancellable *cancellable);

    FractalTrace *(*trace)(const FractalPlaneSettings *plane, gdouble re, gdouble im, gint steps);
};
