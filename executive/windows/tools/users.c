#include "executive/windows/tools/users.h"

#include "runtime/base/text.h"
#include "widgets/canvas/parts.h"

#include <math.h>

#define LABEL_WIDTH 170

typedef enum
{
  LEVELS,
  OWN_PASSWORD,
  ALL_USERS
} View;

typedef enum
{
  ID,
  NAME,
  LEVEL,
  DISABLED,
  PRESENT,
  PASSWORD,
  AGAIN,
  N_FIELDS
} Field;

typedef struct
{
  PulSession *session;
  GCancellable *ending;
  PulUser operator; /* for whom it was set up */
  View view;
  GArray *accounts; /* all that there are; NULL until they are known */
  GArray *listed;
  const char *chosen; /* an id; NULL for a new user */
  gboolean removal_armed;

  GtkWidget *side;
  GtkListView *list;
  GtkWidget *add;
  GtkLabel *heading;
  GtkWidget *form;
  GtkWidget *fields[N_FIELDS];
  GtkWidget *remove;
  GtkLabel *result;
  GtkWidget *log_on;
} Users;

static Users *
users_of (GtkWidget *tool)
{
  return g_object_get_data (G_OBJECT (tool), "users");
}

static const char *
text_of (const Users *self, Field field)
{
  return gtk_editable_get_text (GTK_EDITABLE (self->fields[field]));
}

static gboolean
may_found (const Users *self)
{
  if (pul_session_is_kiosk (self->session))
    return FALSE;
  return self->view == LEVELS
             ? !self->accounts->len
                   || !pul_user_is_level (&g_array_index (self->accounts, PulUser, 0))
             : !pul_users_have_administrator (self->accounts);
}

static void
tell (Users *self, const char *text, gboolean is_problem)
{
  gtk_label_set_text (self->result, text);
  pul_widget_set_css_class (self->result, "problem", is_problem);
}

static void
show_form (Users *self)
{
  const PulUser *user = pul_users_find (self->listed, self->chosen);
  gboolean manages = self->view == ALL_USERS;
  gboolean shown[N_FIELDS] = { manages && !user,
                               manages,
                               manages,
                               manages && user,
                               !manages && !(self->view == LEVELS && may_found (self)),
                               TRUE,
                               TRUE };
  g_autofree char *heading = self->view == LEVELS
                                 ? g_strdup_printf (_ ("Level %u"), user->level)
                                 : g_strdup (user               ? user->id
                                             : may_found (self) ? _ ("The first administrator")
                                                                : _ ("New user"));

  for (Field field = 0; field < N_FIELDS; field++)
    {
      gtk_widget_set_visible (gtk_widget_get_parent (self->fields[field]), shown[field]);
      if (GTK_IS_EDITABLE (self->fields[field]))
        gtk_editable_set_text (GTK_EDITABLE (self->fields[field]),
                               field == NAME && user ? user->name : "");
    }
  gtk_label_set_text (self->heading, heading);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (self->fields[LEVEL]),
                              (user               ? MAX (user->level, 1)
                               : may_found (self) ? PUL_ADMINISTRATOR
                                                  : 1)
                                  - 1);
  gtk_check_button_set_active (GTK_CHECK_BUTTON (self->fields[DISABLED]), user && user->disabled);
  g_object_set (self->fields[PASSWORD], "placeholder-text", manages && user ? _ ("as it is") : "",
                NULL);
  g_object_set (self->fields[PRESENT], "placeholder-text",
                self->view == LEVELS ? _ ("of this level or a higher one") : "", NULL);
  g_object_set (self->remove, "visible", manages && user, "label", _ ("Remove"), NULL);
  self->removal_armed = FALSE;
  pul_rows_set_count (self->list, self->listed->len);
}

static void
show_all (Users *self)
{
  self->operator= * pul_session_get_user (self->session);
  self->view =
      pul_session_get_station (self->session)->project->security.mode == PUL_SECURITY_PASSWORDS
          ? LEVELS
          : ALL_USERS;
  if (self->view == ALL_USERS && self->operator.level<PUL_ADMINISTRATOR && !may_found (self))
    self->view = OWN_PASSWORD;

  g_array_set_size (self->listed, 0);
  for (guint level = 1; self->view == LEVELS && level <= PUL_N_LEVEL_PASSWORDS; level++)
    g_array_append_vals (self->listed, &(PulUser){ pul_level_account (level), "", level }, 1);
  for (guint i = 0; self->view != LEVELS && i < self->accounts->len; i++)
    {
      const PulUser *user = &g_array_index (self->accounts, PulUser, i);
      if (!pul_user_is_level (user)
          && (self->view == ALL_USERS || pul_name_equal (user->id, self->operator.id)))
        g_array_append_val (self->listed, *user);
    }
  if (!pul_users_find (self->listed, self->chosen))
    self->chosen = self->view != ALL_USERS && self->listed->len
                       ? g_array_index (self->listed, PulUser, 0).id
                       : NULL;

  gtk_widget_set_visible (self->side, self->view != OWN_PASSWORD);
  gtk_widget_set_visible (self->add, self->view == ALL_USERS);
  gtk_widget_set_visible (self->form, self->view == ALL_USERS || self->chosen);
  gtk_widget_set_visible (self->log_on, !gtk_widget_get_visible (self->form));
  gtk_widget_set_sensitive (self->form, TRUE);
  show_form (self);
  if (self->view == OWN_PASSWORD && !self->chosen)
    gtk_label_set_text (self->heading, pul_users_have_administrator (self->accounts)
                                           ? _ ("Log on to change your password.")
                                           : _ ("There is no administrator yet. The first is made "
                                                "outside the kiosk, or with “pulpit user add”."));
}

static void
on_answered (GObject *unused, GAsyncResult *result, gpointer data)
{
  Users *self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) accounts = pul_station_ask_accounts_finish (result, &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  gtk_widget_set_sensitive (self->form, self->accounts != NULL);
  tell (self, error ? error->message : self->accounts ? _ ("Saved") : "", error != NULL);
  if (!accounts)
    return;
  g_clear_pointer (&self->accounts, g_array_unref);
  self->accounts = g_array_ref (accounts);
  pul_session_follow_users (self->session, accounts);
  show_all (self);
}

static void
ask (Users *self, PulAccountRequest request)
{
  request.actor = *pul_session_get_operator (self->session);
  request.may_found = !pul_session_is_kiosk (self->session);
  /* A field that is made insensitive never hears that it has lost the focus. */
  for (GtkWidget *outer = self->form; outer; outer = gtk_widget_get_parent (outer))
    if (gtk_widget_get_focusable (outer) && gtk_widget_grab_focus (outer))
      break;
  gtk_widget_set_sensitive (self->form, FALSE);
  pul_station_ask_accounts (pul_session_get_station (self->session), &request, self->ending,
                            on_answered, self);
}

static void
on_save (Users *self)
{
  g_autofree char *id = pul_trim (g_strdup (self->chosen ? self->chosen : text_of (self, ID)));
  PulUser user = { id, text_of (self, NAME),
                   gtk_drop_down_get_selected (GTK_DROP_DOWN (self->fields[LEVEL])) + 1,
                   gtk_check_button_get_active (GTK_CHECK_BUTTON (self->fields[DISABLED])) };

  if (strcmp (text_of (self, PASSWORD), text_of (self, AGAIN)) != 0)
    tell (self, _ ("the two passwords differ"), TRUE);
  else
    ask (self, (PulAccountRequest){
                   self->view != ALL_USERS ? PUL_ACCOUNT_CHANGE_PASSWORD
                   : self->chosen          ? PUL_ACCOUNT_CHANGE
                                           : PUL_ACCOUNT_ADD,
                   .user = user, .password = text_of (self, PRESENT),
                   .new_password = *text_of (self, PASSWORD) ? text_of (self, PASSWORD) : NULL });
}

static void
on_remove (Users *self)
{
  if (self->removal_armed)
    ask (self, (PulAccountRequest){ PUL_ACCOUNT_REMOVE, .user = { self->chosen } });
  self->removal_armed = TRUE;
  gtk_button_set_label (GTK_BUTTON (self->remove), _ ("Really remove"));
}

static void
choose (Users *self, const char *id)
{
  self->chosen = id;
  tell (self, "", FALSE);
  show_form (self);
}

static void
on_log_on (Users *self)
{
  pul_session_ask (self->session, "LOGON");
}

static void
on_add (Users *self)
{
  choose (self, NULL);
  gtk_widget_grab_focus (self->fields[ID]);
}

static void
activate_row (gpointer self, guint index)
{
  choose (self, g_array_index (((Users *) self)->listed, PulUser, index).id);
}

static void
show_row (GtkWidget *row, guint index, gpointer data)
{
  Users *self = data;
  if (index >= self->listed->len)
    return;

  const PulUser *user = &g_array_index (self->listed, PulUser, index);
  g_autofree char *level = g_strdup_printf (_ ("Level %u"), user->level);
  g_autofree char *detail = g_strjoin (" · ", user->disabled ? _ ("Disabled") : level,
                                       *user->name ? user->name : NULL, NULL);

  if (self->view == LEVELS)
    pul_two_lines_show (row, level,
                        !pul_users_find (self->accounts, user->id) ? _ ("no password is set")
                        : user->level <= self->operator.level      ? _ ("valid now")
                                                                   : _ ("set"));
  else
    pul_two_lines_show (row, user->id, detail);
  pul_widget_set_css_class (row, "current", user->id == self->chosen);
}

static void
build_form (Users *self)
{
  static const char *const labels[N_FIELDS] = {
    N_ ("User"),          N_ ("Full name"),        N_ ("Level"),
    N_ ("Disabled"),      N_ ("Present password"), N_ ("New password"),
    N_ ("The same again")
  };

  for (Field field = 0; field < N_FIELDS; field++)
    {
      self->fields[field] = field == LEVEL      ? gtk_drop_down_new_from_strings ((const char *[]){
                                     "1", "2", "3", "4", _ ("5: administrator"), NULL })
                            : field == DISABLED ? gtk_check_button_new ()
                            : field < LEVEL     ? gtk_entry_new ()
                                                : gtk_password_entry_new ();
      pul_box_add_row (self->form, _ (labels[field]), LABEL_WIDTH, self->fields[field]);
      pul_widget_set_accessible_name (self->fields[field], _ (labels[field]));
    }
  g_signal_connect_swapped (self->fields[AGAIN], "activate", G_CALLBACK (on_save), self);

  GtkWidget *buttons = pul_box_add (
      self->form, g_object_new (GTK_TYPE_BOX, "spacing", 8, "halign", GTK_ALIGN_END, NULL));
  self->remove =
      pul_box_add (buttons, pul_text_button_new (_ ("Remove"), G_CALLBACK (on_remove), self));
  gtk_widget_add_css_class (
      pul_box_add (buttons, pul_text_button_new (_ ("Save"), G_CALLBACK (on_save), self)),
      "suggested-action");
}

static void
free_users (gpointer data)
{
  Users *self = data;

  g_clear_pointer (&self->accounts, g_array_unref);
  g_array_unref (self->listed);
  g_object_unref (self->ending);
  g_free (self);
}

static GtkWidget *
build (PulSession *session)
{
  static const PulRowsClass rows = { pul_two_lines_new, show_row, activate_row };
  GtkWidget *tool = pul_box_new (GTK_ORIENTATION_HORIZONTAL, 16, "users");
  Users *self = g_memdup2 (&(Users){ session, g_cancellable_new (),
                                     .listed = g_array_new (FALSE, FALSE, sizeof (PulUser)) },
                           sizeof (Users));

  g_object_set_data_full (G_OBJECT (tool), "users", self, free_users);
  self->side =
      pul_box_add (tool, g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                       "spacing", 8, "width-request", 240, "hexpand", FALSE, NULL));
  pul_box_add (self->side, pul_scroller_new (GTK_WIDGET (self->list = pul_rows_new (&rows, self))));
  self->add =
      pul_box_add (self->side, pul_text_button_new (_ ("New user"), G_CALLBACK (on_add), self));

  GtkWidget *right =
      pul_box_add (tool, g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                       "spacing", 8, "hexpand", TRUE, NULL));
  self->heading = pul_box_add_note (right, " ", "title-4");
  self->form =
      pul_box_add (right, g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                        "spacing", 6, "visible", FALSE, NULL));
  self->result = pul_box_add_note (right, " ", NULL);
  self->log_on =
      pul_box_add (right, pul_text_button_new (_ ("Log on"), G_CALLBACK (on_log_on), self));
  g_object_set (self->log_on, "visible", FALSE, "halign", GTK_ALIGN_START, NULL);
  build_form (self);
  ask (self, (PulAccountRequest){ PUL_ACCOUNT_LIST });
  return tool;
}

/* What one user has typed, and may see, is not left for the next. */
static void
follow_user (GtkWidget *tool)
{
  Users *self = users_of (tool);
  const PulUser *user = pul_session_get_user (self->session);

  if (self->accounts && (user->id != self->operator.id || user->level != self->operator.level))
    show_all (self);
}

static void
stop (GtkWidget *tool)
{
  g_cancellable_cancel (users_of (tool)->ending);
  g_array_set_size (users_of (tool)->listed, 0);
}

gboolean
pul_users_perform (PulExecutive *executive, const PulAction *action, GError **error)
{
  static const PulToolClass class = {
    N_ ("Users and passwords"), { 760, 470 }, build, pul_tool_close, follow_user, stop
  };

  if (pul_session_get_station (pul_executive_get_session (executive))->project->security.mode
      == PUL_SECURITY_NONE)
    return pul_fail (error, _ ("the application has no users"));
  pul_executive_open_tool (executive, &class, (PulPlacing){ { NAN, NAN }, PUL_POINTER_MONITOR });
  return TRUE;
}
