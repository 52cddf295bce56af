"""A mail server and a web server on the loopback address, which keep what they are sent."""

import asyncio
import email
import email.policy
import http.server
import socket
import ssl
import subprocess
import threading
import types

from aiosmtpd.smtp import SMTP, AuthResult


def make_certificate(path, name="IP:127.0.0.1"):
    """Writes a self-signed one, and returns the context of a server that shows it."""
    key = path.with_suffix(".key")
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                    "ec_paramgen_curve:prime256v1", "-nodes", "-subj", "/CN=test", "-addext",
                    f"subjectAltName={name}", "-keyout", key, "-out", path],
                   check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(path, key)
    return context


class MailServer:
    """Has its port from the first, but refuses connections until start()."""

    def __init__(self):
        self.socket = socket.socket()
        self.socket.bind(("127.0.0.1", 0))
        self.port = self.socket.getsockname()[1]
        self.mails = []
        self.logins = []
        self.stalls = False
        self.loop = asyncio.new_event_loop()
        self.thread = threading.Thread(target=self.loop.run_forever)
        self.thread.start()
        self.server = None

    def start(self, starttls=None, tls=None, password=None):
        def authenticate(server, session, envelope, mechanism, login):
            self.logins.append(login)
            return AuthResult(success=login.password.decode() == password, handled=False)

        def connect():
            return SMTP(self, hostname="localhost", tls_context=starttls, loop=self.loop,
                        authenticator=authenticate, auth_require_tls=False)

        self.server = asyncio.run_coroutine_threadsafe(
            self.loop.create_server(connect, sock=self.socket, ssl=tls), self.loop).result()

    async def handle_DATA(self, server, session, envelope):
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        mail.envelope = envelope
        self.mails.append(mail)
        while self.stalls:
            await asyncio.sleep(0.05)
        return "250 OK"

    def stop(self):
        async def end_sessions():
            for task in asyncio.all_tasks() - {asyncio.current_task()}:
                task.cancel()
            await asyncio.sleep(0.01)

        asyncio.run_coroutine_threadsafe(end_sessions(), self.loop).result()
        self.loop.call_soon_threadsafe(self.loop.stop)
        self.thread.join()
        (self.server or self.socket).close()
        self.loop.close()


class WebServer(http.server.ThreadingHTTPServer):
    """Repeats the request's path in its answer, as a careless gateway might."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
            self.server.requests.append(types.SimpleNamespace(
                method=self.command, path=self.path, headers=self.headers, body=body))
            self.send_response(self.server.status)
            self.send_header("Location", f"{self.server.url}/elsewhere")
            self.end_headers()
            self.wfile.write(self.path.encode())

        do_POST = do_GET

        def log_message(self, *words):
            pass

    def __init__(self):
        super().__init__(("127.0.0.1", 0), self.Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.requests = []
        self.status = 200
        threading.Thread(target=self.serve_forever, args=(0.02,)).start()

    def to(self, path):
        return [request for request in self.requests if request.path.startswith(path)]

    def stop(self):
        self.shutdown()
        self.server_close()
