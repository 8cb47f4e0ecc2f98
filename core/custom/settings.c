/* The key tables of formulas in code. */
#include "custom/settings.h"

#include "custom/advice.h"
#include "custom/language/source.h"
#include "keys/rows.h"

#define Settings FractalCustomSettings
#define FIRST_CODE "z = pixel:\nz = z^2 + (-0.8, 0.156)\n|z| < 4"

#define FUNCTION_CHOICE(NAME, name) {#name, #name},
static const FractalChoice functions[] = {FRACTAL_FUNCTIONS(FUNCTION_CHOICE){0}};

static gboolean check_formula(const gchar *text, FractalSpan *span, GError **error)
{
    g_autoptr(FractalCode) code = fractal_code_parse(text, FRACTAL_PART_LOOP, span, error);

    return code != NULL;
}

static gboolean check_coloring(const gchar *text, FractalSpan *span, GError **error)
{
    g_autoptr(FractalCode) code = fractal_code_parse(text, FRACTAL_PART_VALUE, span, error);

    return code != NULL;
}

static gboolean mentions(const Settings *settings, const gchar *name)
{
    return settings->origin == FRACTAL_ORIGIN_USER &&
           (fractal_source_mentions(settings->code, name) ||
            fractal_source_mentions(settings->value_code, name) ||
            fractal_source_mentions(settings->inside_code, name));
}

#define CONDITION(name, holds)                                                                     \
    static gboolean name(gconstpointer data)                                                       \
    {                                                                                              \
        const Settings *settings = data;                                                           \
                                                                                                   \
        return holds;                                                                              \
    }
#define IS(NAME) (settings->origin == FRACTAL_ORIGIN_##NAME)
#define USES(name) CONDITION(uses_##name, mentions(settings, #name))

/* clang-format off */
CONDITION(is_users, IS(USER))
CONDITION(is_phoenix, IS(PHOENIX))
CONDITION(is_magnet, IS(MAGNET))
CONDITION(is_relaxed, IS(NEWTON) || IS(NOVA))
CONDITION(has_power, IS(NEWTON) || IS(NOVA) || IS(PHOENIX))
CONDITION(has_julia_form, IS(USER) ? mentions(settings, "ismand") : !IS(NEWTON))
CONDITION(has_constant, !IS(USER) && settings->escape.plane.formula.is_julia)
USES(p1) USES(p2) USES(p3) USES(p4) USES(p5) USES(fn1) USES(fn2) USES(fn3) USES(fn4)

static const FractalKey code_keys[] = {
    {"code", FRACTAL_KEY_CODE, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, FIRST_CODE,
     FIELD(Settings, code), .check = check_formula, .applies = is_users,
     .advise = fractal_advise_on_formula,
     .label = N_("Formula"),
     .help = N_("The start, a colon, and the loop, which goes on while its last line is true")},
    {0},
};

static const FractalKey value_keys[] = {
    {"color-code", FRACTAL_KEY_CODE, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING,
     "smooth + 2*real(z)/cabs(z)",
     FIELD(Settings, value_code), .check = check_coloring, .needs = "coloring=expression",
     .sets_units = TRUE, .advise = fractal_advise_on_value,
     .label = N_("Value outside"),
     .help = N_("The value of a point whose orbit ended, from its last z, count and smooth")},
    {0},
};

static const FractalKey inside_keys[] = {
    {"inside-code", FRACTAL_KEY_CODE, FRACTAL_ROLE_LOOK, FRACTAL_GROUP_SHADING, "cabs(z)",
     FIELD(Settings, inside_code), .check = check_coloring, .needs = "inside-coloring=expression",
     .advise = fractal_advise_on_inside,
     .label = N_("Value inside"),
     .help = N_("The value of a point whose orbit did not end, from its last z")},
    {0},
};

#define PART(key, fallback, index, part, condition, ...)                                           \
    {key, FRACTAL_KEY_DECIMAL, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, fallback,                  \
     FIELD(Settings, parameters[index][part]), LIMITS(-1e300, 1e300), SLIDER(-2, 2),               \
     MOVES(LINEAR), .applies = (condition), __VA_ARGS__}
#define COMPLEX(key, re, index, condition, title, text)                                            \
    PART(key "-re", re, index, 0, condition, .label = (title), .help = (text),                     \
         .imaginary = key "-im"),                                                                  \
    PART(key "-im", "0", index, 1, condition, .label = (title), .help = N_("Its imaginary part"))
#define PARAMETER(n)                                                                               \
    COMPLEX("p" #n, "0", (n) - 1, uses_p##n, "p" #n, N_("A parameter of the formula"))
#define FUNCTION(n, fallback)                                                                      \
    {"fn" #n, FRACTAL_KEY_CHOICE, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, fallback,               \
     FIELD(Settings, chosen[(n) - 1]), .choices = functions, .applies = uses_fn##n,                \
     .label = "fn" #n, .help = N_("A function that the formula leaves to you")}

static const FractalKey parameter_keys[] = {
    {"magnet-model", FRACTAL_KEY_INTEGER, FRACTAL_ROLE_SHAPE, FRACTAL_GROUP_SHAPE, "1",
     FIELD(Settings, model), LIMITS(1, 2), SLIDER(1, 2), .applies = is_magnet,
     .label = N_("Model"), .help = N_("Which of the two models of magnetism is drawn")},
    {BORROWED("power", Settings, escape.plane.formula.power), .applies = has_power},
    COMPLEX("relaxation", "1", 1, is_relaxed, N_("Relaxation"),
            N_("Multiplies each step of Newton's method")),
    COMPLEX("feedback", "-0.5", 1, is_phoenix, N_("Feedback"),
            N_("How much of the z before the last is added in each step")),
    {BORROWED("julia-form", Settings, escape.plane.formula.is_julia), .applies = has_julia_form},
    {BORROWED("julia-re", Settings, parameters[0][0]), .applies = has_constant},
    {BORROWED("julia-im", Settings, parameters[0][1]), .applies = has_constant},
    PARAMETER(1), PARAMETER(2), PARAMETER(3), PARAMETER(4), PARAMETER(5),
    FUNCTION(1, "sin"), FUNCTION(2, "sqr"), FUNCTION(3, "sinh"), FUNCTION(4, "cosh"),
    {0},
};

static const FractalKey limit_keys[] = {
    {BORROWED("max-iterations", Settings, escape.plane.bailout.limit)},
    {0},
};
/* clang-format on */

/* The parameters come after all the code, since that decides which of them apply. */
const FractalSection fractal_custom_sections[] = {
    {code_keys, 0, NULL},
    {fractal_outside_keys, offsetof(Settings, escape.shading), NULL},
    {value_keys, 0, NULL},
    {fractal_interior_keys, offsetof(Settings, escape.shading), NULL},
    {inside_keys, 0, NULL},
    {parameter_keys, 0, NULL},
    {fractal_view_keys, offsetof(Settings, escape.plane.view), NULL},
    {limit_keys, 0, NULL},
    {fractal_gradient_keys, offsetof(Settings, escape.gradient), NULL},
    {fractal_lighting_keys, offsetof(Settings, escape.shading), NULL},
    {fractal_image_keys, offsetof(Settings, escape.image), NULL},
    {fractal_mapping_keys, offsetof(Settings, escape.mapping), NULL},
    {fractal_inside_keys, offsetof(Settings, escape.inside_color), NULL},
    {fractal_antialias_keys, offsetof(Settings, escape.antialias), NULL},
    {0},
};
