/* A histogram that is drawn in parts. All that a part counts is whole numbers, so their sum is
 * exactly what one run would count. */
#pragma once

#include "density/histogram.h"

/* A renderer's draw_part(). */
gboolean fractal_records_draw(const FractalJob *job, const FractalRequest *request,
                              FractalPart part, const FractalRecordSink *sink, GError **error);
/* From the request's parts. */
FractalHistogram *fractal_records_add_up(const FractalJob *job, const FractalRequest *request,
                                         GError **error);
