<?xml version="1.0" encoding="UTF-8"?>
<application format="1" name="Water works">
  <!-- "pulpit demo" starts a simulated controller and points this channel at its port. -->
  <channel name="PLC" driver="MODBUS_TCPIP" host="127.0.0.1" port="5020" link-alarm="30"/>
  <channel name="LOCAL" driver="NONE"/>
  <channel name="EVENTS" driver="ALARM_EVENTS"/>
  <channel name="COUNTERS" driver="DIAGNOSTICS"/>
  <variables file="variables.csv, districts.csv, security.csv, recipes.csv, simulation.csv, gallery.csv, gallery-templates.csv, gallery-shapes.csv, gallery-controls.csv, gallery-charts.csv"/>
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
  <recipes>
    <recipe-group name="operation" title="Ways of operating" load-level="2" edit-level="2" start="recipes/operation.csv"/>
    <field of="operation" name="level" variable="LEVEL_SETPOINT" min="20" max="98" default="70"/>
    <field of="operation" name="chlorine" variable="CHLORINE_SETPOINT" min="0.1" max="0.8" default="0.4"/>
    <field of="operation" name="intake" variable="INTAKE_MODE" type="choice" choices="Full flow, Holds level" default="Holds level"/>
    <!-- The mask "recipes" shows one recipe at a time in these variables. -->
    <map of="operation" set="screen" field="@NAME" variable="RCP_NAME"/>
    <map of="operation" set="screen" field="@VERSION" variable="RCP_VERSION"/>
    <map of="operation" set="screen" field="@COUNT" variable="RCP_COUNT"/>
    <map of="operation" set="screen" field="level" variable="RCP_LEVEL"/>
    <map of="operation" set="screen" field="chlorine" variable="RCP_CHLORINE"/>
    <map of="operation" set="screen" field="intake" variable="RCP_INTAKE"/>
    <view of="operation" name="Incomplete" loads="true" filter="STATUS != 'loaded'"/>
    <registration name="quality" title="Water quality" every="1m" variable="QUALITY_ALARM" value="1" edit-level="2" keep="30d"/>
    <field of="quality" name="turbidity" variable="TURBIDITY"/>
    <field of="quality" name="chlorine" variable="CHLORINE"/>
    <field of="quality" name="outflow" variable="OUTFLOW"/>
    <field of="quality" name="alarm" title="In alarm" variable="QUALITY_ALARM" type="boolean"/>
    <view of="quality" name="Alarms" filter="V_alarm = 1"/>
  </recipes>
</application>
