"""Usage: modbus_server.py PORT [REGISTER=VALUE]…   Prints the port once it listens on loopback."""

import asyncio
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusTcpServer


async def main(port, *presets):
    registers = [0] * 100
    for preset in presets:
        number, value = preset.split("=")
        registers[int(number)] = int(value)
    unit = ModbusSlaveContext(hr=ModbusSequentialDataBlock(0, registers), zero_mode=True)
    server = ModbusTcpServer(ModbusServerContext(unit), address=("127.0.0.1", int(port)),
                             allow_reuse_address=True)
    serving = asyncio.create_task(server.serve_forever())
    while not (server.server and server.server.is_serving()):
        if serving.done():
            return await serving
        await asyncio.sleep(0.01)
    print(server.server.sockets[0].getsockname()[1], flush=True)
    await serving


if __name__ == "__main__":
    asyncio.run(main(*sys.argv[1:]))
