"""A Modbus device that misbehaves on request, on loopback or on a pseudo-terminal."""

import collections
import os
import select
import socket
import struct
import threading
import time
import tty

from pymodbus.utilities import computeCRC, computeLRC

WRITES = (5, 6, 15, 16)


class Request:
    def __init__(self, device, fd, transaction, body):
        self.device, self.fd, self.transaction = device, fd, transaction
        self.unit, self.function, self.address, self.count = struct.unpack(">BBHH", body[:6])
        self.pdu = body[1:]
        self.time = time.monotonic()

    def covers(self, address):
        return self.function not in WRITES and 0 <= address - self.address < self.count

    def carry_out(self):
        """Does what is asked, and returns the PDU of the reply."""
        memory = self.device.coils if self.function in (1, 2, 5, 15) else self.device.registers
        places = range(self.address, self.address + self.count)
        if self.function in (1, 2):
            bits = sum(memory[place] << i for i, place in enumerate(places))
            data = bits.to_bytes((self.count + 7) // 8, "little")
        elif self.function in (3, 4):
            data = b"".join(memory[place].to_bytes(2, "big") for place in places)
        else:
            if self.function == 5:
                memory[self.address] = {0: 0, 0xFF00: 1}[self.count]
            elif self.function == 6:
                memory[self.address] = self.count
            elif self.function == 15:
                bits = int.from_bytes(self.pdu[6:], "little")
                memory.update((place, bits >> i & 1) for i, place in enumerate(places))
            else:
                memory.update(zip(places, struct.unpack(f">{self.count}H", self.pdu[6:])))
            return self.pdu[:5]
        return bytes([self.function, len(data)]) + data

    def frame(self, pdu=None, unit=None):
        body = bytes([unit or self.unit]) + (pdu or self.carry_out())
        if self.device.framing == "tcp":
            return self.transaction + struct.pack(">HH", 0, len(body)) + body
        if self.device.framing == "rtu":
            return body + struct.pack(">H", computeCRC(body))
        return b":%s%02X\r\n" % (body.hex().upper().encode(), computeLRC(body))

    def send(self, data):
        os.write(self.fd, data)

    def answer(self, pdu=None, unit=None):
        self.send(self.frame(pdu, unit))

    def refuse(self, code):
        self.answer(bytes([self.function | 0x80, code]))


class FaultyDevice:
    """Hands each request to `behave`, one at a time. With a `path` it is a serial port there."""

    def __init__(self, framing, path=None):
        self.framing, self.path = framing, path
        self.registers = collections.defaultdict(int)
        self.coils = collections.defaultdict(int)
        self.behave = Request.answer
        self.requests = []
        self.overlaps = 0
        # Holds the port while the power is off, so that nobody else gets it.
        self.reservation = socket.socket()
        self.reservation.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
        self.reservation.bind(("127.0.0.1", 0))
        self.port = self.reservation.getsockname()[1]
        self.power_on()

    @property
    def address(self):
        return str(self.path) if self.path else f"127.0.0.1:{self.port}"

    @property
    def attributes(self):
        if self.framing == "tcp":
            return f'driver="MODBUS_TCPIP" host="127.0.0.1" port="{self.port}"'
        place = (f'device="{self.path}" baud="115200"' if self.path
                 else f'host="127.0.0.1" port="{self.port}"')
        return f'driver="MODBUS" mode="{self.framing}" {place}'

    @property
    def writes(self):
        return [request.function for request in self.requests if request.function in WRITES]

    def once(self, fault, when=lambda request: True):
        """The next such request goes to fault(); the event is set after that."""
        done = threading.Event()

        def behave(request):
            if not when(request):
                return request.answer()
            self.behave = Request.answer
            try:
                fault(request)
            finally:
                done.set()
        self.behave = behave
        return done

    def power_on(self):
        self.running = True
        self.listener = None
        self.buffers = {}
        if self.path:
            near, self.far = os.openpty()
            tty.setraw(self.far)
            self.buffers[near] = b""
            self.path.symlink_to(os.ttyname(self.far))
        else:
            self.listener = socket.create_server(("127.0.0.1", self.port), reuse_port=True)
        self.thread = threading.Thread(target=self.serve, daemon=True)
        self.thread.start()

    def power_off(self):
        if not self.running:
            return
        self.running = False
        self.thread.join()
        if self.path:
            self.path.unlink()
            os.close(self.far)
        else:
            self.listener.close()
        for fd in self.buffers:
            os.close(fd)

    def close(self):
        self.power_off()
        self.reservation.close()

    def serve(self):
        while self.running:
            watched = [*self.buffers, *filter(None, [self.listener])]
            for ready in select.select(watched, [], [], 0.02)[0]:
                if ready is self.listener:
                    self.buffers[self.listener.accept()[0].detach()] = b""
                    continue
                try:
                    self.receive(ready)
                except ConnectionError:
                    del self.buffers[ready]
                    os.close(ready)

    def receive(self, fd):
        data = os.read(fd, 4096)
        if not data:
            raise ConnectionError
        self.buffers[fd] += data
        while length := self.frame_length(self.buffers[fd]):
            frame, self.buffers[fd] = self.buffers[fd][:length], self.buffers[fd][length:]
            self.overlaps += bool(self.buffers[fd])
            body = (frame[6:] if self.framing == "tcp" else frame[:-2] if self.framing == "rtu"
                    else bytes.fromhex(frame[1:-4].decode()))
            self.requests.append(Request(self, fd, frame[:2], body))
            self.behave(self.requests[-1])

    def frame_length(self, data):
        """Of the first frame, or 0 while it is not whole."""
        if self.framing == "ascii":
            return data.find(b"\n") + 1
        if len(data) < 8:
            return 0
        length = 6 + data[5] if self.framing == "tcp" else 9 + data[6] if data[1] > 6 else 8
        return length if length <= len(data) else 0
