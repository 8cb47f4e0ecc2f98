/* The formula language's parser: recursive descent, with precedence climbing for operators. After
 * an error, the parser stands at the end of the text, so that every rule returns at once. */
#include "base/errors.h"
#include "base/spelling.h"
#include "custom/language/code.h"
#include "custom/language/source.h"

#include <math.h>

#define NAME_OF(NAME, name) #name,
static const gchar *const functions[] = {
    FRACTAL_FUNCTIONS(NAME_OF) "srand", "fn1", "fn2", "fn3", "fn4", NULL};
static const gchar *const predefined[FRACTAL_N_PREDEFINED] = {
    "",        "count", "smooth", "z",       "pixel",   "lastsqr", "rand",   "pi",
    "e",       "maxit", "ismand", "scrnmax", "scrnpix", "whitesq", "center", "magxmag",
    "rotskew", "p1",    "p2",     "p3",      "p4",      "p5"};

typedef struct {
    const gchar *sign;
    FractalStepKind kind;
    guint tightness;
} Operator;

/* An "if" that has not met its "endif". */
typedef struct {
    const gchar *at;
    guint depth; /* 1, and 1 more for each "elseif" */
    gboolean has_else;
} Branching;

typedef struct {
    const gchar *original;
    FractalSource source;
    const gchar *at;
    FractalCode *code;
    GArray *steps;         /* of the part that is being read */
    GHashTable *variables; /* from a name to its index */
    GArray *branchings;
    guint nesting;
    /* Whether the innermost enclosure is |...|, and whether the parser is in any enclosure. */
    gboolean is_in_bars, is_in_brackets;
    FractalSpan span;
    GError *error;
} Parser;

/* Records the first error, for `length` characters from `at`, and ends parsing. Frees the
 * message. */
static void refuse(Parser *parser, const gchar *at, gsize length, FractalError code, gchar *message)
{
    const GString *text = parser->source.text;
    const guint *offsets = &g_array_index(parser->source.offsets, guint, at - text->str);

    if (!parser->error) {
        parser->error = g_error_new_literal(FRACTAL_ERROR, (gint)code, message);
        parser->span = (FractalSpan){offsets[0], offsets[0]};
        if (*at && length > 0)
            parser->span.end = (gsize)(g_utf8_next_char(parser->original + offsets[length - 1]) -
                                       parser->original);
    }
    parser->at = text->str + text->len;
    g_free(message);
}

static void fail(Parser *parser, const gchar *at, gsize length, const gchar *message)
{
    refuse(parser, at, length, FRACTAL_ERROR_INVALID, g_strdup(message));
}

static void emit(Parser *parser, FractalStepKind kind, guint index)
{
    g_array_append_vals(parser->steps, &(FractalStep){kind, index, 0}, 1);
}

static gboolean accept(Parser *parser, const gchar *sign)
{
    if (strncmp(parser->at, sign, strlen(sign)) != 0)
        return FALSE;
    parser->at += strlen(sign);
    return TRUE;
}

static void skip_line_ends(Parser *parser)
{
    parser->at += strspn(parser->at, "\n");
}

static void nest(Parser *parser)
{
    if (++parser->nesting > FRACTAL_DEEPEST_NESTING)
        refuse(parser, parser->at, 1, FRACTAL_ERROR_TOO_LARGE,
               g_strdup_printf(_("This is nested too deeply: the limit is %d levels."),
                               FRACTAL_DEEPEST_NESTING));
}

static guint add_variable(Parser *parser, const gchar *name)
{
    GPtrArray *names = parser->code->names;

    g_hash_table_insert(parser->variables, g_strdup(name), g_memdup2(&names->len, sizeof(guint)));
    g_ptr_array_add(names, g_strdup(name));
    return names->len - 1;
}

static guint find_variable(Parser *parser, const gchar *name, const gchar *at)
{
    const guint *known = g_hash_table_lookup(parser->variables, name);

    if (known)
        return *known;
    if (parser->code->names->len == FRACTAL_N_PREDEFINED + FRACTAL_MOST_VARIABLES)
        refuse(parser, at, strlen(name), FRACTAL_ERROR_TOO_LARGE,
               g_strdup_printf(_("There are too many variables: the limit is %d."),
                               FRACTAL_MOST_VARIABLES));
    return add_variable(parser, name);
}

static guint find_function(Parser *parser, const gchar *name, const gchar *at)
{
    g_autofree gchar *excerpt = fractal_excerpt(name);

    for (guint i = 0; functions[i]; i++)
        if (g_str_equal(name, functions[i]))
            return i;
    refuse(parser, at, strlen(name), FRACTAL_ERROR_INVALID,
           g_hash_table_contains(parser->variables, name)
               ? g_strdup_printf(_("'%s' is no function. To multiply, write *."), excerpt)
               : g_strdup_printf(_("There is no function '%s'. Did you mean '%s'?"), excerpt,
                                 fractal_nearest_word(excerpt, functions)));
    return 0;
}

/* Reports the unexpected text that follows a complete expression. */
static void refuse_sequel(Parser *parser)
{
    const gchar *at = parser->at;
    const gsize length = fractal_source_measure_name(at) + fractal_source_measure_number(at);

    if (length > 0 || *at == '(')
        fail(parser, at, MAX(length, 1),
             _("An operator is missing before this. To multiply, write *."));
    else if (*at == ')')
        fail(parser, at, 1, _("This bracket closes nothing."));
    else if (*at == '=')
        fail(parser, at, 1, _("Only a variable can be given a value. To compare, write ==."));
    else
        fail(parser, at, 1, _("This character has no meaning here."));
}

static void parse_expression(Parser *parser, guint loosest);

// NOLINTBEGIN(misc-no-recursion): nest() bounds it
/* Parses |x|, (x) or the complex number (x, y), starting at the opening bar or bracket. */
static void parse_enclosed(Parser *parser)
{
    const gboolean was_in_bars = parser->is_in_bars, was_in_brackets = parser->is_in_brackets;
    const gchar *opening = parser->at++;

    parser->is_in_bars = *opening == '|';
    parser->is_in_brackets = TRUE;
    parse_expression(parser, 0);
    if (*opening == '|') {
        emit(parser, FRACTAL_STEP_NORM, 0);
    } else if (accept(parser, ",")) {
        parse_expression(parser, 0);
        emit(parser, FRACTAL_STEP_PAIR, 0);
    }
    if (!accept(parser, *opening == '|' ? "|" : ")")) {
        if (strchr(",:)|", *parser->at) || parser->at[-1] == '\n')
            fail(parser, opening, 1,
                 *opening == '|' ? _("This bar is never closed.")
                                 : _("This bracket is never closed."));
        refuse_sequel(parser);
    }
    parser->is_in_bars = was_in_bars;
    parser->is_in_brackets = was_in_brackets;
}

static void parse_named(Parser *parser, gsize length)
{
    const gchar *start = parser->at;
    g_autofree gchar *name = g_strndup(start, length);

    parser->at += length;
    if (*parser->at == '(') {
        const guint function = find_function(parser, name, start);

        if (!parser->error)
            parse_enclosed(parser);
        emit(parser, FRACTAL_STEP_CALL, function);
        return;
    }

    const guint variable = find_variable(parser, name, start);
    const gboolean assigns = parser->at[0] == '=' && parser->at[1] != '=';
    if (assigns) {
        parser->at++;
        parse_expression(parser, 0);
    }
    emit(parser, assigns ? FRACTAL_STEP_STORE : FRACTAL_STEP_LOAD, variable);
}

/* A minus is part of the number, so that -2 is (-2, +0), on the upper side of every branch cut. */
static void parse_number(Parser *parser, gsize length, gboolean is_negative)
{
    g_autofree gchar *digits = g_strndup(parser->at, length);
    const gdouble size = g_ascii_strtod(digits, NULL);
    const FractalStep step = {FRACTAL_STEP_NUMBER, 0, is_negative ? -size : size};

    g_array_append_val(parser->steps, step);
    parser->at += length;
}

static void parse_operand(Parser *parser)
{
    const gchar *before = parser->at - (parser->at > parser->source.text->str);
    gboolean is_negated = FALSE;

    for (; *parser->at && strchr("+-\n", *parser->at); parser->at++)
        is_negated ^= *parser->at == '-';
    nest(parser);

    const gchar *at = parser->at;
    const gsize digits = fractal_source_measure_number(at);
    if (*at == '(' || *at == '|')
        parse_enclosed(parser);
    else if (fractal_source_measure_name(at) > 0)
        parse_named(parser, fractal_source_measure_name(at));
    else if (digits > 0)
        parse_number(parser, digits, is_negated);
    else if (strchr(",:)", *at))
        fail(parser, before, 1, _("A value is missing after this."));
    else if (strchr("*/^<>=!&", *at))
        fail(parser, at, 1, _("A value is missing before this."));
    else
        refuse_sequel(parser);
    parser->nesting--;
    if (is_negated && digits == 0)
        emit(parser, FRACTAL_STEP_NEGATE, 0);
}

static const Operator *accept_operator(Parser *parser, guint loosest)
{
    static const Operator operators[] = {
        {"^", FRACTAL_STEP_POWER, 4},    {"*", FRACTAL_STEP_MULTIPLY, 3},
        {"/", FRACTAL_STEP_DIVIDE, 3},   {"+", FRACTAL_STEP_ADD, 2},
        {"-", FRACTAL_STEP_SUBTRACT, 2}, {"<=", FRACTAL_STEP_AT_MOST, 1},
        {"<", FRACTAL_STEP_LESS, 1},     {">=", FRACTAL_STEP_AT_LEAST, 1},
        {">", FRACTAL_STEP_GREATER, 1},  {"==", FRACTAL_STEP_EQUAL, 1},
        {"!=", FRACTAL_STEP_UNEQUAL, 1}, {"&&", FRACTAL_STEP_AND, 0},
        {"||", FRACTAL_STEP_OR, 0}};

    if (parser->is_in_brackets)
        skip_line_ends(parser);
    if (parser->is_in_bars && *parser->at == '|')
        return NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(operators); i++)
        if (operators[i].tightness >= loosest && accept(parser, operators[i].sign))
            return &operators[i];
    return NULL;
}

static void parse_expression(Parser *parser, guint loosest)
{
    parse_operand(parser);
    for (const Operator *next = NULL; (next = accept_operator(parser, loosest));) {
        parse_expression(parser, next->tightness + 1);
        emit(parser, next->kind, 0);
    }
}
// NOLINTEND(misc-no-recursion)

static void parse_condition(Parser *parser, Branching *branching, const gchar *word)
{
    if (*parser->at != '(') {
        fail(parser, word, (gsize)(parser->at - word), _("A condition in brackets must follow."));
        return;
    }
    nest(parser);
    branching->depth++;
    parse_expression(parser, 0);
    emit(parser, FRACTAL_STEP_END, 0);
    emit(parser, FRACTAL_STEP_IF, 0);
}

static gboolean accept_word(Parser *parser, const gchar *word)
{
    return fractal_source_measure_name(parser->at) == strlen(word) && accept(parser, word);
}

/* Parses an if, elseif, else or endif. Returns FALSE for any other statement. */
static gboolean parse_branching(Parser *parser)
{
    const gchar *word = parser->at;
    GArray *open = parser->branchings;
    const gboolean is_if = accept_word(parser, "if"), is_else = accept_word(parser, "else");
    const gboolean is_elseif = accept_word(parser, "elseif");

    if (!is_if && !is_else && !is_elseif && !accept_word(parser, "endif"))
        return FALSE;
    if (is_if)
        g_array_append_vals(open, &(Branching){word, 0, FALSE}, 1);

    Branching *branching = open->len > 0 ? &g_array_index(open, Branching, open->len - 1) : NULL;
    if (!branching || (branching->has_else && (is_else || is_elseif))) {
        fail(parser, word, (gsize)(parser->at - word), _("This belongs to no 'if'."));
        return TRUE;
    }
    if (is_else || is_elseif)
        emit(parser, FRACTAL_STEP_ELSE, 0);
    branching->has_else = is_else;
    if (is_if || is_elseif)
        parse_condition(parser, branching, word);
    if (is_if || is_else || is_elseif)
        return TRUE;
    for (; branching->depth > 0; branching->depth--, parser->nesting--)
        emit(parser, FRACTAL_STEP_ENDIF, 0);
    g_array_set_size(open, open->len - 1);
    return TRUE;
}

/* Refuses a likely decimal comma: "z = 0,5*z" is two statements, and the second does nothing. */
static void check_for_decimal_comma(Parser *parser, const gchar *start)
{
    const gsize index = (gsize)(start - parser->source.text->str);
    const gchar *typed = parser->original + g_array_index(parser->source.offsets, guint, index);

    if (index >= 2 && g_ascii_isdigit(*typed) && typed[-1] == ',' && g_ascii_isdigit(typed[-2]) &&
        start + strcspn(start, "<=>") >= parser->at)
        fail(parser, start - 2, 3, _("A comma ends a statement, so write decimals with a point."));
}

static void parse_part(Parser *parser)
{
    while (*(parser->at += strspn(parser->at, ",\n")) && *parser->at != ':') {
        const gchar *start = parser->at;

        if (!parse_branching(parser)) {
            parse_expression(parser, 0);
            emit(parser, FRACTAL_STEP_END, 0);
            if (!parser->error)
                check_for_decimal_comma(parser, start);
        }
        if (!strchr(",\n:", *parser->at))
            refuse_sequel(parser);
    }
    if (parser->branchings->len > 0)
        fail(parser, g_array_index(parser->branchings, Branching, parser->branchings->len - 1).at,
             2, _("This 'if' has no 'endif'."));
}

static void parse_parts(Parser *parser, FractalCodePart last)
{
    guint colons = 0;

    for (const gchar *c = parser->at; (c = strchr(c, ':')); c++)
        if (++colons > last)
            fail(parser, c, 1, _("This is one colon too many."));
    for (guint part = last - colons; !parser->error && part <= last; part++) {
        parser->steps = parser->code->parts[part];
        parse_part(parser);
        accept(parser, ":");
    }
    if (parser->code->parts[last]->len == 0)
        fail(parser, parser->at, 0,
             last == FRACTAL_PART_LOOP ? _("The loop is missing. It ends with a test, such as "
                                           "|z| < 4, and goes on while that holds.")
                                       : _("The value is missing."));
}

FractalCode *fractal_code_parse(const gchar *text, FractalCodePart last, FractalSpan *span,
                                GError **error)
{
    g_autoptr(FractalCode) code = g_new(FractalCode, 1);
    g_autoptr(GHashTable) variables =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GArray) branchings = g_array_new(FALSE, FALSE, sizeof(Branching));
    g_auto(FractalSource) source = fractal_source_new(text);
    Parser parser = {
        text, source, source.text->str, code, .variables = variables, .branchings = branchings};

    for (guint part = 0; part < FRACTAL_N_PARTS; part++)
        code->parts[part] = g_array_new(FALSE, FALSE, sizeof(FractalStep));
    code->names = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < FRACTAL_N_PREDEFINED; i++)
        add_variable(&parser, predefined[i]);
    if (source.text->len > FRACTAL_LONGEST_CODE)
        refuse(&parser, parser.at + FRACTAL_LONGEST_CODE, 1, FRACTAL_ERROR_TOO_LARGE,
               g_strdup_printf(_("It is too long: the limit is %d characters, without blanks and "
                                 "comments."),
                               FRACTAL_LONGEST_CODE));
    parse_parts(&parser, last);
    if (!parser.error)
        return g_steal_pointer(&code);
    if (span)
        *span = parser.span;
    g_propagate_error(error, parser.error);
    return NULL;
}

void fractal_code_free(FractalCode *code)
{
    for (guint part = 0; part < FRACTAL_N_PARTS; part++)
        g_array_unref(code->parts[part]);
    g_ptr_array_unref(code->names);
    g_free(code);
}
