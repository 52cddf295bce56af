#include "widgets/mask/states.h"
#include "widgets/mask/wording.h"
#include "widgets/objects/cap.h"

#include <math.h>

#define MAX_OPTIONS 3
#define NO_CHOICE (-1)

enum
{
  PLACE,
  MODE,
  DRIVE,
  N_CHOICES,
  FAULT = N_CHOICES,
  N_CELLS
};

enum
{
  KIND_MOTOR,
  KIND_VALVE,
  KIND_REVERSING
};

enum
{
  STATUS_TRIP = 1 << 3,
  STATUS_ELECTRIC = 1 << 4,
  STATUS_OVERHAUL = 1 << 5,
  STATUS_LOCAL = 1 << 13,
};

typedef struct
{
  const char *text;
  guint status;  /* the bits of its cell's mask that mean it */
  guint command; /* 0 if it cannot be asked for */
} Option;

typedef struct
{
  guint mask;
  Option options[MAX_OPTIONS];
} Cell;

static const Cell places = { STATUS_LOCAL,
                             { { N_ ("REM"), 0, 1 << 3 }, { N_ ("LOC"), STATUS_LOCAL, 1 << 4 } } };
static const Cell modes = { 0xE0,
                            { { N_ ("AUT"), 1 << 7, 1 << 7 },
                              { N_ ("MAN"), 1 << 6, 1 << 6 },
                              { N_ ("OVR"), STATUS_OVERHAUL, 1 << 5 } } };
static const Cell drives[] = {
  [KIND_MOTOR] = { 3, { { N_ ("OFF"), 1, 1 }, { N_ ("ON"), 2, 2 } } },
  [KIND_VALVE] = { 3, { { N_ ("CLS"), 1, 1 }, { N_ ("OPN"), 2, 2 }, { N_ ("OFF"), 0, 0 } } },
  [KIND_REVERSING] = { 7, { { N_ ("OFF"), 1, 1 }, { N_ ("ON+"), 2, 2 }, { N_ ("ON−"), 4, 4 } } },
};

typedef struct
{
  PulObject parent;
  PulBinding variable;
  int kind;
  char *place_texts[2];
  PulSending sending;
  gboolean lock_place;
  gboolean lock_modes[MAX_OPTIONS];
  gboolean lock_drive;
  PulTextStyle style;

  PulCapRow row;
  int chosen[N_CHOICES]; /* means something only while it is pending */
  PulLabel headings[N_CELLS];
  PulLabel labels[N_CELLS];
} PulMotor;

static const char *const kinds[] = { "motor", "valve", "reversing", NULL };
static const char *const kind_labels[] = { N_ ("Motor"), N_ ("Valve"), N_ ("Reversing motor") };

static const PulProperty properties[] = {
  { "variable", N_ ("Variable"), N_ ("The drive's status word."), PUL_TYPE_VARIABLE,
    offsetof (PulMotor, variable), .flags = PUL_PROPERTY_NUMERIC },
  { "kind", N_ ("Drive"), N_ ("Which states and commands it has."), PUL_TYPE_CHOICE,
    offsetof (PulMotor, kind), "motor", .choices = kinds, .choice_labels = kind_labels,
    .flags = PUL_PROPERTY_DECISIVE },
  { "remote-text", N_ ("Text for remote"), N_ ("Empty: the usual one."), PUL_TYPE_TEXT,
    offsetof (PulMotor, place_texts[0]) },
  { "local-text", N_ ("Text for local"), N_ ("Empty: the usual one."), PUL_TYPE_TEXT,
    offsetof (PulMotor, place_texts[1]) },
  { 0 },
};

#define LOCK(name, label, member)                                                                  \
  {                                                                                                \
    name, label, N_ ("The operator cannot choose it."), PUL_TYPE_BOOLEAN,                          \
        offsetof (PulMotor, member), "false", .flags = PUL_PROPERTY_DECISIVE                       \
  }

static const PulProperty lock_properties[] = {
  LOCK ("lock-place", N_ ("Locks local and remote"), lock_place),
  LOCK ("lock-auto", N_ ("Locks automatic mode"), lock_modes[0]),
  LOCK ("lock-manual", N_ ("Locks manual mode"), lock_modes[1]),
  LOCK ("lock-overhaul", N_ ("Locks overhaul mode"), lock_modes[2]),
  LOCK ("lock-drive", N_ ("Locks on and off"), lock_drive),
  { 0 },
};

static void
motor_check (const PulObject *object, PulLocation at, PulProblems *problems)
{
  const PulMotor *self = (const PulMotor *) object;
  if (pul_binding_is_set (&self->sending.control) && !pul_binding_is_set (&self->variable))
    pul_problems_error (problems, at,
                        _ ("a motor that is controlled needs its status word as variable"));
}

static void
motor_start (PulObject *object)
{
  PulMotor *self = (PulMotor *) object;
  self->row = (PulCapRow){ .count = N_CELLS, .gap = 4 };
}

static void
motor_stop (PulObject *object)
{
  PulMotor *self = (PulMotor *) object;
  for (int i = 0; i < N_CELLS; i++)
    {
      pul_label_clear (&self->headings[i]);
      pul_label_clear (&self->labels[i]);
    }
}

static gboolean
read_status (const PulMotor *self, guint64 *word)
{
  *word = 0x81;
  return pul_object_shows_example (&self->parent, &self->variable)
         || (pul_sample_is_good (&self->variable.sample)
             && pul_value_to_bits (&self->variable.sample.value, word));
}

static const Cell *
cell_of (const PulMotor *self, int cell)
{
  return cell == PLACE ? &places : cell == MODE ? &modes : &drives[self->kind];
}

static int
decode (const PulMotor *self, int index)
{
  const Cell *cell = cell_of (self, index);
  guint64 word;
  gboolean known = read_status (self, &word);

  for (int i = 0; known && i < MAX_OPTIONS && cell->options[i].text; i++)
    if ((word & cell->mask) == cell->options[i].status)
      return i;
  return PUL_INVALID_STATE;
}

static int
choice_of (const PulMotor *self, int cell)
{
  return cell < N_CHOICES && pul_object_is_pending (&self->parent) ? self->chosen[cell] : NO_CHOICE;
}

static gboolean
can_choose (const PulMotor *self, int cell, int option)
{
  gboolean locked = cell == PLACE  ? self->lock_place
                    : cell == MODE ? self->lock_modes[option]
                                   : self->lock_drive;
  return !locked && cell_of (self, cell)->options[option].command;
}

static gboolean
is_operable (const PulMotor *self, int cell)
{
  gboolean writes = pul_binding_is_set (&self->sending.control)
                    || pul_object_shows_example (&self->parent, &self->variable);
  for (int i = 0; writes && cell < N_CHOICES && i < MAX_OPTIONS; i++)
    if (can_choose (self, cell, i))
      return TRUE;
  return FALSE;
}

static const char *
name_option (const PulMotor *self, int cell, int option)
{
  if (option == PUL_INVALID_STATE)
    return "?";
  return cell == PLACE && *self->place_texts[option]
             ? self->place_texts[option]
             : pul_object_say (&self->parent, cell_of (self, cell)->options[option].text);
}

static char *
describe (const PulMotor *self, int cell)
{
  guint64 word;

  if (cell != FAULT && choice_of (self, cell) != NO_CHOICE)
    return g_strconcat ("→ ", name_option (self, cell, choice_of (self, cell)), NULL);
  if (cell != FAULT)
    return g_strdup (name_option (self, cell, decode (self, cell)));
  if (!read_status (self, &word))
    return g_strdup ("?");
  if (word & STATUS_ELECTRIC)
    return word & STATUS_TRIP ? g_strconcat (pul_object_say (&self->parent, N_ ("ELEC")), "+",
                                             pul_object_say (&self->parent, N_ ("TRIP")), NULL)
                              : g_strdup (pul_object_say (&self->parent, N_ ("ELEC")));
  return g_strdup (word & STATUS_TRIP ? pul_object_say (&self->parent, N_ ("TRIP")) : "–");
}

/* PUL_COLOR_AUTO unless the cell tells of something that runs, or is abnormal. */
static PulColor
find_fill (const PulMotor *self, int cell)
{
  guint64 word;

  if (!read_status (self, &word))
    return PUL_COLOR_AUTO;
  if (cell == FAULT && word & (STATUS_ELECTRIC | STATUS_TRIP))
    return word & STATUS_ELECTRIC ? PUL_COLOR_ALARM : PUL_COLOR_WARNING;
  if (cell == MODE && (word & modes.mask) == STATUS_OVERHAUL)
    return PUL_COLOR_WARNING;
  if (cell == DRIVE && decode (self, DRIVE) > 0 && word & drives[self->kind].mask)
    return PUL_COLOR_LATCHED;
  return PUL_COLOR_AUTO;
}

/* Returns the colour of the letters. */
static PulColor
draw_cell_body (const PulMotor *self, cairo_t *cr, int cell, PulBox box)
{
  gboolean operable = is_operable (self, cell);
  guint flags = pul_cap_row_get_flags (&self->row, &self->parent, cell);
  PulColor own = find_fill (self, cell);
  PulColor fill = pul_color_or (own, operable ? 0xF6F7F7FF : PUL_COLOR_FAINT);
  PulColor ink = own == PUL_COLOR_AUTO ? self->style.color : pul_color_contrasting (own);

  if (choice_of (self, cell) != NO_CHOICE)
    {
      pul_draw_box (cr, box, 6, PUL_COLOR_PENDING, PUL_COLOR_FOCUS, 2);
      ink = PUL_COLOR_INK;
    }
  else
    pul_draw_box (cr, box, 6,
                  operable && flags & PUL_CAP_PRESSED ? pul_color_mix (fill, PUL_COLOR_INK, 0.2)
                                                      : fill,
                  operable ? PUL_COLOR_LINE : PUL_COLOR_NONE, 1);
  if (flags & PUL_CAP_CURSOR)
    pul_cap_draw_cursor (cr, box, 6, ink);
  return ink;
}

static void
draw_cell (PulMotor *self, cairo_t *cr, int cell)
{
  static const char *const headings[] = { N_ ("Place"), N_ ("Mode"), N_ ("Drive"), N_ ("Fault") };
  PulBox box = pul_cap_row_get_box (&self->row, &self->parent, cell);
  PulBox room = pul_box_inset (box, box.width / 14, box.width / 14);
  PulTextStyle small = { self->style.font, 11, FALSE, 0, self->style.align, PUL_ALIGN_END };
  PulColor ink = draw_cell_body (self, cr, cell, box);
  gboolean waits = choice_of (self, cell) != NO_CHOICE;
  g_autofree char *text = describe (self, cell);

  /* What is stays in sight above what is going to be. */
  if (box.height >= 36)
    {
      pul_label_set (&self->headings[cell], &small,
                     waits ? name_option (self, cell, decode (self, cell))
                           : pul_object_say (&self->parent, headings[cell]));
      pul_label_draw (&self->headings[cell], cr, &small, ink,
                      (PulBox){ room.x, room.y, room.width, 19 });
      room = (PulBox){ room.x, room.y + 17, room.width, room.height - 20 };
    }
  pul_label_set (&self->labels[cell], &self->style, text);
  pul_label_draw (&self->labels[cell], cr, &self->style, *text == '?' ? PUL_COLOR_BAD : ink, room);
  if (*text == '?')
    pul_draw_error_frame (cr, box);
}

static void
motor_draw (PulObject *object, cairo_t *cr)
{
  for (int cell = 0; cell < N_CELLS; cell++)
    draw_cell ((PulMotor *) object, cr, cell);
}

static int
motor_get_level (const PulObject *object)
{
  const PulMotor *self = (const PulMotor *) object;
  return self->sending.control.variable ? self->sending.level : -1;
}

/* Goes through the options from the one after the present, and then to no choice. */
static int
find_next (const PulMotor *self, int cell)
{
  int present = decode (self, cell);
  int option = self->chosen[cell] == NO_CHOICE ? present : self->chosen[cell];

  while (TRUE)
    {
      option = present == PUL_INVALID_STATE ? option + 1 : (option + 1) % MAX_OPTIONS;
      if (option == present || option == MAX_OPTIONS)
        return NO_CHOICE;
      if (can_choose (self, cell, option))
        return option;
    }
}

static guint64
gather_commands (const PulMotor *self)
{
  guint64 word = 0;
  for (int cell = 0; cell < N_CHOICES; cell++)
    if (self->chosen[cell] != NO_CHOICE)
      word |= cell_of (self, cell)->options[self->chosen[cell]].command;
  return word;
}

static void
take_click (PulMotor *self, int cell)
{
  if (!is_operable (self, cell))
    {
      pul_object_refuse (&self->parent, _ ("that is locked on this drive"));
      return;
    }
  for (int i = 0; i < N_CHOICES; i++)
    self->chosen[i] = choice_of (self, i);
  self->chosen[cell] = find_next (self, cell);
  pul_object_set_pending (&self->parent, gather_commands (self) != 0);
}

static gboolean
motor_input (PulObject *object, const PulInput *input)
{
  PulMotor *self = (PulMotor *) object;
  int clicked;
  gboolean taken = pul_cap_row_input (&self->row, object, input, &clicked);

  if (clicked >= 0 && clicked != FAULT)
    take_click (self, clicked);
  else if (input->kind == PUL_INPUT_CONFIRM)
    pul_object_write (object, &(PulWrite){ .variable = self->sending.control.variable->id,
                                           .mode = PUL_WRITE_WORD,
                                           .bits = gather_commands (self) });
  self->row.cursor = MIN (self->row.cursor, DRIVE);
  return taken;
}

static char *
motor_get_text (const PulObject *object)
{
  g_auto (GStrv) texts = g_new0 (char *, N_CELLS + 1);
  for (int cell = 0; cell < N_CELLS; cell++)
    texts[cell] = describe ((const PulMotor *) object, cell);
  return g_strjoinv (" ", texts);
}

static int
motor_get_state (const PulObject *object)
{
  return decode ((const PulMotor *) object, DRIVE);
}

const PulObjectClass pul_motor_class = {
  .element.name = "motor",
  .element.label = N_ ("Motor"),
  .element.help = N_ ("Shows and controls a drive's place of control, mode, state and faults."),
  .element.size = sizeof (PulMotor),
  .element.groups = (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS,
                                                { N_ ("Process"), properties, 0 },
                                                { N_ ("Control"), pul_control_properties,
                                                  offsetof (PulMotor, sending) },
                                                PUL_LEVEL_GROUP (PulMotor, sending),
                                                { N_ ("Control"), lock_properties, 0 },
                                                PUL_TEXT_STYLE_GROUP (PulMotor, style),
                                                { 0 } },
  .element.initials = (const char *const[]){ "width", "300", "height", "48", "align", "center",
                                             "bold", "true", NULL },
  .check = motor_check,
  .start = motor_start,
  .stop = motor_stop,
  .draw = motor_draw,
  .get_level = motor_get_level,
  .input = motor_input,
  .get_text = motor_get_text,
  .get_state = motor_get_state,
};
