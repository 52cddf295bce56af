/* A table of variables as a .tbl file defines it. */
#pragma once

#include "runtime/base/text-form.h"
#include "runtime/project/project.h"
#include "widgets/mask/label.h"

#define PUL_MAX_TABLE_ROWS 10000

typedef enum
{
  PUL_SECTION_TABLE,
  PUL_SECTION_COLORS,
  PUL_SECTION_COLUMNS,
  PUL_SECTION_ROWS,
  PUL_N_SECTIONS
} PulTableSection;

typedef enum
{
  PUL_CELL_NAME,
  PUL_CELL_DESCRIPTION,
  PUL_CELL_VALUE,
  PUL_CELL_UNIT,
  PUL_N_CELLS
} PulTableCell;

typedef enum
{
  PUL_TONE_PLAIN,
  PUL_TONE_STRIPE,
  PUL_TONE_HI_HI,
  PUL_TONE_HI,
  PUL_TONE_LO,
  PUL_TONE_LO_LO,
  PUL_TONE_ERROR,
  PUL_N_TONES
} PulTableTone;

typedef enum
{
  PUL_TONE_BACKGROUND,
  PUL_TONE_FONT,
  PUL_TONE_BLINKING,
  PUL_TONE_DEFAULT_BACKGROUND,
  PUL_N_TONE_PARTS
} PulTonePart;

typedef enum
{
  PUL_SETTING_TITLE,
  PUL_SETTING_POSITION,
  PUL_SETTING_WIDTH,
  PUL_SETTING_HEIGHT,
  PUL_SETTING_COLUMN_COUNT,
  PUL_SETTING_VALUE_COLUMN,
  PUL_SETTING_ROW_COUNT,
  PUL_SETTING_FONT,
  PUL_SETTING_DISPLACEMENT,
  PUL_SETTING_FORMAT,
  PUL_SETTING_ERROR_FORMAT,
  PUL_SETTING_BAR,
  PUL_SETTING_GRID,
  PUL_SETTING_STRIPES,
  PUL_SETTING_COLUMNS,                                   /* plus a PulTableCell */
  PUL_SETTING_TONES = PUL_SETTING_COLUMNS + PUL_N_CELLS, /* see pul_tone_setting() */
  PUL_N_TABLE_SETTINGS = PUL_SETTING_TONES + PUL_N_TONES * PUL_N_TONE_PARTS
} PulTableSetting;

static inline int
pul_tone_setting (int tone, int part)
{
  return PUL_SETTING_TONES + tone * PUL_N_TONE_PARTS + part;
}

typedef struct
{
  const char *text; /* never NULL */
  guint line;       /* 0 if the file has none for it */
} PulTableLine;

typedef struct
{
  PulColor background; /* either may be PUL_COLOR_AUTO */
  PulColor ink;
  gboolean blinks;
  gboolean keeps_background; /* of its row */
} PulTone;

typedef struct
{
  /* As written. */
  PulTableLine settings[PUL_N_TABLE_SETTINGS];
  GArray *rows;                       /* of PulTableLine: a name, or "" */
  guint section_ends[PUL_N_SECTIONS]; /* the last line of each that is understood, or 0 */
  GStringChunk *strings;

  /* As meant. What is faulty has its default. */
  PulXY place; /* in these two, a NaN is automatic */
  PulXY size;
  PulTextStyle style;
  double displacement; /* as a share of the font's size */
  const char *format;
  gboolean has_headings;
  gboolean has_grid;
  gboolean has_stripes;
  const char *headings[PUL_N_CELLS]; /* "" for the usual */
  int widths[PUL_N_CELLS];           /* in characters; -1 for as many as needed */
  PulTone tones[PUL_N_TONES];
} PulTableDefinition;

/* The usual headings, untranslated. */
extern const char *const pul_table_headings[PUL_N_CELLS];

/* The text of a .tbl file; NULL after adding a problem. @form may be NULL. */
char *pul_table_text_read (const char *path, PulTextForm *form, PulProblems *problems);
/* The same by its @name: the operator's version if there is one in @state_folder, which may be
 * NULL. */
char *pul_table_text_find (const PulProject *project, const char *state_folder, const char *name,
                           PulTextForm *form, GError **error);
/* All the .tbl files of the application's or the state's @folder. */
GStrv pul_table_list_paths (const char *folder);
/* @name without the suffix. */
char *pul_table_get_bare_name (const char *name);

/* Never fails: mistakes are reported at @path, and passed over. */
PulTableDefinition *pul_table_definition_parse (const char *text, const char *path,
                                                PulProblems *problems);
void pul_table_definition_free (PulTableDefinition *self);

static inline const char *
pul_table_definition_get_row (const PulTableDefinition *self, guint index)
{
  return g_array_index (self->rows, PulTableLine, index).text;
}

/* R,G,B, or a colour as masks have it. */
gboolean pul_table_color_parse (const char *text, PulColor *out, GError **error);
/* Every table of the application, with its variables. */
void pul_check_tables (const PulProject *project, PulProblems *problems);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PulTableDefinition, pul_table_definition_free)
