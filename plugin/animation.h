#pragma once

#include "plugin.h"

/* Adds the frames on top of the image in one undo step, and returns them, first frame first. A loop
 * leaves out the end. */
gint32 *animation_add(gint32 image, const Design *from, const Design *to, gint frames,
                      gboolean is_loop, GError **error);
