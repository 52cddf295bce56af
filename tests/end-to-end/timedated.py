"""Answers SetTime on the bus ADDRESS with the error that the file REFUSAL names, if there is one,
and prints each call. It sets no clock."""

import pathlib
import sys

from gi.repository import Gio, GLib

NAME = "org.freedesktop.timedate1"
INTERFACE = f"""<node><interface name="{NAME}"><method name="SetTime">
  <arg type="x"/><arg type="b"/><arg type="b"/></method></interface></node>"""


def answer(bus, sender, path, interface, method, arguments, call):
    refusal = pathlib.Path(sys.argv[2])
    print(*arguments.unpack(), flush=True)
    if refusal.exists():
        call.return_dbus_error(refusal.read_text(), "refused")
    else:
        call.return_value(None)


bus = Gio.DBusConnection.new_for_address_sync(
    sys.argv[1], Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT
    | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION)
bus.register_object("/org/freedesktop/timedate1",
                    Gio.DBusNodeInfo.new_for_xml(INTERFACE).interfaces[0], answer)
Gio.bus_own_name_on_connection(bus, NAME, 0, lambda *_: print("ready", flush=True))
GLib.MainLoop().run()
