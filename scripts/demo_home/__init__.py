"""A real Home Assistant on loopback, in a synthetic home with emulated hardware and prices."""

from .launcher import DemoHome
from .process import DemoError

__all__ = ["DemoError", "DemoHome"]
