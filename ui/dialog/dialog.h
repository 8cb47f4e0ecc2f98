/* The Fractal Layer dialog. */
#pragma once

#include "model/situation.h"

/* Starts from the design, and leaves the user's in it, even if they cancel. */
Outcome dialog_run(const Host *host, const Situation *situation, Design *design);
