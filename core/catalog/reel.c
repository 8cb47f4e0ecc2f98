/* Groups the frames of a zoom into levels, and makes the keyframes of each level.
 *
 * Level k holds the frames whose view is 2^(k - 1) to 2^k times as high as that of the film's deep
 * end. The level's anchor is the deep end's view, made 2^k times as high. Samples lie at i + (-1)^k
 * / 3 on each axis, in sample spacings from the anchor's middle. So the samples with an odd i form
 * the grid of level k + 1, and no sample lies on an axis through the middle, where orbits may be
 * unusual. */
#include "catalog/reel.h"

#include "base/decimal.h"
#include "base/errors.h"
#include "catalog/navigation.h"
#include "catalog/settings.h"
#include "sampling/keyframe.h"

#include <math.h>

/* A keyframe's area may be this many times the area that its largest frame needs. */
#define MOST_GROWTH 3
/* The furthest that a frame may lie from its anchor, in samples. Further off, doubles could not
 * place the frame. */
#define FURTHEST 1e10
/* The most shear allowed. It amounts to far less than a sample across the widest frame. */
#define MOST_SHEAR 1e-7
/* Parts take levels in turn if each gets this many; otherwise, equal stretches of the film. */
#define LEVELS_PER_PART 4

struct FractalReel {
    const FractalFilm *film;
    const FractalSceneClass *class;
    const FractalRecipe *deep;
    gdouble doublings;
    gdouble rows; /* of samples, in an anchor's height */
    FractalKeyframe *keyframe;
    FractalRecipe *recipe; /* the keyframe's */
    guint first, end;      /* the keyframe's frames; end is exclusive */
};

/* A rectangle, in samples from an anchor's middle, rightwards and downwards. */
typedef struct {
    gdouble low[2], high[2];
} Box;

static guint count_levels(const FractalReel *reel)
{
    return (guint)MAX(ceil(reel->doublings - 1e-6), 1);
}

static guint find_level(const FractalReel *reel, guint index)
{
    const gdouble position = fractal_film_get_position(reel->film, index);
    const gdouble way = reel->deep == reel->film->tween.to ? 1 - position : position;

    return MIN((guint)(reel->doublings * way) + 1, count_levels(reel));
}

guint fractal_reel_find_part(const FractalReel *reel, guint index, guint parts)
{
    return count_levels(reel) / LEVELS_PER_PART >= parts
               ? find_level(reel, index) % parts
               : (guint)((guint64)index * parts / reel->film->frames);
}

/* Multiplies the view's height by factor * 2^doublings. The result keeps all the digits of a
 * double, so that the grids of two levels stay aligned. */
static gboolean scale_height(FractalRecipe *recipe, gdouble factor, glong doublings, GError **error)
{
    MPFR_DECL_INIT(height, 128);

    mpfr_set_str(height, fractal_recipe_get(recipe, "view-height"), 10, MPFR_RNDN);
    mpfr_mul_d(height, height, factor, MPFR_RNDN);
    mpfr_mul_2si(height, height, doublings, MPFR_RNDN);

    g_autofree gchar *text = fractal_decimal_with_digits(height, 24);
    return fractal_recipe_set(recipe, "view-height", text, error);
}

static FractalRecipe *make_anchor(const FractalReel *reel, guint level, GError **error)
{
    g_autoptr(FractalRecipe) anchor = fractal_recipe_copy(reel->deep);

    return scale_height(anchor, 1, level, error) ? g_steal_pointer(&anchor) : NULL;
}

/* Whether the map only moves, turns and scales, as the filter of a keyframe assumes. */
static gboolean is_similarity(gdouble map[2][3])
{
    return fabs(map[0][0] - map[1][1]) + fabs(map[0][1] + map[1][0]) <
           MOST_SHEAR * hypot(map[0][0], map[1][0]);
}

static gboolean relate(const FractalRecipe *from, const FractalRecipe *to, gdouble map[2][3],
                       GError **error)
{
    if (!fractal_recipe_relate(from, to, map))
        return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED, "%s",
                            _("Keyframes cannot follow a kaleidoscope that moves or turns."));
    return is_similarity(map) ||
           fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED, "%s",
                        _("Keyframes cannot follow a stretched view that turns."));
}

static gboolean find_box(const FractalReel *reel, const FractalRecipe *anchor, guint index,
                         Box *box, GError **error)
{
    const FractalFilm *film = reel->film;
    g_autoptr(FractalRecipe) frame =
        fractal_tween_mix(&film->tween, fractal_film_get_position(film, index), error);
    gdouble map[2][3];

    if (!frame || !relate(frame, anchor, map, error))
        return FALSE;
    for (gsize k = 0; k < 2; k++) {
        const gdouble middle = (k == 0 ? reel->rows : -reel->rows) * map[k][2];
        const gdouble reach =
            reel->rows * (fabs(map[k][0]) * film->width / film->height + fabs(map[k][1])) / 2;

        box->low[k] = middle - reach - FRACTAL_KEYFRAME_MARGIN;
        box->high[k] = middle + reach + FRACTAL_KEYFRAME_MARGIN;
        if (!(fabs(middle) < FURTHEST))
            return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED, "%s",
                                _("Keyframes cannot follow a view that moves so far."));
    }
    return TRUE;
}

static gdouble get_area(const Box *box)
{
    return (box->high[0] - box->low[0]) * (box->high[1] - box->low[1]);
}

/* Sets reel->end to take as many frames from reel->first as one keyframe can serve, and finds their
 * bounding box. */
static gboolean gather(FractalReel *reel, const FractalRecipe *anchor, Box *box, GError **error)
{
    const guint level = find_level(reel, reel->first);
    gdouble largest = 0;

    for (reel->end = reel->first;
         reel->end < reel->film->frames && find_level(reel, reel->end) == level; reel->end++) {
        Box both = {{0}, {0}};

        if (!find_box(reel, anchor, reel->end, &both, error))
            return FALSE;
        largest = MAX(largest, get_area(&both));
        for (gsize k = 0; k < 2 && reel->end > reel->first; k++) {
            both.low[k] = MIN(both.low[k], box->low[k]);
            both.high[k] = MAX(both.high[k], box->high[k]);
        }
        if (get_area(&both) > MOST_GROWTH * largest)
            break;
        *box = both;
    }
    return TRUE;
}

/* The keyframe's recipe: the anchor's view fitted to the box, with all other keys as in the deepest
 * of the keyframe's frames. */
static FractalRecipe *frame_box(const FractalReel *reel, const FractalRecipe *anchor,
                                const Box *box, gint rows, GError **error)
{
    const FractalFilm *film = reel->film;
    const guint deepest = reel->deep == film->tween.to ? reel->end - 1 : reel->first;
    g_autoptr(FractalRecipe) recipe =
        fractal_tween_mix(&film->tween, fractal_film_get_position(film, deepest), error);
    const gdouble u = (box->low[0] + box->high[0]) / 2, v = -(box->low[1] + box->high[1]) / 2;

    if (!recipe)
        return NULL;
    fractal_recipe_take_role(recipe, anchor, FRACTAL_ROLE_PLACE);
    return (hypot(u, v) < 1 ||
            fractal_recipe_move(recipe, u / reel->rows, v / reel->rows, 1, error)) &&
                   scale_height(recipe, rows / reel->rows, 0, error)
               ? g_steal_pointer(&recipe)
               : NULL;
}

static gboolean shoot(FractalReel *reel, const FractalJob *job, const FractalRecipe *anchor,
                      const Box *box, GError **error)
{
    const gdouble phase = find_level(reel, reel->first) % 2 == 0 ? 1.0 / 3 : -1.0 / 3;
    const gdouble left = 2 * floor(box->low[0] / 2) - 1 + phase,
                  top = 2 * floor(box->low[1] / 2) - 1 + phase;
    const gint columns = (gint)(box->high[0] - left) + 2, rows = (gint)(box->high[1] - top) + 2;
    FractalRequest request;
    gdouble map[2][3];

    reel->recipe = frame_box(reel, anchor, box, rows, error);
    if (!reel->recipe || !relate(anchor, reel->recipe, map, error) ||
        !fractal_request_init(&request, &(FractalPicture){reel->recipe, NULL, columns, rows},
                              error))
        return FALSE;
    reel->keyframe = fractal_keyframe_new(reel->class, job, &request, rows * map[0][2] + left,
                                          rows * map[1][2] - top, error);
    return reel->keyframe != NULL;
}

static void drop_keyframe(FractalReel *reel)
{
    g_clear_pointer(&reel->keyframe, fractal_keyframe_free);
    g_clear_pointer(&reel->recipe, fractal_recipe_free);
}

static gboolean wind_to(FractalReel *reel, const FractalJob *job, guint index, GError **error)
{
    const guint level = find_level(reel, index),
                known = reel->keyframe && reel->end <= index ? reel->end : 0;
    g_autoptr(FractalRecipe) anchor = make_anchor(reel, level, error);
    Box box = {{0}, {0}};

    drop_keyframe(reel);
    for (reel->end = index; reel->end > known && find_level(reel, reel->end - 1) == level;)
        reel->end--;
    while (anchor && reel->end <= index) {
        reel->first = reel->end;
        if (!gather(reel, anchor, &box, error))
            return FALSE;
    }
    return anchor && shoot(reel, job, anchor, &box, error);
}

gboolean fractal_reel_paint(FractalReel *reel, const FractalStill *still, const FractalSink *sink,
                            GError **error)
{
    const FractalJob first = fractal_job_part(&still->job, 0, 0.9),
                     rest = fractal_job_part(&still->job, 0.9, 1);
    const gboolean is_there =
        reel->keyframe && still->index >= reel->first && still->index < reel->end;
    FractalSink own = *sink;
    FractalRequest request;
    gdouble map[2][3];

    if ((!is_there && !wind_to(reel, &first, still->index, error)) ||
        !relate(still->recipe, reel->recipe, map, error) ||
        !fractal_request_init(&request, &still->picture, error))
        return FALSE;
    own.dither = request.dither;
    return fractal_keyframe_paint(reel->keyframe, &rest, &request, map, &own, error);
}

static gboolean may_change(const FractalReel *reel, const FractalKey *key)
{
    const FractalTween *tween = &reel->film->tween;

    if (key->drift == FRACTAL_DRIFT_WITH_ZOOM)
        return !(fabs(log2(fractal_recipe_get_number(tween->from, key->name) /
                           fractal_recipe_get_number(tween->to, key->name))) > reel->doublings);
    if (key->drift == FRACTAL_DRIFT_USUAL)
        return key->colors_only || key->motion == FRACTAL_MOTION_NAVIGATED;
    return key->drift == FRACTAL_DRIFT_FREE;
}

static gboolean check_keys(const FractalReel *reel, GError **error)
{
    const FractalTween *tween = &reel->film->tween;
    const FractalKey *key = NULL;

    if (!reel->class)
        return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                            _("Keyframes cannot serve fractal=%s."),
                            fractal_recipe_get(tween->to, "fractal"));
    for (guint i = 0; (key = fractal_recipe_nth_key(tween->to, i)); i++)
        if (!g_str_equal(fractal_recipe_get(tween->from, key->name),
                         fractal_recipe_get(tween->to, key->name)) &&
            !may_change(reel, key))
            return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                                _("Keyframes cannot follow a change of %s."), key->name);
    return TRUE;
}

/* Checks on four frames that keyframes can follow the view. The two ends lie furthest from their
 * anchors. A shear or a turn that vanishes at both ends shows in the second frame, or in a long
 * film at the golden section, which falls on no whole number of turns. */
static gboolean check_views(const FractalReel *reel, GError **error)
{
    const guint last = reel->film->frames - 1;
    const guint indices[] = {0, MIN(1, last), (guint)(0.381966 * last), last};
    Box box;

    for (gsize i = 0; i < G_N_ELEMENTS(indices); i++) {
        g_autoptr(FractalRecipe) anchor = make_anchor(reel, find_level(reel, indices[i]), error);

        if (!anchor || !find_box(reel, anchor, indices[i], &box, error))
            return FALSE;
    }
    return TRUE;
}

FractalReel *fractal_reel_new(const FractalFilm *film, GError **error)
{
    const FractalTween *tween = &film->tween;
    const gdouble decades =
        fractal_recipe_get_depth(tween->to) - fractal_recipe_get_depth(tween->from);
    FractalReel reel = {film, fractal_recipe_get_renderer(tween->to)->keyframes,
                        decades >= 0 ? tween->to : tween->from,
                        .doublings = fabs(decades) / G_LOG_2_BASE_10};
    FractalRequest request;

    if (!check_keys(&reel, error) ||
        !fractal_request_init(&request,
                              &(FractalPicture){reel.deep, NULL, film->width, film->height}, error))
        return NULL;
    reel.rows = fractal_keyframe_get_density(reel.class, &request) * film->height;
    return check_views(&reel, error) ? g_memdup2(&reel, sizeof reel) : NULL;
}

void fractal_reel_free(FractalReel *reel)
{
    drop_keyframe(reel);
    g_free(reel);
}
