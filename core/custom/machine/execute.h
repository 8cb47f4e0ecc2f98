/* The interpreter's entry point, which lanes-tmpl.c calls and operations-tmpl.c defines. */
#pragma once

#include "custom/machine/program.h"
#include "simd/simd.h"

void ISA(execute)(const FractalProgram *program, const FractalInstruction *instructions, gsize n,
                  const FractalRegisters *registers);

/* Registers are worked on in this many lanes at a time. */
#define STRIDE (LANES == 8 ? 16 : 8)
