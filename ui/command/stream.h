/* Frames on standard output, in the YUV4MPEG2 format. They have all their colour, in the limited
 * range of BT.601, which is what ffmpeg takes such a stream to have. What is clear becomes black.
 */
#pragma once

#include "command.h"

void stream_start(const Call *call);
gboolean stream_add_frame(const Work *work, FractalFilm *film, guint frame, GError **error);
