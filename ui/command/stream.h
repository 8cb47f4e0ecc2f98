/* Frames on standard output, in the YUV4MPEG2 format. They have all their colour, in the limited
 * range of BT.709, which HD players assume; the format has no tag for it. What is clear is black.
 */
#pragma once

#include "command.h"

void stream_start(const Call *call);
gboolean stream_add_frame(const Work *work, FractalFilm *film, guint frame, GError **error);
