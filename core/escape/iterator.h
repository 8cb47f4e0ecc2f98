/* What a formula that is not built in must provide, to be drawn as escape time. Its renderer's
 * settings begin with FractalEscapeSettings; these functions get them as FractalPlaneSettings. */
#pragma once

#include "escape/sampler.h"
#include "picture/renderer.h"
#include "plane/trace.h"

/* A formula prepared for one FractalSubject. An iterator's own struct begins with this. */
struct FractalPrepared {
    gsize scratch_size; /* the iterator's scratch, which follows FractalEscapeScratch */
    gdouble step_cost;  /* in plain steps */
};

struct FractalIterator {
    /* Refuses a picture that the iterator cannot draw. */
    gboolean (*check)(const FractalRequest *request, GError **error);

    /* The sampler is complete except for its field `prepared`, and outlives the result. */
    FractalPrepared *(*prepare)(const FractalEscapeSampler *sampler, const FractalSubject *subject);
    void (*free)(FractalPrepared *prepared);
    /* Iterates the batch's points, which correspond to the places, on any thread. Fills in their
     * counts, values and work. With in_full, it also finds whatever the colouring needs: derived
     * values, the details of the inside and of roots, and the colours of an image trap. */
    void (*iterate)(const FractalPrepared *prepared, const FractalPlaces *places, gboolean in_full,
                    FractalEscapeScratch *scratch, GCancellable *cancellable);

    FractalTrace *(*trace)(const FractalPlaneSettings *plane, gdouble re, gdouble im, gint steps);
};
