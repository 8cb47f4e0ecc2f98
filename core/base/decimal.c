/* Prints MPFR numbers in decimal or scientific notation. */
#include "base/decimal.h"

#include <math.h>

/* Beyond this many zeros, a number is written with an exponent. */
#define MOST_ZEROS 5

gchar *fractal_decimal_with_digits(mpfr_srcptr number, glong digits)
{
    if (digits < 1 || !mpfr_regular_p(number))
        return g_strdup("0");

    mpfr_exp_t point = 0;
    g_autofree gchar *buffer = g_malloc((gsize)digits + 8);
    const gchar *mantissa = mpfr_get_str(buffer, &point, 10, (gsize)digits, number, MPFR_RNDN);
    GString *text = g_string_new(mantissa + (*mantissa == '-'));
    const gboolean scientific = point < -MOST_ZEROS || point > 15;

    for (glong place = point; !scientific && place < 1; place++)
        g_string_prepend_c(text, '0');

    const gsize whole = scientific ? 1 : (gsize)MAX(point, 1);
    while (text->len < whole)
        g_string_append_c(text, '0');
    while (text->len > whole && text->str[text->len - 1] == '0')
        g_string_truncate(text, text->len - 1);
    if (text->len > whole)
        g_string_insert_c(text, (gssize)whole, '.');
    if (scientific)
        g_string_append_printf(text, "e%ld", (glong)point - 1);
    if (*mantissa == '-')
        g_string_prepend_c(text, '-');
    return g_string_free(text, FALSE);
}

gchar *fractal_decimal_from_log2(gdouble power, glong digits)
{
    MPFR_DECL_INIT(number, DBL_MANT_DIG);

    mpfr_set_d(number, power, MPFR_RNDN);
    mpfr_exp2(number, number, MPFR_RNDN);
    return fractal_decimal_with_digits(number, digits);
}
