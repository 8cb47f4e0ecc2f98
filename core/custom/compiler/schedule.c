/* Splits the graph into start, loop and finish, allocates registers, and emits instructions. */
#include "custom/compiler/schedule.h"

/* How many doubles fit in the L1 cache. */
#define CACHED_VALUES 4096
/* Costs in cycles per vector: the machine's overhead for a pass, and a plain step of z^2 + c. */
#define PASS_COST 2.0
#define PLAIN_STEP_COST 2.0

#define NONE FRACTAL_NO_REGISTER
#define OUTPUTS FRACTAL_MOST_OUTPUTS

/* A term that must end up in a register. */
typedef struct {
    FractalTerm term;
    guint32 target;
} Delivery;

/* The start, the loop or the finish. */
typedef struct {
    FractalPhase phase; /* the section computes this phase; earlier phases are done */
    GArray *deliveries;
    GArray *pending;   /* of FractalTerm: needed, but not looked at yet */
    guint8 *is_needed; /* by term */
} Section;

typedef struct {
    const FractalGraph *graph;
    FractalProgram *program;
    gsize n_terms;
    guint32 *homes;  /* by term: the register that it has in every section, if any */
    guint32 *states; /* by state: its first register, if it is needed */
    Section start, loop, finish;
} Schedule;

/* An empty list of registers. It has a terminator, so that its data pointer is never NULL. */
static GArray *new_registers(void)
{
    return g_array_new(TRUE, FALSE, sizeof(guint32));
}

static guint32 *new_map(gsize n)
{
    return memset(g_new(guint32, n + 1), 0xff, (n + 1) * sizeof(guint32));
}

static Section section_new(FractalPhase phase, gsize n_terms)
{
    return (Section){phase, g_array_new(FALSE, FALSE, sizeof(Delivery)), new_registers(),
                     g_new0(guint8, n_terms)};
}

static void section_clear(const Section *section)
{
    g_array_unref(section->deliveries);
    g_array_unref(section->pending);
    g_free(section->is_needed);
}

static void need(const Section *section, FractalTerm term)
{
    if (!section->is_needed[term])
        g_array_append_val(section->pending, term);
    section->is_needed[term] = TRUE;
}

static void deliver(const Section *section, FractalTerm term, guint32 target)
{
    g_array_append_vals(section->deliveries, (&(Delivery){term, target}), 1);
    need(section, term);
}

static guint32 find_state(const Schedule *schedule, gsize index)
{
    const FractalState *state = &g_array_index(schedule->graph->states, FractalState, index);
    FractalProgram *program = schedule->program;

    if (schedule->states[index] == NONE) {
        schedule->states[index] = program->n_registers;
        g_array_append_val(program->states, program->n_registers);
        deliver(&schedule->start, state->first, program->n_registers);
        deliver(&schedule->loop, state->next, program->n_registers + 1);
        program->n_registers += 3;
    }
    return schedule->states[index];
}

static void give_home(const Schedule *schedule, const FractalNode *node, FractalTerm term)
{
    FractalProgram *program = schedule->program;
    guint32 *home = &schedule->homes[term];

    if (node->operation == FRACTAL_OP_STATE || node->operation == FRACTAL_OP_PREVIOUS) {
        *home =
            find_state(schedule, (gsize)node->number) + (node->operation == FRACTAL_OP_PREVIOUS);
    } else if (node->operation == FRACTAL_OP_INPUT) {
        guint32 *input = &program->inputs[(gsize)node->number];

        *home = *input = *input == NONE ? program->n_registers++ : *input;
    } else {
        *home = program->n_registers++;
    }
    if (node->operation == FRACTAL_OP_CONSTANT)
        g_array_append_vals(program->constants, (&(FractalConstant){*home, node->number}), 1);
}

static gboolean is_made_in(const Section *section, const FractalNode *node)
{
    return node->operation < FRACTAL_OP_CONSTANT && node->phase == section->phase;
}

/* Finds all that the section's pending terms need. */
static void gather(const Schedule *schedule, const Section *section)
{
    FractalProgram *program = schedule->program;

    for (guint i = 0; i < section->pending->len; i++) {
        const FractalTerm term = g_array_index(section->pending, FractalTerm, i);
        const FractalNode *node = fractal_graph_get_node(schedule->graph, term);

        if (is_made_in(section, node)) {
            for (guint k = 0; k < fractal_operation_get_signature(node->operation).inputs; k++)
                need(section, node->inputs[k]);
            continue;
        }
        if (schedule->homes[term] == NONE) {
            give_home(schedule, node, term);
            if (node->phase == FRACTAL_PHASE_START && section != &schedule->start) {
                g_array_append_val(program->invariants, schedule->homes[term]);
                need(&schedule->start, term);
            }
        }
        if (section != &schedule->finish)
            continue;

        const guint32 first = schedule->homes[term] - (node->operation == FRACTAL_OP_PREVIOUS);
        if (node->phase == FRACTAL_PHASE_START)
            g_array_append_val(program->kept_invariants, first);
        else if (node->operation >= FRACTAL_OP_STATE)
            g_array_append_val(node->operation == FRACTAL_OP_STATE ? program->kept
                                                                   : program->kept_previous,
                               first);
    }
    g_array_set_size(section->pending, 0);
}

/* The register allocation of one section. Registers from first_spare on are temporaries. */
typedef struct {
    guint32 *places; /* by term */
    guint32 *uses;   /* by term: how many are still to come */
    GArray *unused;
    guint32 first_spare, end;
} Allocation;

static gboolean is_emitted(const Section *section, const FractalNode *node)
{
    gboolean is_needed = FALSE;

    for (guint k = 0; k < OUTPUTS; k++)
        is_needed |= section->is_needed[node->index * OUTPUTS + k];
    return is_needed && is_made_in(section, node);
}

static void release(const Allocation *allocation, FractalTerm term)
{
    if (allocation->uses[term] == 0 && allocation->places[term] >= allocation->first_spare)
        g_array_append_val(allocation->unused, allocation->places[term]);
}

/* An instruction reads all of a lane before it writes, so an output may take an input's place. */
static FractalInstruction allocate(Allocation *allocation, const FractalNode *node)
{
    const FractalSignature signature = fractal_operation_get_signature(node->operation);
    FractalInstruction instruction = {.operation = node->operation};
    GArray *unused = allocation->unused;

    for (guint k = 0; k < signature.inputs; k++) {
        instruction.inputs[k] = allocation->places[node->inputs[k]];
        allocation->uses[node->inputs[k]]--;
        release(allocation, node->inputs[k]);
    }
    for (guint k = 0; k < signature.outputs; k++) {
        guint32 *place = &allocation->places[node->index * OUTPUTS + k];

        if (*place == NONE && unused->len > 0) {
            *place = g_array_index(unused, guint32, unused->len - 1);
            g_array_set_size(unused, unused->len - 1);
        }
        instruction.outputs[k] = *place = *place == NONE ? allocation->end++ : *place;
    }
    for (guint k = 0; k < signature.outputs; k++)
        release(allocation, node->index * OUTPUTS + k);
    return instruction;
}

/* Emits a section's instructions. Returns one more than the highest register that it uses. */
static guint32 emit(const Schedule *schedule, const Section *section, GArray *code)
{
    const GPtrArray *nodes = schedule->graph->nodes;
    const Delivery *deliveries = (gconstpointer)section->deliveries->data;
    g_autofree guint32 *places = g_memdup2(schedule->homes, schedule->n_terms * sizeof(guint32));
    g_autofree guint32 *uses = g_new0(guint32, schedule->n_terms);
    g_autoptr(GArray) unused = new_registers();
    Allocation allocation = {places, uses, unused, schedule->program->n_registers,
                             schedule->program->n_registers};

    for (guint i = 0; i < section->deliveries->len; i++)
        if (places[deliveries[i].term] == NONE)
            places[deliveries[i].term] = deliveries[i].target;
    for (guint i = 0; i < nodes->len; i++) {
        const FractalNode *node = nodes->pdata[i];

        for (guint k = 0; k < fractal_operation_get_signature(node->operation).inputs; k++)
            uses[node->inputs[k]] += is_emitted(section, node) ? 1 : 0;
    }
    for (guint i = 0; i < nodes->len; i++) {
        if (is_emitted(section, nodes->pdata[i])) {
            const FractalInstruction instruction = allocate(&allocation, nodes->pdata[i]);

            g_array_append_val(code, instruction);
        }
    }
    for (guint i = 0; i < section->deliveries->len; i++) {
        const FractalInstruction copy = {
            FRACTAL_OP_COPY, {places[deliveries[i].term]}, {deliveries[i].target}};

        if (copy.inputs[0] != copy.outputs[0])
            g_array_append_val(code, copy);
    }
    return allocation.end;
}

/* Makes the odd pass from the even one, and finds what a pass costs and how wide it may be. */
static void complete_loop(FractalProgram *program)
{
    g_autofree guint32 *partners = new_map(program->n_registers);
    g_autofree guint8 *is_used = g_new0(guint8, program->n_registers);
    guint32 used = 1;

    for (guint i = 0; i < program->states->len; i++) {
        const guint32 state = g_array_index(program->states, guint32, i);

        partners[state] = state + 1;
        partners[state + 1] = state;
    }
    program->cost = PASS_COST / PLAIN_STEP_COST;
    for (guint i = 0; i < program->loop[0]->len; i++) {
        FractalInstruction odd = g_array_index(program->loop[0], FractalInstruction, i);
        const FractalSignature signature = fractal_operation_get_signature(odd.operation);

        for (guint k = 0; k < signature.inputs + signature.outputs; k++) {
            guint32 *r = k < signature.inputs ? &odd.inputs[k] : &odd.outputs[k - signature.inputs];

            used += !is_used[*r];
            is_used[*r] = TRUE;
            *r = partners[*r] == NONE ? *r : partners[*r];
        }
        program->cost += signature.cost / PLAIN_STEP_COST;
        g_array_append_val(program->loop[1], odd);
    }
    program->width = CLAMP(CACHED_VALUES / used / 32 * 32, FRACTAL_NARROWEST, FRACTAL_WIDEST);
}

static FractalProgram *program_new(void)
{
    FractalProgram *program = g_new0(FractalProgram, 1);
    GArray **code[] = {&program->start, &program->loop[0], &program->loop[1], &program->finish};
    GArray **lists[] = {&program->states, &program->invariants, &program->kept,
                        &program->kept_previous, &program->kept_invariants};

    for (gsize i = 0; i < G_N_ELEMENTS(code); i++)
        *code[i] = g_array_new(FALSE, FALSE, sizeof(FractalInstruction));
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++)
        *lists[i] = new_registers();
    program->constants = g_array_new(FALSE, FALSE, sizeof(FractalConstant));
    for (gsize k = 0; k < FRACTAL_N_INPUTS; k++)
        program->inputs[k] = k < FRACTAL_INPUT_PASSES ? NONE : program->n_registers++;
    return program;
}

void fractal_program_free(FractalProgram *program)
{
    GArray *arrays[] = {program->start,         program->loop[0],        program->loop[1],
                        program->finish,        program->constants,      program->states,
                        program->invariants,    program->steering,       program->kept,
                        program->kept_previous, program->kept_invariants};

    for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    g_free(program);
}

FractalProgram *fractal_schedule(const FractalGraph *graph,
                                 const FractalTerm results[FRACTAL_N_RESULTS])
{
    const gsize n = (gsize)graph->nodes->len * OUTPUTS;
    g_autofree guint32 *homes = new_map(n);
    g_autofree guint32 *states = new_map(graph->states->len);
    FractalProgram *program = program_new();
    const Schedule schedule = {graph,
                               program,
                               n,
                               homes,
                               states,
                               section_new(FRACTAL_PHASE_START, n),
                               section_new(FRACTAL_PHASE_LOOP, n),
                               section_new(FRACTAL_PHASE_LOOP, n)};

    for (guint i = 0; i < graph->tests->len; i++)
        need(&schedule.loop, g_array_index(graph->tests, FractalTerm, i));
    gather(&schedule, &schedule.loop);
    program->steering = g_array_copy(program->states);
    for (gsize k = 0; k < FRACTAL_N_RESULTS; k++) {
        program->results[k] = results[k] == FRACTAL_NO_RESULT ? NONE : program->n_registers++;
        if (results[k] != FRACTAL_NO_RESULT)
            deliver(&schedule.finish, results[k], program->results[k]);
    }
    gather(&schedule, &schedule.finish);
    gather(&schedule, &schedule.loop);
    gather(&schedule, &schedule.start);

    const guint32 ends[] = {emit(&schedule, &schedule.start, program->start),
                            emit(&schedule, &schedule.loop, program->loop[0]),
                            emit(&schedule, &schedule.finish, program->finish)};
    program->n_registers = MAX(MAX(ends[0], ends[1]), ends[2]);
    complete_loop(program);
    section_clear(&schedule.start);
    section_clear(&schedule.loop);
    section_clear(&schedule.finish);
    return program;
}
