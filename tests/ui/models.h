/* Models for tests, whose host needs no GIMP. */
#pragma once

#include "model/model.h"
#include "support/support.h"

extern const Host test_host;

Model *model_of(const gchar *text);
