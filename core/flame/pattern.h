/* Patterns: texts with parts that are left to chance.
 *
 *   {a|b|c}       one of these, each as likely. They may be empty, and may nest
 *   0.2~0.9       a number in that range
 *   <size angle>  the four numbers of a matrix that scales, and turns by so many degrees */
#pragma once

#include <glib.h>

/* One of the texts that the pattern stands for. Its numbers have at most three decimals. */
gchar *fractal_pattern_draw(const gchar *pattern, guint64 *random);
