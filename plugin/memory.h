/* What GIMP keeps for the dialog from one run to the next, until it quits. */
#pragma once

#include "plugin.h"

#define MEMORY_LAST PLUGIN_PROCEDURE "-last"             /* the design of the last OK */
#define MEMORY_UNFINISHED PLUGIN_PROCEDURE "-unfinished" /* explored, but never drawn */

void memory_store(const gchar *name, const Design *design);
/* FALSE, with the design left empty, if there is none. */
gboolean memory_recall(const gchar *name, Design *design);
void memory_forget(const gchar *name);

/* Of the last new image. The numbers stay as they are if there was none. */
void memory_store_size(gint width, gint height);
void memory_recall_size(gint *width, gint *height);

/* Of the last OK; the same holds. */
void memory_store_blend(Blend blend);
void memory_recall_blend(Blend *blend);

/* The dialog's size, which GIMP keeps even after it quits. Both are 0 if there is none. */
void memory_store_window(gint width, gint height);
void memory_recall_window(gint *width, gint *height);
