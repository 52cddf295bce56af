/* The cross-reference: every place where a variable is defined or used. Names that are made from
 * others, by a suffix or a template, count where they come out. */
#pragma once

#include "widgets/mask/library.h"
#include "widgets/mask/mentions.h"

extern const char *const pul_use_kind_names[];

typedef struct
{
  const char *name;
  PulUseKind kind;
  PulLocation at;
  const char *detail; /* such as the object and its attribute */
} PulUse;

typedef struct
{
  GArray *list; /* of PulUse, in a fixed order */
  GStringChunk *strings;
} PulUses;

PulUses *pul_uses_collect (PulLibrary *library);
void pul_uses_free (PulUses *self);

/* Each is a list of PulUse, which it borrows. */
GPtrArray *pul_uses_find (const PulUses *self, const char *name);
/* The definitions of variables that nothing reads or writes. A test is no use. */
GPtrArray *pul_uses_list_unused (const PulUses *self);
GPtrArray *pul_uses_list_undefined (const PulUses *self);

/* The paths of the files in one of the application's folders. */
GStrv pul_list_paths (const PulProject *project, const char *folder, const char *suffix);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulUses, pul_uses_free)
