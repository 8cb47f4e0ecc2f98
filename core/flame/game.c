/* Compiles a flame's rows for the kernels, and starts swarms. */
#include "flame/game.h"

#include "base/random.h"

#include <math.h>

/* flam3 plots with the opacity to this power, so that half the opacity looks about half as
 * bright. */
#define OPACITY_POWER (G_LN10 / G_LN2)

/* A fainter hit would lose its hue to rounding. Instead, fewer steps are plotted. */
#define FAINTEST_SHADE (1.0 / 64)

static FractalTerm read_term(const FractalRow *row, guint column, guint variation)
{
    FractalTerm term = {variation, (gfloat)fractal_row_get(row, column, 0), {0}};

    for (guint i = column + 1;
         i < row->format->n_columns && row->format->columns[i].role == FRACTAL_COLUMN_PARAMETER;
         i++)
        term.parameters[i - column - 1] = (gfloat)fractal_row_get(row, i, 0);
    return term;
}

static void read_terms(FractalTransform *transform, const FractalRow *row)
{
    GArray *terms = g_array_new(FALSE, FALSE, sizeof(FractalTerm));
    guint pre_blur = 0, variation = 0;

    fractal_row_format_find(row->format, "pre_blur", &pre_blur);
    for (guint column = FRACTAL_XFORM_LINEAR; column < row->format->n_columns; column++) {
        if (row->format->columns[column].role != FRACTAL_COLUMN_OPTION)
            continue;

        const FractalTerm term = read_term(row, column, variation++);
        if (column == FRACTAL_XFORM_LINEAR && !fractal_row_uses(row, pre_blur))
            transform->linear = term.weight;
        else if (term.weight != 0)
            g_array_insert_val(terms, column == pre_blur ? 0 : terms->len, term);
    }
    transform->n_terms = terms->len;
    transform->terms = (gpointer)g_array_free(terms, FALSE);
}

static guint find_shade(GArray *shades, gdouble shade)
{
    for (guint i = 0; i < shades->len; i++)
        if (g_array_index(shades, gdouble, i) == shade)
            return i;
    g_array_append_val(shades, shade);
    return shades->len - 1;
}

static FractalTransform read_transform(const FractalRow *row, GArray *shades)
{
    const gdouble speed = fractal_row_get(row, FRACTAL_XFORM_COLOR_SPEED, 0);
    const gdouble opacity = fractal_row_get(row, FRACTAL_XFORM_OPACITY, 0);
    const gdouble shade = pow(opacity, OPACITY_POWER);
    FractalTransform transform = {
        .color_factor = (gfloat)(1 - speed),
        .color_shift = (gfloat)(speed * fractal_row_get(row, FRACTAL_XFORM_COLOR, 0)),
        .opacity = (gfloat)opacity,
        .visibility = (gfloat)(shade / FAINTEST_SHADE),
        .shade = row->kind == FRACTAL_XFORM ? find_shade(shades, MAX(shade, FAINTEST_SHADE)) : 0};

    for (guint i = 0; i < 6; i++) {
        transform.coefs[i] = (gfloat)fractal_row_get(row, FRACTAL_XFORM_COEFS, i);
        transform.post[i] = (gfloat)fractal_row_get(row, FRACTAL_XFORM_POST, i);
        transform.has_post |= transform.post[i] != (i == 0 || i == 3 ? 1.0f : 0.0f);
    }
    read_terms(&transform, row);
    return transform;
}

/* Walker's alias method, in whole numbers. The shares add up to n times the unit. */
static void fill_slots(FractalSlot *slots, guint *shares, guint n)
{
    gboolean is_filled[FRACTAL_MOST_TRANSFORMS] = {FALSE};

    for (guint filled = 0; filled < n; filled++) {
        guint least = n, most = n;

        for (guint i = 0; i < n; i++) {
            least = !is_filled[i] && (least == n || shares[i] < shares[least]) ? i : least;
            most = !is_filled[i] && (most == n || shares[i] > shares[most]) ? i : most;
        }
        slots[least] = (FractalSlot){(guint16)shares[least], (guint16)most};
        shares[most] -= FRACTAL_CHANCE_UNIT - shares[least];
        is_filled[least] = TRUE;
    }
}

/* The slots for the step after a transform, or for the first step if that is NULL. Returns FALSE,
 * and leaves them alone, if no transform has any chance. */
static gboolean share_chances(FractalSlot *slots, const FractalRowList *list, const guint *order,
                              guint n, const FractalRow *before)
{
    gdouble sums[FRACTAL_MOST_TRANSFORMS + 1] = {0};
    guint shares[FRACTAL_MOST_TRANSFORMS] = {0};

    for (guint i = 0; i < n; i++)
        sums[i + 1] =
            sums[i] + fractal_row_get(fractal_row_list_nth(list, i), FRACTAL_XFORM_WEIGHT, 0) *
                          (before ? fractal_row_get(before, FRACTAL_XFORM_CHAOS, i) : 1);
    if (!(sums[n] > 0))
        return FALSE;
    for (guint i = 0; i < n; i++)
        shares[i] = n * (guint)(ceil(sums[order[i] + 1] / sums[n] * FRACTAL_CHANCE_UNIT) -
                                ceil(sums[order[i]] / sums[n] * FRACTAL_CHANCE_UNIT));
    fill_slots(slots, shares, n);
    return TRUE;
}

static gboolean share_xaos(const FractalRow *a, const FractalRow *b, guint n)
{
    for (guint i = 0; i < n; i++)
        if (fractal_row_get(a, FRACTAL_XFORM_CHAOS, i) !=
            fractal_row_get(b, FRACTAL_XFORM_CHAOS, i))
            return FALSE;
    return TRUE;
}

/* Lists the rows' indices group by group. */
static void find_groups(FractalGame *game, const FractalRowList *list, guint *order)
{
    g_autoptr(FractalRow) plain = fractal_row_new(list->format, FRACTAL_XFORM);
    gboolean is_placed[FRACTAL_MOST_TRANSFORMS] = {FALSE};
    guint placed = 0, groups = 0;

    for (guint first = 0; first < game->n; first++) {
        const FractalRow *row = fractal_row_list_nth(list, first);

        if (is_placed[first])
            continue;
        for (guint i = first; i < game->n; i++)
            if (!is_placed[i] && share_xaos(row, fractal_row_list_nth(list, i), game->n)) {
                is_placed[i] = TRUE;
                order[placed++] = i;
            }
        game->groups[++groups] = placed;
        game->has_xaos |= !share_xaos(row, plain, game->n);
    }
}

static void read_chances(FractalGame *game, const FractalRowList *list, const guint *order)
{
    const gsize n = game->n;

    game->slots = g_new0(FractalSlot, game->has_xaos ? (n + 1) * n : MAX(n, 1));
    game->has_weight = share_chances(game->slots, list, order, game->n, NULL);
    for (guint i = 0; game->has_xaos && i < n; i++) {
        const FractalRow *row = fractal_row_list_nth(list, order[i]);
        FractalSlot *slots = game->slots + (i + 1) * n;

        if (share_chances(slots, list, order, game->n, row))
            continue;
        memcpy(slots, game->slots, n * sizeof *slots);
        if (fractal_row_get(row, FRACTAL_XFORM_WEIGHT, 0) > 0)
            game->dead_end = order[i] + 1;
    }
}

FractalGame *fractal_game_new(const FractalFlameSettings *settings)
{
    g_autoptr(FractalRowList) list = fractal_transforms_parse(settings->transforms);
    FractalGame *game = g_new0(FractalGame, 1);
    guint order[FRACTAL_MOST_TRANSFORMS] = {0};

    fractal_transforms_spin(list, settings->spin);
    fractal_transforms_expand_symmetry(list);
    game->n = fractal_row_list_count(list, FRACTAL_XFORM);
    game->shades = g_array_new(FALSE, FALSE, sizeof(gdouble));
    game->transforms = g_new0(FractalTransform, game->n + 1);
    find_groups(game, list, order);
    for (guint i = 0; i < list->rows->len; i++)
        game->transforms[i] =
            read_transform(fractal_row_list_nth(list, i < game->n ? order[i] : i), game->shades);
    game->final = game->transforms[game->n].opacity > 0 ? &game->transforms[game->n] : NULL;
    read_chances(game, list, order);
    return game;
}

void fractal_game_free(FractalGame *game)
{
    for (guint i = 0; i <= game->n; i++)
        g_free(game->transforms[i].terms);
    g_free(game->transforms);
    g_free(game->slots);
    g_array_unref(game->shades);
    g_free(game);
}

static void start_point(FractalSwarm *swarm, guint i)
{
    FractalPoints *points = &swarm->buffers[swarm->current];

    points->x[i] = (gfloat)(2 * fractal_random_next(&swarm->random) - 1);
    points->y[i] = (gfloat)(2 * fractal_random_next(&swarm->random) - 1);
}

void fractal_swarm_start(FractalSwarm *swarm, guint packs, guint64 seed)
{
    swarm->packs = packs;
    swarm->current = swarm->lost = 0;
    swarm->steps = 0;
    swarm->random = fractal_hash(seed);
    for (guint i = 0; i < packs * FRACTAL_PACK; i++) {
        start_point(swarm, i);
        swarm->buffers[0].color[i] = (gfloat)fractal_random_next(&swarm->random);
    }
}

void fractal_swarm_revive(FractalSwarm *swarm)
{
    for (guint i = 0; swarm->lost > 0; i++)
        if (isnan(swarm->buffers[swarm->current].x[i])) {
            start_point(swarm, i);
            swarm->lost--;
        }
}
