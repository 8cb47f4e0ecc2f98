#pragma once

#include <glib.h>

/* 0 or infinite where a double cannot hold it. */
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
