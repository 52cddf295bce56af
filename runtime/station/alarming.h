/* The engine's alarm system as a whole: keeper, strategies, the variables that follow alarms, the
 * printer, and the thread that searches the journal. On the engine's thread, except where noted. */
#pragma once

#include "runtime/alarms/keeper.h"
#include "runtime/alarms/printer.h"
#include "runtime/station/gate.h"

typedef struct PulAlarming PulAlarming;

/* Notes in the journal that the station has started. */
PulAlarming *pul_alarming_new (PulStation *station, PulGate *gate, gboolean uses_devices,
                               GError **error);
void pul_alarming_free (PulAlarming *self);
PulAlarmKeeper *pul_alarming_get_keeper (PulAlarming *self);
PulAlarmPrinter *pul_alarming_get_printer (PulAlarming *self);

/* For a station that takes the place of the last: first its definitions, then its process. */
void pul_alarming_rebase (PulAlarming *self, PulStation *station);
void pul_alarming_attach (PulAlarming *self, PulProcess *process);
/* Once that process has taken over the values of the last. */
void pul_alarming_take_over (PulAlarming *self);
/* Before the process is freed for good. */
void pul_alarming_detach (PulAlarming *self);

void pul_alarming_check (PulAlarming *self, const PulVarId *ids, gsize count);
/* For the control log: a write has succeeded. */
void pul_alarming_note_control (PulAlarming *self, const PulControl *control);

/* Each takes its task. */
void pul_alarming_order (PulAlarming *self, const PulAlarmOrder *order, const GArray *occurrences,
                         const PulActor *actor, GTask *task);
/* From any thread. */
void pul_alarming_read_journal (PulAlarming *self, PulJournalFunc read, GTask *task);
