/* One call of a procedure. Its arguments and results go by the names in procedures.c. */
#pragma once

#include "plugin.h"

typedef struct {
    GimpPDBArgType type;
    const gchar *name, *description;
} Parameter;

/* Each list of parameters ends with one that has no name. */
typedef struct {
    const Parameter *argument_names, *result_names;
    const GimpParam *arguments; /* no string among them is NULL */
    GimpParam *results;
} Call;

/* A name that the procedure lacks, or a wrong type, is a fault of ours and aborts. */
gint32 call_get_int(const Call *call, const gchar *name); /* also an image or a layer */
gdouble call_get_float(const Call *call, const gchar *name);
const gchar *call_get_string(const Call *call, const gchar *name);
/* Procedures take file names in UTF-8, whatever the file system uses. */
gchar *call_get_filename(const Call *call, GError **error);

GimpParamData *call_result(const Call *call, const gchar *name);
