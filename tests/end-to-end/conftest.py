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
def desktop(tmp_path):
    desktop = Desktop(tmp_path)
    try:
        desktop.start()
        yield desktop
    finally:
        desktop.stop()


@pytest.fixture
def pulpit(tmp_path, request):
    # Set up first, so that they outlive the stations which use them.
    for name in {"device", "desktop"}.intersection(request.fixturenames):
        request.getfixturevalue(name)
    pulpit = Pulpit(tmp_path)
    yield pulpit
    pulpit.close()


@pytest.fixture
def app(tmp_path, device):
    """The booster application, pointed at a device that is listening."""
    return booster.write(tmp_path / "booster", device.port)


@pytest.fixture
def files(tmp_path):
    """The booster application, for commands that never open a channel."""
    return booster.write(tmp_path / "booster", 502)


@pytest.fixture
def starter(pulpit, tmp_path):
    pulpit("new", "plant")
    return tmp_path / "plant"
