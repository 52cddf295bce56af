import socket

import pytest

pytest.register_assert_rewrite("harness", "desktop")

import booster  # noqa: E402
from desktop import Desktop  # noqa: E402
from harness import Device, Pulpit  # noqa: E402


@pytest.fixture
def device(tmp_path):
    device = Device(tmp_path)
    try:
        device.start(booster.REGISTERS)
        yield device
    finally:
        device.stop()


@pytest.fixture
def desktop(tmp_path, request):
    desktop = getattr(request, "param", Desktop)(tmp_path)
    try:
        desktop.start()
        yield desktop
    finally:
        desktop.stop()


@pytest.fixture
def pulpit(tmp_path, request):
    # Set up first, so that they outlive the stations which use them.
    used = {name: request.getfixturevalue(name)
            for name in ("device", "desktop") if name in request.fixturenames}
    pulpit = Pulpit(tmp_path)
    yield pulpit
    try:
        if "desktop" in used:
            # To look at when a test has failed.
            used["desktop"].screenshot().save(tmp_path / "last-screen.png", compress_level=1)
    finally:
        pulpit.close()


@pytest.fixture
def app(tmp_path, device):
    """The booster application, pointed at a device that is listening."""
    return booster.write(tmp_path / "booster", device.port)


@pytest.fixture
def files(tmp_path):
    """The booster application, pointed at a port that is reserved and never answers."""
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield booster.write(tmp_path / "booster", reserved.getsockname()[1])


@pytest.fixture
def starter(pulpit, tmp_path):
    pulpit("new", "plant")
    return tmp_path / "plant"


@pytest.fixture(scope="session")
def users_state(tmp_path_factory):
    """A users.db with the users level1 to level5, whose passwords are word1 to word5."""
    pulpit = Pulpit(tmp_path_factory.mktemp("users"))
    pulpit("new", "plant")
    for level in range(1, 6):
        pulpit("user", "add", "plant", f"level{level}", "--level", level, input=f"word{level}")
    return (pulpit.folder / "plant/state/users.db").read_bytes()
