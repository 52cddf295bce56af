/* What the parts of a page of alarms share. */
#pragma once

#include "executive/windows/alarms/page.h"
#include "executive/windows/alarms/table.h"

typedef enum
{
  PUL_CAN_ACKNOWLEDGE = 1 << 0,
  PUL_CAN_PUT_ASIDE = 1 << 1,
  PUL_CAN_PUT_BACK = 1 << 2,
  PUL_CAN_SET_UP = 1 << 3, /* filters, signals and sets of exclusions */
} PulAlarmAbility;

/* Where a page's rows come from. */
struct PulAlarmSource
{
  const char *title;
  const char *file_name;
  const char *nothing; /* said of an empty list */
  guint abilities;
  guint states; /* a bit for each that can be selected; none for the journal */

  /* Sets the page's rows and columns. Closing frees the rows. */
  void (*open) (PulAlarmPage *page);
  void (*close) (PulAlarmPage *page);
  /* @afresh: the criteria have changed, or the operator has asked for it. */
  void (*update) (PulAlarmPage *page, gboolean afresh);
  PulAlarmRecord (*get) (PulAlarmPage *page, guint row);
  /* These two may be NULL. */
  void (*tick) (PulAlarmPage *page);
  void (*scrolled) (PulAlarmPage *page);
};

/* What can stand beside the table. */
typedef struct
{
  const char *title;
  void (*build) (PulAlarmPage *page, GtkWidget *box);
  gboolean needs_rows; /* it is about the selected ones */
  gboolean needs_room;
} PulAlarmPane;

struct _PulAlarmPage
{
  GtkBox parent;
  const PulAlarmSource *source;
  PulSession *session;
  PulCriteria criteria;
  gboolean only_set_up; /* only alarms with a filter or a signal */
  GSimpleActionGroup *actions;
  GCancellable *ending; /* with the session */
  guint jobs;           /* exports under way */

  /* While it is open. */
  PulStation *station;
  gpointer rows;
  const PulAlarmColumn *columns;
  PulTimer *hold_timer;
  PulTimer *remark_timer;
  gboolean pointed_at;
  gboolean worked;       /* lately, by key or finger */
  gboolean is_partial;   /* more rows come with scrolling */
  gboolean is_searching; /* an empty list proves nothing yet */
  guint newcomers;       /* at the end of a list that is held */
  char *failure;         /* why the list cannot be read */
  const PulAlarmPane *pane;
  guint defined_number; /* whose definition the pane shows */

  PulAlarmTable *table;
  GtkOverlay *table_place;
  GtkLabel *empty;
  GtkEditable *search;
  GtkWidget *narrowed;
  GtkLabel *narrowed_label;
  GtkLabel *status;
  GtkLabel *remark;
  GtkButton *newcomers_button;
  GtkWidget *sets_button;
  GtkWidget *buttons;
  GtkWidget *signals_button;
  GtkEditable *note;
  GtkWidget *side;
  GtkLabel *side_title;
  GtkWidget *side_box;
  GtkLabel *side_problem;
};

static inline const PulAlarmBase *
pul_alarm_page_get_base (const PulAlarmPage *self)
{
  return self->station->project->alarms;
}

static inline gboolean
pul_alarm_page_is_journal (const PulAlarmPage *self)
{
  return !self->source->states;
}

static inline gboolean
pul_alarm_page_is_held (const PulAlarmPage *self)
{
  return self->pointed_at || self->worked;
}

/* page.c */
void pul_alarm_page_show_status (PulAlarmPage *self);
/* For a few seconds, in place of the status. */
void pul_alarm_page_remark (PulAlarmPage *self, const char *text);
void pul_alarm_page_criteria_changed (PulAlarmPage *self);
/* NULL closes it. */
void pul_alarm_page_show_pane (PulAlarmPage *self, const PulAlarmPane *pane);
/* Shows *@error in the pane and clears it, or shows that there is none. Returns whether all is
 * well. */
gboolean pul_alarm_page_check (PulAlarmPage *self, GError **error);
/* Of PulAlarmRecord, which last until the rows change. */
GArray *pul_alarm_page_list_selected (PulAlarmPage *self);

/* commands.c */
void pul_alarm_page_add_commands (PulAlarmPage *self);
void pul_alarm_page_enable_commands (PulAlarmPage *self);

/* active.c. @by_place: the rows were chosen by where they are, not by what they say. */
void pul_alarm_page_acknowledge (PulAlarmPage *page, const GtkBitset *rows, gboolean by_place);

/* orders.c */
extern const PulAlarmPane pul_shelving_pane, pul_exclusion_pane, pul_filter_pane, pul_signal_pane,
    pul_sets_pane;
void pul_alarm_page_put_back (PulAlarmPage *self);

/* selection.c */
extern const PulAlarmPane pul_selection_pane;
/* In words; NULL if nothing narrows the list. */
char *pul_alarm_page_describe_criteria (PulAlarmPage *self);

/* definition.c */
extern const PulAlarmPane pul_definition_pane;

/* output.c. With a @path, printing makes a PDF file. Both end with a message. */
void pul_alarm_page_print (PulAlarmPage *self, const char *path);
void pul_alarm_page_export (PulAlarmPage *self, const char *path);
void pul_alarm_page_ask_to_export (PulAlarmPage *self);
