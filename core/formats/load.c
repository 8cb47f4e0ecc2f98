/* Loads recipes from files of every supported format, and saves them as recipe text.
 *
 * Opening a file reads its text; for a PNG or TIFF, that is the recipe stored in it. The format is
 * known by the extension if that is .frm, .par, .ugr, .ifs or .map, and otherwise by the content.
 * The first four, and a file of <flame> elements, are split into named entries (fractint/blocks.h);
 * any other file is one entry, named after the file. Formats that we recognize but cannot read are
 * refused (foreign.h).
 *
 * Loading hands one entry to its format's reader, which sets keys in a temporary recipe. That
 * recipe replaces the caller's only if the reader succeeds. */
#include "formats/load.h"

#include "base/colors.h"
#include "base/errors.h"
#include "base/input.h"
#include "base/output.h"
#include "base/spelling.h"
#include "base/text.h"
#include "catalog/paths.h"
#include "color/gradients.h"
#include "color/palette.h"
#include "color/segments.h"
#include "formats/explorer.h"
#include "formats/flames/flames.h"
#include "formats/foreign.h"
#include "formats/fractint/palettes.h"
#include "formats/fractint/par.h"
#include "formats/kfr.h"
#include "formats/pictures/picture.h"

#define COLORS_COMMENT "\n# colors "
/* How many bytes are searched for the first <flame>, before a file is read as a long one. */
#define HEAD_SIZE 4096

/* The order matters: the formats before FORMAT_MAP have named entries in braces. */
typedef enum {
    FORMAT_FRM = FRACTAL_BLOCK_FORMULA,
    FORMAT_PAR = FRACTAL_BLOCK_PICTURE,
    FORMAT_UGR = FRACTAL_BLOCK_GRADIENT,
    FORMAT_IFS = FRACTAL_BLOCK_SYSTEM,
    FORMAT_MAP,
    FORMAT_RECIPE, /* the formats above come from DOS; this and later ones do not */
    FORMAT_EXPLORER,
    FORMAT_FLAM3,
    FORMAT_GIMP_FLAME,
    FORMAT_GIMP_IFS,
    FORMAT_KFR,
    FORMAT_KFP, /* this and later formats hold only colours */
    FORMAT_GGR,
} Format;

struct FractalFile {
    gchar *shown, *title; /* the file's name for display, with and without its folder */
    gchar *folder;        /* absolute, and in UTF-8; or NULL */
    gchar *text;
    Format format;
    GPtrArray *blocks; /* NULL unless the format has entries */
    GStrv names;
    FractalNeighbors neighbors; /* the files beside it that a .par may refer to */
};

/* The format of a .frm, .par, .ugr, .ifs or .map file; FORMAT_RECIPE for any other name. */
static Format format_from_extension(const gchar *filename)
{
    static const gchar *const extensions[] = {[FORMAT_FRM] = ".frm",
                                              [FORMAT_PAR] = ".par",
                                              [FORMAT_UGR] = ".ugr",
                                              [FORMAT_IFS] = ".ifs",
                                              [FORMAT_MAP] = ".map"};
    Format format = 0;

    while (format < FORMAT_RECIPE && !fractal_file_has_extension(filename, extensions[format]))
        format++;
    return format;
}

static gboolean matches(const gchar *pattern, const gchar *text)
{
    return g_regex_match_simple(pattern, text, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

/* Tells the formats with braces apart, by what their entries hold. */
static Format format_from_entries(const gchar *text)
{
    if (matches("\\{\\s*gradient:", text))
        return FORMAT_UGR;
    if (matches("\\b((center-mag|corners|formulaname)=|type=ifs)", text))
        return FORMAT_PAR;
    return matches("\\{((?:[\\s,]++|;[^\\r\\n]*+)*+[-+]?[\\d.]++(e[-+]?\\d+)?(?=[\\s,;}])){6}",
                   text)
               ? FORMAT_IFS
               : FORMAT_FRM;
}

/* Guesses the format from the first line that shows one. Text of "key: value" lines, or of no known
 * format, is taken for Kalles Fraktaler's: a .kfp if it is so named, and otherwise a .kfr. */
static Format format_from_content(const gchar *filename, const gchar *text)
{
    g_autofree gchar *copy = g_strdup(text);
    gchar *cursor = copy;

    for (const gchar *raw = NULL; (raw = fractal_text_next_line(&cursor));) {
        g_autofree gchar *line = fractal_text_trim(raw);
        const gchar delimiter = line[strcspn(line, "=:{[")];

        if (g_ascii_strncasecmp(line, FRACTAL_EXPLORER_MAGIC, strlen(FRACTAL_EXPLORER_MAGIC)) == 0)
            return FORMAT_EXPLORER;
        if (g_str_has_prefix(line, FRACTAL_GGR_MAGIC))
            return FORMAT_GGR;
        /* A semicolon starts a comment only in the formats with braces. */
        if (*line == '#' || (*line == ';' && strchr(text, '{')))
            continue;
        if (g_ascii_isdigit(*line) && matches("^\\d+\\s+\\d+\\s+\\d+", line))
            return FORMAT_MAP;
        if (delimiter == '=')
            return FORMAT_RECIPE;
        if (delimiter && strchr(line, '{'))
            return format_from_entries(text);
        if (delimiter == ':')
            break;
    }
    return fractal_file_has_extension(filename, ".kfp") ? FORMAT_KFP : FORMAT_KFR;
}

/* Flames have clear marks, and no sure extension: GIMP's filters take any name, .ifs among them. */
static Format find_format(const gchar *filename, const gchar *text)
{
    const Format named = format_from_extension(filename);
    const gboolean is_xml = text[strspn(text, " \t\r\n")] == '<';

    if (named != FORMAT_RECIPE && named != FORMAT_IFS)
        return named;
    if (fractal_gimp_flame_matches(text))
        return FORMAT_GIMP_FLAME;
    if (fractal_gimp_ifs_matches(text))
        return FORMAT_GIMP_IFS;
    if ((is_xml || fractal_is_flame_name(filename)) && fractal_flam3_find(text))
        return FORMAT_FLAM3;
    if (is_xml && fractal_is_flame_name(filename))
        return FORMAT_FLAM3;
    return named == FORMAT_IFS ? named : format_from_content(filename, text);
}

/* The kind of the blocks that are the file's entries. */
static FractalBlockKind get_block_kind(const FractalFile *file)
{
    return file->format == FORMAT_FLAM3 ? FRACTAL_BLOCK_PICTURE : (FractalBlockKind)file->format;
}

static GStrv list_names(const FractalFile *file)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    for (guint i = 0; file->blocks && i < file->blocks->len; i++) {
        const FractalBlock *block = file->blocks->pdata[i];

        if (block->kind == get_block_kind(file))
            g_strv_builder_add(names, block->name);
    }
    if (!file->blocks)
        g_strv_builder_add(names, file->title);
    return g_strv_builder_end(names);
}

/* Refuses the file of a program that we cannot read. A file with entries is refused only if all of
 * them are foreign. The extension is checked only for FORMAT_FRM and FORMAT_KFR, since those are
 * the fallback guesses for content that shows no other format. */
static gboolean check_origin(const FractalFile *file, const gchar *filename, GError **error)
{
    g_autoptr(GError) verdict = NULL;

    if (!fractal_foreign_check_text(file->text, error))
        return FALSE;
    for (guint i = 0; file->blocks && i < file->blocks->len; i++) {
        const FractalBlock *block = file->blocks->pdata[i];

        g_clear_error(&verdict);
        if (!block->body || fractal_foreign_check_entry(block->body, &verdict))
            break;
    }
    if (verdict) {
        g_propagate_error(error, g_steal_pointer(&verdict));
        return FALSE;
    }
    return (file->format != FORMAT_FRM && file->format != FORMAT_KFR) ||
           fractal_foreign_check_name(filename, error);
}

static gboolean detect_and_list(FractalFile *file, const gchar *filename, GError **error)
{
    file->format = find_format(filename, file->text);
    if (file->format < FORMAT_MAP)
        file->blocks = fractal_blocks_parse(file->text, get_block_kind(file));
    else if (file->format == FORMAT_FLAM3)
        file->blocks = fractal_flam3_split(file->text, error);
    if (file->format == FORMAT_FLAM3 && !file->blocks)
        return FALSE;
    file->names = list_names(file);
    /* A .par file may hold only "frm:" or "ifs:" entries. It is then a .frm or an .ifs file. */
    if (!file->names[0] && file->blocks && file->blocks->len > 0) {
        file->format = (Format)((const FractalBlock *)file->blocks->pdata[0])->kind;
        g_strfreev(file->names);
        file->names = list_names(file);
    }
    return check_origin(file, filename, error) &&
           (file->names[0] || fractal_fail(error, FRACTAL_ERROR_INVALID,
                                           _("It has no entry of the form Name { ... }.")));
}

/* Detects the format of a file's text, and lists its entries. Takes ownership of the text, which is
 * NULL, with the error set, if reading failed. */
static FractalFile *file_new(const gchar *filename, gchar *text, gboolean is_on_disk,
                             GError **error)
{
    g_autoptr(FractalFile) file = g_new0(FractalFile, 1);

    file->shown = g_filename_display_name(filename);
    file->title = g_filename_display_basename(filename);
    file->text = text;
    file->neighbors = fractal_neighbors_new(is_on_disk ? filename : NULL);
    if (text && detect_and_list(file, filename, error))
        return g_steal_pointer(&file);
    /* The file exists, but could not be read as text. If its extension is another program's, say
     * that instead. */
    if (!text && !fractal_foreign_check_name(filename, NULL) &&
        g_file_test(filename, G_FILE_TEST_IS_REGULAR)) {
        g_clear_error(error);
        fractal_foreign_check_name(filename, error);
    }
    g_prefix_error(error, "%s: ", file->shown);
    return NULL;
}

static gboolean holds_flames(const gchar *filename)
{
    g_autoptr(GBytes) head = fractal_input_peek(filename, 0, HEAD_SIZE);
    gsize size = 0;
    const gchar *bytes = g_bytes_get_data(head, &size);

    return fractal_is_flame_name(filename) ||
           (size > 0 && g_strstr_len(bytes, (gssize)size, "<flame"));
}

static gchar *read_text(const gchar *filename, GError **error)
{
    const FractalCodec *codec = fractal_picture_find_codec(filename);
    g_autofree gchar *stored = codec ? codec->read_text(filename) : NULL;

    if (!codec && format_from_extension(filename) < FORMAT_RECIPE)
        return fractal_input_read_from_dos(filename, error);
    if (!codec)
        return holds_flames(filename) ? fractal_input_read_long(filename, error)
                                      : fractal_input_read(filename, error);
    if (stored && g_str_has_prefix(stored, "version="))
        return g_steal_pointer(&stored);
    fractal_fail(error, FRACTAL_ERROR_INVALID,
                 _("This picture holds no recipe. Only those that Fractal Layer saved do."));
    return NULL;
}

FractalFile *fractal_file_open(const gchar *filename, GError **error)
{
    FractalFile *file = file_new(filename, read_text(filename, error), TRUE, error);

    if (file)
        file->folder = fractal_path_get_folder(filename);
    return file;
}

FractalFile *fractal_file_new(const gchar *filename, const guint8 *bytes, gsize size,
                              GError **error)
{
    const gboolean is_from_dos = format_from_extension(filename) < FORMAT_RECIPE;

    return file_new(filename, fractal_input_decode(bytes, size, is_from_dos, error), FALSE, error);
}

void fractal_file_free(FractalFile *file)
{
    g_free(file->shown);
    g_free(file->title);
    g_free(file->folder);
    g_free(file->text);
    g_clear_pointer(&file->blocks, g_ptr_array_unref);
    g_strfreev(file->names);
    fractal_neighbors_clear(&file->neighbors);
    g_free(file);
}

const gchar *const *fractal_file_get_names(const FractalFile *file)
{
    return (const gchar *const *)file->names;
}

const gchar *fractal_file_get_folder(const FractalFile *file)
{
    return file->folder;
}

gboolean fractal_file_has_palettes(const FractalFile *file)
{
    return file->format == FORMAT_UGR || file->format == FORMAT_MAP || file->format >= FORMAT_KFP;
}

gboolean fractal_file_takes_palette(const FractalFile *file)
{
    return file->format == FORMAT_EXPLORER;
}

gdouble fractal_file_get_aspect(const FractalFile *file)
{
    switch (file->format) {
    case FORMAT_FRM:
    case FORMAT_PAR:
    case FORMAT_IFS:
        return 4.0 / 3;
    case FORMAT_EXPLORER:
        return 1;
    case FORMAT_GIMP_FLAME:
        return fractal_gimp_flame_get_aspect(file->text);
    case FORMAT_GIMP_IFS:
        return fractal_gimp_ifs_get_aspect(file->text);
    default:
        return 0;
    }
}

gboolean fractal_file_get_size(const FractalFile *file, gdouble size[2])
{
    return file->format == FORMAT_FLAM3 && fractal_flam3_get_size(file->blocks->pdata[0], size);
}

/* Sets the gradient to a list of colours, and frees the list. Fails if the list is NULL, which
 * means that its parser has set the error. */
static gboolean put_colors(FractalRecipe *recipe, GArray *colors, GError **error)
{
    g_autoptr(GArray) owned = colors;
    g_autofree gchar *text = owned ? fractal_color_list_to_text(owned) : NULL;

    return text && fractal_recipe_set(recipe, "gradient", text, error);
}

/* Reads our own recipe text. Pictures saved by older releases name their gradient's file and list
 * its colours in a "# colors" comment, which is used if that file has gone. */
static gboolean read_recipe(const FractalFile *file, FractalRecipe *recipe, GError **error)
{
    const gchar *comment = strstr(file->text, COLORS_COMMENT);

    if (!fractal_recipe_apply_from(recipe, file->text, file->folder, error))
        return FALSE;

    const gchar *gradient = fractal_recipe_get(recipe, "gradient");
    if (comment && fractal_gradient_is_file(gradient) &&
        !g_file_test(gradient, G_FILE_TEST_EXISTS)) {
        const gchar *start = comment + strlen(COLORS_COMMENT);
        g_autofree gchar *colors = g_strndup(start, strcspn(start, "\r\n"));

        fractal_recipe_set(recipe, "gradient", colors, NULL);
    }
    return TRUE;
}

/* Reads a .ggr file. The key "gradient" gets the file's path if possible, and otherwise a list of
 * its colours, which is coarser. */
static gboolean read_gradient(const FractalFile *file, FractalRecipe *recipe, GError **error)
{
    g_autoptr(FractalPalette) palette = fractal_segments_parse(file->text, error);

    if (!palette)
        return FALSE;

    g_autofree gchar *path = g_build_filename(file->folder, file->title, NULL);
    g_autofree gchar *colors = fractal_palette_to_text(palette);
    const gboolean has_name =
        fractal_gradient_is_file(path) && g_file_test(path, G_FILE_TEST_EXISTS);
    return fractal_recipe_set(recipe, "gradient", has_name ? path : colors, error);
}

static gboolean read_entry(const FractalFile *file, const FractalBlock *block,
                           FractalRecipe *recipe, const FractalPalette *active, GString *notes,
                           GError **error)
{
    switch (file->format) {
    case FORMAT_FRM:
        return fractal_frm_read(recipe, block, error);
    case FORMAT_PAR:
        return fractal_par_read(recipe, block, file->blocks, &file->neighbors, notes, error);
    case FORMAT_UGR:
        return block && fractal_block_get_body(block, error) &&
               put_colors(recipe, fractal_ugr_parse(block->body, error), error);
    case FORMAT_IFS:
        return block && fractal_ifs_read(recipe, block, notes, error);
    case FORMAT_FLAM3:
        return block && fractal_flam3_read(recipe, block, notes, error);
    case FORMAT_GIMP_FLAME:
        return fractal_gimp_flame_read(recipe, file->text, notes, error);
    case FORMAT_GIMP_IFS:
        return fractal_gimp_ifs_read(recipe, file->text, notes, error);
    case FORMAT_MAP:
        return put_colors(recipe, fractal_map_parse(file->text, error), error);
    case FORMAT_RECIPE:
        return read_recipe(file, recipe, error);
    case FORMAT_EXPLORER:
        return fractal_explorer_read(recipe, file->text, active, error);
    case FORMAT_GGR:
        return read_gradient(file, recipe, error);
    case FORMAT_KFR:
        return fractal_kfr_read(recipe, file->text, notes, error);
    default:
        return fractal_kfp_read(recipe, file->text, notes, error);
    }
}

static gboolean find_entry(const FractalFile *file, const gchar *name, const FractalBlock **block,
                           GError **error)
{
    g_autofree gchar *excerpt = fractal_excerpt(name);

    if (file->blocks)
        *block = fractal_blocks_find(file->blocks, get_block_kind(file), name);
    if (file->blocks ? *block != NULL : g_ascii_strcasecmp(name, file->title) == 0)
        return TRUE;
    return fractal_fail(error, FRACTAL_ERROR_INVALID,
                        _("There is no entry '%s'. Did you mean '%s'?"), excerpt,
                        fractal_nearest_word(excerpt, fractal_file_get_names(file)));
}

/* Loads the named entry, or the first if the name is NULL. Keys that the entry does not set keep
 * their values if keeps_others is TRUE, and otherwise return to their defaults. On an error, the
 * recipe is unchanged. */
static gboolean load(const FractalFile *file, const gchar *name, gboolean keeps_others,
                     FractalRecipe *recipe, const FractalPalette *active, gchar **note,
                     GError **error)
{
    g_autoptr(FractalRecipe) loaded =
        keeps_others ? fractal_recipe_copy(recipe) : fractal_recipe_new();
    g_autoptr(GString) notes = g_string_new(NULL);
    const FractalBlock *block = NULL;

    fractal_recipe_set_preset_folder(loaded, fractal_recipe_get_preset_folder(recipe));
    if (!find_entry(file, name ? name : file->names[0], &block, error) ||
        !read_entry(file, block, loaded, active, notes, error)) {
        g_autofree gchar *excerpt = block ? fractal_excerpt(block->name) : NULL;

        g_prefix_error(error, "%s%s%s: ", file->shown, block ? ", " : "", block ? excerpt : "");
        return FALSE;
    }
    if (note && notes->len > 0)
        *note = g_strdup(notes->str);
    fractal_recipe_swap(recipe, loaded);
    return TRUE;
}

gboolean fractal_file_load(const FractalFile *file, const gchar *name, FractalRecipe *recipe,
                           const FractalPalette *active, gchar **note, GError **error)
{
    return load(file, name, fractal_file_has_palettes(file), recipe, active, note, error);
}

GStrv fractal_list_entries(const gchar *filename, GError **error)
{
    g_autoptr(FractalFile) file = fractal_file_open(filename, error);

    return file ? g_strdupv(file->names) : NULL;
}

gboolean fractal_recipe_load_entry(FractalRecipe *recipe, const gchar *filename, const gchar *name,
                                   const FractalPalette *active, gchar **note, GError **error)
{
    g_autoptr(FractalFile) file = fractal_file_open(filename, error);

    return file && fractal_file_load(file, name, recipe, active, note, error);
}

gboolean fractal_recipe_apply_file(FractalRecipe *recipe, const gchar *filename, const gchar *name,
                                   const FractalPalette *active, gchar **note, GError **error)
{
    g_autoptr(FractalFile) file = fractal_file_open(filename, error);
    g_autoptr(FractalRecipe) loaded = fractal_recipe_new();

    if (!file)
        return FALSE;
    if (file->format == FORMAT_RECIPE || fractal_file_has_palettes(file))
        return load(file, name, TRUE, recipe, active, note, error);
    /* The readers of other programs' pictures assume a recipe at its defaults. So load into a new
     * recipe, and then copy the keys that the reader set. */
    if (!load(file, name, FALSE, loaded, active, note, error))
        return FALSE;

    g_autofree gchar *changes = fractal_recipe_changes_to_text(loaded);
    return fractal_recipe_apply(recipe, changes, error);
}

gboolean fractal_recipe_load(FractalRecipe *recipe, const gchar *filename,
                             const FractalPalette *active, gchar **note, GError **error)
{
    return fractal_recipe_load_entry(recipe, filename, NULL, active, note, error);
}

/* Whether a file's name or content shows that it is not a recipe, and so must not be saved over. A
 * name that ends in .fractal is always a recipe's. */
static gboolean is_of_other_kind(const gchar *filename)
{
    if (fractal_file_has_extension(filename, ".fractal"))
        return FALSE;
    if (format_from_extension(filename) != FORMAT_RECIPE || fractal_is_flame_name(filename) ||
        matches("\\.(png|tiff?|jpe?g|xcf|npy)$", filename))
        return TRUE;
    if (fractal_output_may_replace(filename, "version="))
        return FALSE;

    g_autofree gchar *text = fractal_input_read(filename, NULL);
    if (!text)
        return TRUE;

    /* Unknown text also gives FORMAT_KFR, and may be replaced. A real .kfr has a Zoom line. */
    const Format format = find_format(filename, text);
    return format != FORMAT_RECIPE && (format != FORMAT_KFR || matches("(?m)^Zoom:", text));
}

gboolean fractal_recipe_save(const FractalRecipe *recipe, const gchar *filename, GError **error)
{
    g_autofree gchar *text = fractal_recipe_to_text(recipe);

    if (is_of_other_kind(filename))
        return fractal_output_refuse(
            filename, _("that name is for another kind of file. A recipe's ends in .fractal."),
            error);
    return fractal_output_save(filename, text, error);
}
