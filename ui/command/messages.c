#include "command.h"

#include <errno.h>
#include <stdio.h>

void say(const gchar *message)
{
    g_auto(GStrv) lines = g_strsplit(message, "\n", -1);

    for (gchar **line = lines; *line; line++)
        if (**line)
            g_printerr(PROGRAM ": %s\n", *line);
}

gboolean refuse_call(GError **error, const gchar *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_propagate_error(error,
                      g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_FAILED, format, arguments));
    va_end(arguments);
    return FALSE;
}

gboolean flush_output(GError **error)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        return TRUE;

    const gint code = errno;
    g_set_error(error, G_IO_ERROR, (gint)g_io_error_from_errno(code),
                _("Could not write to standard output: %s"), g_strerror(code));
    return FALSE;
}
