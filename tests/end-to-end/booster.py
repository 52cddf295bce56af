"""A small application on one Modbus device. Each object has a colour by which it can be found."""

from harness import write_files

TANK, CURVE, CHART, START, RUNNING, NUMBER, SETPOINT = (
    "#1080a0", "#00c000", "#fffff0", "#b0e0b0", "#306030", "#f0e8ff", "#ffe8d0")

# LEVEL is 25 %, FLOW is 120.5 (0x42F10000), and the command word has a bit that is not ours.
REGISTERS = {0: 500, 2: 0x42F1, 5: 0x0400}

VARIABLES = """\
Name,Channel,Address,SampleRate,ConversionFunction,ConversionParameters,Format,\
MeasurementRangeFrom,MeasurementRangeTo,WriteMin,WriteMax,ArchivingParameters
LEVEL,PLC,HR0,250ms,ANALOG_FP,"0,2000,0,100",%.1f,0,100,,,"D,1s"
FLOW,PLC,HR2:f32,1s,,,%.1f,0,200,,,"D,1s"
PUMP,PLC,HR4,250ms,,,,,,,,
COMMAND,PLC,HR5,250ms,,,,,,,,
SETPOINT,PLC,HR6,250ms,ANALOG_FP,"0,2000,0,100",%.1f,0,100,10,90,
TRIM,PLC,HR7:i16,250ms,,,,,,,,
NOTE,LOCAL,,,,,,,,,,"D,1s"
"""

MASK = f"""\
<mask format="1" width="800" height="480" title="Booster">
  <bar name="tank" x="20" y="20" width="100" height="300" variable="LEVEL" direction="N" \
color="{TANK}"/>
  <number name="level" x="140" y="20" width="140" height="44" variable="LEVEL" \
background="{NUMBER}"/>
  <number name="setpoint" x="140" y="90" width="140" height="44" variable="SETPOINT" \
control="SETPOINT" send="immediate" background="{SETPOINT}"/>
  <texts name="pump" x="140" y="160" width="140" height="44" variable="PUMP">
    <state text="Idle"/>
    <state text="Pumping" color="#ffffff" background="{RUNNING}"/>
  </texts>
  <button name="start" x="140" y="230" width="140" height="44" text="Start" \
background="{START}" action="SET_BITS COMMAND 1 1"/>
  <chart name="trend" x="320" y="20" width="460" height="400" horizon="30s" background="{CHART}">
    <curve variable="LEVEL" color="{CURVE}"/>
  </chart>
</mask>
"""


def write(folder, port):
    link = f'driver="MODBUS_TCPIP" host="127.0.0.1" port="{port}" timeout="5s"'
    return write_files(folder, {
        "application.xml": f"""\
<application format="1" name="Booster" timezone="Europe/Warsaw">
  <channel name="PLC" {link}/>
  <channel name="LOCAL" driver="NONE"/>
  <variables file="variables.csv"/>
  <archive name="MAIN"/>
  <alarms definitions="alarm.def" limits="limits.def"/>
  <masks start="plant"/>
</application>
""",
        "variables.csv": VARIABLES,
        "alarm.def": "7,ALARM,Tank at %.1f is above %.0f,Tank is back to normal,,plant\n",
        "limits.def": "7,LEVEL,>,75\n",
        "masks/plant.mask": MASK,
        "tests/plant.scenario": """\
# 900 of 2000
raw LEVEL 900
expect text plant/level "45.0"
raw COMMAND 1024
click plant/start
expect raw COMMAND 1025
""",
    })
