/* The files of flam3 and its relatives, of GIMP's Flame and IFS Fractal, and Fractint's .ifs. */
#include "catalog/recipe.h"
#include "flame/transforms.h"
#include "formats/load.h"
#include "fuzz/target.h"
#include "support/support.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <math.h>

#define XFORM "<xform weight='1' linear='1'/>"
#define RED "<color index='0' rgb='255 0 0'/>"
#define FLAME(attributes, parts) "<flame " attributes ">" parts "</flame>"
#define TRIANGLE ".5 0 0 .5 0 0 .25  .5 0 0 .5 .5 0 .25  .5 0 0 .5 0 .5 .5"

typedef struct {
    FractalRecipe *recipe;
    gchar *note;
    GError *error;
} Loaded;

static void loaded_clear(Loaded *loaded)
{
    fractal_recipe_free(loaded->recipe);
    g_free(loaded->note);
    g_clear_error(&loaded->error);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Loaded, loaded_clear)

static FractalFile *open_text(const gchar *filename, const gchar *text, GError **error)
{
    return fractal_file_new(filename, (const guint8 *)text, strlen(text), error);
}

static Loaded try_entry(const gchar *filename, const gchar *text, const gchar *entry)
{
    Loaded loaded = {fractal_recipe_new(), NULL, NULL};
    g_autoptr(FractalFile) file = open_text(filename, text, &loaded.error);

    if (file)
        fractal_file_load(file, entry, loaded.recipe, NULL, &loaded.note, &loaded.error);
    return loaded;
}

/* The file's name gives no hint. */
static Loaded load(const gchar *text)
{
    const Loaded loaded = try_entry("a.txt", text, NULL);

    g_assert_no_error(loaded.error);
    return loaded;
}

static gchar *read_seed(const gchar *name)
{
    g_autofree gchar *path = g_test_build_filename(G_TEST_DIST, "tests", "fuzz", name, NULL);
    gchar *text = NULL;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

/* Asserts that the recipe has the values of a recipe's text. */
static void assert_has(const FractalRecipe *recipe, const gchar *text)
{
    g_autoptr(FractalRecipe) changed = fractal_recipe_copy(recipe);
    g_autofree gchar *actual = fractal_recipe_to_text(recipe);

    g_assert_true(fractal_recipe_apply(changed, text, NULL));

    g_autofree gchar *expected = fractal_recipe_to_text(changed);
    g_assert_cmpstr(actual, ==, expected);
}

static void assert_rows(const FractalRecipe *recipe, const gchar *rows)
{
    g_autoptr(FractalRowList) list = fractal_transforms_parse(rows);
    g_autofree gchar *expected = fractal_row_list_to_text(list);

    g_assert_cmpstr(fractal_recipe_get(recipe, "transforms"), ==, expected);
}

static void assert_color(const FractalRecipe *recipe, guint index, const gchar *color)
{
    g_auto(GStrv) colors = g_strsplit(fractal_recipe_get(recipe, "gradient"), ",", -1);

    g_assert_cmpuint(g_strv_length(colors), ==, 256);
    g_assert_cmpstr(colors[index], ==, color);
}

static void assert_names(const gchar *text, const gchar *names)
{
    g_autoptr(FractalFile) file = open_text("a", text, NULL);
    g_autofree gchar *joined = g_strjoinv("|", (GStrv)fractal_file_get_names(file));

    g_assert_cmpstr(joined, ==, names);
}

static void test_defaults(void)
{
    g_auto(Loaded) bare = load(FLAME("", XFORM "<xform swirl='1'/>" RED));

    g_assert_null(bare.note);
    assert_rows(bare.recipe, "xform weight=1 color=0 linear=1, xform weight=0 color=1 swirl=1");
    assert_has(bare.recipe, "fractal=flame; center-re=0; center-im=0; view-height=2; rotation=0; "
                            "flip=true; samples=auto; supersample=1; filter=0.5; brightness=4; "
                            "filter-shape=gaussian; estimator-radius=9; estimator-curve=0.4; "
                            "gamma=4; gamma-threshold=0.01; vibrancy=1; highlight-power=-1; "
                            "background=#000000; palette-mode=step");
}

static void test_attributes(void)
{
    g_auto(Loaded) full = load(FLAME(
        "size='300 240' center='1 -2.5' scale='10' zoom='2' cam_zoom='3' rotate='30' angle='-0.52' "
        "oversample='3' filter_shape='lanczos3' palette_mode='linear' background='1 0.2 0' "
        "gamma_threshold='4E-002' quality='5' cam_pitch='0' curves='0 0 1'",
        XFORM RED));
    g_auto(Loaded) past = load(FLAME("supersample='12' filter_shape='odd'", XFORM RED));

    g_assert_null(full.note);
    assert_has(full.recipe,
               "center-re=1; center-im=-2.5; view-height=2; rotation=-30; samples=auto;"
               "supersample=3; filter-shape=mitchell; palette-mode=linear; "
               "background=#ff3300; gamma-threshold=0.04");
    assert_has(past.recipe, "supersample=8; filter-shape=gaussian");
    g_assert_nonnull(strstr(past.note, "supersample cannot be 12"));
    g_assert_nonnull(strstr(past.note, "'odd'"));
}

static void test_transforms(void)
{
    static const gchar *const cases[][2] = {
        {FLAME("",
               "<xform weight='2' color='0.25 1' linear='0.5' linear3D='0.25' flatten='1' "
               "coefs='1 2 3 4 5 6' post='0 1 1 0 0 0' chaos='3 ' var_color='1' name='7'/>" RED),
         "xform weight=2 color=0.25 linear=0.75 coefs=1 2 3 4 5 6 post=0 1 1 0 0 0 chaos=3"},
        {FLAME("", "<xform color_speed='0.1' symmetry='0.5' plotmode='off' opacity='1'/>"
                   "<xform symmetry='-1' color_speed='0.1' Mobius='1' Re_A='2'/>" RED),
         "xform weight=0 color_speed=0.25 animate=0 opacity=0,"
         "xform weight=0 color=1 color_speed=0.1 mobius=1 mobius_re_a=2"},
        {FLAME("", "<symmetry kind='-3'/>" XFORM "<finalxform color='0' weight='0' julia='1'>"
                   "<motion julia='5'/></finalxform><edit><edit>" XFORM "</edit></edit>" RED),
         "xform color=1 linear=1, symmetry -3, final julia=1"},
        {FLAME("soloxform='1'", XFORM XFORM RED),
         "xform linear=1 opacity=0, xform color=1 linear=1"},
        /* flam3-genome shows that a symmetry's transforms stand where its element does. */
        {FLAME("", "<symmetry kind='-1'/><xform weight='1' blur='1' chaos='0 2'/>" RED),
         "xform color_speed=0 animate=0 coefs=-1 0 0 1 0 0 linear=1, xform color=1 blur=1 "
         "chaos=0 2"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Loaded) loaded = load(cases[i][0]);

        assert_rows(loaded.recipe, cases[i][1]);
        g_assert_null(loaded.note);
    }
}

static void test_notes(void)
{
    g_auto(Loaded) loaded = load(
        FLAME("cam_yaw='0.3' cam_dof='0'",
              "<xform weight='1' bwraps='1' bwraps_gain='2' crop='0' blur='1' blur_circle='0.5'/>"
              "<xform weight='1' bwraps='1' log='1' log_base='2.71828'/>"));

    g_assert_cmpstr(loaded.note, ==,
                    "The variations bwraps, blur_circle are not known, and are left out. Its 3D "
                    "camera (cam_yaw) is left out, so the flame is seen from above. It has no "
                    "palette, so the colors are ours.");
}

static void test_palettes(void)
{
    g_auto(Loaded) gaps = load(
        FLAME("", XFORM "<color index='4' rgb='200 0 0'/><color index='252' rgb='0 0 100.2'/>"));
    g_auto(Loaded) alpha =
        load(FLAME("", XFORM "<palette count='2' format='RGBA'>\r\n1020 3040 aabbccff</palette>"));
    g_auto(Loaded) data = load(FLAME("", XFORM "<colors count='2' data='00102030 00405060'/>"));
    g_autoptr(GString) text = g_string_new("<flame>" XFORM "<palette count='512' format='RGB'>");

    assert_color(gaps.recipe, 4, "#c80000");
    assert_color(gaps.recipe, 128, "#640032");
    assert_color(gaps.recipe, 2, "#960019");
    assert_color(alpha.recipe, 0, "#10203040");
    assert_color(alpha.recipe, 1, "#aabbcc");
    assert_color(data.recipe, 1, "#405060");
    for (guint i = 0; i < 512; i++)
        g_string_append_printf(text, "%02X00%02X", i / 2, i % 2 * 8);

    g_auto(Loaded) longer = load(g_string_append(text, "</palette></flame>")->str);
    assert_color(longer.recipe, 0, "#000004");
    assert_color(longer.recipe, 255, "#ff0004");
}

static void test_numbered_palettes(void)
{
    g_autoptr(TemporaryPath) path = temporary_path_new("palettes.xml");

    g_assert_true(
        g_file_set_contents(path,
                            "<palettes><palette number=\"12\" data=\"00ffffff\"/>\n"
                            "<palette number=\"1\" data=\"00c86400\n00505050\"/></palettes>",
                            -1, NULL));
    g_setenv("flam3_palettes", path, TRUE);

    /* Orange has a hue of 30 degrees, so a quarter of a turn makes it green. */
    g_auto(Loaded) turned = load(FLAME("palette='1' hue='0.25'", XFORM RED));
    g_auto(Loaded) missing = load(FLAME("palette='2' hue='0.25'", XFORM RED));
    g_unsetenv("flam3_palettes");
    g_assert_null(turned.note);
    assert_color(turned.recipe, 0, "#00c800");
    assert_color(turned.recipe, 1, "#505050");
    g_assert_nonnull(strstr(missing.note, "Palette 2 of flam3-palettes.xml"));
    assert_color(missing.recipe, 0, "#ff0000");
}

static void test_entries(void)
{
    static const gchar text[] =
        "<Flames name='all'><!-- <flame name='no'> -->" FLAME("name='a (2)' gamma='1'", XFORM)
            FLAME("name='A'", XFORM) FLAME("gamma='2' name=' a '", XFORM)
                FLAME("gamma='3'",
                      XFORM) "<flame name='cut'>" XFORM FLAME("name='1 > 0 &amp; B & W'", XFORM);
    g_auto(Loaded) twin = try_entry("a", text, "a (2) (2)");
    g_auto(Loaded) nameless = try_entry("a", text, "4");
    g_auto(Loaded) cut = try_entry("a", text, "cut");

    assert_names(text, "a (2)|A|a (2) (2)|4|cut|1 > 0 & B & W");
    assert_has(twin.recipe, "fractal=flame; gamma=2");
    assert_has(nameless.recipe, "fractal=flame; gamma=3");
    assert_mentions(cut.error, "a, cut: It has no closing </flame>");
}

static void test_encodings(void)
{
    static const gchar *const forms[][2] = {
        {"UTF-8", "\ufeff"}, {"UTF-16LE", "\ufeff"}, {"UTF-16BE", ""}, {"ISO-8859-1", ""}};

    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autoptr(TemporaryPath) path = temporary_path_new("a.flam3");
        g_autofree gchar *text =
            g_strconcat(forms[i][1],
                        "<flame\r\nname='Caf\u00e9' gamma='2'>\r\n" XFORM "\r\n</flame>\r\n", NULL);
        gsize size = 0;
        g_autofree gchar *bytes = g_convert(text, -1, forms[i][0], "UTF-8", NULL, &size, NULL);
        g_autoptr(FractalRecipe) recipe = fractal_recipe_new();

        g_assert_true(g_file_set_contents(path, bytes, (gssize)size, NULL));
        g_assert_true(fractal_recipe_load_entry(recipe, path, "caf\u00e9", NULL, NULL, NULL));
        assert_has(recipe, "fractal=flame; gamma=2");
    }
}

static void test_refusals(void)
{
    static const gchar *const cases[][3] = {
        {"a.flame", "", "empty"},
        {"a.flame", "<flames/>", "no <flame>"},
        {"a", FLAME("", ""), "no transforms"},
        {"a", FLAME("", "<xform>"), "XML is damaged"},
        {"a", FLAME("scale='0'", XFORM), "scale is '0'. It must be above 0"},
        {"a", FLAME("", XFORM "<xform coefs='1 0 0'/>"),
         "Transform 2: coefs is '1 0 0'. It takes 6"},
        {"a", FLAME("", "<xform linear='nan'/>"), "linear is 'nan'"},
        {"a", FLAME("", XFORM "<finalxform/><finalxform/>"), "only one final"},
        {"a", FLAME("", XFORM "<palette>12345</palette>"), "6 hexadecimal digits"},
        {"a", FLAME("", XFORM "<color index='5000' rgb='0 0 0'/>"), "from 0 to 4095"},
        {"a", "time 0 xform 0 coefs 1 0 0", "Transform 1: coefs is '1 0 0'"},
        {"a", "iterations 5 element { asym 0 }", "asym is '0'"},
        {"a.ifs", "A { 1 2 3 4 5 6 7 8 }", "come to 8, and each map takes 7"},
        {"a.ifs", "A { 1 2 3 4 5 6 x }", "'x'"},
        {"a.ifs", "A { }", "no transforms"},
        {"a.par", "A { type=ifs ifsfile=mine.ifs ifs=leaf }", "'leaf'. Put the file mine.ifs"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Loaded) loaded = try_entry(cases[i][0], cases[i][1], NULL);

        assert_mentions(loaded.error, cases[i][2]);
    }
}

static gchar *repeat(const gchar *start, const gchar *part, guint n, const gchar *end)
{
    GString *text = g_string_new(start);

    while (n-- > 0)
        g_string_append(text, part);
    return g_string_free(g_string_append(text, end), FALSE);
}

static void test_limits(void)
{
    g_autofree gchar *most =
        repeat("", FLAME("name='same' version='long enough'", XFORM), 20000, "");
    g_autofree gchar *too_many = g_strconcat(most, "<flame>", NULL);
    g_autofree gchar *wide = repeat("<flame>", XFORM, 257, "</flame>");
    g_autofree gchar *opened = repeat("<flame>" XFORM, "<edit>", 20000, "");
    g_autofree gchar *deep = repeat(opened, "</edit>", 20000, "</flame>");
    g_auto(Loaded) crowded = try_entry("a", too_many, NULL);
    g_auto(Loaded) widest = try_entry("a", wide, NULL);
    g_auto(Loaded) deepest = load(deep);
    g_autoptr(TemporaryPath) path = temporary_path_new("over-a-megabyte");

    assert_mentions(crowded.error, "20000 flames");
    assert_mentions(widest.error, "256 transforms");
    g_assert_true(g_file_set_contents(path, most, -1, NULL));
    g_assert_true(
        fractal_recipe_load_entry(deepest.recipe, path, "same (20000)", NULL, NULL, NULL));
}

static void test_gimp_flame(void)
{
    g_autofree gchar *text = read_seed("seed.gimp-flame");
    g_auto(Loaded) loaded = load(text);

    assert_rows(loaded.recipe,
                "xform weight=1 coefs=0.5 0.25 -0.25 0.5 0.75 0 linear=0.25 bent=0.75,"
                "xform weight=1 color=1 coefs=0.5 0 0 0.5 -0.5 0.25 gimp_disc=0.25 "
                "gimp_spiral=0.25 gimp_julia=0.5");
    assert_has(loaded.recipe, "center-re=0.25; center-im=-0.5; view-height=3; flip=true; gamma=2; "
                              "brightness=1.5; vibrancy=0; estimator-radius=0; filter=0.75");
    g_assert_nonnull(strstr(loaded.note, "no palette"));
}

static void test_gimp_ifs(void)
{
    /* By rows, the first M is (-1, -1/4; 0, 1/4) and the second (0, 3/4; -3/4, 0). */
    static const gdouble maps[][7] = {{-1, 0, -0.25, 0.25, 0.84375, 0.40625, 0.5},
                                      {0, -0.75, 0.75, 0, 0.46875, 0.625, 0.5625}};
    g_autofree gchar *text = read_seed("seed.gimp-ifs");
    g_auto(Loaded) loaded = try_entry("saved.ifs", text, NULL);
    g_autoptr(FractalRowList) list =
        fractal_transforms_parse(fractal_recipe_get(loaded.recipe, "transforms"));

    g_assert_no_error(loaded.error);
    g_assert_cmpuint(list->rows->len, ==, 2);
    for (guint i = 0; i < 2 * 7; i++)
        g_assert_cmpfloat_with_epsilon(
            fractal_row_get(fractal_row_list_nth(list, i / 7),
                            i % 7 < 6 ? FRACTAL_XFORM_COEFS : FRACTAL_XFORM_WEIGHT, i % 7 % 6),
            maps[i / 7][i % 7], 1e-6);
    assert_has(loaded.recipe, "center-re=0.5; center-im=0.375; view-height=0.75; flip=true");
    /* The ends are 8 steps of one map, which go all but 1/256 of the way to its own colour. */
    g_assert_true(g_regex_match_simple("^#f[ef]000[01],.*,#0[01]00f[ef]$",
                                       fractal_recipe_get(loaded.recipe, "gradient"), 0, 0));
}

static void assert_map(const FractalRecipe *recipe, guint index, gdouble weight, const gchar *coefs)
{
    g_auto(GStrv) rows = g_strsplit(fractal_recipe_get(recipe, "transforms"), "\n", -1);
    g_autoptr(FractalRowList) list = fractal_transforms_parse(rows[index]);

    g_assert_nonnull(strstr(rows[index], coefs));
    g_assert_cmpfloat_with_epsilon(
        fractal_row_get(fractal_row_list_nth(list, 0), FRACTAL_XFORM_WEIGHT, 0), weight, 1e-9);
}

static void test_ifs(void)
{
    g_autofree gchar *text = read_seed("seed.ifs");
    g_auto(Loaded) fern = load(text);
    g_auto(Loaded) dragon = try_entry("a.IFS", text, "dragon");
    g_auto(Loaded) pyramid = try_entry("a.ifs", text, "pyramid");
    g_auto(Loaded) rest = load("A { .5 0 0 .5 0 0 .25\n .5 0 0\n .5 1 0 .25 }");

    assert_names(text, "Fern|Dragon|Pyramid");
    assert_map(fern.recipe, 2, 0.07, "coefs=0.2 0.23 -0.26 0.22 0 1.6");
    assert_map(dragon.recipe, 1, 0.5, "coefs=-0.5 0.5 -0.5 -0.5 1 0");
    assert_map(pyramid.recipe, 2, 0.25, "coefs=0.5 0 0 0.5 -1 0");
    assert_map(rest.recipe, 1, 0.75, "coefs=0.5 0 0 0.5 1 0");
    g_assert_nonnull(strstr(pyramid.note, "three-dimensional"));
    /* The fern stands upright, from y = 0 to 10. */
    g_assert_null(fern.note);
    assert_has(fern.recipe, "flip=false; rotation=0");
    g_assert_cmpfloat_with_epsilon(fractal_recipe_get_number(fern.recipe, "center-im"), 5, 1);
    g_assert_cmpfloat_with_epsilon(fractal_recipe_get_number(fern.recipe, "view-height"), 11.5,
                                   2.5);
}

static void test_par(void)
{
    g_autoptr(TemporaryPath) path = temporary_path_new("a.par");
    g_autofree gchar *folder = g_path_get_dirname(path);
    g_autofree gchar *neighbor = g_build_filename(folder, "MINE.IFS", NULL);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
    /* A square frame is drawn out to 4 : 3, so x grows by the root of that, and y shrinks by it. */
    g_auto(Loaded) square = load("A { type=ifs ifs=t corners=-1/1/-1/1 }\nifs:T {" TRIANGLE "}");
    g_autoptr(FractalRowList) list =
        fractal_transforms_parse(fractal_recipe_get(square.recipe, "transforms"));

    g_assert_cmpfloat_with_epsilon(
        fractal_row_get(fractal_transforms_get_final(list), FRACTAL_XFORM_COEFS, 0), sqrt(4.0 / 3),
        1e-9);
    g_assert_true(
        g_file_set_contents(neighbor, "Other { 1 0 0 1 0 0 1 }\nT {" TRIANGLE "}", -1, NULL));
    g_assert_true(g_file_set_contents(
        path, "A { reset type=ifs ifsfile=c:/mine.ifs ifs=t corners=-1/3/0/3 }", -1, NULL));
    g_assert_true(fractal_recipe_load(recipe, path, NULL, NULL, NULL));
    remove_tree(neighbor);
    assert_map(recipe, 2, 0.5, "coefs=0.5 0 0 0.5 0 0.5");
    g_assert_cmpfloat(fractal_recipe_get_number(recipe, "center-re"), ==, 1);
    g_assert_cmpfloat(fractal_recipe_get_number(recipe, "view-height"), ==, 3);
}

static void test_saving(void)
{
    g_autoptr(TemporaryPath) path = temporary_path_new("a&b.flame");
    g_autoptr(FractalRecipe) other = recipe_of("fractal=julia");
    g_autoptr(FractalRecipe) loaded = fractal_recipe_new();
    static const gchar keys[] =
        "fractal=flame; flip=true; center-re=0.25; view-height=3; rotation=40; filter-shape=hann; "
        "background=#336699; gamma=2.5; highlight-power=0.5; supersample=3; palette-mode=linear; "
        "transforms=xform weight=2 hemisphere=1 post=1 0 0 2 0 0, xform animate=2 opacity=0.5 "
        "julian=1 julian_power=3, symmetry -4, final color=0.5 linear=1";
    g_autoptr(FractalRecipe) flame = recipe_of("%s; gradient=#000000,#ff0000; reverse=true", keys);
    g_autoptr(GError) error = NULL;
    g_autofree gchar *note = NULL;

    g_assert_false(fractal_save_flame(&(FractalPicture){other, NULL, 80, 60}, path, NULL, &error));
    assert_mentions(error, "fractal cannot be 'julia'");
    g_assert_false(fractal_recipe_save(flame, path, NULL));
    g_assert_true(fractal_save_flame(&(FractalPicture){flame, NULL, 80, 60}, path, &note, NULL));
    g_assert_nonnull(strstr(note, "cannot draw the variation hemisphere. With this filter"));
    g_assert_true(fractal_recipe_load_entry(loaded, path, "a&b", NULL, NULL, NULL));
    assert_has(loaded, keys);
    assert_color(loaded, 5, "#fa0000");
}

enum {
    WIDTH = 64,
    HEIGHT = 48
};

static GdkPixbuf *draw_with_flam3(const FractalRecipe *recipe)
{
    g_autoptr(TemporaryPath) in = temporary_path_new("a.flame");
    g_autoptr(TemporaryPath) out = temporary_path_new("a.png");
    g_autofree gchar *command = g_strdup_printf(
        "env in='%s' out='%s' nthreads=1 bits=64 isaac_seed=a verbose=0 flam3-render", in, out);
    g_autofree gchar *said = NULL;

    g_assert_true(
        fractal_save_flame(&(FractalPicture){recipe, NULL, WIDTH, HEIGHT}, in, NULL, NULL));
    g_assert_true(g_spawn_command_line_sync(command, NULL, &said, NULL, NULL));
    g_assert_null(strstr(said, "Warning"));
    return gdk_pixbuf_new_from_file(out, NULL);
}

/* The mean difference of a channel, from 0 to 255. */
static gdouble compare(const guint8 *ours, const GdkPixbuf *theirs)
{
    const gsize channels = (gsize)gdk_pixbuf_get_n_channels(theirs);
    gdouble sum = 0;

    for (gsize y = 0; y < HEIGHT; y++) {
        const guint8 *row =
            gdk_pixbuf_read_pixels(theirs) + y * (gsize)gdk_pixbuf_get_rowstride(theirs);

        for (gsize i = 0; i < 3 * (gsize)WIDTH; i++)
            sum += abs(ours[4 * (y * WIDTH + i / 3) + i % 3] - row[i / 3 * channels + i % 3]);
    }
    return sum / (3 * WIDTH * HEIGHT);
}

/* waves and popcorn read their transform's coefficients, so a wrong mirror would show. */
static void test_flam3_agrees(void)
{
    static const gchar *const cases[] = {
        "flip=true; rotation=25",
        "flip=false; rotation=25; spin=30; cycles=2; offset=0.3; filter-shape=b-spline; filter=1"};
    g_autofree gchar *program = g_find_program_in_path("flam3-render");
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);

    if (!program)
        g_test_skip("flam3-render is not installed");
    for (gsize i = 0; program && i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of(
            "fractal=flame; center-re=0.3; center-im=-0.1; view-height=2.5; samples=%d; %s; "
            "gradient=#ff4000,#20ff80,#4040ff; background=#102030; brightness=2; transforms="
            "xform color=0 waves=0.9 coefs=0.6 0.25 -0.3 0.55 0.45 -0.55 chaos=1 2,"
            "xform color=1 popcorn=1 coefs=0.55 -0.5 0.52 0.6 -0.2 0.3 post=0.9 0.1 0 1 0.2 0,"
            "symmetry -1, final color_speed=0 eyefish=0.8 coefs=1 0.2 0 1 0.3 0",
            500 * WIDTH * HEIGHT, cases[i]);
        g_autofree guint8 *ours = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
        g_autoptr(GdkPixbuf) theirs = draw_with_flam3(recipe);

        g_test_message("%s: %.2f", cases[i], compare(ours, theirs));
        g_assert_cmpfloat(compare(ours, theirs), <, 1.5);
    }
}

/* A short run of the fuzzer's target. build-aux/fuzz.sh makes a long one. */
static void test_mutations(void)
{
    static const gchar *const seeds[] = {"seed.flame", "seed.gimp-flame", "seed.gimp-ifs",
                                         "seed.ifs"};
    static const gchar symbols[] = "0123456789e-.,;<>/&\"{} \n\xff";
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    guint accepted = 0;

    for (guint round = 0; round < 400; round++) {
        g_autofree gchar *text = read_seed(seeds[round % 4]);
        const gint32 length = (gint32)strlen(text);

        for (guint edit = 0; edit <= round % 5; edit++)
            text[g_rand_int_range(random, 0, length)] =
                symbols[g_rand_int_range(random, 0, sizeof symbols - 1)];
        accepted += (guint)fuzz_file(seeds[round % 4], (const guint8 *)text, (gsize)length);
    }
    g_assert_cmpuint(accepted, >, 100);
    g_assert_cmpuint(accepted, <, 400);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/flame-files/defaults", test_defaults);
    g_test_add_func("/flame-files/attributes", test_attributes);
    g_test_add_func("/flame-files/transforms", test_transforms);
    g_test_add_func("/flame-files/notes", test_notes);
    g_test_add_func("/flame-files/palettes", test_palettes);
    g_test_add_func("/flame-files/numbered-palettes", test_numbered_palettes);
    g_test_add_func("/flame-files/entries", test_entries);
    g_test_add_func("/flame-files/encodings", test_encodings);
    g_test_add_func("/flame-files/refusals", test_refusals);
    g_test_add_func("/flame-files/limits", test_limits);
    g_test_add_func("/flame-files/gimp-flame", test_gimp_flame);
    g_test_add_func("/flame-files/gimp-ifs", test_gimp_ifs);
    g_test_add_func("/flame-files/ifs", test_ifs);
    g_test_add_func("/flame-files/par", test_par);
    g_test_add_func("/flame-files/saving", test_saving);
    g_test_add_func("/flame-files/flam3-agrees", test_flam3_agrees);
    g_test_add_func("/flame-files/mutations", test_mutations);
    return g_test_run();
}
