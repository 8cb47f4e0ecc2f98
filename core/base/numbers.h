/* Small arithmetic helpers. */
#pragma once

#include <glib.h>

/* 2^exponent; 0 or infinity outside the range of normal doubles. */
static inline gdouble fractal_power_of_2(gint64 exponent)
{
    const union {
        guint64 bits;
        gdouble number;
    } power = {(guint64)(CLAMP(exponent, -1023, 1024) + 1023) << 52};

    return power.number;
}

static inline gint fractal_divide_up(gint a, gint b)
{
    return (a + b - 1) / b;
}
