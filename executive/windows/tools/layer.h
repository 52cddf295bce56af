/* The windows that are not masks, such as the trend and the browser of variables. They float over
 * one monitor's workspace; none is a top-level window, so a kiosk has them too. */

#pragma once

#include "executive/windows/workspace.h"

typedef struct
{
  const char *title; /* untranslated */
  PulXY size; /* to begin with, in pixels; less if there is no room, and more if it needs it */
  GtkWidget *(*build) (PulSession *session);
  /* Each may be NULL. The session has another station; the old one goes when this returns. */
  void (*follow_station) (GtkWidget *tool);
  void (*tick) (GtkWidget *tool); /* each second */
  /* It closes, and must leave session and station alone from now on. */
  void (*stop) (GtkWidget *tool);
  void (*follow_language) (GtkWidget *tool); /* the session has another */
} PulToolClass;

#define PUL_TYPE_TOOL_LAYER (pul_tool_layer_get_type ())
G_DECLARE_FINAL_TYPE (PulToolLayer, pul_tool_layer, PUL, TOOL_LAYER, GtkWidget)

PulToolLayer *pul_tool_layer_new (PulSession *session, PulWorkspace *workspace);
/* What its class built. One that is open already comes to the top. */
GtkWidget *pul_tool_layer_open (PulToolLayer *self, const PulToolClass *class, PulXY place);
/* NULL if it is not open. */
GtkWidget *pul_tool_layer_find (PulToolLayer *self, const PulToolClass *class);
void pul_tool_layer_follow_station (PulToolLayer *self);
void pul_tool_layer_follow_language (PulToolLayer *self);
void pul_tool_layer_tick (PulToolLayer *self);
void pul_tool_layer_close_all (PulToolLayer *self);

/* @tool may be any widget within one. */
void pul_tool_set_title (GtkWidget *tool, const char *title);
void pul_tool_close (GtkWidget *tool);
