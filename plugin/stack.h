/* An image's layers and channels. */
#pragma once

#include "plugin.h"

/* The active layer; or while a channel is active, the layer that was. NO_ID if there is none. */
gint32 stack_get_current_layer(gint32 image);
/* Of gint32: every layer, and those in groups after their groups. */
GArray *stack_list_layers(gint32 image);
/* Whether the layer is in the image. One whose creation has been undone is not. */
gboolean stack_has_layer(gint32 image, gint32 layer);
