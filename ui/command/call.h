/* Reads the command line. */
#pragma once

#include "command.h"

typedef enum {
    OPTION_OUTPUT = 1 << 0,
    OPTION_SIZE = 1 << 1,
    OPTION_DEPTH = 1 << 2,
    OPTION_PART = 1 << 3,
    OPTION_FILM = 1 << 4,
} Options;

/* Its texts are not translated yet. */
typedef struct {
    const gchar *name, *usage, *summary;
    guint fewest, most; /* operands */
    Options options;
    gboolean (*run)(const Work *work, GError **error);
} Command;

/* From the arguments, with the command's name first. With --help, it prints that and exits. */
gboolean call_parse(Call *call, const Command *command, gchar **arguments, GError **error);
void call_clear(Call *call);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Call, call_clear)
