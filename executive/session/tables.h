/* What the operator's editor of tables needs of a session. */
#pragma once

#include "executive/session/session.h"

/* Every table on an open mask reads its file again. */
void pul_session_reload_tables (PulSession *self);
