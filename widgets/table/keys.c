#include "widgets/table/keys.h"

#include "runtime/base/text.h"

const char *const pul_table_section_names[] = { "Table", "Colors", "Columns", "Rows" };

/* The first spelling is written. The others are in asix's manual, or in files that asix saves. */
typedef const char *const Spellings[5];

static Spellings general_keys[PUL_SETTING_COLUMNS] = {
  { "Title" },
  { "Position" },
  { "Width" },
  { "Height", "Hight" },
  { "NumberOfColumns" },
  { "ValueColumnNo" },
  { "NumberOfRows" },
  { "Font" },
  { "Displacement" },
  { "Format" },
  { "ErrorFormat" },
  { "Bar" },
  { "Grid" },
  { "Stripes", "Stripe" },
};

static Spellings tone_keys[PUL_N_TONES] = {
  { "" },       { "Stripe", "Stripes", "Bar" }, { "LimitHH" },
  { "LimitH" }, { "LimitL", "LimitLT" },        { "LimitLL", "LimitLLT" },
  { "Error" },
};

static Spellings part_keys[PUL_N_TONE_PARTS] = {
  { "Background" },
  { "Font" },
  { "Blinking" },
  { "DefaultBackground", "DefaultItBackground", "DefaultltBackground", "DefaulttBackground" },
};

static int
find_spelling (Spellings *list, int count, const char *key)
{
  for (int i = 0; i < count; i++)
    for (const char *const *spelling = list[i]; *spelling; spelling++)
      if (pul_heading_equal (*spelling, key))
        return i;
  return -1;
}

int
pul_table_section_find (const char *name)
{
  for (int i = 0; i < PUL_N_SECTIONS; i++)
    if (pul_heading_equal (name, pul_table_section_names[i]))
      return i;
  return pul_heading_equal (name, "Colours") ? PUL_SECTION_COLORS : -1;
}

static int
find_tone_setting (const char *key)
{
  for (int tone = 0; tone < PUL_N_TONES; tone++)
    for (const char *const *start = tone_keys[tone]; *start; start++)
      {
        if (g_ascii_strncasecmp (key, *start, strlen (*start)) != 0)
          continue;

        const char *rest = key + strlen (*start);
        /* Alone, Stripe is a colour and LimitH a switch. */
        int part = *rest || tone == PUL_TONE_PLAIN
                       ? find_spelling (part_keys, PUL_N_TONE_PARTS, rest)
                   : tone == PUL_TONE_STRIPE ? PUL_TONE_BACKGROUND
                                             : PUL_TONE_BLINKING;
        if (part >= 0)
          return pul_tone_setting (tone, part);
      }
  return -1;
}

int
pul_table_setting_find (int section, const char *key)
{
  gint64 number;

  if (section == PUL_SECTION_TABLE)
    return find_spelling (general_keys, PUL_SETTING_COLUMNS, key);
  if (section == PUL_SECTION_COLORS)
    return find_tone_setting (key);
  return section == PUL_SECTION_COLUMNS && pul_parse_integer (key, 1, PUL_N_CELLS, &number, NULL)
             ? PUL_SETTING_COLUMNS + (int) number - 1
             : -1;
}

PulTableSection
pul_table_setting_get_section (int setting)
{
  return setting < PUL_SETTING_COLUMNS ? PUL_SECTION_TABLE
         : setting < PUL_SETTING_TONES ? PUL_SECTION_COLUMNS
                                       : PUL_SECTION_COLORS;
}

char *
pul_table_setting_get_key (int setting)
{
  if (setting < PUL_SETTING_COLUMNS)
    return g_strdup (general_keys[setting][0]);
  if (setting < PUL_SETTING_TONES)
    return g_strdup_printf ("%d", setting - PUL_SETTING_COLUMNS + 1);
  setting -= PUL_SETTING_TONES;
  return g_strconcat (tone_keys[setting / PUL_N_TONE_PARTS][0],
                      part_keys[setting % PUL_N_TONE_PARTS][0], NULL);
}
