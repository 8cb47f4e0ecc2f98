/* Opens a set of parts, sorts them, and reports any that are damaged, foreign, doubled or
 * missing. */
#include "formats/parts/set.h"

#include "base/errors.h"
#include "formats/pictures/caption.h"

#define MOST_LISTED 20

typedef struct {
    GString *text;
    guint count;
} Faults;

G_GNUC_PRINTF(2, 3)
static void add_fault(Faults *faults, const gchar *format, ...)
{
    va_list arguments;

    if (faults->count++ >= MOST_LISTED)
        return;
    g_string_append(faults->text, faults->count > 1 ? "\n" : "");
    va_start(arguments, format);
    g_string_append_vprintf(faults->text, format, arguments);
    va_end(arguments);
}

static void drop_reader(gpointer reader)
{
    if (reader)
        fractal_part_reader_free(reader);
}

static GPtrArray *open_all(const gchar *const *filenames, Faults *faults)
{
    GPtrArray *readers = g_ptr_array_new_with_free_func(drop_reader);

    for (; *filenames; filenames++) {
        g_autoptr(GError) error = NULL;
        FractalPartReader *reader = fractal_part_reader_new(*filenames, &error);

        if (reader)
            g_ptr_array_add(readers, reader);
        else
            add_fault(faults, "%s", error->message);
    }
    return readers;
}

/* Finds a part of the picture that most parts belong to (Boyer-Moore majority vote), so that errors
 * blame the odd one out. */
static const FractalPartReader *find_usual(const GPtrArray *readers)
{
    const FractalPartReader *usual = NULL;
    guint lead = 0;

    for (guint i = 0; i < readers->len; i++) {
        const FractalPartReader *reader = readers->pdata[i];

        usual = lead == 0 ? reader : usual;
        lead = fractal_label_is_sibling(&reader->label, &usual->label) ? lead + 1 : lead - 1;
    }
    return usual;
}

static void report_stranger(const FractalPartReader *reader, const FractalPartReader *usual,
                            Faults *faults)
{
    const FractalLabel *own = &reader->label;

    if (!fractal_captions_agree(own->text, usual->label.text))
        add_fault(faults, _("'%s' is from another recipe, size or depth than '%s'."), reader->shown,
                  usual->shown);
    else if (own->has_numbers != usual->label.has_numbers)
        add_fault(faults,
                  _("Of '%s' and '%s', one was made as a .npy and has numbers, and the other has "
                    "pixels."),
                  reader->shown, usual->shown);
    else if (own->part.count != usual->label.part.count)
        add_fault(faults, _("'%s' is one of %u parts, not of %u."), reader->shown, own->part.count,
                  usual->label.part.count);
    else
        add_fault(faults,
                  _("'%s' was made by another version than '%s', or on a processor that rounds "
                    "differently."),
                  reader->shown, usual->shown);
}

/* Moves the majority's parts from `readers` to a new array, in the order of their indices. Reports
 * foreign, doubled and missing parts as faults. */
static GPtrArray *arrange(GPtrArray *readers, Faults *faults)
{
    const FractalPartReader *usual = find_usual(readers);
    const guint count = usual->label.part.count;
    GPtrArray *parts = g_ptr_array_new_with_free_func(drop_reader);

    g_ptr_array_set_size(parts, (gint)count);
    for (guint i = 0; i < readers->len; i++) {
        const FractalPartReader *reader = readers->pdata[i];
        const guint index = reader->label.part.index;

        if (!fractal_label_is_sibling(&reader->label, &usual->label))
            report_stranger(reader, usual, faults);
        else if (parts->pdata[index])
            add_fault(faults, _("Part %u/%u is there twice: as '%s' and as '%s'."), index + 1,
                      count, ((const FractalPartReader *)parts->pdata[index])->shown,
                      reader->shown);
        else
            parts->pdata[index] = g_steal_pointer(&readers->pdata[i]);
    }
    for (guint i = 0; i < count; i++)
        if (!parts->pdata[i])
            add_fault(faults, _("Part %u/%u is missing."), i + 1, count);
    return parts;
}

GPtrArray *fractal_part_set_open(const gchar *const *filenames, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    Faults faults = {text, 0};
    g_autoptr(GPtrArray) readers = open_all(filenames, &faults);
    g_autoptr(GPtrArray) parts = readers->len > 0 ? arrange(readers, &faults) : NULL;

    if (faults.count == 0)
        return g_steal_pointer(&parts);
    if (faults.count > MOST_LISTED)
        g_string_append_printf(text, "\n\u2026 (%u)", faults.count - MOST_LISTED);
    fractal_fail(error, FRACTAL_ERROR_INVALID, "%s", text->str);
    return NULL;
}
