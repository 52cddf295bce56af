<?xml version="1.0" encoding="UTF-8"?>
<application format="1" name="Water works">
  <!-- "pulpit demo" starts a simulated controller and points this channel at its port. -->
  <channel name="PLC" driver="MODBUS_TCPIP" host="127.0.0.1" port="5020" link-alarm="30"/>
  <channel name="LOCAL" driver="NONE"/>
  <channel name="EVENTS" driver="ALARM_EVENTS"/>
  <channel name="COUNTERS" driver="DIAGNOSTICS"/>
  <variables file="variables.csv, districts.csv, security.csv, simulation.csv, gallery.csv, gallery-templates.csv, gallery-shapes.csv, gallery-controls.csv, gallery-charts.csv"/>
  <simulation file="simulation.def"/>
  <archive name="MAIN" keep="30d" backup="backup"/>
  <alarms definitions="alarm.def" groups="group.def" limits="limits.def" controls="controls.def">
    <bitmap variable="DRILL" first="101" count="5"/>
    <suppress when="SUPPLY_TRIPPED" numbers="22-23"/>
    <print file="alarms.txt"/>
  </alarms>
  <notifications>
    <mail host="127.0.0.1" port="2525" security="none" from="works@example.org"/>
    <person name="Day_shift" mail="day@example.org"/>
    <person name="Night_shift" mail="night@example.org"/>
    <duty schedule="on-call" who="Day_shift" hours="06:00-22:00"/>
    <duty schedule="on-call" who="Night_shift" hours="22:00-06:00"/>
    <!-- Nothing is sent until there is a mail server above, and a rule such as this one:
    <rule types="ALARM,IMPORTANT" to="on-call" after="5m"/> -->
  </notifications>
  <language code="en" name="English"/>
  <language code="pl" name="Polski"/>
  <masks start="navigation overview"/>
  <workstation demo="on" notes="true"/>
  <security mode="users" default-user="operator" default-level="2" log-off-after="10m"/>
  <schedule at="22:00" action="SEND_VALUE LEVEL_SETPOINT 82" confirm="true"/>
  <schedule at="06:00" action="SEND_VALUE LEVEL_SETPOINT 70" confirm="true"/>
  <trigger variable="SUPPLY_TRIPPED" value="1" action="OPEN_MASK pumps" confirm="true"/>
</application>
