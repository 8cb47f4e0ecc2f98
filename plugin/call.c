#include "call.h"

static gsize find(const Parameter *parameters, const gchar *name)
{
    for (gsize i = 0; parameters[i].name; i++)
        if (g_str_equal(parameters[i].name, name))
            return i;
    g_error("The procedure has no parameter '%s'", name);
}

/* Images, layers and drawables are whole numbers too. */
static const GimpParamData *get(const Call *call, const gchar *name, GimpPDBArgType wanted)
{
    const gsize index = find(call->argument_names, name);
    const GimpPDBArgType type = call->argument_names[index].type;

    if (wanted != (type == GIMP_PDB_FLOAT || type == GIMP_PDB_STRING ? type : GIMP_PDB_INT32))
        g_error("The argument '%s' is of another type", name);
    return &call->arguments[index].data;
}

gint32 call_get_int(const Call *call, const gchar *name)
{
    return get(call, name, GIMP_PDB_INT32)->d_int32;
}

gdouble call_get_float(const Call *call, const gchar *name)
{
    return get(call, name, GIMP_PDB_FLOAT)->d_float;
}

const gchar *call_get_string(const Call *call, const gchar *name)
{
    return get(call, name, GIMP_PDB_STRING)->d_string;
}

gchar *call_get_filename(const Call *call, GError **error)
{
    return g_filename_from_utf8(call_get_string(call, "filename"), -1, NULL, NULL, error);
}

GimpParamData *call_result(const Call *call, const gchar *name)
{
    return &call->results[find(call->result_names, name)].data;
}
