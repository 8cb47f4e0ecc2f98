/* Executes parsed code symbolically, and finds which variables become states of the loop. */
#include "custom/compiler/scope.h"

/* After this many rounds of run_loop(), every variable that the loop stores to counts as
 * changed. */
#define MOST_ROUNDS 4

/* An "if" that is being run. */
typedef struct {
    FractalTerm condition, was_run;
    FractalPair *other; /* the variables in the branch that is not being run */
    gboolean is_in_else;
} Branch;

typedef struct {
    const FractalContext *context;
    FractalGraph *graph;
    FractalPair *values;
    gsize n_values;
    FractalTerm is_run;
    GArray *stack, *branches, *divisions;
} Runner;

static FractalPair *copy_values(const FractalPair *values, gsize n)
{
    return g_memdup2(values, n * sizeof *values);
}

static FractalPair pop(const Runner *runner)
{
    const FractalPair top = g_array_index(runner->stack, FractalPair, runner->stack->len - 1);

    g_array_set_size(runner->stack, runner->stack->len - 1);
    return top;
}

static FractalPair call(const Runner *runner, guint index, FractalPair z)
{
    FractalGraph *graph = runner->graph;
    const FractalFunction function = index >= FRACTAL_FUNCTION_FN1
                                         ? runner->context->chosen[index - FRACTAL_FUNCTION_FN1]
                                         : (FractalFunction)index;

    if (function == FRACTAL_FUNCTION_SRAND)
        return runner->values[FRACTAL_VARIABLE_RAND] = PAIR(RANDOM, z.re, z.im);
    if (function == FRACTAL_FUNCTION_SQR)
        runner->values[FRACTAL_VARIABLE_LASTSQR] =
            fractal_complex_from_real(graph, TERM(NORM, z.re, z.im));
    return fractal_complex_call(graph, function, z);
}

static FractalTerm compare(FractalGraph *graph, FractalStepKind kind, FractalTerm a, FractalTerm b)
{
    switch (kind) {
    case FRACTAL_STEP_LESS:
        return TERM(LESS, a, b);
    case FRACTAL_STEP_AT_MOST:
        return TERM(AT_MOST, a, b);
    case FRACTAL_STEP_GREATER:
        return TERM(LESS, b, a);
    case FRACTAL_STEP_AT_LEAST:
        return TERM(AT_MOST, b, a);
    case FRACTAL_STEP_EQUAL:
        return TERM(EQUAL, a, b);
    case FRACTAL_STEP_UNEQUAL:
        return TERM(UNEQUAL, a, b);
    case FRACTAL_STEP_AND:
        return TERM(AND, a, b);
    default:
        return TERM(OR, a, b);
    }
}

static FractalPair combine(FractalGraph *graph, FractalStepKind kind, FractalPair a, FractalPair b)
{
    switch (kind) {
    case FRACTAL_STEP_PAIR:
        return (FractalPair){a.re, b.re};
    case FRACTAL_STEP_POWER:
        return fractal_complex_power(graph, a, b);
    case FRACTAL_STEP_MULTIPLY:
        return fractal_complex_multiply(graph, a, b);
    case FRACTAL_STEP_DIVIDE:
        return fractal_complex_divide(graph, a, b);
    case FRACTAL_STEP_ADD:
        return fractal_complex_add(graph, a, b);
    case FRACTAL_STEP_SUBTRACT:
        return fractal_complex_subtract(graph, a, b);
    default:
        return fractal_complex_from_real(graph, compare(graph, kind, a.re, b.re));
    }
}

static FractalPair evaluate(const Runner *runner, const FractalStep *step)
{
    FractalGraph *graph = runner->graph;

    if (step->kind == FRACTAL_STEP_NUMBER)
        return fractal_complex_new(graph, step->number, 0);
    if (step->kind == FRACTAL_STEP_LOAD)
        return runner->values[step->index];

    const FractalPair top = pop(runner);
    switch (step->kind) {
    case FRACTAL_STEP_STORE:
        return runner->values[step->index] = top;
    case FRACTAL_STEP_CALL:
        return call(runner, step->index, top);
    case FRACTAL_STEP_NEGATE:
        return fractal_complex_negate(graph, top);
    case FRACTAL_STEP_NORM:
        return fractal_complex_from_real(graph, TERM(NORM, top.re, top.im));
    default:
        return combine(graph, step->kind, pop(runner), top);
    }
}

static void branch(Runner *runner, FractalStepKind kind)
{
    FractalGraph *graph = runner->graph;
    FractalPair *values = runner->values;

    if (kind == FRACTAL_STEP_IF) {
        const Branch opened = {values[FRACTAL_VARIABLE_LAST].re, runner->is_run,
                               copy_values(values, runner->n_values), FALSE};

        g_array_append_val(runner->branches, opened);
        runner->is_run = TERM(AND, opened.was_run, opened.condition);
        return;
    }

    Branch *open = &g_array_index(runner->branches, Branch, runner->branches->len - 1);
    if (kind == FRACTAL_STEP_ELSE) {
        runner->values = open->other;
        open->other = values;
        open->is_in_else = TRUE;
        runner->is_run = TERM(AND, open->was_run, TERM(EQUAL, open->condition, CONSTANT(0)));
        return;
    }

    const FractalPair *then = open->is_in_else ? open->other : values;
    const FractalPair *otherwise = open->is_in_else ? values : open->other;
    for (gsize i = 0; i < runner->n_values; i++)
        if (then[i].re != otherwise[i].re || then[i].im != otherwise[i].im)
            values[i] = fractal_complex_select(graph, open->condition, then[i], otherwise[i]);
    runner->is_run = open->was_run;
    g_free(open->other);
    g_array_set_size(runner->branches, runner->branches->len - 1);
}

static void run_step(Runner *runner, const FractalStep *step)
{
    GArray *divisors = runner->graph->divisors;

    if (step->kind > FRACTAL_STEP_END) {
        branch(runner, step->kind);
    } else if (step->kind == FRACTAL_STEP_END) {
        runner->values[FRACTAL_VARIABLE_LAST] = pop(runner);
    } else {
        const FractalPair value = evaluate(runner, step);

        g_array_append_val(runner->stack, value);
    }
    for (guint i = 0; runner->divisions && i < divisors->len; i++) {
        const FractalDivision division = {g_array_index(divisors, FractalPair, i), runner->is_run};

        g_array_append_val(runner->divisions, division);
    }
    g_array_set_size(divisors, 0);
}

static gboolean stores_to(const GArray *steps, guint variable)
{
    for (guint i = 0; i < steps->len; i++)
        if (g_array_index(steps, FractalStep, i).kind == FRACTAL_STEP_STORE &&
            g_array_index(steps, FractalStep, i).index == variable)
            return TRUE;
    return FALSE;
}

static void see_host(const FractalScope *host, const FractalCode *code, FractalCodePart part,
                     FractalPair *values)
{
    const FractalPair *seen[] = {host->first, host->after, host->before};

    for (guint i = FRACTAL_VARIABLE_Z, index = 0; i < code->names->len; i++)
        if (g_ptr_array_find_with_equal_func(host->code->names, code->names->pdata[i], g_str_equal,
                                             &index) &&
            (part == FRACTAL_PART_START || !stores_to(code->parts[FRACTAL_PART_START], i)))
            values[i] = seen[part][index];
}

/* Returns the variables as they are after the part. Divisions may be NULL. */
static FractalPair *run_part(const FractalContext *context, const FractalCode *code,
                             FractalCodePart part, const FractalPair *values, GArray *divisions)
{
    FractalGraph *graph = context->graph;
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(FractalPair));
    g_autoptr(GArray) branches = g_array_new(FALSE, FALSE, sizeof(Branch));
    Runner runner = {context,          graph,       copy_values(values, code->names->len),
                     code->names->len, CONSTANT(1), stack,
                     branches,         divisions};
    FractalPair *random = &runner.values[FRACTAL_VARIABLE_RAND];
    FractalTerm *count = &runner.values[FRACTAL_VARIABLE_COUNT].re;

    *random = PAIR(RANDOM, random->re, random->im);
    if (context->host)
        see_host(context->host, code, part, runner.values);
    if (context->host && part == FRACTAL_PART_LOOP)
        *count = TERM(ADD, *count, CONSTANT(1));
    for (guint i = 0; i < code->parts[part]->len; i++)
        run_step(&runner, &g_array_index(code->parts[part], FractalStep, i));
    return runner.values;
}

/* Turns a variable's real or imaginary part into a state, if it changes and is not a state yet.
 * Returns whether a state was added. */
static gboolean vary(FractalGraph *graph, FractalTerm *before, FractalTerm first, gboolean changes)
{
    if (!changes || *before != first)
        return FALSE;
    *before = fractal_graph_add_state(graph, first);
    return TRUE;
}

/* Finds the loop's states by a fixed-point search. It first assumes that a pass changes nothing,
 * and reruns the loop until no new part of a variable changes. So a part that stays 0 or constant
 * costs nothing. */
static void run_loop(const FractalContext *context, FractalScope *scope)
{
    const guint start_divisions = scope->divisions->len, n = scope->code->names->len;

    scope->before = copy_values(scope->first, n);
    for (guint round = 1, changed = 1; changed > 0; round++) {
        g_free(scope->after);
        g_array_set_size(scope->divisions, start_divisions);
        scope->after =
            run_part(context, scope->code, FRACTAL_PART_LOOP, scope->before, scope->divisions);
        changed = 0;
        for (guint i = 0; i < n; i++) {
            const FractalPair first = scope->first[i], after = scope->after[i];
            const gboolean is_stored =
                round > MOST_ROUNDS && stores_to(scope->code->parts[FRACTAL_PART_LOOP], i);

            changed += (guint)vary(context->graph, &scope->before[i].re, first.re,
                                   is_stored || after.re != first.re);
            changed += (guint)vary(context->graph, &scope->before[i].im, first.im,
                                   is_stored || after.im != first.im);
        }
    }
    for (guint i = 0; i < n; i++) {
        if (scope->before[i].re != scope->first[i].re)
            fractal_graph_set_next(context->graph, scope->before[i].re, scope->after[i].re);
        if (scope->before[i].im != scope->first[i].im)
            fractal_graph_set_next(context->graph, scope->before[i].im, scope->after[i].im);
    }
}

FractalScope *fractal_scope_new(const FractalContext *context, const FractalCode *code)
{
    FractalScope *scope = g_new(FractalScope, 1);
    g_autofree FractalPair *values = g_new(FractalPair, code->names->len);

    for (guint i = 0; i < code->names->len; i++)
        values[i] = i < FRACTAL_N_PREDEFINED ? context->predefined[i]
                                             : fractal_complex_new(context->graph, 0, 0);
    *scope = (FractalScope){.code = code,
                            .divisions = g_array_new(FALSE, FALSE, sizeof(FractalDivision))};
    scope->first = run_part(context, code, FRACTAL_PART_START, values, scope->divisions);
    run_loop(context, scope);
    return scope;
}

void fractal_scope_free(FractalScope *scope)
{
    g_free(scope->first);
    g_free(scope->before);
    g_free(scope->after);
    g_array_unref(scope->divisions);
    g_free(scope);
}

FractalTerm fractal_scope_finish(const FractalContext *context, const FractalScope *scope,
                                 FractalTerm count, FractalTerm smooth)
{
    g_autofree FractalPair *values = copy_values(scope->before, scope->code->names->len);

    values[FRACTAL_VARIABLE_COUNT] = fractal_complex_from_real(context->graph, count);
    values[FRACTAL_VARIABLE_SMOOTH] = fractal_complex_from_real(context->graph, smooth);

    g_autofree FractalPair *after =
        run_part(context, scope->code, FRACTAL_PART_VALUE, values, NULL);
    return after[FRACTAL_VARIABLE_LAST].re;
}
