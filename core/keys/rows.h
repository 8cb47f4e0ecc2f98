/* Short forms for tables of keys. */
#pragma once

#include "keys/key.h"

#include <glib/gi18n-lib.h>

#define FIELD(Type, member) .offset = offsetof(Type, member), .size = G_SIZEOF_MEMBER(Type, member)
#define BORROWED(key, Type, member) .name = (key), .type = FRACTAL_KEY_BORROWED, FIELD(Type, member)
#define LIMITS(low, high) .min = (low), .max = (high)
#define SLIDER(low, high) .slider_min = (low), .slider_max = (high)
#define COORDINATE LIMITS(-1e6, 1e6), SLIDER(-2, 2)
#define ANGLE LIMITS(-1e6, 1e6), SLIDER(-180, 180)
#define MOVES(how) .motion = FRACTAL_MOTION_##how, .moves_alone = TRUE
