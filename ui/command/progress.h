/* A progress bar on standard error, if that is a terminal and the work takes a while. */
#pragma once

#include "command.h"

Progress *progress_new(FractalEngine *engine, gboolean is_quiet);
/* Wipes the bar. */
void progress_free(Progress *progress);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Progress, progress_free)

/* What the engine reports from now on is of that one of so many steps, counted from 0. */
void progress_set_step(Progress *progress, guint step, guint steps);
/* A message, on a line of its own. */
void progress_say(Progress *progress, const gchar *message);
