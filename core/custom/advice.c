/* Finds likely mistakes in code: unset variables, a missing test, and parameters left at 0. */
#include "custom/advice.h"

#include "base/errors.h"
#include "custom/formulas.h"
#include "custom/unit.h"

#define MOST_NAMED 3
/* A trial run of a formula uses this many points and passes. */
#define POINTS 256
#define PASSES 60
/* Counts below this come from the bailout test alone, and draw only that test's outline. */
#define LEAST_DETAIL 3
#define GOLDEN_ANGLE 2.399963

static gboolean has_step(const FractalCode *code, FractalStepKind kind, guint variable)
{
    for (gsize part = 0; part < FRACTAL_N_PARTS; part++)
        for (guint i = 0; i < code->parts[part]->len; i++)
            if (g_array_index(code->parts[part], FractalStep, i).kind == kind &&
                g_array_index(code->parts[part], FractalStep, i).index == variable)
                return TRUE;
    return FALSE;
}

static gboolean sets(const FractalCode *code, const gchar *name)
{
    guint variable = 0;

    return code && g_ptr_array_find_with_equal_func(code->names, name, g_str_equal, &variable) &&
           has_step(code, FRACTAL_STEP_STORE, variable);
}

/* Notes variables that are read but never set. If the code is a colouring, `formula` is the formula
 * whose variables it also sees; otherwise it is NULL. */
static void note_unset_variables(const FractalCode *code, const FractalCode *formula,
                                 GString *notes)
{
    guint named = 0;

    for (guint i = 0; i < code->names->len && named < MOST_NAMED; i++) {
        const gchar *name = code->names->pdata[i];

        if ((i < FRACTAL_N_PREDEFINED && i != FRACTAL_VARIABLE_Z) ||
            !has_step(code, FRACTAL_STEP_LOAD, i) || sets(code, name) || sets(formula, name))
            continue;

        g_autofree gchar *excerpt = fractal_excerpt(name);
        fractal_note(notes, _("'%s' is never set, so it is always 0."), excerpt);
        if (!formula && g_str_equal(name, "c"))
            fractal_note(notes, _("For the pixel's point, start with 'c = pixel:'."));
        named++;
    }
}

static gboolean is_comparison(const FractalStep *step)
{
    return step->kind >= FRACTAL_STEP_LESS && step->kind <= FRACTAL_STEP_OR;
}

/* Whether the statement that ends at this step could be a test. An assignment is one only if it
 * stores a comparison, a number, or another variable than z. */
static gboolean may_be_test(const FractalStep *end)
{
    const FractalStep *value = end - 1;

    if (value->kind != FRACTAL_STEP_STORE)
        return TRUE;
    while (value->kind == FRACTAL_STEP_STORE && value->index != FRACTAL_VARIABLE_Z)
        value--;
    return is_comparison(value) || value->kind == FRACTAL_STEP_NUMBER ||
           (value->kind == FRACTAL_STEP_LOAD && value->index != FRACTAL_VARIABLE_Z);
}

/* A loop needs a comparison or an "if", and a last statement that could pass its result on. If the
 * loop ends in an "if", the last statement of any branch will do. */
static gboolean ends_with_test(const GArray *loop)
{
    const FractalStep *first = (gconstpointer)loop->data, *last = first + loop->len - 1;
    gboolean compares = FALSE, passes_on = last->kind == FRACTAL_STEP_END && may_be_test(last);

    for (const FractalStep *step = first; step < last; step++) {
        compares |= is_comparison(step) || step->kind == FRACTAL_STEP_IF;
        if (last->kind == FRACTAL_STEP_ENDIF && step->kind == FRACTAL_STEP_END &&
            step[1].kind >= FRACTAL_STEP_ELSE)
            passes_on |= may_be_test(step);
    }
    return compares && passes_on;
}

/* Whether the formula draws any detail. Tries points on a spiral whose radius goes from 0.02 to 8,
 * whatever the view is. */
static gboolean has_detail(const FractalCustomSettings *settings)
{
    gdouble re[POINTS], im[POINTS], counts[POINTS];
    FractalIsa isa = FRACTAL_BASELINE;

    fractal_isa_find(NULL, &isa);
    for (guint i = 0; i < POINTS; i++) {
        const gdouble radius = 0.02 + 8 * pow((gdouble)i / POINTS, 2);

        re[i] = radius * cos(GOLDEN_ANGLE * i);
        im[i] = radius * sin(GOLDEN_ANGLE * i);
    }

    g_autoptr(FractalProgram) program =
        fractal_custom_compile(isa, settings, FRACTAL_ANY_SCREEN, PASSES, &(FractalGoals){0});
    g_autofree gpointer memory = g_malloc0(fractal_program_get_memory(program));
    fractal_machine_kernels(isa)->run(&(FractalRun){
        program, {re, im, re, im}, {[FRACTAL_RESULT_COUNT] = counts}, POINTS, .memory = memory});
    for (guint i = 0; i < POINTS; i++)
        if (counts[i] >= LEAST_DETAIL && counts[i] < PASSES &&
            counts[i] != counts[(i + 1) % POINTS])
            return TRUE;
    return FALSE;
}

/* Whether some usual value, given to each parameter whose bit is set, brings detail. */
static gboolean would_have_detail(const FractalCustomSettings *settings, guint parameters)
{
    static const gchar *const values[][2] = {
        {"0.6", "0.9"}, {"2", "0"}, {"16", "0"}, {"1e-4", "0"}};
    FractalCustomSettings trial = *settings;

    for (gsize k = 0; k < G_N_ELEMENTS(values); k++) {
        for (guint p = 0; p < FRACTAL_N_PARAMETERS; p++)
            if (parameters >> p & 1)
                memcpy(trial.parameters[p], values[k], sizeof values[k]);
        if (has_detail(&trial))
            return TRUE;
    }
    return FALSE;
}

/* A bit for each parameter that the code reads, and that is 0. */
static guint find_zeros(const FractalCustomSettings *settings, const FractalCode *code)
{
    guint zeros = 0;

    for (guint p = 0; p < FRACTAL_N_PARAMETERS; p++)
        if (has_step(code, FRACTAL_STEP_LOAD, FRACTAL_VARIABLE_P1 + p) &&
            g_ascii_strtod(settings->parameters[p][0], NULL) == 0 &&
            g_ascii_strtod(settings->parameters[p][1], NULL) == 0)
            zeros |= 1U << p;
    return zeros;
}

static void note_zero_parameters(const FractalCustomSettings *settings, const FractalCode *code,
                                 GString *notes)
{
    const guint zeros = find_zeros(settings, code);
    g_autoptr(GString) names = g_string_new(NULL);
    guint culprits = 0;

    if (zeros == 0 || has_detail(settings))
        return;
    for (guint p = 0; p < FRACTAL_N_PARAMETERS; p++)
        if (zeros >> p & 1 && would_have_detail(settings, 1U << p))
            culprits |= 1U << p;
    if (culprits == 0 && would_have_detail(settings, zeros))
        culprits = zeros;
    for (guint p = 0; p < FRACTAL_N_PARAMETERS; p++)
        if (culprits >> p & 1)
            g_string_append_printf(names, "%sp%u", names->len > 0 ? ", " : "", p + 1);
    if (culprits != 0)
        /* Translators: "p1", or a list such as "p1, p3". */
        fractal_note(notes, _("With %s at 0, the picture is blank. Set another value."),
                     names->str);
}

void fractal_advise_on_formula(gconstpointer data, GString *notes)
{
    const FractalCustomSettings *settings = data;
    g_autoptr(FractalCode) code = fractal_code_parse(settings->code, FRACTAL_PART_LOOP, NULL, NULL);

    note_unset_variables(code, NULL, notes);
    if (!ends_with_test(code->parts[FRACTAL_PART_LOOP]))
        fractal_note(notes, _("The loop has no test. End it with one, such as |z| < 4."));
    /* A colouring in code may find detail where the counts have none. */
    else if (!settings->value_code && !settings->inside_code)
        note_zero_parameters(settings, code, notes);
}

static void advise_on_coloring(const FractalCustomSettings *settings, const gchar *text,
                               GString *notes)
{
    g_autofree gchar *formula_text = fractal_custom_get_code(settings);
    g_autoptr(FractalCode) formula =
        fractal_code_parse(formula_text, FRACTAL_PART_LOOP, NULL, NULL);
    g_autoptr(FractalCode) code = fractal_code_parse(text, FRACTAL_PART_VALUE, NULL, NULL);

    note_unset_variables(code, formula, notes);
}

void fractal_advise_on_value(gconstpointer settings, GString *notes)
{
    advise_on_coloring(settings, ((const FractalCustomSettings *)settings)->value_code, notes);
}

void fractal_advise_on_inside(gconstpointer settings, GString *notes)
{
    advise_on_coloring(settings, ((const FractalCustomSettings *)settings)->inside_code, notes);
}
