#include "support/trees.h"

#include <math.h>

#define JITTER 1e-11
#define STEADY 1e-7

typedef enum {
    NUMBER,
    VARIABLE,
    CALL,
    BARS,
    NEGATE,
    BINARY,
    ASSIGN,
    SEQUENCE,
    BRANCH,
} Kind;

typedef struct Tree {
    Kind kind;
    gint index; /* of a variable, a function or an operator */
    double complex number;
    const struct Tree *children[3];
} Tree;

struct Formula {
    GRand *random;
    GPtrArray *trees;
    const Tree *start, *loop;
};

enum {
    Z,
    PIXEL = 4,
    P1,
    LASTSQR,
    N_VARIABLES
};
static const gchar *const variables[] = {"z", "a", "B_2", "old", "pixel", "p1", "LastSqr"};
static const gchar *const functions[] = {
    "sin",  "cos",   "tan",  "cotan", "sinh",  "cosh",  "tanh",  "cotanh", "exp",   "log",
    "sqrt", "conj",  "asin", "asinh", "atan",  "atanh", "acosh", "acos",   "cosxx", "sqr",
    "abs",  "floor", "ceil", "trunc", "round", "cabs",  "real",  "imag",   "flip",  "recip"};
enum {
    FIRST_COMPARISON = 5,
    FIRST_JOINT = 11,
    N_OPERATORS = 13
};
static const struct {
    const gchar *sign;
    gint tightness;
} operators[] = {{"+", 3}, {"-", 3},  {"*", 4},  {"/", 4},  {"^", 5},  {"<", 2}, {"<=", 2},
                 {">", 2}, {">=", 2}, {"==", 2}, {"!=", 2}, {"&&", 1}, {"||", 1}};

static gint draw(const Formula *formula, gint n)
{
    return g_rand_int_range(formula->random, 0, n);
}

static const Tree *keep(const Formula *formula, Tree tree)
{
    g_ptr_array_add(formula->trees, g_memdup2(&tree, sizeof tree));
    return formula->trees->pdata[formula->trees->len - 1];
}

static const Tree *draw_number(const Formula *formula)
{
    const gdouble re = draw(formula, 2) ? draw(formula, 4) : draw(formula, 16) / 8.0;

    return keep(
        formula,
        (Tree){NUMBER, .number = re + (draw(formula, 4) ? 0 : I * (draw(formula, 9) - 4) / 4)});
}

static const Tree *draw_condition(const Formula *formula, gint depth);

// NOLINTBEGIN(misc-no-recursion): these are trees
static const Tree *draw_value(const Formula *formula, gint depth)
{
    const gint lot = depth > 0 ? draw(formula, 20) : draw(formula, 3);

    if (lot == 0)
        return draw_number(formula);
    if (lot < 3)
        return keep(formula, (Tree){VARIABLE, draw(formula, 3) ? draw(formula, N_VARIABLES) : Z,
                                    .number = 0});
    if (lot == 3)
        return draw_condition(formula, depth - 1);

    const Kind kind = lot < 8     ? CALL
                      : lot == 8  ? BARS
                      : lot == 9  ? NEGATE
                      : lot == 10 ? ASSIGN
                                  : BINARY;
    Tree tree = {kind,
                 draw(formula, kind == CALL     ? (gint)G_N_ELEMENTS(functions)
                               : kind == ASSIGN ? PIXEL
                                                : FIRST_COMPARISON),
                 .number = 0};
    tree.children[0] = draw_value(formula, depth - 1);
    tree.children[1] =
        draw(formula, 5) ? draw_value(formula, depth - 1 - draw(formula, 2)) : tree.children[0];
    return keep(formula, tree);
}

static const Tree *draw_condition(const Formula *formula, gint depth)
{
    Tree tree = {BINARY,
                 FIRST_COMPARISON +
                     draw(formula, (depth > 0 ? N_OPERATORS : FIRST_JOINT) - FIRST_COMPARISON),
                 .number = 0};

    for (gsize i = 0; i < 2; i++)
        tree.children[i] =
            (tree.index < FIRST_JOINT ? draw_value : draw_condition)(formula, depth - 1);
    return keep(formula, tree);
}

static const Tree *join(const Formula *formula, const Tree *first, const Tree *second)
{
    return keep(formula, (Tree){SEQUENCE, .children = {first, second}});
}

static const Tree *draw_statements(const Formula *formula, gint depth)
{
    const gint lot = depth > 0 ? draw(formula, 4) : 3;
    Tree tree = {lot == 0  ? BRANCH
                 : lot < 3 ? SEQUENCE
                           : ASSIGN,
                 draw(formula, 2) * draw(formula, PIXEL), .number = 0};

    tree.children[0] = lot == 0  ? draw_condition(formula, 2)
                       : lot < 3 ? draw_statements(formula, depth - 1)
                                 : draw_value(formula, 3);
    tree.children[1] = lot < 3 ? draw_statements(formula, depth - 1) : NULL;
    tree.children[2] = lot == 0 && draw(formula, 3) ? draw_statements(formula, depth - 1) : NULL;
    return keep(formula, tree);
}

static void print(GString *text, const Tree *tree, gint loosest);

static void print_branch(GString *text, const Tree *tree)
{
    g_string_append(text, "if (");
    print(text, tree->children[0], 0);
    g_string_append(text, ") ; a comment\n");
    print(text, tree->children[1], 0);
    if (tree->children[2]) {
        g_string_append(text, tree->children[2]->kind == BRANCH ? "\nelse" : "\nELSE, ");
        print(text, tree->children[2], 0);
    }
    if (!tree->children[2] || tree->children[2]->kind != BRANCH)
        g_string_append(text, "\nendif");
}

static void print(GString *text, const Tree *tree, gint loosest)
{
    const gint tightness = tree->kind == BINARY   ? operators[tree->index].tightness
                           : tree->kind == ASSIGN ? 0
                                                  : 6;

    g_string_append(text, tightness < loosest ? "(" : "");
    if (tree->kind == NUMBER && cimag(tree->number) == 0) {
        g_string_append_printf(text, "%g", creal(tree->number));
    } else if (tree->kind == NUMBER) {
        g_string_append_printf(text, "(%g,%g)", creal(tree->number), cimag(tree->number));
    } else if (tree->kind == VARIABLE) {
        g_string_append(text, variables[tree->index]);
    } else if (tree->kind == BRANCH) {
        print_branch(text, tree);
    } else if (tree->kind == BINARY || tree->kind == SEQUENCE) {
        print(text, tree->children[0], tree->kind == BINARY ? tightness : 0);
        g_string_append(text, tree->kind == BINARY ? operators[tree->index].sign : ", ");
        print(text, tree->children[1], tree->kind == BINARY ? tightness + 1 : 0);
    } else {
        g_string_append(text, tree->kind == CALL     ? functions[tree->index]
                              : tree->kind == ASSIGN ? variables[tree->index]
                                                     : "");
        g_string_append(
            text, (const gchar *[]){
                      [CALL] = "(", [BARS] = "|", [NEGATE] = "-", [ASSIGN] = " = "}[tree->kind]);
        /* Between bars, || would close them. */
        print(text, tree->children[0], tree->kind == NEGATE ? 6 : tree->kind == BARS ? 2 : 0);
        g_string_append(text, tree->kind == CALL ? ")" : tree->kind == BARS ? "|" : "");
    }
    g_string_append(text, tightness < loosest ? ")" : "");
}

typedef struct {
    double complex values[N_VARIABLES];
    GRand *random;
    gdouble jitter;
    gboolean is_wild; /* a value was so large, so small or so near another that the order of
                         operations matters */
} Walker;

static gdouble norm(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

static double complex logarithm(double complex z)
{
    return z == 0 ? 0 : clog(z);
}

static double complex divide(Walker *walker, double complex a, double complex b)
{
    walker->is_wild |= b == 0;
    return a / b;
}

static double complex call(Walker *walker, gint index, double complex z)
{
    const gdouble x = creal(z), y = cimag(z);
    const double complex area = logarithm(z + csqrt(z * z - 1 + I * walker->jitter));
    const double complex values[] = {csin(z),
                                     ccos(z),
                                     ctan(z),
                                     1 / ctan(z),
                                     csinh(z),
                                     ccosh(z),
                                     ctanh(z),
                                     1 / ctanh(z),
                                     cexp(z),
                                     logarithm(z),
                                     csqrt(z),
                                     conj(z),
                                     casin(z),
                                     casinh(z),
                                     catan(z),
                                     catanh(z),
                                     area,
                                     -I * area,
                                     conj(ccos(z)),
                                     z * z,
                                     fabs(x) + I * fabs(y),
                                     floor(x) + I * floor(y),
                                     ceil(x) + I * ceil(y),
                                     trunc(x) + I * trunc(y),
                                     floor(x + 0.5) + I * floor(y + 0.5),
                                     cabs(z),
                                     x,
                                     y,
                                     y + I * x,
                                     1 / z};

    if (g_str_equal(functions[index], "sqr"))
        walker->values[LASTSQR] = norm(z);
    return values[index];
}

static double complex operate(Walker *walker, gint index, double complex a, double complex b)
{
    const gdouble x = creal(a), y = creal(b);
    const double complex values[] = {a + b,
                                     a - b,
                                     a * b,
                                     index == 3 ? divide(walker, a, b) : 0,
                                     a == 0 ? 0 : cexp(b * clog(a)),
                                     (x < y),
                                     (x <= y),
                                     (x > y),
                                     (x >= y),
                                     (x == y),
                                     (x != y),
                                     (x != 0 && y != 0),
                                     (x != 0 || y != 0)};

    walker->is_wild |=
        walker->jitter == 0 && index >= FIRST_COMPARISON && x != y && fabs(x - y) < JITTER;
    return values[index];
}

static double complex shake(Walker *walker, double complex z)
{
    const gdouble x = g_rand_double_range(walker->random, -1, 1),
                  y = g_rand_double_range(walker->random, -1, 1);

    walker->is_wild |= !(cabs(z) < 1e3) || (z != 0 && cabs(z) < 1e-30);
    return walker->jitter == 0 ? z : z + walker->jitter * (1 + cabs(z)) * (x + I * y);
}

static double complex evaluate(Walker *walker, const Tree *tree)
{
    if (tree->kind <= VARIABLE)
        return shake(walker, tree->kind == NUMBER ? tree->number : walker->values[tree->index]);

    const double complex a = evaluate(walker, tree->children[0]);
    const Tree *next = tree->children[tree->kind == BRANCH && creal(a) == 0 ? 2 : 1];
    switch (tree->kind) {
    case CALL:
        return shake(walker, call(walker, tree->index, shake(walker, a)));
    case BARS:
        return shake(walker, norm(a));
    case NEGATE:
        return -a;
    case ASSIGN:
        return walker->values[tree->index] = a;
    case BINARY: {
        const double complex left = tree->index < FIRST_JOINT ? shake(walker, a) : a;
        const double complex value = operate(walker, tree->index, left, evaluate(walker, next));

        return tree->index < FIRST_COMPARISON ? shake(walker, value) : value;
    }
    default:
        return next ? evaluate(walker, next) : a;
    }
}
// NOLINTEND(misc-no-recursion)

Formula *formula_new(guint32 seed)
{
    Formula *formula = g_new(Formula, 1);

    *formula =
        (Formula){g_rand_new_with_seed(seed), g_ptr_array_new_with_free_func(g_free), NULL, NULL};

    const Tree *z = keep(formula, (Tree){VARIABLE, Z, .number = 0}),
               *pixel = keep(formula, (Tree){VARIABLE, PIXEL, .number = 0});
    const Tree *start = keep(formula, (Tree){ASSIGN, Z, .children = {pixel}});
    const Tree *test = keep(
        formula,
        (Tree){BINARY, FIRST_COMPARISON + (gint)seed % 3,
               .children = {keep(formula, (Tree){BARS, .children = {z}}),
                            keep(formula, (Tree){NUMBER, .number = seed % 3 == 2 ? 0.125 : 9})}});
    const Tree *loop = draw_statements(formula, 3);
    formula->start = join(formula, start, draw_statements(formula, 1));
    formula->loop = join(formula, loop, draw(formula, 3) ? test : draw_condition(formula, 2));
    return formula;
}

void formula_free(Formula *formula)
{
    g_rand_free(formula->random);
    g_ptr_array_unref(formula->trees);
    g_free(formula);
}

gchar *formula_to_text(const Formula *formula)
{
    GString *text = g_string_new(NULL);

    print(text, formula->start, 0);
    print(g_string_append(text, ":\n"), formula->loop, 0);
    return g_string_free(text, FALSE);
}

static gboolean walk_once(const Formula *formula, Walker walker, guint32 seed, Walk *walk)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);

    walker.random = random;
    evaluate(&walker, formula->start);
    walk->z[0] = walker.values[Z];
    for (walk->count = 1; walk->count <= TREE_PASSES; walk->count++) {
        const gboolean goes_on = creal(evaluate(&walker, formula->loop)) != 0;

        walk->z[walk->count] = walker.values[Z];
        if (!goes_on)
            break;
    }
    return !walker.is_wild;
}

gboolean formula_walk(const Formula *formula, double complex pixel, double complex p1, Walk *walk)
{
    Walker walker = {.values = {[PIXEL] = pixel, [P1] = p1}};
    gboolean is_steady = walk_once(formula, walker, 0, walk);

    for (guint32 i = 0; is_steady && i < 6; i++) {
        Walk shaken;

        walker.jitter = i % 2 ? JITTER : -JITTER;
        is_steady = walk_once(formula, walker, i / 2, &shaken) && shaken.count == walk->count;
        for (guint n = 0; is_steady && n <= MIN(walk->count, TREE_PASSES); n++)
            is_steady = cabs(shaken.z[n] - walk->z[n]) < STEADY;
    }
    return is_steady;
}
