/* A histogram as the records of a part, which can be added to those of the other parts. */
#pragma once

#include "engine/part.h"
#include "histogram/histogram.h"

/* The tallies are the noise's, after each block of rounds. */
gboolean fractal_records_write(const FractalHistogram *histogram, const GPtrArray *tallies,
                               const FractalJob *job, const FractalRecordSink *sink,
                               GError **error);

/* Allocates a new histogram's counts, and fills them with the sum of all the parts. */
gboolean fractal_records_add_up(FractalHistogram *histogram, const FractalRecordSource *parts,
                                const FractalJob *job, GError **error);
