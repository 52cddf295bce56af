#pragma once

#include "executive/windows/executive.h"
#include "executive/windows/panel.h"
#include "executive/windows/screen.h"
#include "executive/windows/sound/sounder.h"
#include "executive/windows/sound/speaker.h"

/* A monitor, and what the executive shows on it. The first is the executive's own widget. */
typedef struct
{
  GdkMonitor *monitor;
  PulScreen *screen; /* NULL until it is needed, except in a kiosk */
  GtkWindow *window;
  GtkWidget *alarm_row;
} PulSeat;

struct _PulExecutive
{
  GtkBox parent;
  PulSession *session;
  GSimpleActionGroup *actions;
  PulSounder *sounder;
  PulSpeaker *player; /* for PLAY; made when first needed */
  GCancellable *playing;
  guint monitor_follower;
  PulTimer *clock_timer;
  PulTimer *notice_timer;
  guint unread; /* warnings and errors since the messages were last open */
  PulSeat seats[PUL_MAX_MONITORS + 1];
  PulPanel *panel;
  GtkLabel *notice;

  GtkBox *alarm_line;
  GtkButton *alarms_button;
  GtkButton *put_aside_button;
  GtkButton *messages_button;
  GtkWidget *channels_button;
  GtkLabel *clock;
};

/* executive.c */
void pul_executive_show_panel (PulExecutive *self, const char *page);
void pul_executive_update_alarms (PulExecutive *self);
/* The keys that work wherever the focus is. */
GtkEventController *pul_executive_make_shortcuts (void);

/* monitors.c */
void pul_executive_watch_monitors (PulExecutive *self);
/* Opens its window if need be. */
PulScreen *pul_executive_get_screen (PulExecutive *self, int monitor);
void pul_executive_close_monitors (PulExecutive *self);

/* perform.c */
gboolean pul_executive_perform (const PulAction *action, gpointer executive, GError **error);
