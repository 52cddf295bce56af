/* How the sections and settings of a .tbl file are spelled. */
#pragma once

#include "widgets/table/definition.h"

extern const char *const pul_table_section_names[PUL_N_SECTIONS];

/* Each is -1 for what is not known. */
int pul_table_section_find (const char *name);
int pul_table_setting_find (int section, const char *key);

PulTableSection pul_table_setting_get_section (int setting);
/* The spelling that is written. */
char *pul_table_setting_get_key (int setting);
