/* Recording on x86-64 Linux. */
#define _GNU_SOURCE
#include "x86_stepper.h"
#include "x86_trap.h"

trace_log *prepare_recorders(void) {
    find_xsave_offsets();
    prepare_features();
    prepare_copies();
    stepper_log = map_shared(NULL, sizeof *stepper_log, PROT_READ | PROT_WRITE);
    prepare_trap(stepper_log);
    return stepper_log;
}

/* Both recorders stop when they come to this address. */
void stop_recording(void) {}

const recorder recorders[] = {{"the stepper", start_stepping}, {"the trap flag", start_trapping}};
const size_t recorder_count = COUNT(recorders);
