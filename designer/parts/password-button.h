/* Asks for a password, twice, and puts its hash into an entry. */

#pragma once

#include <gtk/gtk.h>

GtkWidget *pul_password_button_new (GtkWidget *entry);
