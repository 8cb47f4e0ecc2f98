/* Writes the advice on a key of rows over the preview, such as why a flame draws nothing. */
#pragma once

#include "preview/canvas.h"

void advice_overlay_attach(Canvas *canvas);
