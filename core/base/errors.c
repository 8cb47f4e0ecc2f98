/* The error domain, helpers for messages, and checks of memory and of ranges. */
#include "base/errors.h"

#include "base/cgroup.h"

#include <math.h>
#include <sys/resource.h>
#include <unistd.h>

#define EXCERPT_LENGTH 60
/* Any process that can start has this much, so the slow look at its limits is skipped. */
#define TRIFLING_BYTES 4e6

G_DEFINE_QUARK(fractal_error, fractal_error)

gboolean fractal_fail(GError **error, FractalError code, const gchar *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(FRACTAL_ERROR, (gint)code, format, arguments));
    va_end(arguments);
    return FALSE;
}

void fractal_note(GString *notes, const gchar *format, ...)
{
    va_list arguments;

    if (notes->len > 0)
        g_string_append_c(notes, ' ');
    va_start(arguments, format);
    g_string_append_vprintf(notes, format, arguments);
    va_end(arguments);
}

gchar *fractal_excerpt(const gchar *text)
{
    g_autofree gchar *valid = g_utf8_make_valid(text, -1);

    if (g_utf8_strlen(valid, -1) <= EXCERPT_LENGTH)
        return g_steal_pointer(&valid);
    *g_utf8_offset_to_pointer(valid, EXCERPT_LENGTH) = '\0';
    return g_strconcat(valid, "...", NULL);
}

/* The machine's memory, or less if the process or its container is limited. */
static gdouble memory_size(void)
{
    gdouble size = (gdouble)sysconf(_SC_PHYS_PAGES) * (gdouble)sysconf(_SC_PAGESIZE);
    struct rlimit limit;

    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        size = MIN(size, (gdouble)limit.rlim_cur);
    return fmin(size, fractal_cgroup_get_memory("/"));
}

gboolean fractal_check_memory(gdouble bytes, GError **error)
{
    if (bytes <= TRIFLING_BYTES)
        return TRUE;

    /* A quarter of the memory is left to GIMP and the system. */
    const gdouble usable = 0.75 * memory_size();

    if (bytes <= usable)
        return TRUE;

    g_autofree gchar *needed = g_format_size((guint64)MIN(bytes, 1e19));
    g_autofree gchar *limit = g_format_size((guint64)usable);
    return fractal_fail(error, FRACTAL_ERROR_TOO_LARGE,
                        _("This needs %s of memory, and the limit on this machine is %s"), needed,
                        limit);
}

gpointer fractal_allocate(gsize n, gsize size, GError **error)
{
    if (!fractal_check_memory((gdouble)n * (gdouble)size, error))
        return NULL;

    gpointer memory = g_try_malloc0_n(n, size);
    if (!memory)
        fractal_fail(error, FRACTAL_ERROR_TOO_LARGE, _("There is not enough free memory"));
    return memory;
}

gboolean fractal_check_number(const gchar *name, gdouble number, gdouble least, gdouble most,
                              GError **error)
{
    gchar text[G_ASCII_DTOSTR_BUF_SIZE];

    return (number >= least && number <= most) ||
           fractal_fail(error, FRACTAL_ERROR_INVALID,
                        _("%s cannot be '%s': it takes a number from %.0f to %.0f."), name,
                        g_ascii_formatd(text, sizeof text, "%.15g", number), least, most);
}
