/* Feeds points through a program's start, loop and finish. */
#include "custom/machine/execute.h"

/* In passes: how often orbits are compared with an earlier state (Brent's method). */
#define CHECK_INTERVAL 32
/* An orbit is in a cycle if its states return to within this relative tolerance. SMALLEST_STATE is
 * added to a state's size, for states near 0. */
#define CYCLE_TOLERANCE 0x1p-48
#define SMALLEST_STATE 1e-30

typedef struct {
    const FractalRun *run;
    const FractalProgram *program;
    FractalRegisters fresh, running, ended;
    gsize started,
        taken; /* points that have been through the start; fresh lanes that are used up */
    guint64 pass, deadline; /* no orbit meets its limit before the deadline */
    gdouble work;
    /* For each running lane: its point, and the pass at which it began. */
    guint32 points[FRACTAL_WIDEST];
    gdouble births[FRACTAL_WIDEST];
    guint32 ended_points[FRACTAL_WIDEST];
    guint8 marks[FRACTAL_WIDEST / 8]; /* a bit for each lane that is to be retired */
    guint32 lanes[FRACTAL_WIDEST];    /* the marked lanes, as a list */
} Machine;

#define FOR_EACH_REGISTER(r, list)                                                                 \
    for (const guint32 *r = (gconstpointer)(list)->data, *r##_end = r + (list)->len; r < r##_end;  \
         r++)

INLINE gdouble *column(const FractalRegisters *registers, gsize index)
{
    return registers->values + index * registers->stride;
}

/* The register of a state that the next pass reads. */
INLINE gdouble *current(const Machine *machine, guint32 state)
{
    return column(&machine->running, state + machine->pass % 2);
}

static void execute(const Machine *machine, const GArray *code, const FractalRegisters *registers)
{
    ISA(execute)(machine->program, (gconstpointer)code->data, code->len, registers);
}

static void fill(gdouble *values, gsize n, gdouble value)
{
    for (gsize i = 0; i < n; i++)
        values[i] = value;
}

static void machine_init(Machine *machine, const FractalRun *run)
{
    const FractalProgram *program = run->program;
    const gsize stride = fractal_program_get_stride(program), size = stride * program->n_registers;
    const gsize used = MIN(program->width, (run->size + STRIDE - 1) / STRIDE * STRIDE);
    gdouble *memory = (gpointer)((guint8 *)run->memory + -(guintptr)run->memory % 64);

    *machine = (Machine){run,
                         program,
                         {memory, stride, 0, NULL},
                         {memory + size, stride, 0, machine->marks},
                         {memory + 2 * size, stride, 0, NULL},
                         .deadline = program->passes};
    for (guint i = 0; i < program->constants->len; i++) {
        const FractalConstant *constant = &g_array_index(program->constants, FractalConstant, i);

        for (gsize set = 0; set < 3; set++)
            fill(memory + set * size + constant->target * stride, used, constant->value);
    }
}

static void start_points(Machine *machine)
{
    const gsize n = MIN(machine->program->width, machine->run->size - machine->started);

    for (gsize k = 0; k < FRACTAL_INPUT_PASSES; k++)
        if (machine->program->inputs[k] != FRACTAL_NO_REGISTER)
            memcpy(column(&machine->fresh, machine->program->inputs[k]),
                   machine->run->inputs[k] + machine->started, n * sizeof(gdouble));
    machine->fresh.size = n;
    machine->started += n;
    machine->taken = 0;
    execute(machine, machine->program->start, &machine->fresh);
}

static void scatter(gdouble *to, const guint32 *places, const gdouble *from, gsize n)
{
#pragma GCC unroll 4
    for (gsize i = 0; i < n; i++)
        to[places[i]] = from[i];
}

static void gather(gdouble *to, const gdouble *from, const guint32 *places, gsize n)
{
#pragma GCC unroll 4
    for (gsize i = 0; i < n; i++)
        to[i] = from[places[i]];
}

/* Gives fresh points to as many of the lanes as there are points for, and returns how many. */
static gsize refill(Machine *machine, const guint32 *lanes, gsize wanted)
{
    gsize done = 0;

    while (done < wanted &&
           (machine->taken < machine->fresh.size || machine->started < machine->run->size)) {
        if (machine->taken == machine->fresh.size)
            start_points(machine);

        const gsize n = MIN(wanted - done, machine->fresh.size - machine->taken);
        const guint32 point = (guint32)(machine->started - machine->fresh.size + machine->taken);
        const gdouble birth = (gdouble)machine->pass;

        FOR_EACH_REGISTER (r, machine->program->states)
            scatter(current(machine, *r), lanes + done,
                    column(&machine->fresh, *r) + machine->taken, n);
        FOR_EACH_REGISTER (r, machine->program->invariants)
            scatter(column(&machine->running, *r), lanes + done,
                    column(&machine->fresh, *r) + machine->taken, n);
        for (guint32 i = 0; i < n; i++) {
            machine->points[lanes[done + i]] = point + i;
            machine->births[lanes[done + i]] = birth;
        }
        machine->taken += n;
        done += n;
    }
    return done;
}

static void move_lane(Machine *machine, gsize to, gsize from)
{
    FOR_EACH_REGISTER (r, machine->program->states)
        for (gsize k = 0; k < 3; k++)
            column(&machine->running, *r + k)[to] = column(&machine->running, *r + k)[from];
    FOR_EACH_REGISTER (r, machine->program->invariants)
        column(&machine->running, *r)[to] = column(&machine->running, *r)[from];
    machine->points[to] = machine->points[from];
    machine->births[to] = machine->births[from];
}

/* Fills the spare lanes of the last vectors with copies of a live orbit. Ended orbits left there
 * would overflow, and then be slow. */
static void pad_lanes(Machine *machine)
{
    for (gsize lane = machine->running.size; lane % STRIDE != 0; lane++)
        move_lane(machine, lane, 0);
}

static void finish(Machine *machine)
{
    const FractalProgram *program = machine->program;

    execute(machine, program->finish, &machine->ended);
    for (gsize k = 0; k < FRACTAL_N_RESULTS; k++)
        if (program->results[k] != FRACTAL_NO_REGISTER)
            scatter(machine->run->results[k], machine->ended_points,
                    column(&machine->ended, program->results[k]), machine->ended.size);
    machine->ended.size = 0;
}

/* Copies what the finish needs from running lanes to the ended set, which must have room for
 * them. */
static void keep_lanes(Machine *machine, const guint32 *lanes, gsize n, gdouble fate)
{
    const FractalProgram *program = machine->program;
    const gsize at = machine->ended.size, previous = 1 - machine->pass % 2;
    const gdouble pass = (gdouble)machine->pass;
    gdouble *passes = column(&machine->ended, program->inputs[FRACTAL_INPUT_PASSES]) + at;

    FOR_EACH_REGISTER (r, program->kept)
        gather(column(&machine->ended, *r) + at, current(machine, *r), lanes, n);
    FOR_EACH_REGISTER (r, program->kept_previous)
        gather(column(&machine->ended, *r + 1) + at, column(&machine->running, *r + previous),
               lanes, n);
    FOR_EACH_REGISTER (r, program->kept_invariants)
        gather(column(&machine->ended, *r) + at, column(&machine->running, *r), lanes, n);
    for (gsize i = 0; i < n; i++) {
        passes[i] = pass - machine->births[lanes[i]];
        machine->ended_points[at + i] = machine->points[lanes[i]];
    }
    fill(column(&machine->ended, program->inputs[FRACTAL_INPUT_FATE]) + at, n, fate);
    machine->ended.size += n;
}

/* Lists the marked lanes, and clears their marks. */
static gsize list_marked(Machine *machine)
{
    const gsize size = machine->running.size;
    gsize n = 0;

    for (guint32 first = 0; first < size; first += 64) {
        guint64 bits = 0;

        memcpy(&bits, machine->marks + first / 8, sizeof bits);
        memset(machine->marks + first / 8, 0, sizeof bits);
        for (bits = GUINT64_FROM_LE(bits); bits; bits &= bits - 1)
            machine->lanes[n++] = first + (guint32)__builtin_ctzll(bits);
    }
    while (n > 0 && machine->lanes[n - 1] >= size)
        n--;
    return n;
}

/* Ends the orbits of the marked lanes, and refills those lanes. Once the points have run out, the
 * last lanes move into the gaps. */
static void retire(Machine *machine, gdouble fate)
{
    const gsize n = list_marked(machine), width = machine->program->width;

    if (n == 0)
        return;
    for (gsize done = 0, part = 0; done < n; done += part) {
        part = MIN(n - done, width - machine->ended.size);
        keep_lanes(machine, machine->lanes + done, part, fate);
        if (machine->ended.size == width)
            finish(machine);
    }

    const gsize refilled = refill(machine, machine->lanes, n);
    for (gsize i = n; i > refilled; i--)
        move_lane(machine, machine->lanes[i - 1], --machine->running.size);
    pad_lanes(machine);
}

INLINE void mark(Machine *machine, gsize lane, Mask mask)
{
    machine->marks[lane / 8] |= (guint8)(mask_bits(mask) << lane % 8);
}

/* Marks the orbits that have reached the limit of passes, and sets the next deadline. */
static void mark_overdue(Machine *machine)
{
    const Vec latest = vec_splat((gdouble)machine->pass - machine->program->passes);
    Vec oldest = vec_splat((gdouble)machine->pass);

    for (gsize lane = 0; lane < machine->running.size; lane += LANES) {
        const Vec birth = vec_load(machine->births + lane);
        const Mask overdue = vec_le(birth, latest);

        mark(machine, lane, overdue);
        oldest = vec_select(overdue, oldest, vec_min(birth, oldest));
    }
    machine->deadline = G_MAXUINT64;
    for (gsize lane = 0; lane < LANES; lane++)
        machine->deadline =
            MIN(machine->deadline, (guint64)oldest[lane] + machine->program->passes);
}

/* Marks the orbits that have returned to their saved states (Brent's method). The states are saved
 * whenever an orbit's age, in intervals, is a power of 2. */
static void mark_cycles(Machine *machine)
{
    for (gsize lane = 0; lane < machine->running.size; lane += LANES) {
        const Vec age = vec_floor(((gdouble)machine->pass - vec_load(machine->births + lane)) *
                                  (1.0 / CHECK_INTERVAL));
        const Mask is_due = vec_le(age, (Vec)((Bits)age >> 52 << 52));
        Mask is_back = vec_le(vec_splat(2), age);

        FOR_EACH_REGISTER (r, machine->program->steering) {
            gdouble *kept = column(&machine->running, *r + 2) + lane;
            const Vec now = vec_load(current(machine, *r) + lane), then = vec_load(kept);

            is_back = mask_and(is_back, vec_lt(vec_abs(now - then),
                                               (vec_abs(now) + SMALLEST_STATE) * CYCLE_TOLERANCE));
            vec_store(kept, vec_select(is_due, now, then));
        }
        mark(machine, lane, is_back);
    }
}

static void take_first_points(Machine *machine)
{
    for (guint32 lane = 0; lane < machine->program->width; lane++)
        machine->lanes[lane] = lane;
    machine->running.size = refill(machine, machine->lanes, machine->program->width);
    pad_lanes(machine);
}

static void take_pass(Machine *machine)
{
    execute(machine, machine->program->loop[machine->pass++ % 2], &machine->running);
    machine->work += (gdouble)machine->running.size;
}

static gdouble run_points(const FractalRun *run)
{
    Machine machine;

    machine_init(&machine, run);
    take_first_points(&machine);
    while (machine.running.size > 0) {
        if (machine.pass >= machine.deadline) {
            mark_overdue(&machine);
            retire(&machine, FRACTAL_COUNT_UNDECIDED);
            continue;
        }
        take_pass(&machine);
        retire(&machine, 0);
        if (machine.pass % CHECK_INTERVAL != 0)
            continue;
        if (g_cancellable_is_cancelled(run->cancellable))
            return 0;
        if (run->program->finds_cycles) {
            mark_cycles(&machine);
            retire(&machine, FRACTAL_COUNT_SETTLED);
        }
    }
    finish(&machine);
    return machine.work;
}

static void trace_point(const FractalRun *run, guint32 passes)
{
    Machine machine;

    machine_init(&machine, run);
    take_first_points(&machine);
    for (guint32 n = 0; n <= passes; n++) {
        keep_lanes(&machine, machine.lanes, 1, 0);
        machine.ended_points[0] = n;
        finish(&machine);
        take_pass(&machine);
    }
}

const FractalMachineKernels ISA(machine_kernels) = {ISA(execute), run_points, trace_point};
