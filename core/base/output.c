/* Writes to a temporary file, and renames it into place. g_file_replace() will not do: it writes a
 * new file in place, and it cannot be abandoned. */
#define _GNU_SOURCE /* for O_TMPFILE */

#include "base/output.h"

#include "base/errors.h"
#include "base/input.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

struct FractalOutput {
    gchar *filename;
    gchar *temporary;
    gboolean has_name; /* the temporary file has a name in the folder, and must be unlinked */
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

/* Opens a temporary file with no name, or returns -1. GIMP's Cancel kills the plug-in, and such a
 * file then leaves nothing behind. */
static gint open_nameless(G_GNUC_UNUSED const gchar *folder)
{
#ifdef O_TMPFILE
    if (g_file_test("/proc/self/fd", G_FILE_TEST_IS_DIR))
        return g_open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
#endif
    return -1;
}

static void copy_access_list(G_GNUC_UNUSED const gchar *from, G_GNUC_UNUSED gint to)
{
#ifdef __linux__
    const gchar *name = "system.posix_acl_access";
    gchar list[4096];
    const gssize size = getxattr(from, name, list, sizeof list);

    if (size > 0)
        fsetxattr(to, name, list, (gsize)size, 0);
#endif
}

/* Gives the new file the owner and the permissions of the one that it replaces. If the group cannot
 * be kept, the new group gets no more than everybody had. */
static void inherit_permissions(const FractalOutput *output)
{
    GStatBuf old;

    if (g_stat(output->filename, &old) != 0)
        return;

    const gboolean keeps_group = fchown(output->descriptor, old.st_uid, old.st_gid) == 0 ||
                                 fchown(output->descriptor, (uid_t)-1, old.st_gid) == 0;
    const mode_t group = keeps_group ? S_IRWXG : (old.st_mode & S_IRWXO) << 3;
    fchmod(output->descriptor, old.st_mode & (S_IRWXU | group | S_IRWXO));
    if (keeps_group)
        copy_access_list(output->filename, output->descriptor);
}

/* Renaming would replace a device, a pipe or a write-protected file without a word. */
static gboolean check_target(const gchar *filename, GError **error)
{
    if (*filename == '\0')
        return fractal_fail(error, FRACTAL_ERROR_INVALID, _("The file name is empty"));
    if (!g_file_test(filename, G_FILE_TEST_EXISTS))
        return TRUE;
    if (g_file_test(filename, G_FILE_TEST_IS_REGULAR))
        return g_access(filename, W_OK) == 0 || fail(filename, errno, error);
    return fractal_output_refuse(filename, _("it is a folder or a device, not a file"), error);
}

gboolean fractal_output_refuse(const gchar *filename, const gchar *reason, GError **error)
{
    g_autofree gchar *name = g_filename_display_name(filename);

    return fractal_fail(error, FRACTAL_ERROR_INVALID, _("Could not write '%s': %s"), name, reason);
}

gboolean fractal_output_may_replace(const gchar *filename, const gchar *magic)
{
    g_autoptr(GBytes) start = fractal_input_peek(filename, 0, strlen(magic));
    gsize size = 0;
    const gchar *bytes = g_bytes_get_data(start, &size);

    return size == 0 || memcmp(bytes, magic, size) == 0;
}

FractalOutput *fractal_output_new(const gchar *filename, GError **error)
{
    if (!check_target(filename, error))
        return NULL;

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
    inherit_permissions(output);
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
