/* A small plane in which a complex number is dragged. The drag may go on outside it. */
#pragma once

#include "widgets.h"

/* The key is that of the real part. */
GtkWidget *pad_new(Model *model, const FractalKey *key);
