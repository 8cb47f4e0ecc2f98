/* The columns of a flame's transforms, what symmetry and spin do to them, and their tween. */
#include "flame/transforms.h"

#include "base/errors.h"
#include "flame/settings.h"
#include "flame/suggestions.h"
#include "keys/rows.h"

#include <math.h>

#define ORDINARY (1 << FRACTAL_XFORM)
#define BOTH (1 << FRACTAL_XFORM | 1 << FRACTAL_XFORM_FINAL)
#define ANY LIMITS(-1e10, 1e10)
#define IDENTITY                                                                                   \
    {                                                                                              \
        1, 0, 0, 1, 0, 0                                                                           \
    }

/* Interpolates an axis by its angle and its length, so that it does not shrink as it turns. */
static void mix_axis(const gdouble *from, const gdouble *to, gdouble turn, gdouble position,
                     gdouble *result)
{
    const gdouble first = hypot(from[0], from[1]), last = hypot(to[0], to[1]);
    const gdouble length = first + (last - first) * position;
    const gdouble angle = first == 0  ? atan2(to[1], to[0])
                          : last == 0 ? atan2(from[1], from[0])
                                      : atan2(from[1], from[0]) + turn * position;
    const gboolean stays = from[0] == to[0] && from[1] == to[1] && fabs(turn) < G_PI;

    result[0] = stays ? from[0] : length * cos(angle);
    result[1] = stays ? from[1] : length * sin(angle);
}

/* Both axes turn the same way round where they can, so that the map does not collapse between. */
static void mix_affine(const gdouble *from, const gdouble *to, gdouble position, gdouble *result)
{
    const gdouble x = remainder(atan2(to[1], to[0]) - atan2(from[1], from[0]), 2 * G_PI);
    const gdouble y = x + remainder(atan2(to[3], to[2]) - atan2(from[3], from[2]) - x, 2 * G_PI);

    mix_axis(from, to, x, position, result);
    mix_axis(from + 2, to + 2, y, position, result + 2);
    for (guint i = 4; i < 6; i++)
        result[i] = from[i] + (to[i] - from[i]) * position;
}

/* Weights matter by their ratios. The logarithm of the density shows even a tiny weight, so a
 * transform fades in late and out early. */
static void mix_weight(const gdouble *from, const gdouble *to, gdouble position, gdouble *result)
{
    *result = *from > 0 && *to > 0 ? *from * pow(*to / *from, position)
                                   : *from * pow(1 - position, 3) + *to * pow(position, 3);
}

/* A trace of a new variation upsets a flame, so it comes in gently. */
static void mix_variation(const gdouble *from, const gdouble *to, gdouble position, gdouble *result)
{
    const gdouble eased = position * position * (3 - 2 * position);

    *result = *from + (*to - *from) * (*from == 0 || *to == 0 ? eased : position);
}

#define VARIATION(name, ...)                                                                       \
    {#name,                                                                                        \
     FRACTAL_COLUMN_OPTION,                                                                        \
     BOTH,                                                                                         \
     1,                                                                                            \
     ANY,                                                                                          \
     SLIDER(-2, 2),                                                                                \
     .mix = mix_variation,                                                                         \
     .tab = N_("Variations")},                                                                     \
        __VA_ARGS__
#define NUMBER(name, fallback, low, high)                                                          \
    {#name, FRACTAL_COLUMN_PARAMETER, BOTH, 1, {fallback}, ANY, SLIDER(low, high)},
#define WHOLE(name, fallback, low, high)                                                           \
    {#name,                                                                                        \
     FRACTAL_COLUMN_PARAMETER,                                                                     \
     BOTH,                                                                                         \
     1,                                                                                            \
     {fallback},                                                                                   \
     ANY,                                                                                          \
     SLIDER(low, high),                                                                            \
     .prefers_whole = TRUE},

/* clang-format off */
static const FractalColumn columns[] = {
    {"xform", FRACTAL_COLUMN_KIND, .label = N_("Transform")},
    {"symmetry", FRACTAL_COLUMN_KIND, 0, 1, {3},
     LIMITS(-FRACTAL_MOST_SYMMETRY, FRACTAL_MOST_SYMMETRY), SLIDER(-12, 12), .prefers_whole = TRUE,
     .label = N_("Symmetry"),
     .help = N_("The flame repeats this many times round the origin; below 0 it is mirrored too")},
    {"final", FRACTAL_COLUMN_KIND, .label = N_("Final transform")},
    {"weight", FRACTAL_COLUMN_MAIN, ORDINARY, 1, {1}, LIMITS(0, 1e10), SLIDER(0.01, 50),
     .mix = mix_weight,
     .label = N_("Weight"), .help = N_("How often this transform is chosen, beside the others")},
    {"color", FRACTAL_COLUMN_MAIN, BOTH, 1, {0}, LIMITS(-1e3, 1e3), SLIDER(0, 1),
     .tab = N_("Color"), .is_color = TRUE,
     .label = N_("Color"), .help = N_("The place in the gradient that it moves points towards")},
    {"color_speed", FRACTAL_COLUMN_PLAIN, BOTH, 1, {0.5}, LIMITS(-1e3, 1e3), SLIDER(0, 1),
     .tab = N_("Color"),
     .label = N_("Color speed"), .help = N_("How far a point's color moves in one step")},
    {"opacity", FRACTAL_COLUMN_PLAIN, BOTH, 1, {1}, LIMITS(0, 2), SLIDER(0, 1),
     .tab = N_("Color"), .label = N_("Opacity"),
     .help = N_("How brightly its points are drawn; for the final transform, how many it moves")},
    {"animate", FRACTAL_COLUMN_PLAIN, ORDINARY, 1, {1}, LIMITS(-100, 100), SLIDER(-2, 2),
     .prefers_whole = TRUE, .tab = N_("Triangle"),
     .label = N_("Turns"), .help = N_("How many times it turns in one turn of the flame's spin")},
    {"coefs", FRACTAL_COLUMN_MAIN, BOTH, 6, IDENTITY, ANY, SLIDER(-2, 2), .mix = mix_affine,
     .tab = N_("Triangle"), .is_triangle = TRUE,
     .label = N_("Triangle"), .help = N_("Its x axis, y axis and origin, before the variations")},
    {"post", FRACTAL_COLUMN_PLAIN, BOTH, 6, IDENTITY, ANY, SLIDER(-2, 2), .mix = mix_affine,
     .tab = N_("Post triangle"), .is_triangle = TRUE,
     .label = N_("Post triangle"), .help = N_("A second map, after the variations")},
    {"chaos", FRACTAL_COLUMN_PLAIN, ORDINARY, FRACTAL_COLUMN_PER_ROW, {1}, LIMITS(0, 1e10),
     SLIDER(0, 2), .tab = N_("Xaos"),
     .label = N_("Xaos"), .help = N_("Multiplies the weight of each transform that may come next")},
#include "flame/variation-list.h"
};

/* Other programs' names. The 3D variations are seen from above, where depth makes no difference. */
static const FractalColumnAlias aliases[] = {
    {"finalxform", "final"},
    {"linear3D", "linear"}, {"spherical3D", "spherical"}, {"pre_gaussian_blur", "pre_blur"},
    {"flatten", NULL},
    {"Re_A", "mobius_re_a"}, {"Im_A", "mobius_im_a"}, {"Re_B", "mobius_re_b"},
    {"Im_B", "mobius_im_b"}, {"Re_C", "mobius_re_c"}, {"Im_C", "mobius_im_c"},
    {"Re_D", "mobius_re_d"}, {"Im_D", "mobius_im_d"},
    {"oscope_separation", "oscilloscope_separation"},
    {"oscope_frequency", "oscilloscope_frequency"},
    {"oscope_amplitude", "oscilloscope_amplitude"},
    {"oscope_damping", "oscilloscope_damping"},
    {0},
};
/* clang-format on */

FractalRowList *fractal_transforms_parse(const gchar *text)
{
    return fractal_row_list_parse(&fractal_transform_format, text, NULL);
}

FractalRow *fractal_transforms_get_final(const FractalRowList *list)
{
    FractalRow *last = fractal_row_list_nth(list, list->rows->len - 1);

    return last && last->kind == FRACTAL_XFORM_FINAL ? last : NULL;
}

FractalRow *fractal_transform_new_identity(guint kind)
{
    FractalRow *row = fractal_row_new(&fractal_transform_format, kind);

    fractal_row_set(row, FRACTAL_XFORM_LINEAR, 0, 1);
    fractal_row_set(row, FRACTAL_XFORM_COLOR_SPEED, 0, 0);
    return row;
}

static void add_isometry(FractalRowList *list, gdouble angle, gdouble mirror)
{
    FractalRow *row = fractal_transform_new_identity(FRACTAL_XFORM);
    const gdouble coefs[6] = {mirror * cos(angle), sin(angle), -sin(angle), cos(angle)};

    fractal_row_set_all(row, FRACTAL_XFORM_COEFS, coefs);
    fractal_row_set(row, FRACTAL_XFORM_ANIMATE, 0, 0);
    fractal_row_list_add(list, row);
}

void fractal_transforms_expand_symmetry(FractalRowList *list)
{
    while (fractal_row_list_count(list, FRACTAL_XFORM_SYMMETRY) > 0) {
        const guint index = fractal_row_list_count(list, FRACTAL_XFORM);
        const gint order =
            (gint)fractal_row_get(fractal_row_list_nth(list, index), FRACTAL_XFORM_SYMMETRY, 0);

        fractal_row_list_remove(list, index);
        if (order < 0)
            add_isometry(list, 0, -1);
        for (gint k = 1; k < ABS(order); k++)
            add_isometry(list, 2 * G_PI * k / ABS(order), 1);
    }
}

/* In radians. */
static gdouble get_spin(const FractalRow *row, gdouble degrees)
{
    return fmod(fractal_row_get(row, FRACTAL_XFORM_ANIMATE, 0) * degrees, 360) * G_PI / 180;
}

static gdouble get_turn(gconstpointer settings, const FractalRow *row, guint column)
{
    return row->kind == FRACTAL_XFORM && column == FRACTAL_XFORM_COEFS
               ? get_spin(row, ((const FractalFlameSettings *)settings)->spin)
               : 0;
}

void fractal_transforms_spin(FractalRowList *list, gdouble degrees)
{
    for (guint i = 0, n = fractal_row_list_count(list, FRACTAL_XFORM); i < n; i++) {
        FractalRow *row = fractal_row_list_nth(list, i);
        const gdouble angle = get_spin(row, degrees);

        for (guint axis = 0; angle != 0 && axis < 4; axis += 2) {
            const gdouble x = fractal_row_get(row, FRACTAL_XFORM_COEFS, axis);
            const gdouble y = fractal_row_get(row, FRACTAL_XFORM_COEFS, axis + 1);

            fractal_row_set(row, FRACTAL_XFORM_COEFS, axis, x * cos(angle) - y * sin(angle));
            fractal_row_set(row, FRACTAL_XFORM_COEFS, axis + 1, x * sin(angle) + y * cos(angle));
        }
    }
}

static gboolean check(const FractalRowList *list, GError **error)
{
    const FractalRow *row = NULL;
    gdouble total = fractal_row_list_count(list, FRACTAL_XFORM);

    if (total == 0)
        return fractal_fail(error, FRACTAL_ERROR_INVALID, _("A flame needs a row of 'xform'."));
    if (fractal_row_list_count(list, FRACTAL_XFORM_FINAL) > 1)
        return fractal_fail(error, FRACTAL_ERROR_INVALID,
                            _("A flame can have only one final transform."));
    for (guint i = 0; (row = fractal_row_list_nth(list, i)); i++) {
        const gdouble order =
            row->kind == FRACTAL_XFORM_SYMMETRY ? fractal_row_get(row, row->kind, 0) : 0;

        if (order != floor(order))
            return fractal_fail(error, FRACTAL_ERROR_INVALID, _("symmetry takes a whole number."));
        total += order > 0 ? order - 1 : -order;
    }
    return total <= FRACTAL_MOST_TRANSFORMS ||
           fractal_fail(error, FRACTAL_ERROR_TOO_LARGE,
                        _("The limit is %d transforms, with those that symmetry adds."),
                        FRACTAL_MOST_TRANSFORMS);
}

/* Gives the list the other's further transforms, with no weight, so that they fade in. */
static void pad(FractalRowList *list, const FractalRowList *other)
{
    for (guint i = fractal_row_list_count(list, FRACTAL_XFORM),
               n = fractal_row_list_count(other, FRACTAL_XFORM);
         i < n; i++) {
        FractalRow *row = fractal_row_copy(fractal_row_list_nth(other, i));

        fractal_row_set(row, FRACTAL_XFORM_WEIGHT, 0, 0);
        fractal_row_list_add(list, row);
    }
    if (fractal_transforms_get_final(other) && !fractal_transforms_get_final(list))
        fractal_row_list_add(list, fractal_transform_new_identity(FRACTAL_XFORM_FINAL));
}

/* Whether two lists with the same number of transforms have the same rows of symmetry. */
static gboolean share_symmetry(const FractalRowList *a, const FractalRowList *b)
{
    gboolean is_same = a->rows->len == b->rows->len;

    for (guint i = 0; is_same && i < a->rows->len; i++)
        is_same = fractal_row_get(fractal_row_list_nth(a, i), FRACTAL_XFORM_SYMMETRY, 0) ==
                  fractal_row_get(fractal_row_list_nth(b, i), FRACTAL_XFORM_SYMMETRY, 0);
    return is_same;
}

static gboolean share_variation(const FractalRow *a, const FractalRow *b)
{
    for (guint column = FRACTAL_XFORM_LINEAR; column < a->format->n_columns; column++)
        if (fractal_row_uses(a, column) && fractal_row_uses(b, column))
            return TRUE;
    return FALSE;
}

/* Whether one list looks like an edit of the other, so that their transforms pair off in order. */
static gboolean are_related(const FractalRowList *a, const FractalRowList *b)
{
    const guint n =
        MIN(fractal_row_list_count(a, FRACTAL_XFORM), fractal_row_list_count(b, FRACTAL_XFORM));

    for (guint i = 0; i < n; i++)
        if (!share_variation(fractal_row_list_nth(a, i), fractal_row_list_nth(b, i)))
            return FALSE;
    return TRUE;
}

static gdouble get_weight(const FractalRowList *list, guint index)
{
    return fractal_row_get(fractal_row_list_nth(list, index), FRACTAL_XFORM_WEIGHT, 0);
}

/* Moves the heaviest transform that is left to the end, again and again. Xaos keeps in step. */
static void sort_by_weight(FractalRowList *list)
{
    for (guint left = fractal_row_list_count(list, FRACTAL_XFORM); left > 0; left--) {
        guint heaviest = 0;

        for (guint i = 1; i < left; i++)
            heaviest = get_weight(list, i) > get_weight(list, heaviest) ? i : heaviest;
        fractal_row_list_duplicate(list, heaviest);
        fractal_row_list_remove(list, heaviest);
    }
}

static gboolean align(FractalRowList *from, FractalRowList *to)
{
    /* The heavy transforms make a flame's structure, and the light ones its ornaments. */
    if (!are_related(from, to)) {
        sort_by_weight(from);
        sort_by_weight(to);
    }
    pad(from, to);
    pad(to, from);
    if (share_symmetry(from, to))
        return TRUE;
    /* One symmetry fades out as the other fades in. */
    fractal_transforms_expand_symmetry(from);
    pad(to, from);
    fractal_transforms_expand_symmetry(to);
    pad(from, to);
    return check(from, NULL);
}

const FractalRowFormat fractal_transform_format = {
    .columns = columns,
    .n_columns = G_N_ELEMENTS(columns),
    .n_kinds = FRACTAL_XFORM_FINAL + 1,
    .aliases = aliases,
    .most_rows = FRACTAL_MOST_TRANSFORMS + 1,
    .is_sorted = TRUE,
    .check = check,
    .align = align,
    .add_option = N_("Add a Variation"),
    .starts = fractal_variation_starts,
    .suggest = fractal_transforms_suggest,
    .get_turn = get_turn,
};
