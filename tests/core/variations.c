/* Each variation's kernel, against plain doubles. */
#include "flame/game.h"
#include "support/plain-variations.h"
#include "support/support.h"

#include <math.h>

#define TRIALS 4
/* For a variation that draws random numbers: so many swarms, all from one point. */
#define SWARMS 4
#define WAVES 8

/* A final transform with one variation and random numbers. */
typedef struct {
    const gchar *name;
    gdouble coefs[6], parameters[FRACTAL_MOST_PARAMETERS];
    PlainTerm term;
    gboolean is_pre_blur;
    FractalGame *game;
    FractalSwarm swarm;
} Trial;

static void start_trial(Trial *trial, guint column, GRand *random)
{
    const FractalColumn *columns = fractal_transform_format.columns;
    g_autoptr(FractalRowList) list = fractal_transforms_parse("xform, final");
    FractalRow *row = fractal_transforms_get_final(list);
    const gdouble weight =
        g_rand_double_range(random, 0.4, 1.5) * (g_rand_int(random) % 4 ? 1 : -1);

    trial->name = columns[column].name;
    trial->term = (PlainTerm){weight, trial->parameters, trial->coefs, random, 0};
    trial->is_pre_blur = g_str_equal(trial->name, "pre_blur");
    for (guint i = 0; i < 6; i++)
        trial->coefs[i] = g_rand_double_range(random, 0.3, 1.2) * (g_rand_boolean(random) ? 1 : -1);
    fractal_row_set_all(row, FRACTAL_XFORM_COEFS, trial->coefs);
    fractal_row_set(row, FRACTAL_XFORM_LINEAR, 0, trial->is_pre_blur);
    fractal_row_set(row, column, 0, weight);
    for (guint i = column + 1;
         i < row->format->n_columns && columns[i].role == FRACTAL_COLUMN_PARAMETER; i++) {
        /* Parameters near 0 would make the results too steep to compare. */
        const gdouble size = g_rand_double_range(random, 0.5, i == column + 2 ? 8 : 3);

        trial->parameters[i - column - 1] =
            columns[i].slider_min < 0 && g_rand_boolean(random) ? -size : size;
        fractal_row_set(row, i, 0, trial->parameters[i - column - 1]);
    }

    g_autofree gchar *text = fractal_row_list_to_text(list);
    trial->game = fractal_game_new(&(FractalFlameSettings){.transforms = text});
    fractal_swarm_start(&trial->swarm, FRACTAL_MOST_PACKS, g_rand_int(random));
}

static double complex get_point(const FractalPoints *points, gsize i)
{
    return points->x[i] + points->y[i] * (double complex)I;
}

static double complex expect(Trial *trial, gsize i)
{
    const gdouble *k = trial->coefs, x = trial->swarm.buffers[0].x[i],
                  y = trial->swarm.buffers[0].y[i];
    const double complex z =
        k[0] * x + k[2] * y + k[4] + (k[1] * x + k[3] * y + k[5]) * (double complex)I;

    return plain_vary(trial->name, &trial->term, z) + (trial->is_pre_blur ? z : 0);
}

/* Floats cannot follow a variation next to its poles and its jumps, so a few points may differ. */
static void compare_points(Trial *trial, const FractalGameKernels *kernels)
{
    guint wrong = 0;

    for (gsize i = 0; i < FRACTAL_SWARM_SIZE; i++) {
        trial->swarm.buffers[0].x[i] *= 2;
        trial->swarm.buffers[0].y[i] *= 2;
    }

    const FractalPoints *points = kernels->finish(trial->game, &trial->swarm);
    for (gsize i = 0; i < FRACTAL_SWARM_SIZE; i++) {
        const double complex right = expect(trial, i);

        wrong +=
            cabs(right) < 1e9 && !(cabs(get_point(points, i) - right) <= 2e-4 * (1 + cabs(right)));
    }
    if (wrong > FRACTAL_SWARM_SIZE / 25)
        g_error("%s is wrong at %u points", trial->name, wrong);
}

static double complex wave(guint k, double complex z)
{
    return cexp(creal(z * cexp(2.4 * k * I)) * (1 + k) * I);
}

/* Compares the means of some plane waves, which tell two distributions apart. */
static void compare_clouds(Trial *trial, const FractalGameKernels *kernels)
{
    const gdouble n = SWARMS * FRACTAL_SWARM_SIZE;
    double complex differences[WAVES] = {0};

    for (gsize i = 0; i < FRACTAL_SWARM_SIZE; i++) {
        trial->swarm.buffers[0].x[i] = trial->swarm.buffers[0].x[0];
        trial->swarm.buffers[0].y[i] = trial->swarm.buffers[0].y[0];
    }
    for (guint swarm = 0; swarm < SWARMS; swarm++) {
        const FractalPoints *points = kernels->finish(trial->game, &trial->swarm);

        for (gsize i = 0; i < FRACTAL_SWARM_SIZE; i++) {
            const double complex right = expect(trial, i);

            for (guint k = 0; k < WAVES; k++)
                differences[k] += wave(k, get_point(points, i)) - wave(k, right);
        }
    }
    /* Chance gives at most sqrt(2 / n) as an RMS. */
    for (guint k = 0; k < WAVES; k++)
        if (!(cabs(differences[k]) / n < 4 * sqrt(2 / n)))
            g_error("%s has another distribution", trial->name);
}

static void test_plain(gconstpointer name)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(FractalEngine) engine = engine_of(name, 1);
    guint variations = 0;

    for (guint column = FRACTAL_XFORM_LINEAR; column < fractal_transform_format.n_columns;
         column++) {
        if (fractal_transform_format.columns[column].role != FRACTAL_COLUMN_OPTION)
            continue;
        variations++;
        for (guint i = 0; i < TRIALS; i++) {
            Trial trial = {0};

            start_trial(&trial, column, random);
            expect(&trial, 0);
            (trial.term.draws > 0 ? compare_clouds
                                  : compare_points)(&trial, fractal_game_kernels(engine->isa));
            fractal_game_free(trial.game);
        }
    }
    g_assert_cmpuint(variations, ==, 104);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_isa("/variations/plain", test_plain);
    return g_test_run();
}
