/* Lets Ctrl+C, or a batch system's request to stop, cancel the work, so that no temporary file is
 * left. */
#pragma once

#include "command.h"

typedef struct Signals Signals;

/* If the work has not stopped five seconds after a signal, the process dies of that signal. */
Signals *signals_new(GCancellable *cancellable);
/* If one came, the process now dies of it, so that a shell's loop stops too. */
void signals_free(Signals *signals);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Signals, signals_free)
