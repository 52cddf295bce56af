#include "executive/windows/keyboard.h"

#include "runtime/base/text.h"
#include "runtime/variables/substitutes.h"
#include "widgets/canvas/parts.h"
#include "widgets/mask/placement.h"

#include <math.h>

#define LOOK_MS 200
#define KEY_CODE 0x7FFF0001

typedef enum
{
  DIGITS,
  LETTERS,
  CAPITALS,
  SIGNS,
  ACCENTS,
  CAPITAL_ACCENTS,
  N_PAGES
} Page;

/* Keys have spaces between them. A name in brackets is one of `specials`. */
static const char *const pages[N_PAGES] = {
  [DIGITS] = "7 8 9 [back]\n4 5 6 -\n1 2 3 [letters]\n0 . [enter]",
  [LETTERS] = "1 2 3 4 5 6 7 8 9 0 [back]\nq w e r t y u i o p - /\na s d f g h j k l : "
              "[enter]\n[shift] z x c v b n m , . _\n[digits] [signs] [space] [accents]",
  [SIGNS] = "! @ # $ % ^ & * ( ) [back]\n+ = < > [ ] { } \\ | ~ `\n; ' \" ? ° § € µ ± ² "
            "[enter]\n[letters] [space] [digits]",
  [ACCENTS] = "ą ć ę ł ń ó ś ź ż ß [back]\nä ö ü á é í ú ý č š ž ř\n[shift] à è ê ç ñ å ø æ "
              "[enter]\n[letters] [space] [digits]",
};

enum
{
  BACK,
  ENTER,
  SPACE,
  SHIFT,
  TO_LETTERS,
  TO_DIGITS,
  TO_SIGNS,
  TO_ACCENTS
};

static const struct
{
  const char *name;
  const char *label;
  int width; /* in keys */
} specials[] = { { "[back]", "⌫", 2 },    { "[enter]", "Enter", 2 }, { "[space]", " ", 8 },
                 { "[shift]", "⇧", 2 },   { "[letters]", "abc", 2 }, { "[digits]", "123", 2 },
                 { "[signs]", "#+=", 1 }, { "[accents]", "ąé", 1 } };

struct _PulKeyboard
{
  GtkBox parent;
  PulSession *session; /* NULL once stopped */
  PulWorkspace *workspace;
  int monitor;
  gconstpointer target;    /* the object or the field; only compared */
  gconstpointer dismissed; /* a field that the operator has put it away for */
  guint looker;
  Page page;
  GtkLabel *subject; /* these three are made when first needed */
  GtkLabel *echo;
  GtkWidget *keys;
};

G_DEFINE_FINAL_TYPE (PulKeyboard, pul_keyboard, GTK_TYPE_BOX)

static GtkText *
find_field (PulKeyboard *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root ? gtk_root_get_focus (root) : NULL;

  return GTK_IS_TEXT (focus) && gtk_widget_get_mapped (focus)
                 && gtk_editable_get_editable (GTK_EDITABLE (focus))
                 && gtk_widget_get_mapped (GTK_WIDGET (self->workspace))
             ? GTK_TEXT (focus)
             : NULL;
}

static const PulObject *
find_object (PulKeyboard *self)
{
  const PulMaskWindow *current = pul_session_get_current (self->session);

  return pul_session_get_typing (self->session).text && current->monitor == self->monitor
             ? current->scene->focus
             : NULL;
}

static void
send_key (PulKeyboard *self, const char *name)
{
  pul_session_key_down (self->session, KEY_CODE, name, NULL);
  pul_session_key_up (self->session, KEY_CODE);
}

/* With a @text, or else the key BACK or ENTER. Nothing reaches any but the entry that it shows. */
static void
type (PulKeyboard *self, const char *text, int special)
{
  GtkText *field = find_field (self);

  if (field && field == self->target && text)
    g_signal_emit_by_name (field, "insert-at-cursor", text);
  else if (field && field == self->target)
    g_signal_emit_by_name (field, special == BACK ? "backspace" : "activate");
  else if (!field && self->target && find_object (self) == self->target && text)
    pul_session_key_down (self->session, KEY_CODE, NULL, text);
  else if (!field && self->target && find_object (self) == self->target)
    send_key (self, special == BACK ? "BackSpace" : "Enter");

  if (!self->session)
    return;
  pul_session_key_up (self->session, KEY_CODE);
  if (field && !text && special == ENTER)
    self->dismissed = field;
  pul_keyboard_follow (self);
}

static void show_page (PulKeyboard *self, Page page);

static void
on_key (GtkButton *button, gpointer data)
{
  static const Page shifted[N_PAGES] = { [LETTERS] = CAPITALS,
                                         [CAPITALS] = LETTERS,
                                         [ACCENTS] = CAPITAL_ACCENTS,
                                         [CAPITAL_ACCENTS] = ACCENTS };
  static const Page leads_to[] = {
    [TO_LETTERS] = LETTERS, [TO_DIGITS] = DIGITS, [TO_SIGNS] = SIGNS, [TO_ACCENTS] = ACCENTS
  };
  PulKeyboard *self = data;
  int special = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (button), "special")) - 1;

  if (special == SHIFT)
    show_page (self, shifted[self->page]);
  else if (special > SHIFT)
    show_page (self, leads_to[special]);
  else
    type (self, special == BACK || special == ENTER ? NULL : gtk_button_get_label (button),
          special);
}

/* Returns its width. */
static int
add_key (PulKeyboard *self, const char *name, int column, int row)
{
  g_autofree char *capital = g_utf8_strup (name, -1);
  gboolean shifted =
      (self->page == CAPITALS || self->page == CAPITAL_ACCENTS) && g_utf8_strlen (capital, -1) == 1;
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "label", shifted ? capital : name, "focusable", FALSE, NULL);
  int width = 1;

  for (int i = 0; i < (int) G_N_ELEMENTS (specials); i++)
    if (strcmp (name, specials[i].name) == 0)
      {
        gtk_button_set_label (GTK_BUTTON (button), specials[i].label);
        gtk_widget_add_css_class (button, i == ENTER   ? "suggested-action"
                                          : i == SPACE ? "space"
                                                       : "special");
        g_object_set_data (G_OBJECT (button), "special", GINT_TO_POINTER (i + 1));
        width = self->page == DIGITS && i != ENTER ? 1 : specials[i].width;
      }
  g_signal_connect (button, "clicked", G_CALLBACK (on_key), self);
  gtk_grid_attach (GTK_GRID (self->keys), button, column, row, width, 1);
  return width;
}

static void
show_page (PulKeyboard *self, Page page)
{
  g_auto (GStrv) rows = g_strsplit (pages[page] ? pages[page] : pages[page - 1], "\n", -1);

  self->page = page;
  if (self->keys)
    gtk_box_remove (GTK_BOX (self), self->keys);
  self->keys = pul_box_add (self, g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE,
                                                "row-spacing", 5, "column-spacing", 5,
                                                "width-request", page == DIGITS ? 300 : 720, NULL));
  for (int row = 0; rows[row]; row++)
    {
      g_auto (GStrv) names = g_strsplit (rows[row], " ", -1);

      for (int i = 0, column = 0; names[i]; i++)
        column += add_key (self, names[i], column, row);
    }
}

static void
on_dismiss (PulKeyboard *self)
{
  self->dismissed = find_field (self);
  if (!self->dismissed && find_object (self))
    send_key (self, "Escape");
  pul_keyboard_follow (self);
}

static void
build_header (PulKeyboard *self)
{
  GtkWidget *header = pul_box_add (self, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 8, NULL));
  GtkWidget *lines = pul_box_add (header, pul_box_new (GTK_ORIENTATION_VERTICAL, 2, NULL));

  self->subject = pul_row_add_label (lines, 0, "subject");
  self->echo = pul_row_add_label (lines, 0, "echo");
  g_object_set (self->subject, "max-width-chars", 1, NULL);
  g_object_set (self->echo, "max-width-chars", 1, "ellipsize", PANGO_ELLIPSIZE_START, NULL);
  g_object_set (pul_box_add (header, pul_icon_button_new ("window-close-symbolic", _ ("Close"),
                                                          G_CALLBACK (on_dismiss), self)),
                "focusable", FALSE, "valign", GTK_ALIGN_END, NULL);
}

/* Out of the way of what is typed into. */
static void
step_aside (PulKeyboard *self, GtkText *field, const PulObject *object)
{
  GtkWidget *workspace = GTK_WIDGET (self->workspace);
  PulXY point = { 0, 0 };

  if (field)
    gtk_widget_translate_coordinates (GTK_WIDGET (field), workspace, 0, 0, &point.x, &point.y);
  else
    {
      PulBox box = pul_object_to_mask (object, pul_object_get_box (object));
      point = pul_workspace_to_pixels (
          self->workspace, pul_mask_window_to_workspace (pul_session_get_current (self->session),
                                                         (PulXY){ box.x + box.width / 2, box.y }));
    }
  gtk_widget_set_halign (GTK_WIDGET (self), self->page != DIGITS ? GTK_ALIGN_CENTER
                                            : 2 * point.x < gtk_widget_get_width (workspace)
                                                ? GTK_ALIGN_END
                                                : GTK_ALIGN_START);
  gtk_widget_set_valign (GTK_WIDGET (self),
                         self->page == DIGITS || 1.8 * point.y < gtk_widget_get_height (workspace)
                             ? GTK_ALIGN_END
                             : GTK_ALIGN_START);
}

static char *
describe (const PulVariable *variable, const PulLanguage *language)
{
  if (!variable)
    return g_strdup ("");

  const char *name = pul_variable_get_label (variable, language);
  const char *unit = pul_variable_get_unit (variable, language);
  return *unit ? g_strdup_printf ("%s [%s]", name, unit) : g_strdup (name);
}

static void
show_text (PulKeyboard *self, GtkText *field, const PulTyping *typing)
{
  g_autofree char *subject =
      field ? g_strdup (gtk_text_get_placeholder_text (field))
            : describe (typing->variable, pul_session_get_language (self->session));
  g_autoptr (GString) echo =
      g_string_new (field ? gtk_editable_get_text (GTK_EDITABLE (field)) : typing->text);

  if (field && !gtk_text_get_visibility (field))
    {
      glong count = g_utf8_strlen (echo->str, -1);
      for (g_string_truncate (echo, 0); count > 0; count--)
        g_string_append (echo, "•");
    }
  pul_label_show_text (self->subject, subject);
  gtk_label_set_text (self->echo, echo->str);
  pul_widget_set_css_class (self->echo, "refused", !field && typing->refused);
}

static gboolean
look (gpointer self)
{
  PUL_KEYBOARD (self)->looker = 0;
  pul_keyboard_follow (self);
  return G_SOURCE_REMOVE;
}

gboolean
pul_keyboard_is_wanted (const PulSession *session)
{
  PulKeyboardUse use = pul_session_get_station (session)->project->workstation.keyboard;
  return use == PUL_KEYBOARD_ALWAYS
         || (use == PUL_KEYBOARD_IN_KIOSK && pul_session_is_kiosk (session));
}

void
pul_keyboard_follow (PulKeyboard *self)
{
  if (!self->session)
    return;

  GtkText *field = pul_keyboard_is_wanted (self->session) ? find_field (self) : NULL;
  const PulObject *object =
      pul_keyboard_is_wanted (self->session) && !field ? find_object (self) : NULL;
  PulTyping typing = pul_session_get_typing (self->session);
  gconstpointer before = self->target;

  if (field != self->dismissed)
    self->dismissed = NULL;
  self->target = self->dismissed ? NULL : field ? (gconstpointer) field : object;
  gtk_widget_set_visible (GTK_WIDGET (self), self->target != NULL);
  if (before && !self->target)
    pul_workspace_hold_off (self->workspace);
  if (!self->target)
    return;

  if (!self->echo)
    build_header (self);
  if (self->target != before)
    {
      show_page (self,
                 (field ? gtk_text_get_input_purpose (field) == GTK_INPUT_PURPOSE_NUMBER
                              || gtk_text_get_input_purpose (field) == GTK_INPUT_PURPOSE_DIGITS
                        : typing.numeric)
                     ? DIGITS
                     : LETTERS);
      step_aside (self, field, object);
    }
  show_text (self, field, &typing);
  /* An entry may also end by itself, as when its object is hidden. */
  if (!self->looker)
    self->looker = g_timeout_add (LOOK_MS, look, self);
}

/* A moment later, when a field that has just come up is in its place. */
static void
look_soon (PulKeyboard *self)
{
  if (self->session && !self->looker && pul_keyboard_is_wanted (self->session))
    self->looker = g_timeout_add (LOOK_MS / 4, look, self);
}

/* A touch on the field brings back a keyboard that was put away. */
static gboolean
on_window_event (GtkEventController *controller, GdkEvent *unused, PulKeyboard *self)
{
  GdkEvent *event = gtk_event_controller_get_current_event (controller);
  GtkWidget *window = gtk_event_controller_get_widget (controller);
  PulXY shift;
  PulXY point;

  if (!self->dismissed
      || (gdk_event_get_event_type (event) != GDK_BUTTON_PRESS
          && gdk_event_get_event_type (event) != GDK_TOUCH_BEGIN)
      || !gdk_event_get_position (event, &point.x, &point.y))
    return FALSE;
  gtk_native_get_surface_transform (GTK_NATIVE (window), &shift.x, &shift.y);
  if (gtk_widget_pick (window, point.x - shift.x, point.y - shift.y, GTK_PICK_DEFAULT)
      == self->dismissed)
    self->dismissed = NULL;
  look_soon (self);
  return FALSE;
}

static void
keyboard_root (GtkWidget *widget)
{
  GtkEventController *controller = gtk_event_controller_legacy_new ();

  GTK_WIDGET_CLASS (pul_keyboard_parent_class)->root (widget);
  g_signal_connect_object (gtk_widget_get_root (widget), "notify::focus-widget",
                           G_CALLBACK (look_soon), widget, G_CONNECT_SWAPPED);
  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  g_signal_connect_object (controller, "event", G_CALLBACK (on_window_event), widget, 0);
  gtk_widget_add_controller (GTK_WIDGET (gtk_widget_get_root (widget)), controller);
}

PulKeyboard *
pul_keyboard_new (PulSession *session, PulWorkspace *workspace, int monitor)
{
  PulKeyboard *self = g_object_new (PUL_TYPE_KEYBOARD, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 8, "visible", FALSE, NULL);

  gtk_widget_add_css_class (GTK_WIDGET (self), "keyboard");
  self->session = session;
  self->workspace = workspace;
  self->monitor = monitor;
  return self;
}

void
pul_keyboard_stop (PulKeyboard *self)
{
  g_clear_handle_id (&self->looker, g_source_remove);
  self->session = NULL;
}

static void
pul_keyboard_class_init (PulKeyboardClass *class)
{
  GTK_WIDGET_CLASS (class)->root = keyboard_root;
}

static void
pul_keyboard_init (PulKeyboard *self)
{
}
