/* Editing a flame's rows and dragging their triangles, with no display. */
#include "flame/transforms.h"
#include "model/triangle-layout.h"
#include "models.h"

#include <math.h>

#define WIDTH 120
#define HEIGHT 80
#define FIRST "xform weight=1 color=0 coefs=1 0 0 1 0 0 linear=1"
#define SECOND                                                                                     \
    "xform weight=3 color=1 coefs=0.25 0 0 0.25 0.2 0.2 julian=0.7 julian_power=5 julian_dist=1"
#define BOTH FIRST "\n" SECOND

static Model *flame_of(const gchar *keys)
{
    g_autofree gchar *text =
        g_strconcat("fractal=flame; transforms=" FIRST "," SECOND ";", keys, NULL);

    return model_of(text);
}

static Rows *rows_in(Model *model)
{
    return rows_of(model, rows_find_key(model_get_recipe(model)));
}

static const gchar *text_of(const Model *model)
{
    return fractal_recipe_get(model_get_recipe(model), "transforms");
}

static guint column_of(const gchar *name)
{
    guint column = 0;

    g_assert_true(fractal_row_format_find(&fractal_transform_format, name, &column));
    return column;
}

static void test_list(void)
{
    g_autoptr(Model) model = flame_of("");
    Rows *rows = rows_in(model);

    rows_add(rows, FRACTAL_XFORM_FINAL);
    g_assert_false(rows_can_add(rows, FRACTAL_XFORM_FINAL) || rows_can_copy(rows));
    rows_add(rows, FRACTAL_XFORM);
    g_assert_cmpuint(rows_get_selected(rows), ==, 2);
    g_assert_cmpstr(text_of(model), ==,
                    BOTH "\nxform weight=2 color=0.5 coefs=0.5 0 0 0.5 0.05 -0.6 linear=1\n"
                         "final color=0 color_speed=0 coefs=1 0 0 1 0 0 linear=1");
    rows_select(rows, 0);
    rows_remove(rows);
    rows_remove(rows);
    g_assert_false(rows_can_remove(rows));

    /* Each was a step, and Undo selects the row that it brings back. */
    rows_select(rows, 1);
    model_go(model, DIRECTION_BACK);
    g_assert_cmpfloat(fractal_row_get(rows_get_row(rows), FRACTAL_XFORM_WEIGHT, 0), ==, 3);
    rows_select(rows, 2);
    for (guint i = 0; i < 3; i++)
        model_go(model, DIRECTION_BACK);
    g_assert_cmpstr(text_of(model), ==, BOTH);
    g_assert_nonnull(rows_get_row(rows));
}

static void test_refusal(void)
{
    g_autoptr(Model) model = flame_of("");
    Rows *rows = rows_in(model);

    rows_add(rows, FRACTAL_XFORM_SYMMETRY);
    rows_set(rows, FRACTAL_XFORM_SYMMETRY, 0, 2.5);
    rows_set(rows, FRACTAL_XFORM_WEIGHT, 0, 2);
    g_assert_cmpstr(text_of(model), ==, BOTH "\nsymmetry 3");
    g_assert_cmpfloat(fractal_row_get(rows_get_row(rows), FRACTAL_XFORM_SYMMETRY, 0), ==, 3);
}

static void test_options(void)
{
    g_autoptr(Model) model = flame_of("");
    Rows *rows = rows_in(model);
    const guint julian = column_of("julian"), power = column_of("julian_power");

    /* A weight that passes through 0 keeps its parameters. */
    rows_select(rows, 1);
    rows_set(rows, julian, 0, 0);
    g_assert_null(strstr(text_of(model), "julian"));
    g_assert_true(row_shows(rows_get_row(rows), power));
    rows_set(rows, julian, 0, 0.7);
    g_assert_cmpstr(text_of(model), ==, BOTH);

    g_autoptr(FractalRow) base = fractal_row_copy(rows_get_row(rows));
    model_begin_gesture(model);
    rows_try_option(rows, base, column_of("rings2"), julian);
    g_assert_true(g_str_has_suffix(text_of(model), "0.2 rings2=0.7 rings2_val=0.6"));
    rows_try_option(rows, base, column_of("swirl"), ROWS_NO_COLUMN);
    g_assert_nonnull(strstr(text_of(model), "0.2 swirl=0.5 julian=0.7"));
    model_cancel_gesture(model);
    g_assert_cmpstr(text_of(model), ==, BOTH);
    rows_remove_option(rows, julian);
    g_assert_false(row_shows(rows_get_row(rows), power));
}

static void test_home(void)
{
    g_autoptr(Model) model = flame_of("center-re=50; flip=true");

    model_go_home(model);
    g_assert_cmpfloat(fabs(fractal_recipe_get_number(model_get_recipe(model), "center-re")), <, 1);
    g_assert_true(fractal_recipe_get_number(model_get_recipe(model), "flip") > 0);
    g_assert_cmpstr(text_of(model), ==, BOTH);
}

static guint count_lit(const guint8 *pixels)
{
    guint n = 0;

    for (gsize i = 0; i < WIDTH * HEIGHT; i++)
        n += pixels[4 * i] > 0;
    return n;
}

static guint8 *draw(FractalEngine *engine, const Model *model)
{
    return paint(engine, model_get_recipe(model), WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
}

#define CRISP "gradient=#ffffff; samples=20000; estimator-radius=0; filter=0; supersample=1;"

/* Each variation, as the editor adds it, makes something of a filled square. */
static void test_starts(void)
{
    const FractalRowFormat *format = &fractal_transform_format;
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(Model) model =
        flame_of(CRISP "view-height=4; transforms=xform square=3, final linear=1");
    g_autofree guint8 *plain = draw(engine, model);
    Rows *rows = rows_in(model);

    for (const FractalColumnStart *start = format->starts; start->name; start++)
        column_of(start->name);
    rows_select(rows, 1);

    g_autoptr(FractalRow) base = fractal_row_copy(rows_get_row(rows));
    fractal_row_set(base, FRACTAL_XFORM_LINEAR, 0, 0);
    for (guint i = FRACTAL_XFORM_LINEAR + 1; i < format->n_columns; i++) {
        if (format->columns[i].role != FRACTAL_COLUMN_OPTION || i == column_of("pre_blur"))
            continue;
        rows_try_option(rows, base, i, ROWS_NO_COLUMN);

        g_autofree guint8 *pixels = draw(engine, model);
        if (count_lit(pixels) < 40 || memcmp(pixels, plain, 4 * WIDTH * HEIGHT) == 0)
            g_test_fail_printf("%s does nothing useful", format->columns[i].name);
    }
}

static const Outline *selected_in(const TriangleLayout *layout)
{
    return &g_array_index(layout->outlines, Outline, layout->outlines->len - 1);
}

#define ASKEW "center-re=0.3; center-im=-0.2; view-height=3; rotation=25; flip=true; spin=40;"

/* The first transform gives a point, such as (1, 0), and the second must draw it at that corner. */
static void test_matches_picture(void)
{
    static const gchar *const points[] = {
        [GRIP_ORIGIN] = "0 0", [GRIP_X] = "1 0", [GRIP_Y] = "0 1"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);

    for (Grip corner = GRIP_ORIGIN; corner <= GRIP_Y; corner++) {
        g_autofree gchar *keys = g_strdup_printf(
            CRISP ASKEW "transforms=xform opacity=0 chaos=0 1 coefs=0 0 0 0 %s linear=1,"
                        "xform chaos=1 0 animate=2 coefs=0.6 0.1 -0.3 0.5 0.2 -0.4 linear=1",
            points[corner]);
        g_autoptr(Model) model = flame_of(keys);
        g_autofree guint8 *pixels = draw(engine, model);
        g_auto(TriangleLayout) layout = {0};

        rows_select(rows_in(model), 1);
        g_assert_true(triangle_layout_init(&layout, rows_in(model), WIDTH, HEIGHT, 1));

        const Point place = selected_in(&layout)->corners[corner];
        g_assert_cmpuint(count_lit(pixels), ==, 1);
        g_assert_cmpuint(pixels[4 * ((gsize)place.y * WIDTH + (gsize)place.x)], >, 0);
    }
}

static void test_grips_follow(void)
{
    for (Grip grip = GRIP_ORIGIN; grip <= GRIP_Y; grip++) {
        g_autoptr(Model) model = flame_of(ASKEW);
        Rows *rows = rows_in(model);
        g_auto(TriangleLayout) before = {0};
        g_auto(TriangleLayout) after = {0};

        g_assert_true(triangle_layout_init(&before, rows, 800, 600, 0.5));

        const Point from = selected_in(&before)->grips[grip], to = {from.x + 31, from.y - 17};
        const Triangle start = triangle_of_row(rows, 0, FRACTAL_XFORM_COEFS);
        const Triangle end = triangle_drag(&start, grip, triangle_layout_to_plane(&before, from),
                                           triangle_layout_to_plane(&before, to), FALSE);
        rows_set_all(rows, FRACTAL_XFORM_COEFS, end.numbers);
        g_assert_true(triangle_layout_init(&after, rows, 800, 600, 0.5));
        g_assert_cmpfloat_with_epsilon(selected_in(&after)->grips[grip].x, to.x, 0.01);
        g_assert_cmpfloat_with_epsilon(selected_in(&after)->grips[grip].y, to.y, 0.01);
    }
}

static void assert_numbers(Triangle triangle, const gdouble right[6])
{
    for (gsize i = 0; i < 6; i++)
        g_assert_cmpfloat(triangle.numbers[i], ==, right[i]);
}

static void test_drags(void)
{
    const Triangle start = {{0.5, 0, 0, 0.5, 1, G_PI}, 0};
    const Point right = {2, G_PI};
    const cairo_matrix_t upright = {.xx = 100, .yy = -100}, clockwise = {.yx = 1, .xy = -1};

    assert_numbers(triangle_drag(&start, GRIP_TURN, right, (Point){1, 9}, FALSE),
                   (gdouble[]){0, 0.5, -0.5, 0, 1, G_PI});
    assert_numbers(triangle_drag(&start, GRIP_TURN, right, (Point){2, G_PI + 1.1}, TRUE),
                   (gdouble[]){0.353553, 0.353553, -0.353553, 0.353553, 1, G_PI});
    assert_numbers(triangle_drag(&start, GRIP_SCALE, right, (Point){2.5, 0}, FALSE),
                   (gdouble[]){0.75, 0, 0, 0.75, 1, G_PI});
    assert_numbers(triangle_drag(&start, GRIP_ORIGIN, right, (Point){2.11, G_PI}, TRUE),
                   (gdouble[]){0.5, 0, 0, 0.5, 1.1, 3.15});
    assert_numbers(triangle_map(&start, &clockwise, &upright),
                   (gdouble[]){0, -0.5, 0.5, 0, 1, G_PI});
}

static void assert_hit(const TriangleLayout *layout, Point place, guint row, Grip grip)
{
    const TriangleHit hit = triangle_layout_find(layout, place);

    g_assert_true(hit.is_hit);
    g_assert_cmpuint(hit.row, ==, row);
    g_assert_cmpuint(hit.grip, ==, grip);
}

/* A unit is 200 pixels, so the first triangle is (400, 300), (600, 300), (400, 100). */
static void test_hits(void)
{
    g_autoptr(Model) model = flame_of("view-height=3; flip=false");
    g_auto(TriangleLayout) layout = {0};
    g_auto(TriangleLayout) post = {0};

    g_assert_true(triangle_layout_init(&layout, rows_in(model), 800, 600, 1));
    assert_hit(&layout, (Point){603, 298}, 0, GRIP_X);
    assert_hit(&layout, (Point){626, 300}, 0, GRIP_TURN);
    assert_hit(&layout, (Point){398, 200}, 0, GRIP_TURN);
    assert_hit(&layout, (Point){550, 251}, 0, GRIP_SCALE);
    /* The second lies inside it, and has only its corners. */
    assert_hit(&layout, (Point){455, 245}, 0, GRIP_ORIGIN);
    assert_hit(&layout, (Point){490, 260}, 1, GRIP_X);
    g_assert_false(triangle_layout_find(&layout, (Point){550, 150}).is_hit);

    rows_select(rows_in(model), 1);
    rows_set_triangle(rows_in(model), FRACTAL_XFORM_POST);
    g_assert_true(triangle_layout_init(&post, rows_in(model), 800, 600, 1));
    assert_hit(&post, (Point){600, 300}, 1, GRIP_X);
    g_assert_cmpuint(post.outlines->len, ==, 1);
}

static void test_out_of_view(void)
{
    g_autoptr(Model) model = flame_of("center-re=-5; center-im=0.2; view-height=0.1");
    g_auto(TriangleLayout) layout = {0};
    g_auto(TriangleLayout) fitted = {0};

    g_assert_true(triangle_layout_init(&layout, rows_in(model), 800, 600, 1));
    g_assert_true(triangle_layout_find(&layout, (Point){792, 300}).is_hit);
    g_assert_true(
        triangle_layout_init(&fitted, rows_in(model), 800, 600, triangle_layout_fit(&layout)));
    for (Grip grip = GRIP_ORIGIN; grip < N_GRIPS; grip++)
        g_assert_true(selected_in(&layout)->is_pinned[grip] &&
                      !selected_in(&fitted)->is_pinned[grip]);
    g_assert_cmpfloat(selected_in(&fitted)->corners[GRIP_X].x, >, 650);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/rows/list", test_list);
    g_test_add_func("/rows/refusal", test_refusal);
    g_test_add_func("/rows/options", test_options);
    g_test_add_func("/rows/home", test_home);
    g_test_add_func("/rows/starts", test_starts);
    g_test_add_func("/rows/matches-picture", test_matches_picture);
    g_test_add_func("/rows/grips-follow", test_grips_follow);
    g_test_add_func("/rows/drags", test_drags);
    g_test_add_func("/rows/hits", test_hits);
    g_test_add_func("/rows/out-of-view", test_out_of_view);
    return g_test_run();
}
