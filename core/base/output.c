/* g_file_replace() will not do: it writes a new file in place, and it cannot be abandoned. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for
                    // O_TMPFILE

#include "base/output.h"

#include "base/errors.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

struct FractalOutput {
    gchar *filename;
    gchar *temporary;
    gboolean has_name; /* it is in the folder, as the temporary */
    gint descriptor;
    guint64 position;
};

static gboolean fail(const gchar *filename, gint code, GError **error)
{
    g_autofree gchar *name = g_filename_display_name(filename);

    g_set_error(error, G_FILE_ERROR, (gint)g_file_error_from_errno(code),
                _("Could not write '%s': %s"), name, g_strerror(code));
    return FALSE;
}

/* Cancel kills the plug-in, and a file with no name then goes by itself. */
static gint open_nameless(G_GNUC_UNUSED const gchar *folder)
{
#ifdef O_TMPFILE
    if (g_file_test("/proc/self/fd", G_FILE_TEST_IS_DIR))
        return g_open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
#endif
    return -1;
}

FractalOutput *fractal_output_new(const gchar *filename, GError **error)
{
    if (*filename == '\0') {
        fractal_fail(error, FRACTAL_ERROR_INVALID, _("The file name is empty"));
        return NULL;
    }
    /* Renaming would replace a device or a pipe, not write to it. */
    if (g_file_test(filename, G_FILE_TEST_EXISTS) &&
        !g_file_test(filename, G_FILE_TEST_IS_REGULAR)) {
        g_autofree gchar *name = g_filename_display_name(filename);
        fractal_fail(error, FRACTAL_ERROR_INVALID,
                     _("Could not write '%s': it is a folder or a device, not a file"), name);
        return NULL;
    }

    g_autoptr(FractalOutput) output = g_new0(FractalOutput, 1);
    g_autofree gchar *linked = realpath(filename, NULL);
    output->filename = g_strdup(linked ? linked : filename);
    g_autofree gchar *folder = g_path_get_dirname(output->filename);
    g_autofree gchar *name =
        g_strdup_printf(".fractal-layer-%08x%08x", g_random_int(), g_random_int());
    output->temporary = g_build_filename(folder, name, NULL);
    output->descriptor = open_nameless(folder);
    if (output->descriptor < 0) {
        output->descriptor =
            g_open(output->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        output->has_name = output->descriptor >= 0;
    }
    if (output->descriptor < 0) {
        fail(filename, errno, error);
        return NULL;
    }
    return g_steal_pointer(&output);
}

gboolean fractal_output_write(FractalOutput *output, guint64 offset, gconstpointer bytes,
                              gsize size, GError **error)
{
    for (gsize done = 0; done < size;) {
        const gssize written = pwrite(output->descriptor, (const guint8 *)bytes + done, size - done,
                                      (off_t)(offset + done));
        if (written < 0 && errno != EINTR)
            return fail(output->filename, errno, error);
        done += (gsize)MAX(written, 0);
    }
    output->position = offset + size;
    return TRUE;
}

gboolean fractal_output_append(FractalOutput *output, gconstpointer bytes, gsize size,
                               GError **error)
{
    return fractal_output_write(output, output->position, bytes, size, error);
}

gboolean fractal_output_commit(FractalOutput *output, GError **error)
{
    g_autofree gchar *link = g_strdup_printf("/proc/self/fd/%d", output->descriptor);

    if (g_fsync(output->descriptor) != 0 ||
        (!output->has_name &&
         linkat(AT_FDCWD, link, AT_FDCWD, output->temporary, AT_SYMLINK_FOLLOW) != 0))
        return fail(output->filename, errno, error);
    output->has_name = g_rename(output->temporary, output->filename) != 0;
    if (output->has_name)
        return fail(output->filename, errno, error);
    return TRUE;
}

void fractal_output_free(FractalOutput *output)
{
    if (output->descriptor >= 0)
        g_close(output->descriptor, NULL);
    if (output->has_name)
        g_unlink(output->temporary);
    g_free(output->temporary);
    g_free(output->filename);
    g_free(output);
}

gboolean fractal_output_save(const gchar *filename, const gchar *text, GError **error)
{
    g_autoptr(FractalOutput) output = fractal_output_new(filename, error);

    return output && fractal_output_write(output, 0, text, strlen(text), error) &&
           fractal_output_commit(output, error);
}
