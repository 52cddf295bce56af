#include "executive/windows/inquiry-card.h"

#include "executive/windows/keyboard.h"
#include "runtime/security/password.h"
#include "widgets/canvas/parts.h"

#define READING_US (400 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  PulSession *session;
  PulWorkspace *workspace;
  gboolean of_schedule;
  guint64 serial; /* of the one that shows */
  gint64 shown_at;
  GtkWidget *widget;
  GtkLabel *text; /* these are made when first needed */
  GtkWidget *entry;
  GtkLabel *complaint;
  GtkWidget *password;
  GtkButton *yes;
  GtkButton *no;
} Card;

static void
answer (Card *self, gboolean yes)
{
  /* The field is emptied as the card goes. */
  char *password = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->password)));

  char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->entry)));

  pul_workspace_hold_off (self->workspace);
  pul_session_answer (self->session, self->serial, yes, text, password);
  pul_password_free (text);
  pul_password_free (password);
}

/* It may have come up under a click that was meant for something else. */
static void
on_yes (Card *self)
{
  if (g_get_monotonic_time () - self->shown_at > READING_US)
    answer (self, TRUE);
}

static void
on_no (Card *self)
{
  answer (self, FALSE);
}

static void
on_entered (Card *self)
{
  if (gtk_widget_get_visible (self->password))
    gtk_widget_grab_focus (self->password);
  else
    on_yes (self);
}

static gboolean
on_key (GtkWidget *widget, guint keyval)
{
  if (keyval == GDK_KEY_Escape)
    on_no (g_object_get_data (G_OBJECT (widget), "card"));
  return keyval == GDK_KEY_Escape;
}

static GtkButton *
add_button (Card *self, GtkWidget *box, GCallback clicked)
{
  GtkWidget *button = pul_box_add (box, pul_text_button_new ("", clicked, self));

  g_object_set (button, "focusable", FALSE, "width-request", 110, NULL);
  return GTK_BUTTON (button);
}

static void
build (Card *self)
{
  self->text =
      pul_box_add (self->widget,
                   g_object_new (GTK_TYPE_LABEL, "wrap", !self->of_schedule, "wrap-mode",
                                 PANGO_WRAP_WORD_CHAR, "ellipsize", PANGO_ELLIPSIZE_END, "lines",
                                 12, "max-width-chars", 60, "hexpand", TRUE, "xalign", 0.0F, NULL));
  self->complaint = pul_box_add_note (self->widget, NULL, "problem");
  self->entry =
      pul_box_add (self->widget, g_object_new (GTK_TYPE_ENTRY, "max-length", PUL_MAX_NOTE_LENGTH,
                                               "width-chars", 36, "enable-undo", FALSE, NULL));
  g_signal_connect_swapped (self->entry, "activate", G_CALLBACK (on_entered), self);
  self->password =
      pul_box_add (self->widget, g_object_new (GTK_TYPE_PASSWORD_ENTRY, "placeholder-text",
                                               _ ("Password"), NULL));
  pul_widget_set_accessible_name (self->password, _ ("Password"));
  g_signal_connect_swapped (self->password, "activate", G_CALLBACK (on_yes), self);
  pul_widget_control (self->widget, gtk_event_controller_key_new (), "key-pressed", on_key, NULL);

  GtkWidget *buttons =
      pul_box_add (self->widget, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 8, NULL));
  gtk_widget_set_halign (buttons, GTK_ALIGN_END);
  self->no = add_button (self, buttons, G_CALLBACK (on_no));
  self->yes = add_button (self, buttons, G_CALLBACK (on_yes));
  gtk_widget_add_css_class (GTK_WIDGET (self->yes), "suggested-action");
}

static void
show (Card *self, const PulInquiry *inquiry)
{
  static const char *const labels[][2] = {
    [PUL_INQUIRY_QUESTION] = { N_ ("No"), N_ ("Yes") },
    [PUL_INQUIRY_PASSWORD] = { N_ ("Cancel"), N_ ("Unlock") },
    [PUL_INQUIRY_SCHEDULE] = { N_ ("Skip"), N_ ("Run now") },
    [PUL_INQUIRY_LOG_ON] = { N_ ("Cancel"), N_ ("Log on") },
    [PUL_INQUIRY_REASON] = { N_ ("Cancel"), N_ ("Continue") },
    [PUL_INQUIRY_SIGNATURE] = { N_ ("Cancel"), N_ ("Sign") },
    [PUL_INQUIRY_NOTE] = { N_ ("Cancel"), N_ ("Pin") }
  };
  gint64 left_us =
      inquiry->until - pul_clock_monotonic (pul_session_get_station (self->session)->clock);
  g_autofree char *text =
      self->of_schedule
          ? g_strdup_printf (_ ("In %d s the schedule runs: %s"),
                             (int) MAX ((left_us + G_USEC_PER_SEC / 2) / G_USEC_PER_SEC, 0),
                             inquiry->text)
          : g_strdup (inquiry->text);

  if (!self->text)
    build (self);
  gtk_label_set_text (self->text, text);
  gtk_button_set_label (self->no, _ (labels[inquiry->kind][0]));
  gtk_button_set_label (self->yes, _ (labels[inquiry->kind][1]));
  const char *hint = inquiry->kind == PUL_INQUIRY_REASON      ? _ ("Reason")
                     : inquiry->kind == PUL_INQUIRY_NOTE      ? _ ("Note")
                     : inquiry->kind == PUL_INQUIRY_SIGNATURE ? _ ("Second user")
                                                              : _ ("User");
  g_object_set (self->entry, "visible", pul_inquiry_takes_text (inquiry), "placeholder-text", hint,
                NULL);
  pul_widget_set_accessible_name (self->entry, hint);
  gtk_widget_set_visible (self->password, pul_inquiry_takes_password (inquiry));
  pul_label_show_text (self->complaint, inquiry->complaint);

  /* What is signed, and why it was refused, must show above the screen's keyboard. */
  gboolean is_typed = pul_inquiry_takes_text (inquiry) || pul_inquiry_takes_password (inquiry);
  gtk_widget_set_valign (self->widget, is_typed && pul_keyboard_is_wanted (self->session)
                                           ? GTK_ALIGN_START
                                           : GTK_ALIGN_CENTER);
}

void
pul_inquiry_card_follow (GtkWidget *card)
{
  Card *self = g_object_get_data (G_OBJECT (card), "card");
  const PulInquiry *inquiry = pul_session_get_inquiry (self->session, self->of_schedule);
  guint64 before = self->serial;

  self->serial = inquiry ? inquiry->serial : 0;
  if (inquiry)
    show (self, inquiry);
  if (self->serial == before)
    return;

  self->shown_at = g_get_monotonic_time ();
  gtk_editable_set_text (GTK_EDITABLE (self->password), "");
  gtk_editable_set_text (GTK_EDITABLE (self->entry), "");
  if (!self->of_schedule && gtk_widget_get_mapped (GTK_WIDGET (self->workspace)))
    gtk_widget_grab_focus (GTK_WIDGET (self->workspace));
  gtk_widget_set_visible (card, inquiry != NULL);
  if (inquiry && (pul_inquiry_takes_text (inquiry) || pul_inquiry_takes_password (inquiry)))
    gtk_widget_grab_focus (pul_inquiry_takes_text (inquiry) ? self->entry : self->password);
}

GtkWidget *
pul_inquiry_card_new (PulSession *session, PulWorkspace *workspace, gboolean of_schedule)
{
  GtkWidget *card = of_schedule ? pul_box_new (GTK_ORIENTATION_HORIZONTAL, 8, "pending-bar")
                                : pul_box_new (GTK_ORIENTATION_VERTICAL, 16, "inquiry");

  g_object_set (card, "visible", FALSE, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER,
                NULL);
  g_object_set_data_full (
      G_OBJECT (card), "card",
      g_memdup2 (&(Card){ session, workspace, of_schedule, .widget = card }, sizeof (Card)),
      g_free);
  return card;
}
