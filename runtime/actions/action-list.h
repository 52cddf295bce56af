/* Key sets and menus: tables that give an action to each key, or to each text. */
#pragma once

#include "runtime/base/problems.h"

typedef enum
{
  PUL_LIST_KEYS,
  PUL_LIST_MENU,
  PUL_N_LIST_KINDS
} PulListKind;

typedef struct
{
  const char *folder;
  const char *suffix;
  const char *columns[3]; /* NULL-terminated */
} PulListFormat;

extern const PulListFormat pul_list_formats[PUL_N_LIST_KINDS];

typedef struct
{
  char *label; /* a key's name; or a menu's text, where "-" is a dividing line */
  char *action;
  PulLocation at;
} PulListItem;

/* An empty array of PulListItem, which owns their texts. */
GArray *pul_action_list_new (void);
/* An array of PulListItem, or NULL after adding a problem. Rows that start with # are left out. */
GArray *pul_action_list_read (const char *path, PulListKind kind, PulProblems *problems);
/* The same of an .act file, which has an action on each line and no labels. */
GArray *pul_action_list_read_set (const char *path, PulProblems *problems);
/* -1 for a file of another kind. */
int pul_action_list_kind_of (const char *path);
