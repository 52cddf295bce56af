"""Usage: modbus_peer.py tcp|rtu|ascii [DEVICE]

A pymodbus server with units 1 and 2, on a serial DEVICE or on loopback. Prints its port when ready.
"""

import asyncio
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusAsciiFramer, ModbusRtuFramer, ModbusSocketFramer

FRAMERS = {"tcp": ModbusSocketFramer, "rtu": ModbusRtuFramer, "ascii": ModbusAsciiFramer}


def make_unit(number):
    """Holding register N holds 1000 × the unit + N; every third discrete input is set."""
    return ModbusSlaveContext(
        hr=ModbusSequentialDataBlock(0, [1000 * number + i for i in range(400)]),
        ir=ModbusSequentialDataBlock(0, [0x47F1, 0x2000, 0x4F4B]),
        co=ModbusSequentialDataBlock(0, [False] * 40),
        di=ModbusSequentialDataBlock(0, [i % 3 == 0 for i in range(40)]), zero_mode=True)


async def main(framing, device=None):
    context = ModbusServerContext({number: make_unit(number) for number in (1, 2)}, single=False)
    if device:
        server = ModbusSerialServer(context, FRAMERS[framing], port=device, baudrate=115200)
        await server.start()
        print(server.transport.serial.port, flush=True)
        await asyncio.Event().wait()

    server = ModbusTcpServer(context, FRAMERS[framing], address=("127.0.0.1", 0))
    serving = asyncio.create_task(server.serve_forever())
    while not (serving.done() or server.server and server.server.is_serving()):
        await asyncio.sleep(0.01)
    print(server.server.sockets[0].getsockname()[1], flush=True)
    await serving


if __name__ == "__main__":
    asyncio.run(main(*sys.argv[1:]))
