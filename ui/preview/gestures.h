/* Mouse and keys on the preview. A mode that wants clicks for itself connects before this. */
#pragma once

#include "preview/canvas.h"

#define ZOOM_STEP 2.0

void gestures_attach(Canvas *canvas);
