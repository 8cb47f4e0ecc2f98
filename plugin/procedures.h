/* The procedures that we add to GIMP's database. */
#pragma once

#include "plugin.h"

void procedures_install(void);

/* Returns the status, followed by the procedure's values or by a message. */
GimpParam *procedures_run(const gchar *name, gint n_params, const GimpParam *params,
                          gint *n_values);
