<?xml version="1.0" encoding="UTF-8"?>
<application format="1" name="Starter">
  <!-- A real device goes beside this one:
       <channel name="PLC" driver="MODBUS_TCPIP" host="plc.example" port="502" unit="1"/> -->
  <channel name="LOCAL" driver="NONE"/>
  <variables file="variables.csv"/>
  <archive name="MAIN"/>
  <alarms definitions="alarm.def" limits="limits.def"/>
  <masks start="main"/>
</application>
