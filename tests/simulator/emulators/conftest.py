import pytest


@pytest.fixture(autouse=True)
def _loopback(socket_enabled):
    """These tests talk to servers of their own."""
